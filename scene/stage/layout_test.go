package stage

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/format/survey"
	ts "lumenwalk/internal/testkit/testscene"
)

var panels500 = LayoutRequest{Luminaire: "builtin:panel", Lux: 500}

func tryLayout(ctx context.Context, s *Stage, request LayoutRequest, names ...string) (*Layout, error) {
	surveyor, err := s.RoomSurvey(names...)
	if err != nil {
		return nil, err
	}
	return surveyor.Lay(ctx, request, nil)
}

func layOut(t *testing.T, s *Stage, request LayoutRequest, names ...string) *Layout {
	t.Helper()
	l, err := tryLayout(t.Context(), s, request, names...)
	must(t, err)
	must(t, s.Edit("", func(d *Document) { s.StoreLayout(d, l) }))
	if said(s, "ceiling, wall or floor") {
		t.Error("a luminaire is in a surface")
	}
	return l
}

// planeOf measures a room as the measure command does.
func planeOf(t *testing.T, s *Stage, room string) survey.Summary {
	t.Helper()
	sensors, _, err := s.RoomPlane(room, 0.75, 0.5)
	must(t, err)
	return survey.Summarise(surveyed(t, s, 0.1, sensors...).Readings)
}

func expectLevel(t *testing.T, s *Stage, room string, lux float64) {
	t.Helper()
	mean := float64(planeOf(t, s, room).Mean)
	if mean < lux || mean > 1.3*lux {
		t.Errorf("%s has %.0f lx, for a target of %.0f", room, mean, lux)
	}
}

func TestALayoutIsARegularGridThatReachesTheMaintainedLevel(t *testing.T) {
	ts.Slow(t)
	f := hall(0.5)
	turn := geom.TRS(geom.Vec3{}, geom.AxisAngle(geom.V(0, 1, 0), geom.Radians(30)), geom.V(1, 1, 1))
	f.Place = &turn
	s := open(t, Source{Path: f.Save(t, "maintenance_factor = 0.8")})
	l := layOut(t, s, LayoutRequest{Luminaire: "builtin:panel", Lux: 400})
	expectLevel(t, s, "Room 1", 500)
	ts.Near(t, "the mean that it tells", l.Rooms[0].Mean, 0.8*float64(planeOf(t, s, "Room 1").Mean), 0.03)
	if len(s.Lights()) != 4 || !slices.Equal(s.Groups(), []string{"Room 1"}) {
		t.Fatalf("%d lights are on the switches %q", len(s.Lights()), s.Groups())
	}
	for _, light := range s.Lights() {
		p := light.Position()
		along, across := math.Abs(p.Dot(turn.Column(0))), math.Abs(p.Dot(turn.Column(2)))
		onGrid := math.Abs(along-1.5) < 0.1 && math.Abs(across-1) < 0.1 && math.Abs(p.Y-2.795) < 1e-3
		if !onGrid || math.Abs(light.WorldFromLight.Column(0).Dot(turn.Column(0))) < 0.999 {
			t.Errorf("%s is at %v", light.Name, light.WorldFromLight)
		}
	}
	room := figuresOf(t, s)[0]
	if !room.Mean.Met() || room.Mean.Target != 400 {
		t.Errorf("the room's mean is %+v", room.Mean)
	}
}

func TestALayoutReplacesOnlyItsRoomsLastOne(t *testing.T) {
	s := open(t, Source{Path: ts.Flat().Save(t, "")})
	layOut(t, s, LayoutRequest{Luminaire: "builtin:downlight", Lux: 500})
	expectLevel(t, s, "Room 1", 500)
	first := s.Document()
	s.Scene.Dimmers["Room 2"] = 0
	layOut(t, s, LayoutRequest{Luminaire: "builtin:downlight", Lux: 250}, "room 2")
	expectLevel(t, s, "Room 2", 250)
	inRoom1 := func(d *Document) []LightEntry {
		return slices.DeleteFunc(slices.Clone(d.Lights), func(l LightEntry) bool { return l.Layout != "Room 1" })
	}
	if !sidecar.Same(&Document{Lights: inRoom1(first)}, &Document{Lights: inRoom1(s.Document())}) {
		t.Error("the other room has changed")
	}
	s.Undo()
	if !sidecar.Same(&Document{Lights: first.Lights}, &Document{Lights: s.Document().Lights}) {
		t.Error("one step back is not the first layout")
	}
}

func TestLuminairesKeepClearOfPillarsAndVoids(t *testing.T) {
	f, matt := &ts.File{}, ts.Matt(0.5)
	f.Room(matt, geom.V(-4, 0, -3), geom.V(4, 6, 3))
	// The slab leaves a void over the last 2 m.
	f.Box(matt, geom.V(-4, 2.8, -3), geom.V(2, 3, 3))
	f.Box(matt, geom.V(-1.3, 0, -0.3), geom.V(-0.7, 2.8, 0.3))
	s := open(t, Source{Path: f.Save(t, "")})
	layOut(t, s, panels500, "Room 1")
	expectLevel(t, s, "Room 1", 500)
	for _, light := range s.Lights() {
		p := light.Position()
		inPillar := math.Abs(p.X+1) < 0.58 && math.Abs(p.Z) < 0.58
		if inPillar || p.X > 2-0.28 || math.Abs(p.Y-2.795) > 1e-3 {
			t.Errorf("%s is at %v", light.Name, p)
		}
	}
}

func TestAWindingCorridorIsLitDownItsMiddle(t *testing.T) {
	f := &ts.File{}
	f.Room(ts.Matt(0.5), geom.V(0, 0, 0), geom.V(12, 2.8, 12))
	f.Box(ts.Matt(0.5), geom.V(2, -0.1, 2), geom.V(12.1, 2.9, 12.1))
	s := open(t, Source{Path: f.Save(t, "")})
	corridor := s.Rooms()[slices.IndexFunc(s.Rooms(), func(r Room) bool { return math.Abs(r.AreaM2-44) < 2 })].Name
	layOut(t, s, LayoutRequest{Luminaire: "builtin:downlight", Lux: 150}, corridor)
	expectLevel(t, s, corridor, 150)
	reached := geom.EmptyBox()
	for _, light := range s.Lights() {
		p := light.Position()
		reached = reached.Grow(p)
		if math.Abs(min(p.X, p.Z)-1) > 0.06 {
			t.Errorf("%s is at %v", light.Name, p)
		}
	}
	if min(reached.Max.X, reached.Max.Z) < 10 {
		t.Errorf("the luminaires end at %v", reached.Max)
	}
}

func TestTheModelsFixturesAreUsedAndDimmed(t *testing.T) {
	s := open(t, Source{Path: ts.Write(t, t.TempDir(), "a.ifc", ts.IFCRooms(1))})
	name := s.Rooms()[0].Name
	l := layOut(t, s, LayoutRequest{Luminaire: "builtin:panel", Lux: 50})
	expectLevel(t, s, name, 50)
	lights := s.Lights()
	if len(lights) != 1 || lights[0].Position().Sub(geom.V(0, 5.895, -2.6)).Len() > 1e-3 || !strings.Contains(l.Warnings[0], "dimmed") {
		t.Errorf("the lights are %v, with the warnings %q", lights, l.Warnings)
	}
}

func TestAHeightServesWhereThereIsNoCeiling(t *testing.T) {
	s := open(t, Source{Path: yard().Save(t, "")})
	layOut(t, s, LayoutRequest{Luminaire: "builtin:panel", Lux: 400, Height: 2.3})
	expectLevel(t, s, "Room 1", 400)
	ts.Near(t, "the height", s.Lights()[0].Position().Y, 2.3, 0.005)
}

func TestPendantsHangAndOneLampIsTheFewest(t *testing.T) {
	s := open(t, Source{Path: hall(0.5).Save(t, "")})
	l := layOut(t, s, LayoutRequest{Luminaire: "builtin:pendant", Lux: 20})
	if l.Rooms[0].Outcome != "fewest" || len(s.Lights()) != 1 || s.Lights()[0].Position().Sub(geom.V(0, 2.3, 0)).Len() > 0.01 {
		t.Errorf("%+v has the lights %v", l.Rooms[0], s.Lights())
	}
}

func TestARoomThatIsLitEnoughGetsNothing(t *testing.T) {
	s := open(t, Source{Path: hall(0.5).Save(t, twoPanels)})
	l := layOut(t, s, LayoutRequest{Luminaire: "builtin:batten", Lux: 100})
	if l.Rooms[0].Outcome != "lit" || len(s.Lights()) != 2 {
		t.Errorf("%+v has %d lights", l.Rooms[0], len(s.Lights()))
	}
}

func TestALayoutCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := tryLayout(ctx, open(t, Source{Path: hall(0.5).Save(t, "")}), panels500)
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
