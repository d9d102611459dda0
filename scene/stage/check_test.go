package stage

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lumenwalk/assets"
	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

func cleanOffice() *ts.File { return ts.Office(0.2, 0.5, 0.8) }

func officeWith(add func(f *ts.File)) *ts.File {
	f := cleanOffice()
	add(f)
	return f
}

// exported places the office as a file in some unit holds it, with Y or Z up.
func exported(metres float64, zUp bool) *ts.File {
	f := cleanOffice()
	turn := geom.Quat{W: 1}
	if zUp {
		turn = geom.AxisAngle(geom.V(1, 0, 0), geom.Radians(90))
	}
	f.Place = new(geom.TRS(geom.Vec3{}, turn, geom.V(1/metres, 1/metres, 1/metres)))
	return f
}

func glazed(material ts.Object, name string) *ts.File {
	return officeWith(func(f *ts.File) {
		f.Box(material, geom.V(-1, 0.9, 2.09), geom.V(1, 2.1, 2.1))
		f.Name(name)
	})
}

func faded(alpha float64) ts.Object {
	return ts.Object{"pbrMetallicRoughness": ts.Object{"baseColorFactor": []float64{0.7, 0.8, 0.7, alpha}, "metallicFactor": 0}}
}

func kindsOf(found []Finding) string {
	var kinds []string
	for _, f := range found {
		kinds = append(kinds, f.Kind)
	}
	return strings.Join(kinds, " ")
}

// dimSky weighs about as much as the lamp.
const dimSky = "[daylight]\nsky = 'overcast'\n[dimmers]\nDaylight = 0.3\n"

func deskLux(s *Stage) float64 {
	desk := Sensor{Position: geom.V(0.5, 0.75, 0.8), Normal: geom.V(0, 1, 0)}
	return float64(s.Measure([]Sensor{desk}, 2048)[0].Total())
}

func TestRepairsGiveTheCleanTwinsLight(t *testing.T) {
	ts.Slow(t)
	pane := func(alpha float64) *ts.File { return glazed(ts.With(faded(alpha), "alphaMode", "BLEND"), "") }
	specGloss := ts.With(ts.With(faded(0.3), "alphaMode", "BLEND"), "extensions", ts.Object{"KHR_materials_pbrSpecularGlossiness": ts.Object{}})
	dome := func(material ts.Object) *ts.File {
		return officeWith(func(f *ts.File) { f.Room(material, geom.V(-200, -300, -200), geom.V(200, 200, 200)) })
	}
	domeInInches := dome(ts.Named("Sky", 0.01))
	domeInInches.Place = exported(0.0254, false).Place
	domeOnItsSide := officeWith(func(f *ts.File) {
		f.Floor(ts.Named("Sky", 0.5), 30, 200)
	})
	domeOnItsSide.Place = exported(1, true).Place
	cleanLux := deskLux(open(t, Source{Path: cleanOffice().Save(t, dimSky)}))
	for name, c := range map[string]struct {
		damaged, twin *ts.File
		kinds         string
	}{
		"millimetres":       {damaged: exported(0.001, false), kinds: "unit"},
		"centimetres":       {damaged: exported(0.01, false), kinds: "unit"},
		"shrunk":            {damaged: exported(100, false), kinds: "unit"},
		"Z up":              {damaged: exported(1, true), kinds: "up"},
		"inches and Z up":   {damaged: exported(0.0254, true), kinds: "unit up"},
		"a nameless dome":   {damaged: dome(ts.Matt(0.5)), kinds: "sky-dome"},
		"a dome, in inches": {damaged: domeInInches, kinds: "unit sky-dome"},
		"a sky, with Z up":  {damaged: domeOnItsSide, kinds: "up sky-dome"},
		"sRGB":              {damaged: ts.Office(0.4845, 0.7354, 0.9063), kinds: "reflectance"},
		"white":             {damaged: ts.Office(0.2, 0.5, 1), twin: ts.Office(0.2, 0.5, 0.85), kinds: "reflectance"},
		"no alpha mode":     {damaged: glazed(faded(0.3), ""), twin: pane(0.3), kinds: "opaque-glass"},
		"assimp's glass":    {damaged: glazed(specGloss, ""), twin: pane(0.3), kinds: "opaque-glass"},
		"named glass":       {damaged: glazed(ts.Named("Isolierglas", 0.5), ""), twin: pane(0.2), kinds: "opaque-glass"},
		"a named window":    {damaged: glazed(ts.Matt(0.5), "Window 2"), twin: pane(0.2), kinds: "opaque-glass"},
		"a marker": {kinds: "far-object", damaged: officeWith(func(f *ts.File) {
			f.Box(ts.Matt(0.5), geom.V(5e4, 0, 0), geom.V(5e4+1, 1, 1))
		})},
		"a nameless volume": {kinds: "room-volume", damaged: officeWith(func(f *ts.File) {
			f.Box(ts.TwoSided(ts.Matt(0.5)), geom.V(-3, 0, -2), geom.V(3, 2.8, 2))
		})},
		"an opening": {kinds: "room-volume", damaged: officeWith(func(f *ts.File) {
			f.Box(ts.Named("IfcOpeningElement", 0.5), geom.V(-1, 0.9, 1.95), geom.V(1, 2.1, 2.25))
		})},
		"a globe": {kinds: "lamp-shut-in", damaged: officeWith(func(f *ts.File) {
			f.Box(ts.Matt(0.8), geom.V(-0.25, 2.15, -0.25), geom.V(0.25, 2.65, 0.25))
		})},
	} {
		t.Run(name, func(t *testing.T) {
			s := open(t, Source{Path: c.damaged.Save(t, dimSky)})
			notes := slices.DeleteFunc(s.Notes(), func(line string) bool { return !strings.Contains(line, "lumenwalk check") })
			repaired, err := s.RepairAll()
			if err != nil || kindsOf(repaired) != c.kinds || len(notes) != 1 || len(s.Check()) > 0 {
				t.Fatalf("repaired %+v, left %+v, with the notes %q: %v", repaired, s.Check(), notes, err)
			}
			want := cleanLux
			if c.twin != nil {
				want = deskLux(open(t, Source{Path: c.twin.Save(t, dimSky)}))
			}
			ts.Near(t, "lux", deskLux(s), want, 0.04)
			if !s.Undo() || s.Unsaved() {
				t.Error("the repairs are not one step")
			}
		})
	}
}

func TestABuriedLampIsMovedIntoTheRoom(t *testing.T) {
	f := cleanOffice()
	f.Box(ts.Matt(0.5), geom.V(-3.2, 3, -2.2), geom.V(3.2, 3.01, 2.2))
	f.Box(ts.Matt(0.5), geom.V(-2.9, 2.3, -1.9), geom.V(-1, 2.8, 1.9))
	f.Point("Sunk", 100, geom.V(-2, 2.52, 0))
	s := open(t, Source{Path: f.Save(t, "")})
	repaired, err := s.RepairAll()
	at := s.Lights()[1].Position()
	if err != nil || kindsOf(repaired) != "lamp-buried" || len(s.Check()) > 0 || at.Y > 2.3 || at.Y < 2.1 {
		t.Errorf("repaired %+v, left %+v, and the lamp is at %v: %v", repaired, s.Check(), at, err)
	}
}

func TestCleanModelsGetNoComplaint(t *testing.T) {
	ts.Slow(t)
	paths, _ := filepath.Glob("testdata/radiance/*/*.gltf")
	towers, hall := ground(), &ts.File{}
	towers.Box(ts.Matt(0.4), geom.V(-40, 0, -15), geom.V(-10, 110, 15))
	towers.Box(ts.Matt(0.4), geom.V(10, 0, -15), geom.V(40, 90, 15))
	hall.Room(ts.Matt(0.5), geom.V(-50, 0, -40), geom.V(50, 30, 40))
	hall.Box(ts.Matt(0.5), geom.V(-2, 0, -2), geom.V(2, 3, 2))
	corridor := &ts.File{}
	corridor.Room(ts.Matt(0.5), geom.V(-10, 0, -1.1), geom.V(10, 3, 1.1))
	wardrobe := officeWith(func(f *ts.File) { f.Box(ts.Matt(0.3), geom.V(1, 0, -2), geom.V(3, 2.8, 0)) })
	terrain := officeWith(func(f *ts.File) { f.Floor(ts.Matt(0.2), -0.2, 5000) })
	for _, f := range []*ts.File{cleanOffice(), room(0.8), ground(), towers, hall, corridor, wardrobe, terrain} {
		paths = append(paths, f.Save(t, ""))
	}
	for _, name := range assets.Scenes() {
		// As a file, so that its faces are examined too.
		model, settings, _ := assets.Scene(name)
		dir := t.TempDir()
		ts.Write(t, dir, name+".lumenwalk.toml", string(settings))
		paths = append(paths, ts.Write(t, dir, name+".glb", string(model)))
	}
	for _, path := range paths {
		found := open(t, Source{Path: path}).Check()
		if len(found) > 0 {
			t.Errorf("%s: %+v", path, found)
		}
	}
}

func TestSettingsAreTakenAsMeant(t *testing.T) {
	s := open(t, Source{Path: ts.Office(0.2, 0.5, 1).Save(t, "[[material]]\nname = 'B'\nreflectance = 0.97")})
	giant := open(t, Source{Path: exported(0.01, false).Save(t, "[model]\nunit = 1")})
	if len(s.Check())+len(giant.Check()) > 0 {
		t.Errorf("%+v, %+v", s.Check(), giant.Check())
	}
}
