package route

import (
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
)

// glimpse is the time of one fixation. A shorter lapse is no stretch, and a shorter sight does not end one.
const glimpse unit.Seconds = 0.3

// openStretch is one that may go on.
type openStretch struct {
	Stretch
	// ticks counts the lapses of each cause. slowest is the worst of those of adaptation, and awaited its target.
	ticks   map[Cause]int
	slowest Step
	awaited *target
	// began and ended are times of the eye's clock, and eye is where the last lapse was.
	began, ended unit.Seconds
	eye          geom.Vec3
	leg          *leg
	lapsing      bool
}

// note takes a tick into the stretches. worst is nil if nothing must be seen.
func (o *observer) note(m *moment, step *Step, worst *target, level float64) {
	lapses := worst != nil && step.VisibilityLevel < level
	s := o.open
	if s != nil && (s.lapsing || lapses) {
		if m.leg == s.leg {
			s.Length += unit.Metres(step.Eye.Sub(s.eye).Len())
		}
		s.To, s.ended, s.eye = m.seconds, m.eyeSeconds, step.Eye
	}
	if s != nil && (m.leg != s.leg || !lapses && m.eyeSeconds-s.ended >= glimpse-instant) {
		o.close(level)
	}
	if lapses && o.open == nil {
		o.open = &openStretch{Stretch: Stretch{From: m.seconds, To: m.seconds, Worst: *step}, ticks: map[Cause]int{}, began: m.eyeSeconds, ended: m.eyeSeconds, eye: step.Eye, leg: m.leg}
	}
	s = o.open
	if s == nil {
		return
	}
	s.lapsing = lapses
	if !lapses {
		return
	}
	if step.VisibilityLevel < s.Worst.VisibilityLevel {
		s.Worst = *step
	}
	cause := o.causeOf(step, worst, level)
	s.ticks[cause]++
	if cause == Adaptation && (s.awaited == nil || step.VisibilityLevel < s.slowest.VisibilityLevel) {
		s.slowest, s.awaited = *step, worst
	}
}

// close lists the open stretch, if there is one.
func (o *observer) close(level float64) {
	s := o.open
	o.open = nil
	if s == nil || s.ended-s.began < glimpse-instant {
		return
	}
	s.Lasts = s.ended - s.began
	s.Cause = slices.MaxFunc([]Cause{Adaptation, Glare, Darkness, Contrast}, func(a, b Cause) int { return s.ticks[a] - s.ticks[b] })
	if s.Cause == Adaptation {
		s.Wait = o.waitFor(&s.slowest, s.awaited, level)
	}
	o.course.Stretches = append(o.course.Stretches, s.Stretch)
}

func (o *observer) causeOf(step *Step, t *target, level float64) Cause {
	const ampleNits = 100
	adapted := o.adaptedTo(step.Adaptation)
	if o.levelOf(adapted, t.cues, t.veil) >= level {
		return Adaptation
	}
	own := (t.cues[0].sides[0] + t.cues[0].sides[1]) / 2
	if own == 0 {
		return Darkness
	}
	if o.levelOf(o.adaptedTo(unit.Nits(own)), t.cues, 0) >= level {
		return Glare
	}
	var lit []cue
	for _, c := range t.cues {
		lit = append(lit, cue{sides: [2]float64{c.sides[0] * ampleNits / own, c.sides[1] * ampleNits / own}, size: c.size})
	}
	if o.levelOf(o.adaptedTo(ampleNits), lit, 0) >= level {
		return Darkness
	}
	return Contrast
}

// waitFor returns the time until a thing reaches the level, to 5%.
func (o *observer) waitFor(step *Step, t *target, level float64) (wait unit.Seconds) {
	const longest = 7200
	for wait < longest && o.levelOf(o.after(step.State, step.Adaptation, wait), t.cues, t.veil) < level {
		wait = wait*1.05 + 0.01
	}
	return wait
}
