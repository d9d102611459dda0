package stage

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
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
	camera := s.Start()
	s.Update(camera)
	// The new lamp's flux, once reflected and spread over the walls. The old one has its bounce.
	ts.Near(t, "the fill", float64(firstBounce(s.world(), &s.Scene, geom.V(0, 1, 0.9))), reflectance*4*math.Pi*candela/24, 0.15)
	if s.Scene.Baked == nil || s.Scene.Ambient == 0 {
		t.Errorf("the fill is %v lx, over the baked light %p", s.Scene.Ambient, s.Scene.Baked)
	}
	if err := s.Solve(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	if s.Update(camera); s.Scene.Ambient != 0 {
		t.Errorf("once baked, the fill is %v lx", s.Scene.Ambient)
	}
}
