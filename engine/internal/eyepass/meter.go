package eyepass

import (
	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/tonemap/vision"
)

// sample is the Sample of eye_state.glsl, which only shaders write.
type sample [2][4]float32

// meterPass keeps the foveal samples that the histogram is made from.
type meterPass struct {
	meter   vision.Meter
	taps    gpu.Buffer[vision.Tap]
	patches gpu.Buffer[[4]float32]
	samples gpu.Buffer[sample]
	slots   int
	seed    float64
}

// run reads the veil's cells into the samples, and after them the visual field's. With fill, all of a pool is renewed.
func (m *meterPass) run(d *pass.Device, g *glarePass, v *param.Values, newVeil, fill bool) {
	p, metered := v.Meter, 1.0
	var patches [][4]float32
	if field := g.key.field; field != nil {
		// The picture then gives only its darkest place.
		p.Pool, metered, patches = 0, 0, field.Cells
	}
	taps, slots, changed := m.meter.Taps(p, g.frame.Grid, fill)
	if changed {
		m.taps.Write(taps)
	} else if !newVeil {
		return
	}
	m.slots, m.seed = slots+len(patches), vision.Seed(p)
	m.samples.Reserve(m.slots)
	if patches != nil {
		m.readPatches(d, patches, slots, v)
	}
	program := d.Program(pass.Variant{Shader: "foveal.comp"})
	program.Int("tapCount", len(taps))
	program.Float("direct", g.model.Direct())
	program.Float("metered", metered)
	g.veil.Color.BindTexels(1)
	g.cells.Color.BindTexels(2)
	m.samples.BindStorage(2)
	m.taps.BindStorage(3)
	program.Dispatch((len(taps) + 63) / 64)
	d.Lap("foveal")
}

// readPatches fills the samples from a slot on with even patches of light.
func (m *meterPass) readPatches(d *pass.Device, patches [][4]float32, firstSlot int, v *param.Values) {
	m.patches.Write(patches)
	program := d.Program(pass.Variant{Shader: "field.comp"})
	program.Int("patchCount", len(patches))
	program.Int("firstSlot", firstSlot)
	setFilter(program, v)
	m.samples.BindStorage(2)
	m.patches.BindStorage(3)
	program.Dispatch((len(patches) + 63) / 64)
}

// setUniform replaces the samples by a white field.
func (m *meterPass) setUniform(d *pass.Device, field unit.Nits, v *param.Values) {
	l := float32(max(field, hdrimage.Darkest))
	m.meter, m.slots, m.seed = vision.Meter{}, 1, 0
	m.samples.Reserve(1)
	m.readPatches(d, [][4]float32{{l, l, l, 1}}, 0, v)
}

func (m *meterPass) delete() {
	m.taps.Delete()
	m.patches.Delete()
	m.samples.Delete()
}
