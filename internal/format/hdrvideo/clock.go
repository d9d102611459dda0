package hdrvideo

import (
	"slices"
	"strconv"

	"lumenwalk/internal/base/param"
)

// clockKey is the one name in an annotation that is no parameter.
const clockKey = "clock"

// ClockOf returns how many times faster than the video the eye's time has run since the
// frame before. It is 1 for a frame that does not say, or that says something impossible.
func ClockOf(annotation []param.Assignment) float64 {
	const fastest = 1e9
	for _, a := range slices.Backward(annotation) {
		speed, err := strconv.ParseFloat(a.Value, 64)
		if a.Name == clockKey && err == nil && speed >= 0 && speed <= fastest {
			return speed
		}
	}
	return 1
}

// WithClock returns an annotation that has none, with that speed. It is rounded, so that a steady clock is written once.
func WithClock(annotation []param.Assignment, speed float64) []param.Assignment {
	text := strconv.FormatFloat(speed, 'g', 6, 64)
	if text == "1" {
		return annotation
	}
	return append(slices.Clip(annotation), param.Assignment{Name: clockKey, Value: text})
}
