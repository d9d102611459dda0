package engine

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
)

// porch has thin shadows of the sun and of a lamp, some of them through glass.
func porch() *ts.File {
	f := &ts.File{}
	f.Box(ts.Matt(0.5), geom.V(-3, -0.2, -3), geom.V(3, 0, 3))
	f.Floor(clearGlass(0.5), 1.5, 0.7)
	for x := -2.0; x < 2; x += 0.5 {
		f.Box(ts.Matt(0.7), geom.V(x, 0.3, -2), geom.V(x+0.05, 0.35, 2))
	}
	f.Sun(1000, geom.V(0.5, -1, 0.2))
	f.Point("", 2000, geom.V(-0.4, 2.5, 0.1))
	return f
}

func TestWhatIsFarAwayChangesNothingNearby(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	view := func(s *set, offset geom.Vec3) { s.camera = scene.LookAt(offset.Add(geom.V(0.2, 4, 0.5)), offset, 55) }
	alone := newSet(t, d, porch(), direct)
	view(alone, geom.Vec3{})
	want := alone.render()
	site := geom.V(5e5, 120, -5.4e6)
	for name, c := range map[string]struct {
		low, high, offset geom.Vec3
	}{
		"a site 500 km away":     {low: geom.V(5e5, -1, 5e5), high: geom.V(500040, 0, 500040)},
		"a terrain of 10 km":     {low: geom.V(-5000, -1, -5000), high: geom.V(5000, -0.2, 5000)},
		"a marker at the origin": {low: site.Scale(-1), high: geom.V(1, 1, 1).Sub(site), offset: site},
	} {
		f := porch()
		f.Box(ts.Matt(0.2), c.low, c.high)
		s := newSet(t, d, f, direct)
		move := geom.Translation(c.offset)
		for i := range s.Scene.Instances {
			s.Scene.Instances[i].WorldFromMesh = move.Mul(s.Scene.Instances[i].WorldFromMesh)
		}
		for i := range s.Scene.Lights {
			s.Scene.Lights[i].WorldFromLight = move.Mul(s.Scene.Lights[i].WorldFromLight)
		}
		view(s, c.offset)
		got, differing := s.render(), 0
		for i, nits := range want.Pix {
			if !(math.Abs(float64(got.Pix[i]-nits)) <= 0.01*float64(nits)) {
				differing++
			}
		}
		// Rounding moves a few samples across edges.
		if differing > len(want.Pix)/500 || s.renderer.EMin() != alone.renderer.EMin() {
			t.Errorf("%s: %d of %d values differ, and E_min is %v", name, differing, len(want.Pix), s.renderer.EMin())
		}
	}
}

func TestAFarMountainShadesWhatIsNear(t *testing.T) {
	f := floor(0.5)
	f.Box(ts.Matt(0.5), geom.V(4000, 0, 0), geom.V(4100, 6000, 3000))
	f.Sun(1000, geom.V(-1, -1, 0))
	s := newSet(t, open(t), f, direct)
	ts.Near(t, "in its shadow", s.luminance(geom.V(0, 0, 0.3)), 0, 0)
	ts.Near(t, "beside that", s.luminance(geom.V(0, 0, -0.3)), 500*math.Sqrt(0.5)/math.Pi, 0.002)
}
