package engine

import (
	"context"
	"image"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/format/hdrimage"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
)

const (
	roadReflectance = 0.1
	headlampCandela = 10000
	roadSheen       = 0.8
)

var headlampAt = geom.V(0, 0.65, -15)

// raking returns a driver's view of a road, with a lamp ahead.
func raking(t *testing.T, d *Device, settings, ofLamp string) *set {
	f := &ts.File{}
	f.Floor(ts.With(ts.Matt(roadReflectance), "name", "Road"), 0, 30)
	f.Point("Lamp", headlampCandela, headlampAt)
	const road = "antialias = false\ne_min = 0\n[[material]]\nname = 'Road'\nsheen = 0.8\n[[light]]\nname = 'Lamp'\nradius = 0\n"
	s := newSet(t, d, f, direct+settings+road+ofLamp)
	s.camera = scene.LookAt(geom.V(0, 1.25, 0), geom.V(0, 0, -7), 20)
	s.size = image.Pt(161, 121)
	return s
}

// roadNits returns Petit's eqs. 3 and 4 at a point of the road.
func roadNits(p, eye geom.Vec3) (diffuse, specular float64) {
	toLamp := headlampAt.Sub(p).Unit()
	lux := headlampCandela / math.Pow(headlampAt.Sub(p).Len(), 2)
	mirrored := geom.V(-toLamp.X, toLamp.Y, -toLamp.Z)
	return roadReflectance * lux * toLamp.Y / math.Pi, roadReflectance * roadSheen * lux * optics.Sheen(mirrored.Dot(eye.Sub(p).Unit()))
}

func TestARoadHasSheenOnlyUnderAHeadlamp(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	for name, c := range map[string]struct {
		settings, ofLamp string
		share            float64
	}{
		"a headlamp":       {ofLamp: "headlamp = true", share: 1},
		"another lamp":     {},
		"without specular": {settings: "specular = false\n", ofLamp: "headlamp = true"},
	} {
		s := raking(t, d, c.settings, c.ofLamp)
		traced, err := s.Meter().Trace(context.Background(), s.camera, s.size, 0.02, nil)
		if err != nil {
			t.Fatal(err)
		}
		for way, m := range map[string]*hdrimage.Image{"drawn": s.render(), "traced": traced} {
			for _, p := range []geom.Vec3{geom.V(0, 0, -9), geom.V(0.5, 0, -7), geom.V(-1, 0, -6), geom.V(0, 0, -4.5)} {
				x, y, centre := s.floorAt(p)
				diffuse, specular := roadNits(centre, s.camera.Position())
				within := map[string]float64{"drawn": 0.002, "traced": 0.02}[way]
				ts.Near(t, name+", "+way, m.Luminance(x, y), diffuse+c.share*specular, within)
			}
		}
	}
}
