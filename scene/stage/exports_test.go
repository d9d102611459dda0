package stage

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world"
)

const sunFromSouth = "[daylight]\nsky = 'none'\n[[light]]\nname = 'Sun'\nlux = 10000\ndirection = [0, 0, -1]\n"

// openExport opens a file of testdata/bim, with pairs of texts replaced.
func openExport(t *testing.T, name, settings string, replaced ...string) *Stage {
	t.Helper()
	text, err := os.ReadFile("../testdata/bim/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return openIFC(t, strings.NewReplacer(replaced...).Replace(string(text)), settings)
}

func openIFC(t *testing.T, text, settings string) *Stage {
	t.Helper()
	dir := t.TempDir()
	ts.Write(t, dir, "a.lumenwalk.toml", settings)
	return open(t, Source{Path: ts.Write(t, dir, "a.ifc", text)})
}

// sunAt measures at the height of the windows.
func sunAt(s *Stage, x, z float64) float64 {
	return float64(s.Measure([]Sensor{{Position: geom.V(x, 1.5, z), Normal: geom.V(0, 0, 1)}}, 16)[0].Direct)
}

func expectRepairs(t *testing.T, s *Stage, kinds string) {
	t.Helper()
	repaired, err := s.RepairAll()
	left := slices.DeleteFunc(slices.Clone(s.Check()), func(f Finding) bool { return f.Mended || f.Kind == "warning" })
	if err != nil || kindsOf(repaired) != kinds || len(left) > 0 {
		t.Fatalf("repaired %+v, and left %+v: %v", repaired, left, err)
	}
}

func TestAnEmptyFrameIsUnglazedAndGetsAPane(t *testing.T) {
	s := openExport(t, "constituent-glass/a.ifc", sunFromSouth, ",#204,#214)", ",#204)")
	ts.Near(t, "before", sunAt(s, 2, -2), 10000, 0.01)
	expectRepairs(t, s, "unglazed-window")
	ts.Near(t, "after", sunAt(s, 2, -2), 8000, 0.01)
}

func TestOnlyThePaneOfAnOpaqueWindowBecomesGlass(t *testing.T) {
	s := openExport(t, "constituent-glass/a.ifc", sunFromSouth, "(#233,#234)", "(#233)")
	expectRepairs(t, s, "opaque-window")
	ts.Near(t, "behind the pane", sunAt(s, 2, -2), 8000, 0.01)
	frame, _ := s.Surface("Window #220 Window/1")
	if frame.Material != "Oak" || frame.Transmittance != 0 {
		t.Errorf("the frame is %+v", frame)
	}
}

func TestAWindowsOwnPlateAcrossItsGlassIsCut(t *testing.T) {
	const plate = "#900=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,0.01);#901=IFCCARTESIANPOINT((2.,-0.02,0.8));" +
		"#902=IFCAXIS2PLACEMENT3D(#901,$,$);#903=IFCEXTRUDEDAREASOLID(#900,#902,#213,1.6);" +
		"#904=IFCSTYLEDITEM(#903,(#26),$);#905=IFCSTYLEDITEM(#214,(#29),$);#215="
	s := openExport(t, "constituent-glass/a.ifc", sunFromSouth, "#204,#214)", "#204,#214,#903)", "#215=", plate)
	expectRepairs(t, s, "blocked-window")
	ts.Near(t, "behind the glass", sunAt(s, 2, -2), 8000, 0.01)
}

func TestALiningAcrossAWindowIsCutAndStaysTight(t *testing.T) {
	f := glazed(ts.Glass(0.8, 0), "Window")
	f.Box(ts.Matt(0.5), geom.V(-3, 0, 1.9), geom.V(3, 2.8, 1.92))
	s := open(t, Source{Path: f.Save(t, sunFromSouth+"[dimmers]\nLamp = 0")})
	expectRepairs(t, s, "blocked-window")
	ts.Near(t, "behind the glass", sunAt(s, 0.5, 0), 8000, 0.01)
	ts.Near(t, "beside it", sunAt(s, 1.02, 0), 0, 0)
}

func TestAnObjectsFinishLeavesItsMaterialAlone(t *testing.T) {
	s := openExport(t, "constituent-glass/a.ifc", "[[material]]\nname = 'Plaster'\nreflectance = 0.7\n"+
		"[[object]]\nname = '* West'\nreflectance = 0.1\n[[object]]\nname = '* North'\ntransmittance = 0.6")
	for _, in := range s.Scene.Instances {
		want, isWall := map[string]float64{"Wall #80 West": 0.1, "Wall #97 East": 0.7, "Wall #114 North": 0.6}[in.Name]
		m := in.Mesh.Material
		if isWall {
			ts.Near(t, in.Name, m.BaseColor.Luminance(), want, 1e-6)
		}
		if isWall && m.Translucent() != (want == 0.6) {
			t.Errorf("%s is %+v", in.Name, m)
		}
	}
}

func TestANameMeansAllPartsOfALayeredWall(t *testing.T) {
	for entry, left := range map[string]int{"Wall #46 South": 0, "Wall #46 South #1": 0, "Wall #46 South/2": 1} {
		s := openExport(t, "layer-set/layers.ifc", "[[object]]\nname = '"+entry+"'\nhidden = true")
		materials := map[string]bool{}
		for _, in := range s.Scene.Instances {
			if in.Name == "Wall #46 South" {
				materials[in.Mesh.Material.Name] = true
			}
		}
		if len(materials) != left {
			t.Errorf("hiding %q leaves %v", entry, materials)
		}
	}
}

func TestColoursThatWereNeverChosenAreListed(t *testing.T) {
	const grey = "0.735,0.735,0.735"
	for kinds, replaced := range map[string][]string{
		"default-colour": {"'Plaster'", "'Default Wall'", grey, "0.5,0.5,0.5"},
		"diagram-colour": {grey, "1.,0.,1."},
		"clear-walls":    {"(#24,0.,", "(#24,1.,"},
		"":               {grey, "0.5,0.5,0.5"},
	} {
		found := openExport(t, "constituent-glass/a.ifc", "", replaced...).Check()
		if kindsOf(found) != kinds {
			t.Errorf("%+v, want %q", found, kinds)
		}
	}
}

func roomNames(s *Stage) string {
	var names []string
	for _, room := range s.Rooms() {
		names = append(names, room.Name)
	}
	return strings.Join(names, ", ")
}

func TestFlatsAndRoofsAreNoRoomsUnlessSettingsNameThem(t *testing.T) {
	flat := []string{".GFA.", ".INTERNAL.", "'Gross area'", "'Flat'"}
	onTop := "#900=IFCCARTESIANPOINT((0.,0.,3.));#901=IFCAXIS2PLACEMENT3D(#900,$,$);#902=IFCLOCALPLACEMENT($,#901);#232="
	roof := []string{".GFA.", ".INTERNAL.", "#230,#227,'Gross area'", "#902,#227,'Roof'", "#232=", onTop}
	for name, replaced := range map[string][]string{"G Flat": flat, "G Roof": roof} {
		s := openExport(t, "gross-area-space/a.ifc", "", replaced...)
		_, err := s.Building().Room(name)
		if got := roomNames(s); got != "1 Office, 2 Meeting" || err != nil {
			t.Errorf("the rooms are %s: %v", got, err)
		}
		s = openExport(t, "gross-area-space/a.ifc", "[[room]]\nname = '"+name+"'\nlux = 50", replaced...)
		if got := roomNames(s); got != "1 Office, 2 Meeting, "+name {
			t.Errorf("with a target, the rooms are %s", got)
		}
	}
}

func TestADoubledNameStillMeansItsRoom(t *testing.T) {
	const settings = "[[room]]\nname = '10 10 Office'\nlux = 321\n[[light]]\nname = 'L'\nposition = [2, 2, -2]\nlayout = '10 10 Office'"
	s := openExport(t, "gross-area-space/a.ifc", settings, "'1',", "'10',", "'Office'", "'10 Office'")
	room, err := s.Building().Room("10 10 Office")
	if got := roomNames(s); got != "2 Meeting, 10 Office" || err != nil || room.Name != "10 Office" {
		t.Fatalf("the rooms are %s: %v", got, err)
	}
	target := sidecar.ForRoom(s.RoomTargets(), room.Name).Lux
	if notes := s.Notes(); target == nil || *target != 321 || s.composition.Lamps()[0].Layout != room.Name || notes != nil {
		t.Errorf("its target is %v, with the notes %q", target, notes)
	}
}

func TestWallsShapeASpaceThatHasNoShape(t *testing.T) {
	s := openExport(t, "constituent-glass/a.ifc", "", "#129,#126,'Office'", "#129,$,'Office'")
	ts.Near(t, "its area", s.Rooms()[0].AreaM2, 20, 0.03)
}

func TestLinkedModelsAreOneBuilding(t *testing.T) {
	dir := t.TempDir()
	ts.Write(t, dir, "services.ifc", ts.IFCRooms(2))
	path := ts.Write(t, dir, "a.ifc", ts.IFCRooms(1))
	s := open(t, Source{Path: path})
	alone := len(s.Scene.Instances)
	if err := s.Edit("", func(d *Document) { sidecar.SetLinks(d, []string{`.\Services.IFC`, "a.ifc"}) }); err != nil {
		t.Fatal(err)
	}
	linked, err := s.Reopener()()
	if err != nil || s.Save() != nil {
		t.Fatal(err)
	}
	defer linked.Close()
	for _, both := range []*Stage{linked, open(t, Source{Path: path})} {
		b := both.composer.Building
		last := b.Fixtures[len(b.Fixtures)-1]
		named := both.composer.Model.Instances[last.Instances[0]].Name == last.Name
		if len(both.Scene.Instances) <= alone || len(both.Rooms()) != 2 || len(b.Fixtures) != 3 || !named {
			t.Errorf("the rooms are %s, and the fixtures %+v", roomNames(both), b.Fixtures)
		}
	}
	_ = os.Remove(filepath.Join(dir, "services.ifc"))
	if _, err := Open(Source{Path: path}); err == nil || !strings.Contains(err.Error(), "a.lumenwalk.toml: links: ") {
		t.Errorf("with a link missing: %v", err)
	}
}

func TestAModelInADoubtfulUnitIsShownWhole(t *testing.T) {
	s := open(t, Source{Path: exported(0.001, false).Save(t, "")})
	if bounds := s.Scene.Bounds(); bounds.Distance(s.Start().Position()) < bounds.Size().Y {
		t.Errorf("it is seen from %v", s.Start().Position())
	}
	expectRepairs(t, s, "unit")
	if s.Scene.Bounds().Distance(s.Start().Position()) > 0 {
		t.Errorf("once repaired, it is seen from %v", s.Start().Position())
	}
}

func TestEveryRoomWithAWindowGetsDaylightInRealBuildings(t *testing.T) {
	ts.Slow(t)
	for name, least := range map[string]int{"duplex.ifc": 8, "digital-hub.ifczip": 25} {
		settings := ts.Write(t, t.TempDir(), "sky.toml", "indirect = false\n[daylight]\nsky = 'overcast'")
		s := open(t, Source{Path: ts.Corpus(t, "large/"+name), SettingsPath: settings})
		if _, err := s.RepairAll(); err != nil {
			t.Fatal(err)
		}
		var windows []geom.Vec3
		for _, w := range s.composer.Building.Windows {
			windows = append(windows, world.BoundsOf(s.composer.Model.Instances[w.Instances[0]:][:1])[0].Center())
		}
		const points = 12
		var rooms []string
		var sensors []Sensor
		for _, room := range s.Building().Rooms() {
			if !slices.ContainsFunc(windows, func(at geom.Vec3) bool { return room.Bounds.Distance(at) < 0.4 }) {
				continue
			}
			rooms = append(rooms, room.Name)
			for _, p := range world.ScatterOver(room.Floor, points) {
				sensors = append(sensors, Sensor{Position: p.Add(geom.V(0, 0.75, 0)), Normal: geom.V(0, 1, 0)})
			}
		}
		if len(rooms) < least {
			t.Errorf("%s has only %d rooms with a window", name, len(rooms))
		}
		readings := s.Measure(sensors, 64)
		for i, room := range rooms {
			if !slices.ContainsFunc(readings[i*points:][:points], func(r Reading) bool { return r.Direct > 10 }) {
				t.Errorf("%s of %s is dark", room, name)
			}
		}
	}
}
