package chart

import (
	"math"

	"lumenwalk/internal/base/unit"
)

// What makes a crossing of the two thresholds a rod–cone break.
const (
	// plateauSeconds is how long before it the light and the cones must have been level.
	plateauSeconds    unit.Seconds = 30
	steadyFieldLog                 = 0.1
	levelLogPerSecond              = 0.1 / 60
	// leastRegained is the share of rod pigment that must have come back in that time.
	leastRegained = 1e-4
)

// Break returns the last moment at which recovering rods overtook cones that
// had levelled off, and the threshold then. The thresholds also cross when the
// light or the gaze changes, which is no break.
func (c *Course) Break() (t unit.Seconds, threshold unit.Nits, found bool) {
	for i := len(c.Moments) - 1; i > 0; i-- {
		a, b := c.Moments[i-1], c.Moments[i]
		if !isFinite(a.Rod) || a.Rod < a.Cone || b.Rod >= b.Cone || !c.endsPlateau(i) {
			continue
		}
		before, after := logRatio(a.Rod, a.Cone), logRatio(b.Rod, b.Cone)
		return a.Seconds + (b.Seconds-a.Seconds)*unit.Seconds(before/(before-after)), b.Cone, true
	}
	return 0, 0, false
}

// endsPlateau reports whether, up to a moment, only the rods' recovery was going on.
func (c *Course) endsPlateau(end int) bool {
	last := c.Moments[end]
	start := c.countBefore(last.Seconds-plateauSeconds) - 1
	if start < 0 {
		return false
	}
	first := c.Moments[start]
	levelLog := levelLogPerSecond * float64(last.Seconds-first.Seconds)
	for _, m := range c.Moments[start:end] {
		level := math.Abs(logRatio(m.Cone, last.Cone)) <= levelLog
		if !level || math.Abs(m.FieldLog-last.FieldLog) > steadyFieldLog {
			return false
		}
	}
	// A light that dims lowers the rods' threshold by no more than its own fall.
	rodsGained := logRatio(first.Rod, last.Rod) > 2*max(first.FieldLog-last.FieldLog, 0)
	return rodsGained && last.RodPigment-first.RodPigment > leastRegained
}

func logRatio(a, b unit.Nits) float64 { return math.Log10(float64(a / b)) }
