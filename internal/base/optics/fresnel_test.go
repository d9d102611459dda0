package optics

import (
	"fmt"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

func TestAPanePassesWhatRadiancesGlassDoes(t *testing.T) {
	for degrees, want := range map[float64]float64{0: 0.88, 30: 0.876, 50: 0.848, 60: 0.800, 70: 0.684, 80: 0.424, 85: 0.219} {
		passed, _ := Slab(0.88, math.Cos(geom.Radians(degrees)))
		ts.Near(t, fmt.Sprint(degrees, "°"), passed, want, 0.003)
	}
}

func TestClearGlassLosesNothing(t *testing.T) {
	for cosine := 0.0; cosine <= 1; cosine += 0.125 {
		passed, mirrored := Slab(1, cosine)
		ts.Near(t, fmt.Sprint("at ", cosine), passed+mirrored, 1, 1e-9)
	}
	passed, _ := Slab(1, 1)
	ts.Near(t, "2n/(n² + 1)", passed, 2*1.52/(1.52*1.52+1), 1e-9)
}

func TestGlossFollowsFresnel(t *testing.T) {
	ts.Near(t, "head on", Fresnel(1), 0.04, 1e-9)
	ts.Near(t, "at Brewster's angle", Fresnel(math.Cos(math.Atan(1.5))), (1.25/3.25)*(1.25/3.25)/2, 1e-9)
	ts.Near(t, "grazing", Fresnel(0), 1, 1e-9)
}
