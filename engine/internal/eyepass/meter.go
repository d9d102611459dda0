package eyepass

import (
	"math"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/tonemap/vision"
)

// sample is the Sample of eye_state.glsl.
type sample struct{ light, color [4]float32 }

// meterPass keeps the foveal samples that the histogram is made from.
type meterPass struct {
	meter   vision.Meter
	taps    gpu.Buffer[vision.Tap]
	samples gpu.Buffer[sample]
	slots   int
	seed    float64
}

// run reads the veil's cells into the samples. With fill, all of a pool is renewed.
func (m *meterPass) run(d *pass.Device, g *glarePass, p param.Meter, newVeil, fill bool) {
	taps, slots, changed := m.meter.Taps(p, g.frame.Grid, fill)
	if changed {
		m.taps.Write(taps)
		m.samples.Reserve(slots)
		m.slots, m.seed = slots, vision.Seed(p)
	} else if !newVeil {
		return
	}
	program := d.Program(pass.Variant{Shader: "foveal.comp"})
	program.Int("tapCount", len(taps))
	g.veil.Color.BindTexels(1)
	g.cells.Color.BindTexels(2)
	m.samples.BindStorage(2)
	m.taps.BindStorage(3)
	program.Dispatch((len(taps) + 63) / 64)
	d.Lap("foveal")
}

// setUniform replaces the samples by a uniform field.
func (m *meterPass) setUniform(field unit.Nits) {
	l := float32(math.Log10(float64(max(field, hdrimage.Darkest))))
	m.samples.Write([]sample{{light: [4]float32{l, vision.FullWeight, l, l}, color: [4]float32{2: 1}}})
	m.meter, m.slots, m.seed = vision.Meter{}, 1, 0
}

func (m *meterPass) delete() {
	m.taps.Delete()
	m.samples.Delete()
}
