package engine

import (
	"image"

	"lumenwalk/engine/internal/eyepass"
	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap"
	"lumenwalk/tonemap/vision"
)

// Eye is an observer on the GPU: the twin of tonemap.Mapper.
type Eye struct {
	// Probe is the pixel whose luminance Probed returns.
	Probe image.Point

	passes eyepass.Eye
}

// NewEye returns an observer who adapts fully to the first frame. It reads s
// at each use, so a change takes effect at once.
func NewEye(d *Device, s *tonemap.Settings) *Eye { return &Eye{passes: eyepass.NewEye(&d.passes, s)} }

// AdaptTo makes the observer fully adapted to a uniform field.
func (e *Eye) AdaptTo(field unit.Nits) { e.passes.AdaptTo(field) }

// AdaptNow makes the observer adapt fully to the next frame.
func (e *Eye) AdaptNow() { e.passes.AdaptNow() }

// Resume puts the observer in the state of o, with no fade from the last curve.
func (e *Eye) Resume(o *tonemap.Observer) { e.passes.Resume(o) }

// SetField gives the visual field round the frames that follow, or nil for none. Only the metering "field" uses it.
func (e *Eye) SetField(field *vision.Field) { e.passes.Field = field }

// Look lets the observer watch a frame while eyeTime passes for the eye and
// realTime for the user. They differ when the eye's clock is paused or fast.
func (e *Eye) Look(f *Frame, eyeTime, realTime unit.Seconds) {
	e.passes.Probe = e.Probe
	e.passes.Look(&f.light, eyeTime, realTime)
}

// Dwell lets the observer watch a still frame for any length of time.
func (e *Eye) Dwell(f *Frame, total unit.Seconds) {
	e.passes.Probe = e.Probe
	e.passes.Dwell(&f.light, total)
}

// Report returns what the observer made of a recent frame, without waiting for
// the GPU. With wait it is the last frame.
func (e *Eye) Report(wait bool) *vision.Report { return e.passes.Report(wait) }

// Probed returns the luminance at Probe, before glare, as of the last Report.
func (e *Eye) Probed() unit.Nits { return e.passes.Probed() }

// Show draws an area of the last frame as the observer sees it; the empty
// rectangle means all of it. It leaves out the parts of night vision that the
// latest Report shows no need for, so wait for that where every frame counts.
func (e *Eye) Show(s *Screen, area image.Rectangle) { e.passes.Show(&s.target, area) }

// Light fills another frame with the last frame's light after glare.
func (e *Eye) Light(into *Frame) { e.passes.Light(&into.light) }

// Delete frees the eye's memory.
func (e *Eye) Delete() { e.passes.Delete() }
