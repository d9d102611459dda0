package overlay

import (
	"fmt"
	"strings"
	"testing"

	"lumenwalk/internal/base/srgb"
)

func TestTicksAreRoundValuesOnALogarithmicScale(t *testing.T) {
	var got []string
	for _, tick := range Ticks(-1, 1) {
		got = append(got, fmt.Sprintf("%s at %.2f", tick.Label, tick.Place))
	}
	if want := "0.1 at 0.00, 0.2 at 0.15, 0.5 at 0.35, 1 at 0.50, 2 at 0.65, 5 at 0.85, 10 at 1.00"; strings.Join(got, ", ") != want {
		t.Error(got)
	}
}

func TestNumbersHaveThreeDigits(t *testing.T) {
	for x, want := range map[float64]string{12345: "12300", 0.0012345: "0.00123", 2e6: "2e6", 1.5e-5: "1.5e-5", 1e12: "1e12"} {
		if got := Number(x); got != want {
			t.Errorf("%g is written %s, want %s", x, got, want)
		}
	}
}

func TestFalseColoursGrowEverLighter(t *testing.T) {
	last := 0.0
	for i := range 101 {
		c := falseColorAt(float64(i) / 100)
		luminance := 0.2126*srgb.Decode(c[0]) + 0.7152*srgb.Decode(c[1]) + 0.0722*srgb.Decode(c[2])
		if luminance <= last {
			t.Errorf("at %d%% the luminance falls from %g to %g", i, last, luminance)
		}
		last = luminance
	}
}
