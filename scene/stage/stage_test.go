package stage

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/format/survey"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

func open(t *testing.T, source Source) *Stage {
	t.Helper()
	s, err := Open(source)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func solved(t *testing.T, source Source) *Stage {
	t.Helper()
	s := open(t, source)
	if err := s.Solve(context.Background(), nil); err != nil {
		t.Fatal(err)
	}
	return s
}

func upwards(s *Stage, p geom.Vec3) survey.Reading {
	return s.Measure([]survey.Sensor{{Position: p, Normal: geom.V(0, 1, 0)}}, 4096)[0]
}

func room(reflectance float64) *ts.File {
	f := &ts.File{}
	f.Room(ts.Matt(reflectance), geom.V(-2, 0, -2), geom.V(2, 3, 2))
	return f
}

func ground() *ts.File {
	f := &ts.File{}
	f.Floor(ts.With(ts.Matt(0.3), "name", "Ground"), 0, 10)
	return f
}

func TestOutputsInLumensCandelaAndLux(t *testing.T) {
	for entry, want := range map[string]float64{
		"position = [0, 2, 0]\nlumens = 1000":                                   1000 / (4 * math.Pi) / 4,
		"position = [0, 2, 0]\ncandela = 200\ntemperature = 2700\nlevel = 0.5":  25,
		"position = [0, 2, 0]\nlumens = 500\ninner_cone = 60\nouter_cone = 60":  500 / math.Pi / 4,
		"position = [0, 100, 0]\nluminaire = 'builtin:street-light'":            1000.0 / 10000,
		"lux = 1000\ndirection = [0, -4, 3]\ncolor = [1, 0.2, 0.2]":             800,
		"position = [3, 4, 0]\ntarget = [0, 0, 0]\nkind = 'spot'\ncandela = 50": 50 * 0.8 / 25,
	} {
		s := solved(t, Source{Path: ground().Save(t, "indirect = false\n[[light]]\nname = 'a'\n"+entry)})
		ts.Near(t, entry, upwards(s, geom.Vec3{}).Total(), want, 0.003)
	}
}

func TestSettingsOverrideTheModel(t *testing.T) {
	f := &ts.File{}
	// In millimetres, with Z up.
	f.Quad(ts.With(ts.Matt(0.5), "name", "Panel"), geom.V(0, 0, 3000), geom.V(0, 500, 0), geom.V(500, 0, 0))
	f.Point("Kept", 100, geom.V(0, 0, 2000))
	f.Point("Gone", 100, geom.V(0, 0, 1000))
	s := solved(t, Source{Path: f.Save(t, `light_scale = 2
[model]
unit = 0.001
up = "z"
[[light]]
name = "Gone"
removed = true
[[material]]
name = "Panel"
luminance = 1000
group = "Ceiling"
[[material]]
name = "Pannel"
[[viewpoint]]
name = "Door way"
eye = [0, 1.6, 3]
target = [0, 1.6, 0]
`)})
	if groups := s.Groups(); !slices.Equal(groups, []string{"Kept", "Ceiling"}) {
		t.Errorf("groups = %q", groups)
	}
	ts.Near(t, "lamp and panel", upwards(s, geom.Vec3{}).Direct, 50+107.14, 0.005)
	if c, err := s.Camera("door-way"); err != nil || c.Position() != s.Start().Position() || c.Position().Z != 3 {
		t.Errorf("camera = %v, %v", c, err)
	}
	if notes := strings.Join(s.Notes(), "\n"); !strings.Contains(notes, `"Pannel", which the model lacks; the nearest is "Panel"`) {
		t.Errorf("notes = %s", notes)
	}
}

func TestSettingsThatCannotBeMetNameTheCause(t *testing.T) {
	for toml, want := range map[string]string{
		"[[light]]\nname = 'a'\ncandela = 5":                                  "needs a position",
		"[[light]]\nname = 'a'\nposition = [0,1,0]\nluminaire = 'no.ies'":     "no.ies: no such file",
		"[[light]]\nname = 'a'\nposition = [0,1,0]\nkind = 'spot'\nlux = 5":   "not lux",
		"[[light]]\nname = 'a'\nposition = [0,1,0]\ntarget = [0,1,0]":         "same point",
		"[daylight]\npanorama = 'https://example.invalid/sky.exr'":            "no such file",
		"[[material]]\nname = 'Ground'\ntexture = '.'":                        `material "Ground"`,
		"[[light]]\nname = 'a'\nposition = [0,1,0]\nluminaire = 'builtin:xx'": "the built-in luminaires are",
	} {
		_, err := Open(Source{Path: ground().Save(t, toml)})
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "scene.lumenwalk.toml: ") {
			t.Errorf("%q: %v", toml, err)
		}
	}
}

func TestDaylightOnlyWhereNothingElseGivesLight(t *testing.T) {
	lit, glowing := ground(), ground()
	lit.Point("", 1, geom.V(0, 1, 0))
	glowing.Floor(ts.Glowing(50), 1, 1)
	for name, c := range map[string]struct {
		f              *ts.File
		toml           string
		daylight, lamp bool
	}{
		"open": {ground(), "", true, false}, "closed": {room(0.5), "", true, true}, "a lamp": {lit, "", false, false},
		"an emitter": {glowing, "", false, false}, "ambient": {ground(), "ambient = 0", false, false},
		"no sky": {ground(), "[daylight]\nsky = 'none'", false, false},
	} {
		s := open(t, Source{Path: c.f.Save(t, c.toml)})
		s.Arrive(s.Start())
		said := strings.Contains(strings.Join(s.Notes(), ""), "lit by daylight")
		if s.Scene.Sky != nil != c.daylight || said != c.daylight || s.HandLamp() != c.lamp {
			t.Errorf("%s: sky %v, said so %v, hand lamp %v", name, s.Scene.Sky != nil, said, s.HandLamp())
		}
	}
}

func TestTimeOfDayAndPanorama(t *testing.T) {
	at := func(time string) unit.Lux {
		return upwards(open(t, Source{Path: ground().Save(t, "[daylight]\nlatitude = 0\ndate = 2026-03-20\ntime = "+time)}), geom.Vec3{}).Total()
	}
	if noon, dusk, night := at("12:07:00"), at("'18:25'"), at("'0:00'"); noon < 9e4 || noon > 1.4e5 || dusk < 3 || dusk > 100 || night > 0.01 {
		t.Errorf("%v lx at noon, %v at dusk, %v on a moonless night", noon, dusk, night)
	}

	sky := ts.Uniform(128, 64, 1000)
	*sky.At(96, 16) = [3]float32{1e7, 1e7, 1e7} // east, 45° up
	path := ground().Save(t, "[daylight]\npanorama = 'Skies\\\\NOON.pfm'\npanorama_scale = 2\nnorth = 90")
	_ = os.Mkdir(filepath.Join(filepath.Dir(path), "skies"), 0o755)
	if err := hdrimage.Write(filepath.Join(filepath.Dir(path), "skies", "noon.pfm"), sky); err != nil {
		t.Fatal(err)
	}
	s := open(t, Source{Path: path})
	ts.Near(t, "under the panorama", upwards(s, geom.Vec3{}).Total(), 2*(1000*math.Pi+1e7*(math.Pi*math.Pi/(64*64))*0.5), 0.02)
	if sun := s.Scene.Lights[0]; sun.Kind != lighting.Directional || sun.Direction().Dot(geom.V(0, -1, -1).Unit()) < 0.99 {
		t.Errorf("the sun shines along %v", sun.Direction())
	}
}

func TestHints(t *testing.T) {
	millimetres, zUp := &ts.File{}, &ts.File{}
	millimetres.Box(ts.Matt(0.5), geom.Vec3{}, geom.V(8000, 3000, 6000))
	zUp.Box(ts.Matt(0.5), geom.Vec3{}, geom.V(12, 9, 3))
	faint := room(0.5)
	faint.Point("", 0.1, geom.V(0, 1, 0))
	for want, f := range map[string]*ts.File{"unit = 0.001": millimetres, `up = "z"`: zUp, "--light-scale": faint} {
		if notes := open(t, Source{Path: f.Save(t, "")}).Notes(); len(notes) != 1 || !strings.Contains(notes[0], want) {
			t.Errorf("want %s in %q", want, notes)
		}
	}
}

func TestTheFirstViewIsInsideABuildingAndHoldsAnObject(t *testing.T) {
	house := ground()
	house.Room(ts.Matt(0.5), geom.V(-3, 0.1, -4), geom.V(3, 2.8, 4))
	house.Box(ts.Matt(0.5), geom.V(-3.2, 0, -4.2), geom.V(3.2, 3, 4.2))
	if eye := open(t, Source{Path: house.Save(t, "")}).Start().Position(); math.Abs(eye.X) > 2.5 || math.Abs(eye.Z) > 3.5 || math.Abs(eye.Y-1.7) > 0.01 {
		t.Errorf("the eye is at %v", eye)
	}
	cup := &ts.File{}
	cup.Box(ts.Matt(0.5), geom.V(100, 0, 0), geom.V(100.1, 0.1, 0.1))
	c := open(t, Source{Path: cup.Save(t, "")}).Start()
	_, top, _ := c.Project(geom.V(100.05, 0.1, 0.05))
	_, bottom, inFront := c.Project(geom.V(100.05, 0, 0.1))
	if !inFront || top > 1 || bottom < -1 || top-bottom < 1 {
		t.Errorf("the cup spans %v to %v of the view", bottom, top)
	}
}

func TestTheFirstViewAvoidsAVoidAndAWideGround(t *testing.T) {
	var house ts.File
	house.Room(ts.Matt(0.5), geom.V(-6, 0, -6), geom.V(6, 2.5, 6))
	house.Room(ts.Matt(0.5), geom.V(-2, 3, -2), geom.V(2, 6, 2))
	house.Point("", 100, geom.V(0, 5.5, 0))
	if eye := open(t, Source{Path: house.Save(t, "")}).Start().Position(); math.Abs(eye.Y-4.6) > 0.01 {
		t.Errorf("it starts at %v, not in the lit room", eye)
	}
	var field ts.File
	field.Floor(ts.Matt(0.5), 0, 500)
	for i := range 20 {
		field.Box(ts.Matt(0.5), geom.V(float64(i)/4, 0, 0), geom.V(float64(i)/4+0.1, 1, 1))
	}
	if eye := open(t, Source{Path: field.Save(t, "")}).Start().Position(); eye.Len() > 20 {
		t.Errorf("it starts at %v, far from the boxes", eye)
	}
}

func TestAHiddenGlowGetsTheHandLamp(t *testing.T) {
	for covered, half := range map[bool]float64{false: 0.05, true: 0.5} {
		var f ts.File
		f.Box(ts.Glowing(100), geom.V(-0.1, -0.1, -0.1), geom.V(0.1, 0.1, 0.1))
		f.Box(ts.Matt(0.5), geom.V(-half, -half, -half), geom.V(half, half, half))
		s := open(t, Source{Path: f.Save(t, "")})
		s.Arrive(s.Start())
		if s.HandLamp() != covered {
			t.Errorf("covered: %v; hand lamp: %v", covered, s.HandLamp())
		}
	}
}

func TestAMistypedDimmerIsPointedOut(t *testing.T) {
	f := ground()
	f.Point("Kitchen", 100, geom.V(0, 2, 0))
	if notes := open(t, Source{Path: f.Save(t, "[dimmers]\nKitchn = 0")}).Notes(); len(notes) != 1 || !strings.Contains(notes[0], `nearest is "Kitchen"`) {
		t.Errorf("%q", notes)
	}
}

func TestEditUndoSaveAndReload(t *testing.T) {
	path := room(0.5).Save(t, "# For the client.\nage = 40 # her age\nindirect = false\n")
	s := open(t, Source{Path: path})
	edit := func(gesture string, change func(*sidecar.Light)) error {
		return s.Edit(gesture, func(d *sidecar.Document) { change(d.Light("Desk")) })
	}
	for _, x := range []float64{0, 0.5, 1} {
		if err := edit("drag", func(l *sidecar.Light) { l.Position, l.Spin = sidecar.Triple{x, 2, 0}, 30 }); err != nil {
			t.Fatal(err)
		}
	}
	if err := edit("", func(l *sidecar.Light) { l.Luminaire = "missing.ies" }); err == nil || len(s.Lights()) != 1 || s.LitByDefault() {
		t.Errorf("after a failed edit: %v, %d lights", err, len(s.Lights()))
	}
	if !s.Undo() || len(s.Lights()) != 0 || s.Unsaved() || s.Undo() || !s.Redo() || s.Lights()[0].Position().X != 1 {
		t.Errorf("undo and redo left %v", s.Lights())
	}
	twin := s.EntryFor("Desk")
	twin.Name = s.UnusedName("Desk")
	if err := s.Edit("", func(d *sidecar.Document) { d.Lights = append(d.Lights, twin) }); err != nil || s.Lights()[1].WorldFromLight != s.Lights()[0].WorldFromLight {
		t.Errorf("the copy is %v: %v", s.Lights(), err)
	}

	s.Settings.Eye.Rod.Pigment, s.Scene.Dimmers["Desk"] = 123, 0.5
	if err := s.Save(); err != nil || s.Unsaved() || s.ChangedOnDisk() {
		t.Fatal(err, s.Unsaved())
	}
	again := open(t, Source{Path: path})
	if !reflect.DeepEqual(again.Lights(), s.Lights()) || again.Settings != s.Settings || again.Scene.Level("Desk") != 0.5 {
		t.Errorf("reopened as %v", again.Lights())
	}
	if text, _ := os.ReadFile(sidecar.PathFor(path)); !strings.Contains(string(text), "# For the client.\n# her age\nage = 40\n") {
		t.Errorf("the comments are lost:\n%s", text)
	}

	// Unsaved edits outlive a change to the model.
	_ = edit("", func(l *sidecar.Light) { l.Position = sidecar.Triple{-1, 2, 0} })
	ts.Write(t, filepath.Dir(path), "scene.gltf", string(ground().Bytes()))
	next, err := s.Reopener()()
	if !s.ChangedOnDisk() || err != nil || next.Inherit(s) != nil || next.Lights()[0].Position().X != -1 || !next.Unsaved() {
		t.Errorf("reloading: %v", err)
	}
}

func TestWalking(t *testing.T) {
	f := ground()
	for step := range 10 {
		f.Box(ts.Matt(0.5), geom.V(-1, 0, -5), geom.V(1, 0.18*float64(step+1), -0.27*float64(step)))
	}
	f.Box(ts.Matt(0.5), geom.V(-9, 0, -5.02), geom.V(9, 6, -5))
	s := open(t, Source{Path: f.Save(t, "")})
	const bodyRadius = 0.22
	walker, standing := s.Stand(geom.V(0, 1.6, 2))
	walk := func(stride geom.Vec3, frames int) {
		for range frames {
			s.Walk(&walker, stride, 0.1)
		}
	}
	check := func(what string, want geom.Vec3) {
		t.Helper()
		if !standing || walker.Eye.Sub(want).Len() > 0.03 {
			t.Errorf("%s: the eye is at %v, want %v", what, walker.Eye, want)
		}
	}
	walk(geom.V(0, 0, -0.5), 40)
	check("up the stairs to the wall", geom.V(0, 3.4, -5+bodyRadius))
	walk(geom.V(0.1, 0, -0.1), 30)
	check("along the wall and off the landing", geom.V(3, 1.6, -5+bodyRadius))
	walk(geom.V(0, 0, 0.2), 200)
	if walker.Eye.Z < 9.9 || walker.Eye.Z > 10.2 || math.Abs(walker.Eye.Y-1.6) > 0.01 {
		t.Errorf("at the world's edge the eye is at %v", walker.Eye)
	}
	if _, standing := s.Stand(geom.V(5, 9, 0)); standing {
		t.Error("it stands in mid-air")
	}
}

func TestWorkPlaneStaysInItsRoom(t *testing.T) {
	f := ground()
	f.Room(ts.Matt(0.5), geom.V(-2, 0.01, -3), geom.V(2, 3, 3))
	f.Box(ts.Matt(0.5), geom.V(1, 0, 2), geom.V(2, 1.5, 3))
	f.Box(ts.Matt(0.5), geom.V(-1.5, 0.65, -0.8), geom.V(-0.5, 0.7, 0.8)) // a table, under the point
	sensors, apart := open(t, Source{Path: f.Save(t, "")}).WorkPlane(geom.V(-1, 1.6, 0), 0.75, 0.5)
	// 8 × 12 points, less those in the cupboard.
	if len(sensors) != 92 || apart != 0.5 || sensors[0].Position.Sub(geom.V(-1.75, 0.76, -2.75)).Len() > 1e-3 {
		t.Errorf("%d sensors, %v apart: %v", len(sensors), apart, sensors)
	}
}

func TestEveryCorpusModelOpensWithAView(t *testing.T) {
	ts.Slow(t)
	paths, _ := filepath.Glob(ts.Corpus(t, "gltf/*/*/*.gl[bt]*"))
	for _, path := range paths {
		s := open(t, Source{Path: path})
		c := s.Start()
		s.Pose(0.5)
		if seen := (&scene.Scene{Instances: s.Scene.Instances}).Bounds(); !c.Position().Finite() || seen.Empty() || len(s.Groups()) == 0 {
			t.Errorf("%s: view from %v of %v, lit by %q", path, c.Position(), seen, s.Groups())
		}
	}
	if len(paths) < 30 {
		t.Errorf("only %d models", len(paths))
	}
}
