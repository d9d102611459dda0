package engine

import (
	"fmt"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

func glossy(reflectance, metallic, roughness float64) ts.Object {
	color := []float64{reflectance, reflectance, reflectance, 1}
	return ts.Object{"pbrMetallicRoughness": ts.Object{"baseColorFactor": color, "metallicFactor": metallic, "roughnessFactor": roughness}}
}

func glass(reflectance, transmission, roughness float64) ts.Object {
	m := ts.With(glossy(reflectance, 0, roughness), "doubleSided", true)
	return ts.With(m, "extensions", ts.Object{"KHR_materials_transmission": ts.Object{"transmissionFactor": transmission}})
}

func clearGlass(transmittance float64) ts.Object { return glass(transmittance, 1, 0) }

func blendedGlass(tint, alpha float64) ts.Object {
	m := ts.With(ts.With(ts.Matt(0), "alphaMode", "BLEND"), "doubleSided", true)
	m["pbrMetallicRoughness"].(ts.Object)["baseColorFactor"] = []float64{tint, tint, tint, alpha}
	return m
}

// slant returns the unit vector that is so many degrees from straight up, towards +X.
func slant(degrees float64) geom.Vec3 {
	sin, cos := math.Sincos(geom.Radians(degrees))
	return geom.V(sin, cos, 0)
}

func sunFrom(toSun geom.Vec3) []lighting.Light {
	return []lighting.Light{{Kind: lighting.Directional, Color: lighting.Grey(1), Illuminance: 1000, WorldFromLight: geom.Facing(geom.Vec3{}, toSun.Scale(-1))}}
}

func lampAt(p geom.Vec3) []lighting.Light {
	return []lighting.Light{luminaire(lighting.Opening{}, nil, p)}
}

// seenFrom returns the luminance of the origin.
func (s *set) seenFrom(eye geom.Vec3) float64 {
	s.camera = scene.LookAt(eye, geom.Vec3{}, 10)
	return float64(s.render().Luminance(80, 80))
}

func TestAPaneFollowsTheSlabAtEveryAngle(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	for name, c := range map[string]struct {
		add    func(*ts.File)
		headOn float64
	}{
		"a face":  {func(f *ts.File) { f.Floor(clearGlass(0.88), 0.5, 8) }, 0.88},
		"white":   {func(f *ts.File) { f.Floor(clearGlass(1), 0.5, 8) }, 1},
		"blended": {func(f *ts.File) { f.Floor(blendedGlass(0, 0.6), 0.5, 8) }, 0.4},
		"a box": {func(f *ts.File) {
			f.Box(ts.With(clearGlass(0.5), "doubleSided", false), geom.V(-8, 0.5, -8), geom.V(8, 0.51, 8))
		}, 0.5},
	} {
		f := &ts.File{}
		f.Floor(ts.Matt(0.5), 0, 8)
		c.add(f)
		// No light gets to this one.
		f.Floor(clearGlass(0.3), -0.5, 7)
		s := newSet(t, d, f, direct+"ambient = 1e-6\nspecular = false")
		for _, degrees := range []float64{0, 30, -60, 70, 80} {
			dir, below := slant(degrees), geom.V(0, 0.3, 0.1)
			passed, _ := optics.Slab(c.headOn, dir.Y)
			what := fmt.Sprintf("%s at %v°: ", name, degrees)
			s.Scene.Lights = sunFrom(dir)
			sunlit := s.seenFrom(below)
			ts.Near(t, what+"the sun", sunlit, 500*dir.Y*passed/math.Pi, 0.002)
			ts.Near(t, what+"the view", s.seenFrom(dir.Scale(5)), sunlit*passed, 0.002)
		}
		s.Scene.Lights = lampAt(geom.V(0.3, 0.4, 0))
		ts.Near(t, name+": a lamp below it", s.seenFrom(geom.V(0, 0.2, 0.1)), 2000*0.8/math.Pi, 0.002)
	}
}

func TestAPaneFiltersALampOnceFromEitherSide(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	for _, degrees := range []float64{0, 30, -60, 70, 80, 180, 120, -100} {
		normal := slant(degrees)
		centre, along, across := geom.V(0, 2, 0), slant(degrees+90), geom.V(0, 0, 1)
		passed, _ := optics.Slab(0.6, math.Abs(normal.Y))
		for name, add := range map[string]func(*ts.File){
			"a face":  func(f *ts.File) { f.Quad(clearGlass(0.6), centre, along, across) },
			"blended": func(f *ts.File) { f.Quad(blendedGlass(0, 0.4), centre, along, across) },
			"two faces": func(f *ts.File) {
				oneSided, half := ts.With(clearGlass(0.6), "doubleSided", false), along.Cross(across).Scale(0.003)
				f.Quad(oneSided, centre.Add(half), along, across)
				f.Quad(oneSided, centre.Sub(half), across, along)
			},
		} {
			f := floor(0.5)
			add(f)
			s := newSet(t, d, f, direct+"ambient = 1e-6\nspecular = false")
			s.Scene.Lights = lampAt(geom.V(0, 5, 0))
			ts.Near(t, fmt.Sprintf("%s at %v°", name, degrees), s.seenFrom(geom.V(0, 0.3, 0.1)), 20*passed/math.Pi, 0.01)
		}
	}
}

func TestAPaneMirrorsEvenSurroundings(t *testing.T) {
	f := &ts.File{}
	f.Floor(clearGlass(0.88), 0, 2)
	s := newSet(t, open(t), f, direct+"ambient = 100")
	for _, degrees := range []float64{5, 60, 85} {
		_, mirrored := optics.Slab(0.88, slant(degrees).Y)
		ts.Near(t, fmt.Sprint("at ", degrees), s.seenFrom(slant(degrees)), mirrored*100/math.Pi, 0.002)
	}
}

func TestABlendedPaneKeepsItsTint(t *testing.T) {
	f := &ts.File{}
	f.Floor(blendedGlass(0.5, 0.3), 0, 2)
	s := newSet(t, open(t), f, direct+"ambient = 1e-6\nspecular = false")
	s.Scene.Lights = append(sunFrom(slant(60)), lampAt(slant(60))...)
	ts.Near(t, "luminance", s.seenFrom(slant(-20)), 0.15*1000/math.Pi, 0.002)
}

// mirroredShare sums the highlight of a sun that is some degrees from the zenith.
func (s *set) mirroredShare(degrees float64) float64 {
	s.Scene.Lights = sunFrom(slant(degrees))
	s.camera = scene.LookAt(slant(-degrees), geom.Vec3{}, 8)
	return s.luxAtEye(s.render()) / 1000
}

func TestHighlightsFollowFresnel(t *testing.T) {
	d := open(t)
	for name, c := range map[string]struct {
		material ts.Object
		share    func(cosine float64) float64
	}{
		"gloss": {glossy(0, 0, 0), optics.Fresnel},
		"a pane": {clearGlass(0.6), func(cosine float64) float64 {
			_, mirrored := optics.Slab(0.6, cosine)
			return mirrored
		}},
	} {
		f := &ts.File{}
		f.Floor(c.material, 0, 5)
		s := newSet(t, d, f, direct+"ambient = 1e-9")
		for _, degrees := range []float64{5, 45, 60, 75} {
			ts.Near(t, fmt.Sprintf("%s at %v°", name, degrees), s.mirroredShare(degrees), c.share(slant(degrees).Y), 0.025)
		}
	}
}

func TestWhiteGlossReflectsNoMoreThanArrivesAtAnyAngle(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	const sidePx = 192
	for _, finish := range [][2]float64{{0, 0.3}, {0, 0.5}, {0, 0.8}, {0.5, 0.5}, {1, 0.3}, {1, 0.7}} {
		f := &ts.File{}
		f.Floor(glossy(1, finish[0], finish[1]), 0, 1e4)
		s := newSet(t, d, f, direct+"ambient = 1e-9\nshadows = false")
		for _, degrees := range []float64{0, 60, 80} {
			s.Scene.Lights = sunFrom(slant(degrees))
			share := s.luxInFisheye(overhead, sidePx) / (1000 * slant(degrees).Y)
			t.Logf("metalness and roughness %v at %v°: %.3f", finish, degrees, share)
			if share > 1.005 || share < 0.6 {
				t.Fail()
			}
		}
	}
}

func TestASheetThatScattersGlowsAndCastsAShadow(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	opal := ts.With(ts.With(ts.Matt(0.8), "doubleSided", true), "extensions", ts.Object{
		"KHR_materials_diffuse_transmission": ts.Object{"diffuseTransmissionFactor": 0.6, "diffuseTransmissionColorFactor": []float64{0.5, 0.5, 0.5}},
	})
	for name, c := range map[string]struct {
		material      ts.Object
		through, back float64
	}{
		"opal":          {opal, 0.8 * 0.6 * 0.5, 0.8 * 0.4},
		"frosted":       {glass(0.8, 0.75, 0.5), 0.9 * 0.6, 0.8 * 0.25},
		"white frosted": {glass(1, 1, 0.5), 0.9 * 0.92, 0},
	} {
		f := &ts.File{}
		f.Floor(c.material, 0, 3)
		f.Floor(ts.Matt(0.5), -1, 3)
		s := newSet(t, d, f, direct+"ambient = 0\nspecular = false\n[[light]]\nname = 'a'\nposition = [0, 1, 0]")
		above, below := geom.V(0, 0.5, 0.1), geom.V(0, -0.5, 0.1)
		strip := luminaire(openings["strip"], nil, geom.V(0, 0.4, 0))
		for lux, lights := range map[float64][]lighting.Light{
			500: sunFrom(slant(60)), 125: lampAt(slant(60).Scale(2)), areaLux(&strip, geom.Vec3{}, geom.V(0, 1, 0)): {strip},
		} {
			s.Scene.Lights = lights
			s.Scene.Lights[0].Radius = 0
			ts.Near(t, name+" from the lit side", s.seenFrom(above.Scale(0.5)), c.back*lux/math.Pi, 0.02)
			ts.Near(t, name+" from the other", s.seenFrom(below), c.through*lux/math.Pi, 0.02)
			s.camera = scene.LookAt(below, geom.V(0, -1, 0), 30)
			ts.Near(t, name+"'s shadow", s.render().Luminance(80, 80), 0, 0)
		}
		s.Scene.Lights = nil
		for _, in := range s.Scene.Instances {
			bounce := scene.Bounce{}
			for range in.Mesh.Positions {
				bounce.Lux, bounce.BackLux = append(bounce.Lux, [3]float32{100, 100, 100}), append(bounce.BackLux, [3]float32{10, 10, 10})
			}
			in.Mesh.Bounce = []scene.Bounce{bounce}
		}
		ts.Near(t, name+"'s bounce above", s.seenFrom(above), (100*c.back+10*c.through)/math.Pi, 0.002)
		ts.Near(t, name+"'s bounce below", s.seenFrom(below), (10*c.back+100*c.through)/math.Pi, 0.002)
	}
}
