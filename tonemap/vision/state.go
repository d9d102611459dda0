// Package vision holds what the float64 eye in package tonemap and its twin on
// the GPU share: the eye's state, and the tables that are computed before a
// frame. Programs that tone map need only tonemap or engine.
package vision

import (
	"math"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap/internal/model"
)

// Receptor is the adaptation of one system: two luminances in cd/m² and the
// fraction of unbleached pigment.
type Receptor struct{ Fast, Slow, Pigment float64 }

// State is all that the operators remember of past frames, apart from the
// curve.
type State struct {
	Cone, Rod Receptor
	// Pattanaik's adaptation levels A and bleaching terms B.
	ConeLevel, RodLevel, ConeBleach, RodBleach float64
	// The smoothed log mean and log peak, for operators with no time course.
	MeanLog, PeakLog float64
	// RodProduct is the slow photoproduct of the measured observer's rods.
	RodProduct float64
	// FastWhite and SlowWhite are the colour that the two halves of colour
	// adaptation have reached, as ln(L/M) and ln(S/M) in CAT16.
	FastWhite, SlowWhite [2]float64
	// PupilMm2 is the area of the pupil.
	PupilMm2 float64
}

// Step is the time between two frames. The eye's clock may be paused or run
// fast; the curve still follows the view in real time.
type Step struct{ Eye, Real unit.Seconds }

// After returns the step of a clock that runs in real time.
func After(dt unit.Seconds) Step { return Step{Eye: dt, Real: dt} }

// Blend returns the share of the way to its goal that a low-pass covers in s.
func (s Step) Blend(tau unit.Seconds) float64 {
	if tau <= 0 {
		return 1
	}
	return -math.Expm1(-float64(max(s.Eye, s.Real) / tau))
}

// CurveLag returns the time constant of the low-pass on an operator's curve.
func CurveLag(t *param.Tone) unit.Seconds {
	switch t.Operator {
	case param.Irawan:
		return t.CurveLag
	case param.Ward97:
		return t.Smoothing
	}
	return 0
}

// Dwell yields steps that add up to total: one long step, which is exact for
// the adaptation state, then short ones over the curve's last eight time constants.
func Dwell(total unit.Seconds, t *param.Tone) func(yield func(Step) bool) {
	const steps, memory = 48, 8
	return func(yield func(Step) bool) {
		tail := min(total, memory*CurveLag(t))
		if !yield(After(total-tail)) || tail == 0 {
			return
		}
		for range steps {
			if !yield(After(tail / steps)) {
				return
			}
		}
	}
}

// Aged returns the time constants at an age. That pigment regenerates 5%
// slower each decade past 25 is the project's assumption.
func Aged(t param.TimeConstants, age unit.Years) param.TimeConstants {
	t.Pigment *= unit.Seconds(1 + 0.005*max(age-model.ReferenceAge, 0))
	return t
}

// Traits holds the model's factors that depend on age, low vision and the task.
type Traits = model.Traits

// TraitsOf returns an eye's traits.
func TraitsOf(e *param.Eye) Traits { return model.TraitsOf(e) }
