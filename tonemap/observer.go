// Package tonemap is the eye and the tone mapping operators in float64 Go. It
// needs no OpenGL, and is the reference that the shaders are tested against.
// Logarithms are base 10, and equation numbers are Rietz's (2015).
package tonemap

import (
	"math"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/vision"
)

// Settings holds every tunable parameter. Start from DefaultSettings.
type Settings = param.Values

// DefaultSettings returns the measured observer, aged 25, at a monitor.
func DefaultSettings() Settings { return param.Defaults() }

// Observer is an eye in some state of adaptation.
type Observer struct {
	settings *Settings
	state    vision.State
}

// NewObserver returns an eye that is fully adapted to a uniform field. It
// reads s at each use, so a change takes effect at once.
func NewObserver(s *Settings, field unit.Nits) *Observer {
	o := &Observer{settings: s}
	o.adaptFully(field, field, chroma{})
	return o
}

// ResumeObserver returns an eye in a state that State or a report gave.
func ResumeObserver(s *Settings, state vision.State) *Observer {
	return &Observer{settings: s, state: state}
}

// State returns the state of adaptation.
func (o *Observer) State() vision.State { return o.state }

// Watch lets the eye look at a uniform field for a while. The result does not
// depend on how the time is divided.
func (o *Observer) Watch(field unit.Nits, dt unit.Seconds) {
	o.advance(field, field, chroma{}, vision.After(dt))
}

// Thresholds returns the smallest steps that the cones and the rods can see on
// a field, right now. A saturated system's is infinite.
func (o *Observer) Thresholds(field unit.Nits) (cone, rod unit.Nits) {
	t := o.fixate(field, 0)
	return t.Cone, t.Rod
}

// VisibilityLevel returns the step between two luminances over the threshold on
// the darker, for a target of the settings' size. From 1 up it is seen.
func (o *Observer) VisibilityLevel(a, b unit.Nits) float64 {
	threshold := o.fixate(min(a, b), o.settings.Eye.Fixation).Observer()
	return float64((max(a, b) - min(a, b)) / threshold)
}

// SecondsUntilVisible returns how long the eye must stay in a view of that mean
// luminance before it sees the edge between luminances a and b. It reports
// false if that does not happen within two hours.
func (o *Observer) SecondsUntilVisible(a, b, mean unit.Nits) (unit.Seconds, bool) {
	visible := func(t unit.Seconds) bool {
		later := *o
		later.Watch(mean, t)
		return later.VisibilityLevel(a, b) >= 1
	}
	var before unit.Seconds
	for t := unit.Seconds(0); t < 7200; before, t = t, t*1.05+0.01 {
		if !visible(t) {
			continue
		}
		for range 20 {
			if mid := (before + t) / 2; visible(mid) {
				t = mid
			} else {
				before = mid
			}
		}
		return t, true
	}
	return 0, false
}

func (o *Observer) adaptFully(mean, peak unit.Nits, white chroma) {
	forever := unit.Seconds(math.Inf(1))
	o.state = vision.State{}
	o.advance(mean, peak, white, vision.After(forever))
}

func (o *Observer) advance(mean, peak unit.Nits, white chroma, step vision.Step) {
	mean, peak = max(mean, hdrimage.Darkest), max(peak, hdrimage.Darkest)
	s := &o.state
	if e := &o.settings.Eye; e.Observer == param.Measured {
		advanceMeasured(s, e, mean, step.Eye)
	} else {
		s.Cone, s.Rod = o.receptorsAfter(float64(mean)*retinalShare(mean, e.Age), step.Eye)
		s.RodProduct = 1 - s.Rod.Pigment // ready for a change of observer
	}
	advanceWhite(s, white, step, &o.settings.Tone)
	advancePattanaik(s, &o.settings.Eye, float64(mean), step.Eye)
	blend := step.Blend(o.settings.Tone.Smoothing)
	s.MeanLog += (math.Log10(float64(mean)) - s.MeanLog) * blend
	s.PeakLog += (math.Log10(float64(peak)) - s.PeakLog) * blend
}

func (o *Observer) receptorsAfter(retinal float64, dt unit.Seconds) (cone, rod vision.Receptor) {
	e := &o.settings.Eye
	return advanceReceptor(o.state.Cone, vision.Aged(e.Cone, e.Age), retinal, dt),
		advanceReceptor(o.state.Rod, vision.Aged(e.Rod, e.Age), retinal, dt)
}

// fixate returns the thresholds on luminance l, after the gaze has rested
// there for dt (Rietz §3.5).
func (o *Observer) fixate(l unit.Nits, dt unit.Seconds) sight {
	return o.sightWith(model.TraitsOf(&o.settings.Eye), l, dt)
}

func (o *Observer) sightWith(traits model.Traits, l unit.Nits, dt unit.Seconds) (seen sight) {
	l = max(l, hdrimage.Darkest)
	e := &o.settings.Eye
	if e.Observer == param.Measured {
		seen = measuredSight(&o.state, e, &traits, l, dt)
	} else {
		share := retinalShare(l, e.Age)
		retinal := float64(l) * share
		cone, rod := o.receptorsAfter(retinal, dt)
		seen.Cone = unit.Nits(threshold(&model.Cones, cone, retinal, e.Observer) / share)
		seen.Rod = unit.Nits(threshold(&model.Rods, rod, retinal, e.Observer) / share)
		seen.response = (response(retinal, sigma(&model.Cones, cone)) + response(retinal, sigma(&model.Rods, rod))) / 2
	}
	seen.Cone *= unit.Nits(traits.ContrastLoss)
	seen.Rod *= unit.Nits(traits.ContrastLoss)
	return seen
}

// inView returns the tone curve's thresholds: those on l plus a share of the view's mean.
func (o *Observer) inView(l, mean unit.Nits) sight {
	if o.settings.Eye.Observer == param.Measured {
		l += model.SurroundShare * mean
	}
	traits := model.TraitsOf(&o.settings.Eye)
	traits.AreaScale = 1 // the blur shows the loss of acuity
	return o.sightWith(traits, l, o.settings.Eye.Fixation)
}
