package srgb

import (
	"math"
	"testing"
)

func TestTheCurveIsThatOfIEC61966(t *testing.T) {
	for signal, linear := range map[float64]float64{0: 0, 0.04045: 0.0031308, 0.5: 0.2140411, 1: 1} {
		if math.Abs(Decode(signal)-linear) > 1e-7 || math.Abs(Encode(linear)-signal) > 1e-6 {
			t.Errorf("%v decodes to %v, and %v encodes to %v", signal, Decode(signal), linear, Encode(linear))
		}
	}
}
