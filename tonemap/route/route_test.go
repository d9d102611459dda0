package route

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
	"lumenwalk/tonemap/vision"
)

func evenView(nits float64) *view {
	v := &view{}
	for i, dir := range cellDirections() {
		v.colors[i] = lighting.Grey(nits)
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
	mean, _ := s.adaptation(v)
	ts.Near(t, "the adaptation", mean, 7, 1e-6)
	if veil := s.veil(v, ahead, 7, v.field[:]); veil != 0 {
		t.Errorf("an even field gives a veil of %g", veil)
	}
	v.sources = []world.Sighting{{Toward: offAxis(ahead, geom.Radians(5), 0), Lux: lighting.Grey(2)}}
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

func TestOnlyALampOutsideThePictureAddsToItsVeil(t *testing.T) {
	settings, v := param.Defaults(), evenView(0)
	v.sources = []world.Sighting{{Toward: geom.V(math.Sin(geom.Radians(20)), 0, -math.Cos(geom.Radians(20))), Lux: lighting.Grey(100)}}
	veilAt := func(fov unit.Degrees) float64 {
		eye := fieldEye{straylight: newStraylight(&settings)}
		field := eye.fieldOf(v, scene.LookAt(geom.Vec3{}, geom.V(0, 0, -1), fov), 1)
		return float64(field.Veil[vision.FieldRows/2*vision.FieldCols+vision.FieldCols/2][1])
	}
	ts.Near(t, "100 lx at 20°", veilAt(2), 100*vision.CIEVeil(20, 25)*math.Cos(geom.Radians(20)), 0.01)
	if inside := veilAt(60); inside != 0 {
		t.Errorf("a lamp in the picture is counted twice: %g", inside)
	}
}
