package engine

import (
	"fmt"
	"image"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// brightest returns the highest luminance in a view.
func (s *set) brightest(eye, target geom.Vec3) (nits unit.Nits) {
	s.camera, s.size = scene.LookAt(eye, target, 70), image.Pt(81, 81)
	m := s.render()
	for i := range m.Width * m.Height {
		nits = max(nits, m.Luminance(i%m.Width, i/m.Width))
	}
	return nits
}

func TestAMountedOpeningDoesNotLightTheNextRoom(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	for _, halfMetres := range []float64{20, 400} {
		// The ceiling at 3 m and the wall at x = 2 have no thickness.
		f, thin := floor(0.5), ts.With(ts.Matt(0.5), "doubleSided", true)
		f.Floor(thin, 3, halfMetres)
		f.Floor(thin, 6, 4)
		f.Quad(thin, geom.V(2, 1.5, 0), geom.V(0, 1.5, 0), geom.V(0, 0, halfMetres))
		f.Quad(thin, geom.V(3.5, 1.5, 0), geom.V(0, 1.5, 0), geom.V(0, 0, halfMetres))
		s := newSet(t, d, f, direct+"ambient = 1e-6")
		for shape, o := range openings {
			l := luminaire(o, nil, geom.V(0, 2.999-float64(o.Height)/2, 0))
			s.Scene.Lights = []lighting.Light{l}
			what := fmt.Sprintf("%s under a ceiling of ±%v m", shape, halfMetres)
			for _, target := range []geom.Vec3{{Y: 6}, {X: 4, Y: 6}, {Y: 3}} {
				if nits := s.brightest(geom.V(0.5, 4.5, 0.5), target); nits > 1e-6 {
					t.Errorf("%s: %v cd/m² upstairs", what, nits)
				}
			}
			ts.Near(t, what, s.seenFrom(geom.V(0, 1, 0.5)), 0.5*areaLux(&l, geom.Vec3{}, geom.V(0, 1, 0))/math.Pi, 0.05)
		}
		s.Scene.Lights = []lighting.Light{luminaire(lighting.Opening{Length: 0.008, Width: 1}, nil, geom.V(1.995, 1.5, 0))}
		for _, target := range []geom.Vec3{{X: 3.5, Y: 1.5}, {X: 2, Y: 1.5}} {
			if nits := s.brightest(geom.V(2.5, 1.3, 0.2), target); nits > 1e-6 {
				t.Errorf("a strip on a wall of ±%v m: %v cd/m² next door", halfMetres, nits)
			}
		}
	}
}

func TestAnOpeningShinesThroughItsOwnCover(t *testing.T) {
	d := open(t)
	for _, gapMetres := range []float64{0, 0.002, 0.008} {
		f := floor(0.5)
		f.Floor(ts.Matt(0.5), 2-gapMetres, 0.05)
		s := newSet(t, d, f, direct+"ambient = 1e-6")
		s.Scene.Lights = []lighting.Light{luminaire(lighting.Opening{Length: 0.05, Width: 0.05}, nil, geom.V(0, 2, 0))}
		ts.Near(t, fmt.Sprint("a cover at ", gapMetres), s.seenFrom(geom.V(0, 1, 0.5)), 125/math.Pi, 0.002)
	}
}

func TestAFlushOpeningShowsWhileItsCentreIsHidden(t *testing.T) {
	f := ceiling()
	f.Quad(ts.Matt(0), geom.V(-0.95, 2, 1), geom.V(1, 0, 0), geom.V(0, 1, 0))
	s := newSet(t, open(t), f, direct+"ambient = 1e-6")
	s.Scene.Lights = []lighting.Light{luminaire(openings["panel"], cosinePower(t, 1), geom.V(0, 3, 0))}
	s.camera = scene.LookAt(geom.V(0, 1.6, 2), geom.V(0.2, 3, 0), 30)
	ts.Near(t, "luminance", s.render().Luminance(80, 80), 1000/0.36, 0.01)
}
