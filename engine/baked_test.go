package engine

import (
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/format/survey"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
	"lumenwalk/scene/stage"
)

func (s *set) live() bool {
	return s.renderer.Draw(&s.frame, &s.Scene, View{Camera: s.camera, Size: s.size, Live: true, Slow: true})
}

// rest draws a live view until it is refined.
func (s *set) rest(t *testing.T) *hdrimage.Image {
	t.Helper()
	s.live()
	for began := time.Now(); !s.live(); time.Sleep(time.Millisecond) {
		if time.Since(began) > time.Minute {
			t.Fatal("the view is never refined")
		}
	}
	if s.renderer.Refinable() || s.live() {
		t.Error("a refined view is drawn again")
	}
	return s.frame.Read()
}

func meanLuminance(m *hdrimage.Image) (mean float64) {
	for i := range m.Width * m.Height {
		mean += float64(m.Luminance(i%m.Width, i/m.Width)) / float64(m.Width*m.Height)
	}
	return mean
}

func TestABakedLampIsItsClosedFormAndDimsAtOnce(t *testing.T) {
	f := floor(0.5)
	f.Point("Lamp", 100, geom.V(0.3, 1, -0.2))
	s := newSet(t, open(t), f, "version = 1")
	if !s.Scene.Baked.Holds(&s.Scene.Lights[0]) {
		t.Fatal("the lamp is not baked")
	}
	for _, level := range []float64{1, 1e-6, 0.3} {
		s.Scene.Dimmers[s.Scene.Lights[0].Group] = level
		for _, p := range []geom.Vec3{{X: 0.3, Z: -0.2}, {X: 1}, {X: -2.1, Z: 1.7}} {
			_, _, centre := s.floorAt(p)
			metres := centre.Sub(geom.V(0.3, 1, -0.2)).Len()
			ts.Near(t, fmt.Sprint(p, " at ", level), s.luminance(p), level*0.5/math.Pi*100/(metres*metres*metres), 0.007)
		}
	}
}

func TestALargeLampCastsItsPenumbra(t *testing.T) {
	ts.Slow(t)
	f := floor(0.01)
	f.Box(ts.Matt(0.01), geom.V(-3, 1, -3), geom.V(0, 1.02, 3))
	s := newSet(t, open(t), f, "[[light]]\nname = 'Panel'\nposition = [0, 2, 0]\nlumens = 1000\nlength = 0.6\nwidth = 0.6")
	s.camera = scene.LookAt(geom.V(0, 0.9, 0), geom.Vec3{}, 60)
	_, _, edge := s.floorAt(geom.V(0.35, 0, 0))
	luxAt := func(p geom.Vec3) float64 {
		return float64(s.Measure([]survey.Sensor{{Position: p, Normal: geom.V(0, 1, 0)}}, 4096)[0].Total())
	}
	for x := -0.35; x < 0.4; x += 0.07 {
		_, _, centre := s.floorAt(geom.V(x, 0, 0))
		if off := (float64(s.luminance(centre))*math.Pi/0.01 - luxAt(centre)) / luxAt(edge); math.Abs(off) > 0.04 {
			t.Errorf("at x = %.2f the floor is off by %.1f%% of the full light", x, 100*off)
		}
	}
}

func TestAThinThingsShadowHasNoGaps(t *testing.T) {
	ts.Slow(t)
	f := floor(0.5)
	f.Box(ts.Matt(0), geom.V(-0.02, 0, -0.02), geom.V(0.02, 1, 0.02))
	f.Point("Lamp", 100, geom.V(-1, 1.5, -0.37))
	s := newSet(t, open(t), f, "version = 1")
	s.size = image.Pt(601, 601)
	picture := s.render()
	for along := 0.5; along < 1.8; along += 0.03 {
		x, y, _ := s.floorAt(geom.V(along, 0, 0.37*along))
		if share := picture.Luminance(x, y) / picture.Luminance(x, y+20); share > 0.45 {
			t.Errorf("%.2f m along, the shadow has %.2f of the light beside it", along, share)
		}
	}
}

func TestHandingALampOverMakesNoJump(t *testing.T) {
	ts.Slow(t)
	f := &ts.File{}
	f.Room(ts.Matt(0.6), geom.V(-2, 0, -2), geom.V(2, 3, 2))
	f.Box(ts.Matt(0.3), geom.V(0.4, 0.7, -0.6), geom.V(1.6, 0.75, 0.6))
	s := newSet(t, open(t), f, "[[light]]\nname = 'Panel'\nposition = [0, 2.9, 0]\nlumens = 3000\nlength = 0.6\nwidth = 0.6")
	s.camera = scene.LookAt(geom.V(-1.8, 1.6, 1.8), geom.V(1, 0.5, -1), 60)
	before := meanLuminance(s.render())
	if err := s.Edit("", func(d *sidecar.Document) { d.Light("Panel").Position = sidecar.Triple{0.001, 2.9, 0} }); err != nil {
		t.Fatal(err)
	}
	for s.Update(s.camera); ; s.Update(s.camera) {
		done := s.Progress() == 1
		if share := meanLuminance(s.render()) / before; math.Abs(share-1) > 0.03 {
			t.Fatalf("at %.2f of the way the room has %.3f of its light", s.Progress(), share)
		}
		if done {
			break
		}
	}
}

func TestNoLightPassesAWallOfNoThickness(t *testing.T) {
	ts.Slow(t)
	f := &ts.File{}
	f.Room(ts.Matt(0.7), geom.V(-3, 0, -2), geom.V(3, 2.5, 2))
	f.Quad(ts.With(ts.Matt(0.7), "doubleSided", true), geom.V(0.37, 1.25, 0), geom.V(0.4, 0, 2.5), geom.V(0, 1.5, 0))
	f.Point("Lamp", 1e5, geom.V(1.5, 2, 0))
	s := newSet(t, open(t), f, "version = 1")
	for _, eye := range []geom.Vec3{{X: -2, Y: 1.6, Z: 0.3}, {X: -0.2, Y: 0.4, Z: -1.5}, {X: 0.2, Y: 2, Z: 0}} {
		s.camera, s.size = scene.LookAt(eye, geom.V(0.5, 0, 1), 100), image.Pt(400, 300)
		s.live()
		if moving, still := slices.Max(s.frame.Read().Pix), slices.Max(s.render().Pix); moving != 0 || still != 0 {
			t.Errorf("from %v the dark side has %g cd/m² in motion, and %g at rest", eye, moving, still)
		}
	}
}

// mirrorRoom has a glowing panel that the camera sees only in the floor, at 45°.
func mirrorRoom(t *testing.T, d *Device, material ts.Object) *set {
	f := &ts.File{}
	f.Floor(material, 0, 10)
	f.Quad(ts.With(ts.Glowing(1000), "doubleSided", true), geom.V(0, 2, -2), geom.V(1.2, 0, 0), geom.V(0, 1.2, 0))
	s := newSet(t, d, f, "version = 1")
	s.camera = scene.LookAt(geom.V(0, 1, 1), geom.Vec3{}, 30)
	return s
}

func polished(grey, metallic, roughness float64) ts.Object {
	return ts.Object{"pbrMetallicRoughness": ts.Object{"baseColorFactor": []float64{grey, grey, grey, 1}, "metallicFactor": metallic, "roughnessFactor": roughness}}
}

func TestMirrorsGlassAndGlossShowFresnelsShare(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	_, pane := optics.Slab(0.9, math.Sqrt(0.5))
	glass := ts.With(polished(0.9, 0, 0), "extensions", ts.Object{"KHR_materials_transmission": ts.Object{"transmissionFactor": 1}})
	for name, c := range map[string]struct {
		material ts.Object
		share    float64
	}{
		"a mirror":    {polished(0.8, 1, 0), 0.8},
		"black gloss": {polished(0, 0, 0.1), optics.Fresnel(math.Sqrt(0.5))},
		"a pane":      {glass, pane},
	} {
		s := mirrorRoom(t, d, c.material)
		ts.Near(t, name, s.luminance(geom.Vec3{}), 1000*c.share, 0.015)
	}
}

func TestRoughGlossAgreesWithTheTracer(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	for _, material := range [][3]float64{{0.1, 0, 0.3}, {0.1, 0, 0.6}, {0.8, 1, 0.3}, {0.8, 1, 0.6}} {
		s := mirrorRoom(t, d, polished(material[0], material[1], material[2]))
		s.size = image.Pt(48, 48)
		want, err := s.Meter().Trace(t.Context(), s.camera, s.size, 0.05, nil)
		if err != nil {
			t.Fatal(err)
		}
		ts.Near(t, fmt.Sprint(material), meanLuminance(s.render()), meanLuminance(want), 0.05)
	}
}

func TestASmallLampKeepsItsLightInAMirror(t *testing.T) {
	d := open(t)
	for _, diameter := range []float64{0.004, 0.3} {
		f := &ts.File{}
		f.Floor(polished(0.8, 1, 0), 0, 10)
		s := newSet(t, d, f, fmt.Sprintf("[[light]]\nname = 'Lamp'\nposition = [0, 2, -2]\ncandela = 100\nradius = %g", diameter/2))
		s.camera = scene.LookAt(geom.V(0, 1, 1), geom.Vec3{}, 20)
		side := 2 * math.Tan(geom.Radians(10))
		ts.Near(t, fmt.Sprint("lux at the eye from ", diameter, " m"), meanLuminance(s.render())*side*side, 0.8*100/18, 0.08)
	}
}

func TestAMovingViewMirrorsRoughlyAndARestingOneExactly(t *testing.T) {
	ts.Slow(t)
	s := mirrorRoom(t, open(t), polished(0.8, 1, 0))
	x, y, _ := s.floorAt(geom.Vec3{})
	for step, began := 1.0, time.Now(); ; step++ {
		s.camera = scene.LookAt(geom.V(0, 1, 1+1e-4*math.Sin(step)), geom.Vec3{}, 30)
		s.live()
		if math.Abs(float64(s.frame.Read().Luminance(x, y))/800-1) < 0.1 {
			break
		}
		if time.Since(began) > time.Minute {
			t.Fatal("in motion the mirror never shows the panel")
		}
	}
	s.camera = scene.LookAt(geom.V(0, 1, 1.2), geom.Vec3{}, 30)
	rested := s.rest(t)
	s.renderer.Delete()
	if !slices.Equal(rested.Pix, s.render().Pix) {
		t.Error("a view that has rested differs from one that was waited for")
	}
}

func TestEdgesAreSmoothedInMotion(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	f := floor(0.1)
	f.Quad(ts.Matt(0.9), geom.V(0, 0.01, 0), geom.V(0, 0, 1.5).Add(geom.V(0.2, 0, 0)), geom.V(1.5, 0, -0.2))
	s := newSet(t, d, f, direct+"ambient = 100\nglare = 'none'\noperator = 'linear'\ndither = false")
	eye := NewEye(d, &s.Settings)
	defer eye.Delete()
	shown := func() []uint8 {
		var screen Screen
		defer screen.Delete()
		eye.Look(&s.frame, 0, 0)
		eye.Report(true)
		eye.Show(&screen, image.Rectangle{})
		return screen.Read().Pix
	}
	s.draw()
	sampled := shown()
	apart := func(antialias bool) (squares float64) {
		s.Settings.Shading.Antialias = antialias
		s.live()
		for i, level := range shown() {
			squares += (float64(level) - float64(sampled[i])) * (float64(level) - float64(sampled[i]))
		}
		return squares
	}
	if jagged, smoothed := apart(false), apart(true); !(smoothed < 0.35*jagged) {
		t.Errorf("smoothing leaves %.2f of the squared error", smoothed/jagged)
	}
}

func TestAMovingThingCastsABakedLampsShadowInAFile(t *testing.T) {
	ts.Slow(t)
	f := floor(0.5)
	f.Point("Lamp", 100, geom.V(-1, 2, 0))
	s := newSet(t, open(t), f, "version = 1")
	lit := s.luminance(geom.V(1, 0, 0))
	board := &scene.Mesh{
		Positions: [][3]float32{{-0.2, 1, -0.3}, {0.2, 1, -0.3}, {0, 1, 0.3}},
		Normals:   [][3]float32{{0, -1, 0}, {0, -1, 0}, {0, -1, 0}},
		Indices:   []uint32{0, 1, 2},
		Material:  &scene.Material{Roughness: 1, Alpha: 1},
	}
	s.Scene.Instances = append(s.Scene.Instances, scene.Instance{Mesh: board, WorldFromMesh: geom.Translation(geom.Vec3{}), Animated: true})
	if shaded := s.luminance(geom.V(1, 0, 0)); !(lit > 1 && shaded == 0) {
		t.Errorf("the floor has %g cd/m², and %g in the shadow", lit, shaded)
	}
}

// The bounds stand just above the figures of docs/light.md, in percent.
func TestABakedPictureAgreesWithRadiance(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	for name, c := range map[string]struct {
		eye, target  geom.Vec3
		gloss        bool
		median, most float64
	}{
		"office":       {geom.V(5.5, 1.6, 0.5), geom.V(2, 1.2, 3.2), false, 1.3, 4.6},
		"glossy-floor": {geom.V(2, 1.2, -5.5), geom.V(2, 0.4, -2.5), true, 2.4, 6.6},
	} {
		folder := filepath.Join("../scene/stage/testdata/radiance", name)
		s := setOf(t, d, stage.Source{Path: filepath.Join(folder, "scene.gltf"), Overrides: []param.Assignment{{Name: "specular", Value: fmt.Sprint(c.gloss)}}})
		s.camera, s.size = scene.LookAt(c.eye, c.target, 60), image.Pt(480, 270)
		picture := s.render()
		text, err := os.ReadFile(filepath.Join(folder, "pixels.csv"))
		if err != nil {
			t.Fatal(err)
		}
		var off []float64
		for _, line := range strings.Fields(string(text))[1:] {
			var x, y int
			var nits float64
			if _, err := fmt.Sscanf(line, "%d,%d,%g", &x, &y, &nits); err != nil {
				t.Fatal(err)
			}
			off = append(off, 100*math.Abs(float64(picture.Luminance(x, y))/nits-1))
		}
		slices.Sort(off)
		median, most := off[len(off)/2], off[len(off)*95/100]
		t.Logf("%s: median %.2f%%, 95th percentile %.2f%%", name, median, most)
		if !(median < c.median && most < c.most) {
			t.Fail()
		}
	}
}
