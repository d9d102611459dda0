// Package eyepass is the eye on the GPU: glare, metering, adaptation, the curve
// and the display, a file for each. It is the twin of package tonemap.
package eyepass

import (
	"image"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap"
	"lumenwalk/tonemap/vision"
)

// Eye is an observer on the GPU: the twin of tonemap.Mapper.
type Eye struct {
	// Probe is the pixel whose luminance Probed returns.
	Probe image.Point
	// Field is the visual field round the frames, or nil. Only the metering "field" uses it.
	Field *vision.Field

	device   *pass.Device
	settings *tonemap.Settings
	glare    glarePass
	meter    meterPass
	curve    curvePass
	acuity   acuityPass
	// runs has a fragment for each run of pixels in a row, which stores its pixels on the screen.
	runs     gpu.Target
	smoother smoother

	readback gpu.Readback[eyeMemory]
	report   vision.Report
	probed   unit.Nits
	adapted  bool
	frames   int
}

// NewEye returns an observer who adapts fully to the first frame. It reads s
// at each use, so a change takes effect at once.
func NewEye(d *pass.Device, s *tonemap.Settings) Eye {
	e := Eye{device: d, settings: s}
	e.curve.init()
	return e
}

// AdaptTo makes the observer fully adapted to a uniform field.
func (e *Eye) AdaptTo(field unit.Nits) {
	e.meter.setUniform(e.device, field, e.settings)
	e.curve.output.Bind(0) // any texture will do, as there is no frame to probe
	e.curve.run(e.device, &e.meter, e.settings, vision.Step{}, true, image.Pt(-1, -1))
	e.adapted = true
}

// AdaptNow makes the observer adapt fully to the next frame.
func (e *Eye) AdaptNow() { e.adapted = false }

// Resume puts the observer in the state of o, with no fade from the last curve.
func (e *Eye) Resume(o *tonemap.Observer) {
	state := o.State()
	gpu.WriteHead(&e.curve.memory, packState(&state))
	e.adapted, e.curve.operator = true, ""
}

// Look lets the observer watch a frame while eyeTime passes for the eye and
// realTime for the user. They differ when the eye's clock is paused or fast.
func (e *Eye) Look(f *pass.Frame, eyeTime, realTime unit.Seconds) {
	e.look(f, vision.Step{Eye: eyeTime, Real: realTime})
	e.readback.Request(&e.curve.memory)
	e.frames++
}

// Dwell lets the observer watch a still frame for any length of time.
func (e *Eye) Dwell(f *pass.Frame, total unit.Seconds) {
	for step := range vision.Dwell(total, &e.settings.Tone) {
		e.look(f, step)
	}
	e.Look(f, 0, 0)
}

func (e *Eye) look(f *pass.Frame, step vision.Step) {
	field := e.Field
	if e.settings.Meter.Pattern != param.Field || field != nil && len(field.Cells) == 0 {
		field = nil
	}
	newVeil := e.glare.run(e.device, f, field, e.settings)
	e.meter.run(e.device, &e.glare, e.settings, newVeil, !e.adapted)
	f.Target.Color.Bind(0)
	probe := e.Probe
	if !probe.In(image.Rectangle{Max: f.Size()}) {
		probe = image.Pt(-1, -1)
	}
	e.curve.run(e.device, &e.meter, e.settings, step, !e.adapted || e.settings.Eye.Adapted, probe)
	e.adapted = true
}

// Report returns the adaptation and the curve of a recent frame, without waiting for
// the GPU. With wait it is the last frame.
func (e *Eye) Report(wait bool) *vision.Report {
	if m := e.readback.Collect(wait); m != nil {
		m.fill(&e.report)
		e.probed = unit.Nits(m.probeValue)
	}
	return &e.report
}

// Probed returns the luminance at Probe, before glare, as of the last Report.
func (e *Eye) Probed() unit.Nits { return e.probed }

// Seen returns the size of the last frame, which is zero before the first.
func (e *Eye) Seen() image.Point {
	return image.Pt(e.glare.key.grid.WidthPx, e.glare.key.grid.HeightPx)
}

// Delete frees the eye's memory.
func (e *Eye) Delete() {
	e.glare.delete()
	e.meter.delete()
	e.curve.delete()
	e.acuity.delete()
	e.runs.Delete()
	e.smoother.delete()
	e.readback.Delete()
}
