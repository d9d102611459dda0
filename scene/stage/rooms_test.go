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
	f := ts.Flat()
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
	ts.Slow(t)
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
		f := ts.Flat()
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
	f := ts.Flat()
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
	ts.Slow(t)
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
	ts.Slow(t)
	s := open(t, Source{Path: ts.Corpus(t, "buildings/office.ifc")})
	// The upper room spans the stairwell, and the landing is 2.13 m up.
	if eye := stroll(t, s, geom.V(2.2, 5.87, 14.1), geom.V(0, 0, 1)); math.Abs(eye.Y-1.6-2.13) > 0.05 {
		t.Errorf("the walker got to %v", eye)
	}
}
