package stage

import (
	"math"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
)

// flat has rooms of 4 × 5 m and 2.8 × 5 m, with a doorway between them at the origin, and a table.
func flat() *ts.File {
	f, matt := &ts.File{}, ts.Matt(0.5)
	f.Room(matt, geom.V(-4.1, 0, -2.5), geom.V(2.9, 2.8, 2.5))
	f.Box(matt, geom.V(-0.1, 0, -2.5), geom.V(0.1, 2.8, -0.45))
	f.Box(matt, geom.V(-0.1, 0, 0.45), geom.V(0.1, 2.8, 2.5))
	f.Box(matt, geom.V(-0.1, 2.05, -0.45), geom.V(0.1, 2.8, 0.45))
	f.Box(matt, geom.V(-3.5, 0, 1), geom.V(-1.5, 0.7, 2))
	f.Point("Lamp", 100, geom.V(-2, 2.5, 0))
	return f
}

func TestRoomsAreFoundAtAnyTurnAndOnEachStorey(t *testing.T) {
	for _, degrees := range []float64{0, 33} {
		f := flat()
		f.Room(ts.Matt(0.5), geom.V(-3, 3, -2), geom.V(0, 5.5, 2))
		f.Floor(ts.Matt(0.2), -0.5, 20)
		f.Place = new(geom.TRS(geom.V(40, 7, 0), geom.AxisAngle(geom.V(0, 1, 0), geom.Radians(degrees)), geom.V(1, 1, 1)))
		found := open(t, Source{Path: f.Save(t, "")}).Rooms()
		want := []Room{{"Room 1", "Level 1", 20}, {"Room 2", "Level 1", 14}, {"Room 3", "Level 2", 12}}
		alike := func(a, b Room) bool {
			return a.Name == b.Name && a.Storey == b.Storey && math.Abs(a.AreaM2/b.AreaM2-1) < 0.02
		}
		if !slices.EqualFunc(found, want, alike) {
			t.Errorf("at %v°: %v", degrees, found)
		}
	}
	if found := open(t, Source{Path: ground().Save(t, "")}).Rooms(); found != nil {
		t.Errorf("open ground has %v", found)
	}
}

func TestATallOpeningUnderEavesStillEndsARoom(t *testing.T) {
	f, matt := ground(), ts.Matt(0.5)
	f.Box(matt, geom.V(-3, 3, -3), geom.V(3, 3.2, 3))
	f.Box(matt, geom.V(-2.2, 0, -2.2), geom.V(2.2, 3, -2))
	f.Box(matt, geom.V(-2.2, 0, 2), geom.V(2.2, 3, 2.2))
	f.Box(matt, geom.V(-2.2, 0, -2), geom.V(-2, 3, 2))
	f.Box(matt, geom.V(2, 0, -2), geom.V(2.2, 3, 1))
	f.Box(matt, geom.V(9, 0, 9), geom.V(9.2, 1, 9.2))
	f.Box(matt, geom.V(-9, 0, -9), geom.V(-8.8, 1, -8.8))
	found := open(t, Source{Path: f.Save(t, "")}).Rooms()
	if len(found) != 1 || math.Abs(found[0].AreaM2-16) > 0.3 {
		t.Error(found)
	}
}

func TestFoundRoomsAgreeWithAnArchitectsSpaces(t *testing.T) {
	s := open(t, Source{Path: ts.Corpus(t, "buildings/fzk-haus.ifc")})
	found := building.Of(building.NewGeometry(s.Scene.Instances)).Rooms()
	for _, name := range []string{"Schlafzimmer", "Bad", "Buero"} {
		declared, err := s.Building().Room(name)
		if err != nil {
			t.Fatal(err)
		}
		middle := declared.Bounds.Center()
		i := slices.IndexFunc(found, func(r PlanRoom) bool {
			height, within := world.FloorAt(r.Floor, middle)
			return within && height < middle.Y
		})
		if i < 0 {
			t.Fatalf("%s was not found", name)
		}
		ts.Near(t, name, found[i].AreaM2, declared.AreaM2, 0.02)
	}
}

func TestARoomsPlaneCoversItsFloor(t *testing.T) {
	f := flat()
	f.Box(ts.Matt(0.5), geom.V(-4.1, 0, -2.5), geom.V(-3.1, 1.5, -1.5)) // a cupboard
	sensors, apart, err := open(t, Source{Path: f.Save(t, "")}).RoomPlane("room 1", 0.75, 0.5)
	// 8 × 10 points, less the cupboard's.
	if err != nil || len(sensors) != 76 || apart != 0.5 || sensors[0].Position.Sub(geom.V(-2.85, 0.75, -2.25)).Len() > 1e-3 {
		t.Errorf("%d sensors, %v apart, %v: %v", len(sensors), apart, err, sensors)
	}
}

// stroll returns the eye after 4 m of walking one way.
func stroll(t *testing.T, s *Stage, eye, way geom.Vec3) geom.Vec3 {
	t.Helper()
	walker, standing := s.Stand(eye)
	if !standing {
		t.Fatalf("there is no floor below %v", eye)
	}
	for range 40 {
		s.Walk(&walker, way.Scale(0.1), 0.1)
	}
	return walker.Eye
}

func TestADoorPassesTheWalkerAndStopsLight(t *testing.T) {
	const every = "[[object]]\nname = '*'\npassable = "
	for name, c := range map[string]struct {
		material, settings string
		halfThickness      float64
		passes             bool
	}{
		"a leaf":               {halfThickness: 0.02, passes: true},
		"a block":              {halfThickness: 0.3},
		"a block, named":       {halfThickness: 0.3, material: "OakDoor_01", passes: true},
		"a block, out of door": {halfThickness: 0.3, material: "Outdoor brick"},
		"a locked leaf":        {halfThickness: 0.02, settings: every + "false"},
	} {
		f := flat()
		f.Box(ts.With(ts.Matt(0.5), "name", c.material), geom.V(-c.halfThickness, 0, -0.45), geom.V(c.halfThickness, 2.05, 0.45))
		f.Box(ts.Matt(0.5), geom.V(-0.09, 1.05, 0), geom.V(0.09, 1.15, 0.4)) // the handle
		s := open(t, Source{Path: f.Save(t, c.settings)})
		if eye := stroll(t, s, geom.V(-2, 1.6, 0), geom.V(1, 0, 0)); (eye.X > 1.9) != c.passes {
			t.Errorf("%s: the walker got to %v", name, eye)
		}
		if lux := s.Measure([]Sensor{{Position: geom.V(1, 0.1, 0), Normal: geom.V(0, 1, 0)}}, 64)[0].Total(); lux > 1e-3 {
			t.Errorf("%s: %v lx came through", name, lux)
		}
	}
}

func TestAScreenStopsTheWalkerUnlessItIsPassable(t *testing.T) {
	f := flat()
	f.Box(ts.Matt(0.5), geom.V(-2.5, 0, -0.02), geom.V(-1.5, 2, 0.02))
	if eye := stroll(t, open(t, Source{Path: f.Save(t, "")}), geom.V(-2, 1.6, -2), geom.V(0, 0, 1)); eye.Z > 0 {
		t.Errorf("the walker got to %v", eye)
	}
	path := ts.Write(t, t.TempDir(), "a.ifc", ts.IFCRooms(1))
	for settings, passes := range map[string]bool{"": false, "[[object]]\nname = 'Wall*'\npassable = true": true} {
		s := open(t, Source{Path: path, SettingsPath: ts.Write(t, t.TempDir(), "a.toml", settings)})
		if eye := stroll(t, s, geom.V(0, 4.6, -2), geom.V(0, 0, 1)); (eye.Z > 0) != passes {
			t.Errorf("with %q the walker got to %v", settings, eye)
		}
	}
}

func TestRoomsWithNoSlabAreWalkedOn(t *testing.T) {
	noSlab := strings.Replace(ts.IFCRooms(2), "IFCSLAB", "IFCANNOTATION", 1)
	s := open(t, Source{Path: ts.Write(t, t.TempDir(), "a.ifc", noSlab)})
	if eye := stroll(t, s, geom.V(0, 4.6, -2), geom.V(1, 0, 0)); eye.Sub(geom.V(4, 4.6, -2)).Len() > 0.01 {
		t.Errorf("from room to room, the walker got to %v", eye)
	}
	if eye := stroll(t, s, geom.V(1, 4.6, -2), geom.V(0, 0, 1)); eye.Z < 0 || eye.Z > 0.3 || math.Abs(eye.Y-4.6) > 0.01 {
		t.Errorf("through the door to the edge, the walker got to %v", eye)
	}
}

func TestAPlanHasRoomsWallsAndDoors(t *testing.T) {
	f := flat()
	f.Box(ts.Matt(0.5), geom.V(-0.02, 0, -0.45), geom.V(0.02, 2.05, 0.45))
	s := open(t, Source{Path: f.Save(t, "")})
	storeys := s.Plan().Storeys()
	if len(storeys) != 1 || len(storeys[0].Rooms) != 2 {
		t.Fatalf("%+v", storeys)
	}
	metres := func(lines [][2]geom.Vec3) (sum float64) {
		for _, l := range lines {
			sum += l[1].Sub(l[0]).Len()
		}
		return sum
	}
	ts.Near(t, "walls", metres(storeys[0].Walls), 24+4*2.25, 1e-3)
	ts.Near(t, "doors", metres(storeys[0].Doors), 2*0.94, 1e-3)
	for what, at := range map[string]geom.Vec3{"a wall": geom.V(0, 0, -1.5), "the table": geom.V(-2.5, 0, 1.2)} {
		eye, found := s.Place(at)
		if away := eye.Sub(at.Add(geom.V(0, 1.6, 0))); !found || math.Abs(away.Y) > 1e-3 || away.Len() < 0.3 || away.Len() > 0.7 {
			t.Errorf("beside %s, the eye is at %v", what, eye)
		}
	}
	if eye, found := s.Place(geom.V(9, 0, 0)); found {
		t.Errorf("outside, the eye is at %v", eye)
	}
}

func TestTheFirstViewHasNoPillarInItsMiddle(t *testing.T) {
	var f ts.File
	f.Room(ts.Matt(0.5), geom.V(-6, 0, -6), geom.V(6, 3, 6))
	for _, at := range []geom.Vec3{{X: -2, Z: -2}, {X: 2, Z: -2}, {X: -2, Z: 2}, {X: 2, Z: 2}} {
		f.Box(ts.Matt(0.2), at.Sub(geom.V(0.2, 0, 0.2)), at.Add(geom.V(0.2, 3, 0.2)))
	}
	s := open(t, Source{Path: f.Save(t, "")})
	c := s.Start()
	for x := -0.4; x <= 0.4; x += 0.05 {
		seen, _ := s.Pick(c.Position(), c.Toward(x, 0.15))
		if metres := seen.Position.Sub(c.Position()).Len(); metres < 3.5 {
			t.Fatalf("something is %.1f m ahead", metres)
		}
	}
}

func TestEveryBuildingOpensOnAFloorWithDepth(t *testing.T) {
	for _, name := range []string{
		"buildings/bathroom.fbx", "buildings/fzk-haus.ifc", "buildings/office.ifc", "buildings/open-house.ifc",
		"buildings/revit-cafeteria.ifc", "gltf/scenes/living-room/living_room.glb", "gltf/scenes/sterile-room/sterile_room.gltf",
	} {
		s := open(t, Source{Path: ts.Corpus(t, name)})
		c := s.Start()
		_, standing := s.Stand(c.Position())
		ahead, hit := s.Pick(c.Position(), c.Forward())
		if !standing || c.FOV != scene.DefaultFOV || hit && ahead.Position.Sub(c.Position()).Len() < 2 {
			t.Errorf("%s: from %v, standing %v, it sees %v", name, c.Position(), standing, ahead.Position)
		}
	}
}

func TestTheOfficesStairsLeadDownThroughItsRooms(t *testing.T) {
	s := open(t, Source{Path: ts.Corpus(t, "buildings/office.ifc")})
	// The upper room spans the stairwell, and the landing is 2.13 m up.
	if eye := stroll(t, s, geom.V(2.2, 5.87, 14.1), geom.V(0, 0, 1)); math.Abs(eye.Y-1.6-2.13) > 0.05 {
		t.Errorf("the walker got to %v", eye)
	}
}
