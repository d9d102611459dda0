package route

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world"
	"lumenwalk/tonemap/vision"
)

func evenView(nits float64) *view {
	v := &view{}
	for i, dir := range cellDirections() {
		v.field[i] = fieldSample{toward: dir, nits: nits, steradians: cellSteradians}
	}
	return v
}

func TestTheFieldsCellsIntegrateTheCosineToPi(t *testing.T) {
	var sum float64
	for _, dir := range cellDirections() {
		sum += -dir.Z * cellSteradians
	}
	ts.Near(t, "the projected solid angle", sum, math.Pi, 1e-6)
}

func TestAnEvenFieldHasNoVeilAndALampHasCIE146s(t *testing.T) {
	settings := param.Defaults()
	s, v, ahead := newStraylight(&settings), evenView(7), geom.V(0, 0, -1)
	ts.Near(t, "the adaptation", s.adaptation(v), 7, 1e-6)
	if veil := s.veil(v, ahead, 7, v.field[:]); veil != 0 {
		t.Errorf("an even field gives a veil of %g", veil)
	}
	v.sources = []world.Sighting{{Toward: offAxis(ahead, geom.Radians(5), 0)}}
	v.sources[0].Lux.R, v.sources[0].Lux.G, v.sources[0].Lux.B = 2, 2, 2
	ts.Near(t, "2 lx at 5°", s.veil(v, ahead, 7, nil), 2*vision.CIEVeil(5, 25)*math.Cos(geom.Radians(5)), 1e-6)
}

func TestStoppingDistanceIsReactionAndBraking(t *testing.T) {
	ts.Near(t, "at 10 m/s", stoppingDistance(10), 15+10, 1e-12)
	ts.Near(t, "on foot", stoppingDistance(1), 3, 1e-12)
}

func TestAtReturnsTheNearestStep(t *testing.T) {
	c := Course{Steps: []Step{{Seconds: 0}, {Seconds: 1}, {Seconds: 2}}}
	if c.At(-1).Seconds != 0 || c.At(0.6).Seconds != 1 || c.At(9).Seconds != 2 {
		t.Error(c.At(-1).Seconds, c.At(0.6).Seconds, c.At(9).Seconds)
	}
}
