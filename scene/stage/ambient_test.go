package stage

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
)

// Without the fill, the ceiling would be black from the edit until the new lamp's first bounce.
func TestALampIsFilledInForUntilItsBounceIsBaked(t *testing.T) {
	ts.Slow(t)
	const reflectance, candela = 0.5, 100
	f := &ts.File{}
	f.Room(ts.Matt(reflectance), geom.V(-1, 0, -1), geom.V(1, 2, 1))
	f.Point("Old", candela, geom.V(0.5, 1, 0))
	s := solved(t, Source{Path: f.Save(t, "")})
	err := s.Edit("", func(d *sidecar.Document) {
		lamp := d.Light("New")
		lamp.Position, lamp.Candela = sidecar.Triple{0, 1, 0}, new(unit.Candela(candela))
	})
	if err != nil {
		t.Fatal(err)
	}
	camera := scene.LookAt(geom.V(0, 1, 0), geom.V(0, 1, -1), 60)
	s.Update(camera)
	if s.Scene.Baked == nil {
		t.Fatal("the old lamp's light has gone")
	}
	// From the middle of the cube, a wall at r has E = I/r³, and fills a solid angle of dA/r³. The fill
	// is the mean of what a level meter reads upwards and downwards. The old lamp has its bounce.
	const cells = 100
	var want float64
	for i := range cells * cells {
		x, y := 2*(float64(i%cells)+0.5)/cells-1, 2*(float64(i/cells)+0.5)/cells-1
		r := math.Sqrt(1 + x*x + y*y)
		cosines := (2 + 4*math.Abs(y)) / r
		want += reflectance * candela / math.Pow(r, 6) * cosines * 4 / (cells * cells) / (2 * math.Pi)
	}
	ts.Near(t, "the fill", float64(s.Scene.Ambient), want, 0.03)
	if err := s.Solve(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	if s.Update(camera); s.Scene.Ambient != 0 {
		t.Errorf("once baked, the fill is %v lx", s.Scene.Ambient)
	}
}
