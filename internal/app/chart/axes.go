package chart

import (
	"math"

	"lumenwalk/internal/base/unit"
)

// Axes is the part of a course that is drawn.
type Axes struct {
	Until     unit.Seconds
	Low, High unit.Nits
}

// TimeUnit returns the unit that suits the time axis, and its length in seconds.
func (a Axes) TimeUnit() (seconds float64, name string) {
	if a.Until < 180 {
		return 1, "seconds"
	}
	return 60, "minutes"
}

// Fit returns whole decades round the thresholds and the data.
func (c *Course) Fit() Axes {
	low, high := unit.Nits(math.Inf(1)), unit.Nits(0)
	include := func(l unit.Nits) {
		if isFinite(l) {
			low, high = min(low, l), max(high, l)
		}
	}
	for _, m := range c.Moments {
		include(m.Cone)
		// Rods near saturation would flatten all else.
		if m.Rod < 20*m.Cone {
			include(m.Rod)
		}
	}
	for _, p := range c.Data {
		include(p.Threshold)
	}
	if high == 0 {
		low, high = 1e-3, 1e3
	}
	return Axes{
		Until: c.Moments[len(c.Moments)-1].Seconds,
		Low:   unit.Nits(math.Pow(10, math.Floor(math.Log10(float64(low))-0.1))),
		High:  unit.Nits(math.Pow(10, math.Ceil(math.Log10(float64(high))+0.1))),
	}
}

// DarkAdaptation returns axes that hold the course from daylight to a dark room.
func DarkAdaptation(until unit.Seconds) Axes { return Axes{Until: until * 1.02, Low: 1e-4, High: 10} }

// WidthBeside returns how much of a demonstration's width is left for the view beside its curve.
func WidthBeside(widthPx int) int { return max(widthPx*68/100, 1) }
