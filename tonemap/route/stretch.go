package route

import (
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
)

// fixation is the debounce time: a stretch lasts at least this long, and so does a gap between two.
const fixation unit.Seconds = 0.3

// openStretch is a stretch that has not ended yet.
type openStretch struct {
	Stretch
	// ticks counts the failing ticks by cause. slowest is the worst that adaptation causes.
	ticks         map[Cause]int
	slowest       Step
	slowestTarget *target
	// began and ended are times of the eye's clock, and eye is the place of the last failing tick.
	began, ended unit.Seconds
	eye          geom.Vec3
	leg          *leg
	belowLevel   bool
}

// extended opens, extends or closes a stretch at a tick, and returns the one that is open.
// worst is nil if nothing must be seen.
func (o *observer) extended(s *openStretch, m *moment, step *Step, worst *target, level float64) *openStretch {
	isBelow := worst != nil && step.VisibilityLevel < level
	if s != nil && (s.belowLevel || isBelow) {
		if m.leg == s.leg {
			s.Length += unit.Metres(step.Eye.Sub(s.eye).Len())
		}
		s.To, s.ended, s.eye = m.seconds, m.eyeSeconds, step.Eye
	}
	if s != nil && (m.leg != s.leg || !isBelow && m.eyeSeconds-s.ended >= fixation-instant) {
		o.close(s, level)
		s = nil
	}
	if isBelow && s == nil {
		s = &openStretch{Stretch: Stretch{From: m.seconds, To: m.seconds, Worst: *step}, ticks: map[Cause]int{}, began: m.eyeSeconds, ended: m.eyeSeconds, eye: step.Eye, leg: m.leg}
	}
	if s == nil {
		return nil
	}
	s.belowLevel = isBelow
	if !isBelow {
		return s
	}
	if step.VisibilityLevel < s.Worst.VisibilityLevel {
		s.Worst = *step
	}
	cause := o.causeOf(step, worst, level)
	s.ticks[cause]++
	if cause == Adaptation && (s.slowestTarget == nil || step.VisibilityLevel < s.slowest.VisibilityLevel) {
		s.slowest, s.slowestTarget = *step, worst
	}
	return s
}

// close records a stretch, which may be nil.
func (o *observer) close(s *openStretch, level float64) {
	// One that is short only because its leg had just begun is no flicker.
	if s == nil || s.ended-s.began < fixation-instant && s.From > s.leg.keys[0].Seconds+instant {
		return
	}
	s.Lasts = s.ended - s.began
	s.Cause = slices.MaxFunc([]Cause{Adaptation, Glare, Darkness, Contrast}, func(a, b Cause) int { return s.ticks[a] - s.ticks[b] })
	if s.Cause == Adaptation {
		s.Wait = o.waitFor(&s.slowest, s.slowestTarget, level)
	}
	o.course.Stretches = append(o.course.Stretches, s.Stretch)
}

func (o *observer) causeOf(step *Step, t *target, level float64) Cause {
	const wellLitNits = 100
	if o.levelOf(o.adaptedTo(step.Adaptation, t.color), t) >= level {
		return Adaptation
	}
	own := (t.cues[0].sides[0] + t.cues[0].sides[1]) / 2
	if own == 0 {
		return Darkness
	}
	if o.levelOf(o.adaptedTo(unit.Nits(own), t.color), &target{cues: t.cues, color: t.color}) >= level {
		return Glare
	}
	var lit []cue
	for _, c := range t.cues {
		lit = append(lit, cue{sides: [2]float64{c.sides[0] * wellLitNits / own, c.sides[1] * wellLitNits / own}, size: c.size})
	}
	if o.levelOf(o.adaptedTo(wellLitNits, t.color), &target{cues: lit, color: t.color}) >= level {
		return Darkness
	}
	return Contrast
}

// waitFor returns the time until a thing reaches the level, to 5%.
func (o *observer) waitFor(step *Step, t *target, level float64) (wait unit.Seconds) {
	const longest = 7200
	for wait < longest && o.levelOf(o.after(step.State, step.Adaptation, t.color, wait), t) < level {
		wait = wait*1.05 + 0.01
	}
	return wait
}
