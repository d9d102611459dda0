package engine

import (
	"fmt"
	"image"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

var openings = map[string]lighting.Opening{
	"strip":     {Length: 1.2, Width: 0.1},
	"crosswise": {Length: 0.1, Width: 1.2},
	"panel":     {Length: 0.6, Width: 0.6},
	"box":       {Length: 1.2, Width: 0.2, Height: 0.15},
	"ellipse":   {Shape: lighting.Disc, Length: 0.8, Width: 0.4},
	"cylinder":  {Shape: lighting.Disc, Length: 0.5, Width: 0.4, Height: 0.3},
	"ellipsoid": {Shape: lighting.Sphere, Length: 0.6, Width: 0.4, Height: 0.3},
}

// cosinePower returns a downlight whose intensity is cosⁿ γ.
func cosinePower(t *testing.T, n float64) *lighting.Distribution {
	table := lighting.IntensityTable{Pole: geom.V(0, 0, -1), Meridian: geom.V(1, 0, 0), C: []unit.Degrees{0, 360}}
	for gamma := range 91 {
		table.Gamma = append(table.Gamma, unit.Degrees(gamma))
		table.Intensity = append(table.Intensity, unit.Candela(math.Pow(math.Cos(geom.Radians(float64(gamma))), n)))
	}
	table.Intensity = append(table.Intensity, table.Intensity...)
	d, err := lighting.NewDistribution(table)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// luminaire hangs at a point with its length along X.
func luminaire(o lighting.Opening, d *lighting.Distribution, at geom.Vec3) lighting.Light {
	return lighting.Light{
		Kind: lighting.Point, Color: lighting.Grey(1), Intensity: 1000, Distribution: d, Opening: o, Radius: 0.05,
		WorldFromLight: geom.FromAxes(geom.V(1, 0, 0), geom.V(0, 0, -1), geom.V(0, 1, 0), at),
	}
}

// faces maps the unit square onto each outward face of a shape that is 2 wide.
func faces(shape lighting.Shape) (all []func(u, v float64) geom.Vec3) {
	ring := func(turns, radius, z float64) geom.Vec3 {
		sin, cos := math.Sincos(2 * math.Pi * turns)
		return geom.V(radius*cos, radius*sin, z)
	}
	switch shape {
	case lighting.Sphere:
		return append(all, func(u, v float64) geom.Vec3 { return ring(u, math.Sin(math.Pi*v), -math.Cos(math.Pi*v)) })
	case lighting.Disc:
		return append(all,
			func(u, v float64) geom.Vec3 { return ring(u, v, -1) },
			func(u, v float64) geom.Vec3 { return ring(u, 1, 2*v-1) },
			func(u, v float64) geom.Vec3 { return ring(u, 1-v, 1) })
	}
	for _, side := range []float64{-1, 1} {
		all = append(all,
			func(u, v float64) geom.Vec3 { return geom.V(side, side*(2*u-1), 2*v-1) },
			func(u, v float64) geom.Vec3 { return geom.V(2*v-1, side, side*(2*u-1)) },
			func(u, v float64) geom.Vec3 { return geom.V(side*(2*u-1), 2*v-1, side) })
	}
	return all
}

// areaLux integrates an opening's luminance over its surface.
func areaLux(l *lighting.Light, p, normal geom.Vec3) (lux float64) {
	const cuts, step = 48, 1.0 / 48
	o, lightFromWorld := l.Opening, l.WorldFromLight.Inverse()
	worldFromShape := l.WorldFromLight.Mul(geom.Mat4{0: float64(o.Length / 2), 5: float64(o.Width / 2), 10: float64(o.Height / 2), 15: 1})
	for _, face := range faces(o.Shape) {
		for i := range cuts * cuts {
			at := func(du, dv float64) geom.Vec3 {
				return worldFromShape.Point(face((float64(i%cuts)+du)*step, (float64(i/cuts)+dv)*step))
			}
			area := at(1, 0.5).Sub(at(0, 0.5)).Cross(at(0.5, 1).Sub(at(0.5, 0)))
			offset := p.Sub(at(0.5, 0.5))
			dir := offset.Unit()
			if area.Dot(dir) > 0 {
				nits := float64(l.IntensityToward(dir)) / o.ProjectedArea(lightFromWorld.Direction(dir))
				lux += nits * area.Dot(dir) * max(-dir.Dot(normal), 0) / offset.Dot(offset)
			}
		}
	}
	return lux
}

// ray returns the direction through the centre of a pixel.
func (s *set) ray(x, y int) geom.Vec3 {
	half := float64(s.size.Y) / 2
	return s.camera.Toward((float64(x)+0.5-float64(s.size.X)/2)/half, (half-float64(y)-0.5)/half)
}

// luxAtEye sums a picture, for a surface that faces along the view.
func (s *set) luxAtEye(m *hdrimage.Image) (lux float64) {
	focalPx := float64(s.size.Y) / 2 / math.Tan(geom.Radians(float64(s.camera.FOV))/2)
	for i := range m.Width * m.Height {
		if nits := m.Luminance(i%m.Width, i/m.Width); nits != 0 {
			lux += float64(nits) * math.Pow(s.ray(i%m.Width, i/m.Width).Dot(s.camera.Forward()), 4) / (focalPx * focalPx)
		}
	}
	return lux
}

// luxInFisheye is luxAtEye for the whole half of the world in front of a camera.
func (s *set) luxInFisheye(camera scene.Camera, sidePx int) (lux float64) {
	fisheye := s.renderer.Fisheye(&s.Scene, camera, sidePx)
	middlePx, pixelRadians := float64(sidePx-1)/2, math.Pi/float64(sidePx)
	for i := range sidePx * sidePx {
		x, y := i%sidePx, i/sidePx
		radians := math.Hypot(float64(x)-middlePx, float64(y)-middlePx) * pixelRadians
		steradians := pixelRadians * pixelRadians * math.Sin(radians) / radians
		lux += float64(fisheye.Luminance(x, y)) * math.Cos(radians) * steradians
	}
	return lux
}

// worstOnFloor returns the largest error of the lux along two rows of an overhead view.
func (s *set) worstOnFloor() (worst float64) {
	s.renderer.Draw(&s.frame, &s.Scene, View{Camera: s.camera, Size: s.size, Illuminance: true})
	m := s.frame.Read()
	var got, want []float64
	peak := 0.0
	for _, y := range []int{80, 66} {
		for x := 1; x < 161; x += 6 {
			dir := s.ray(x, y)
			lux := areaLux(&s.Scene.Lights[0], s.camera.Position().Add(dir.Scale(-s.camera.Position().Y/dir.Y)), geom.V(0, 1, 0))
			got, want, peak = append(got, float64(m.Luminance(x, y))), append(want, lux), max(peak, lux)
		}
	}
	for i := range got {
		worst = max(worst, math.Abs(got[i]-want[i])/max(want[i], 0.02*peak))
	}
	return worst
}

func TestLightNearAnOpeningIsItsAreaIntegral(t *testing.T) {
	ts.Slow(t)
	s := newSet(t, open(t), floor(0.5), direct+"ambient = 1e-6")
	s.camera = scene.LookAt(geom.V(0, 3, 0), geom.Vec3{}, 60)
	// On its side, half sunk in the floor, it lights the floor as it would a wall beside it.
	beside := geom.FromAxes(geom.V(1, 0, 0), geom.V(0, -1, 0), geom.V(0, 0, -1), geom.V(0, 0.3, -0.6))
	beams := map[string]*lighting.Distribution{"even": nil, "Lambertian": cosinePower(t, 1), "narrow": cosinePower(t, 20)}
	for shape, o := range openings {
		for beam, d := range beams {
			for _, height := range []float64{0.3, 0.75, 2, 7, 0} {
				l := luminaire(o, d, geom.V(0, height, 0))
				if height == 0 {
					l.WorldFromLight = beside
				}
				s.Scene.Lights = []lighting.Light{l}
				worst := s.worstOnFloor()
				t.Logf("%s, %s, at %v m: %.1f%%", shape, beam, height, 100*worst)
				if !(worst < 0.05) {
					t.Fail()
				}
			}
		}
	}
}

func TestASpotsOpeningLightsBeyondItsCone(t *testing.T) {
	s := newSet(t, open(t), floor(0.5), direct+"ambient = 1e-6")
	l := luminaire(lighting.Opening{Length: 4, Width: 0.1}, nil, geom.V(0, 1, 0))
	l.Kind, l.InnerCone, l.OuterCone, l.Range = lighting.Spot, 10, 30, 1.6
	s.Scene.Lights = []lighting.Light{l}
	if worst := s.worstOnFloor(); !(worst < 0.05) {
		t.Errorf("%.1f%% off", 100*worst)
	}
}

func TestAnOpeningBecomesAPointWithoutASeam(t *testing.T) {
	s := newSet(t, open(t), floor(0.5), direct+"ambient = 1e-9\nantialias = false")
	s.camera, s.size = scene.LookAt(geom.V(6, 10, 0), geom.V(6, 0, 0), 1), image.Pt(1100, 15)
	s.Scene.Lights = []lighting.Light{luminaire(openings["strip"], cosinePower(t, 1), geom.V(0, 1.5, 0))}
	s.renderer.Draw(&s.frame, &s.Scene, View{Camera: s.camera, Size: s.size, Illuminance: true})
	m := s.frame.Read()
	overPoint := func(x int) float64 {
		dir := s.ray(x, 7)
		toLight, _, lux := s.Scene.Lights[0].Incident(s.camera.Position().Add(dir.Scale(-10/dir.Y)), 0)
		return float64(m.Luminance(x, 7)) / (lux.Luminance() * toLight.Y)
	}
	// A pixel is a centimetre.
	for x := 1; x < s.size.X; x++ {
		if step := overPoint(x)/overPoint(x-1) - 1; !(math.Abs(step) < 0.004) {
			t.Errorf("a step of %.2f%% at pixel %d", 100*step, x)
		}
	}
	ts.Near(t, "far away, over a point's light", overPoint(s.size.X-1), 1, 0.002)
}

// ceiling is a black one, 1 mm above a lamp at a height of 3 m.
func ceiling() *ts.File {
	f := &ts.File{}
	f.Quad(ts.Matt(0), geom.V(0, 3.001, 0), geom.V(500, 0, 0), geom.V(0, 0, 500))
	return f
}

func TestAnOpeningGivesTheEyeItsOwnLight(t *testing.T) {
	ts.Slow(t)
	s := newSet(t, open(t), ceiling(), direct+"ambient = 1e-6")
	for shape, o := range openings {
		at := geom.V(0, 3-float64(o.Height)/2, 0)
		s.Scene.Lights = []lighting.Light{luminaire(o, nil, at)}
		worst := 0.0
		for i, metres := range []float64{1.5, 3, 5, 8, 13, 20, 45, 100, 400} {
			for _, antialias := range []bool{true, false} {
				s.Settings.Shading.Antialias = antialias
				s.size = image.Pt(161, 161).Div(1 + i%2)
				s.camera = scene.LookAt(geom.V(0.6*metres, 1.6, 0.8*metres), at.Add(geom.V(0.037*metres, 0.021*metres, 0)), 60)
				got, want := s.luxAtEye(s.render()), areaLux(&s.Scene.Lights[0], s.camera.Position(), s.camera.Forward())
				worst = max(worst, math.Abs(got/want-1))
				if !(math.Abs(got/want-1) < 0.02) {
					t.Errorf("%s from %v m, antialiased %v: %v lx, want %v", shape, metres, antialias, got, want)
				}
			}
		}
		t.Logf("%s: %.2f%% at worst", shape, 100*worst)
	}
}

func TestAnOpeningKeepsItsLightEdgeOnAndInAFisheye(t *testing.T) {
	s := newSet(t, open(t), floor(0), direct+"ambient = 1e-6")
	s.Scene.Lights = []lighting.Light{luminaire(openings["strip"], nil, geom.V(0, 2, 0))}
	for _, height := range []float64{1.99, 2, 2.01} {
		s.camera = scene.LookAt(geom.V(0, height, 8), geom.V(0, 2, 0), 60)
		ts.Near(t, fmt.Sprint("lux at ", height), s.luxAtEye(s.render()), 1000/(8*math.Hypot(8, 0.6)), 0.01)
	}
	// The lamp lies across the edge between two faces.
	for _, metres := range []float64{1, 4, 30} {
		camera := scene.LookAt(geom.V(-metres, 1.2, metres), geom.V(-metres, 1.2, 0), 90)
		lux := s.luxInFisheye(camera, 256)
		ts.Near(t, fmt.Sprint("lux in a fisheye from ", metres), lux, areaLux(&s.Scene.Lights[0], camera.Position(), camera.Forward()), 0.03)
	}
}

func TestAnOpeningHasItsShapeAndLuminance(t *testing.T) {
	f := &ts.File{}
	f.Floor(clearGlass(0.5), 1, 3)
	f.Floor(ts.Matt(0), 2, 0.05)
	f.Quad(ts.Matt(0), geom.V(-0.25, 2.02, 0), geom.V(0, 0, 0.08), geom.V(0.08, 0, 0))
	s := newSet(t, open(t), f, direct+"ambient = 1e-6\nspecular = false")
	s.camera = scene.LookAt(geom.V(0, 5, 0), geom.Vec3{}, 20)
	l := luminaire(openings["ellipse"], nil, geom.V(0, 2, 0))
	s.Scene.Lights = []lighting.Light{l}
	nits := 1000 / l.Opening.ProjectedArea(geom.V(0, 0, 1))
	// Neither the glass behind it nor the face that it coincides with takes any light.
	for p, want := range map[geom.Vec3]float64{{}: nits, {X: 0.38}: nits, {Z: 0.18}: nits, {Z: 0.22}: 0, {X: 0.33, Z: 0.16}: 0, {X: -0.25}: 0} {
		ts.Near(t, fmt.Sprint("luminance at ", p), s.luminance(p.Add(geom.V(0, 2, 0))), want, 0.01)
	}
	s.Scene.Lights[0].Radius = 0
	ts.Near(t, "with no radius", s.luminance(geom.V(0.2, 2, 0)), 0, 0)
	s.Scene.Lights[0] = luminaire(l.Opening, cosinePower(t, 1), geom.V(0, 2, 0))
	ts.Near(t, "from its dark side", s.luminance(geom.V(0.2, 2, 0)), 0, 0)
	s.Scene.Lights[0] = luminaire(l.Opening, nil, geom.V(0, 0.5, 0))
	passed, _ := optics.Slab(0.5, 1)
	ts.Near(t, "through the glass", s.luminance(geom.V(0.2, 0.5, 0)), passed*nits, 0.01)
}

func TestAWallHidesAFarOpeningJustBehindIt(t *testing.T) {
	f := ceiling()
	f.Quad(ts.Matt(0), geom.V(0, 2, 0.45), geom.V(30, 0, 0), geom.V(0, 30, 0))
	s := newSet(t, open(t), f, direct+"ambient = 1e-6")
	s.Scene.Lights = []lighting.Light{luminaire(openings["panel"], nil, geom.V(0, 3, 0))}
	for _, metres := range []float64{3, 30, 300} {
		s.camera = scene.LookAt(geom.V(0, 1.6, metres), geom.V(0, 3, 0), 60)
		ts.Near(t, fmt.Sprint("lux from ", metres), s.luxAtEye(s.render()), 0, 0)
	}
}

func TestAPolishedFloorMirrorsAnOpeningsLuminance(t *testing.T) {
	f := &ts.File{}
	f.Floor(glossy(0, 0, 0), 0, 20)
	s := newSet(t, open(t), f, direct+"ambient = 1e-6")
	s.Scene.Lights = []lighting.Light{luminaire(openings["strip"], cosinePower(t, 1), geom.V(0, 2, 0))}
	s.camera = scene.LookAt(geom.V(0, 2, 4), geom.V(0, 0, 2), 20)
	for x := -0.25; x < 0.26; x += 0.05 {
		ts.Near(t, fmt.Sprintf("the image at %.2f", x), s.luminance(geom.V(x, 0, 2)), optics.Fresnel(math.Sqrt(0.5))*1000/0.12, 0.1)
	}
	if beyond := s.luminance(geom.V(0.36, 0, 2)); beyond > 1 {
		t.Errorf("%v cd/m² beyond its end", beyond)
	}
}

func TestAnOpeningsHighlightHoldsFresnelsShareOfItsLight(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	for _, roughness := range []float64{0, 0.1, 0.2, 0.3} {
		f := &ts.File{}
		f.Floor(glossy(0, 0, roughness), 0, 20)
		s := newSet(t, d, f, direct+"ambient = 1e-9")
		s.camera, s.size = scene.LookAt(geom.V(0, 2, 2), geom.Vec3{}, 50), image.Pt(321, 321)
		for _, shape := range []string{"strip", "crosswise", "panel", "ellipse"} {
			l := luminaire(openings[shape], cosinePower(t, 1), geom.V(0, 2, -2))
			l.Radius = 0
			s.Scene.Lights = []lighting.Light{l}
			mirroredLux := areaLux(&l, geom.V(0, -2, 2), geom.V(0, 1, -1).Unit())
			share := optics.Fresnel(math.Sqrt(0.5)) * (1 - roughness*roughness)
			ts.Near(t, fmt.Sprint(shape, " at roughness ", roughness), s.luxAtEye(s.render()), share*mirroredLux, 0.15)
		}
	}
}

func TestADraftTakesOnlyASmallOpeningAsAPoint(t *testing.T) {
	s := newSet(t, open(t), floor(0.5), direct+"ambient = 1e-6")
	draftLux := func(l lighting.Light) unit.Nits {
		s.Scene.Lights = []lighting.Light{l}
		s.renderer.Draw(&s.frame, &s.Scene, View{Camera: s.camera, Size: s.size, Illuminance: true, Draft: true, Slow: true})
		return s.frame.Read().Luminance(80, 80)
	}
	large := luminaire(openings["strip"], nil, geom.V(0, 0.5, 0))
	ts.Near(t, "under a strip", draftLux(large), areaLux(&large, geom.Vec3{}, geom.V(0, 1, 0)), 0.05)
	small := luminaire(lighting.Opening{Length: 0.3, Width: 0.3}, nil, geom.V(0, 0.5, 0))
	ts.Near(t, "under a small panel", draftLux(small), 4000, 0.002)
}
