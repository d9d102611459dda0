package optics

import (
	"math"
	"testing"
)

func TestSheenIsPhongsLobeOverPi(t *testing.T) {
	// cos⁶⁴ falls to a half at 8.42°.
	for degrees, want := range map[float64]float64{0: 0.31831, 8.42: 0.15905, 20: 0.00594, 90: 0, 170: 0} {
		got := Sheen(math.Cos(degrees * math.Pi / 180))
		if math.Abs(got-want) > 2e-4 {
			t.Errorf("at %v° it is %.5f, want %v", degrees, got, want)
		}
	}
}
