package rooms

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
)

func TestDeclaredRoomsAreScaledAndGetNamesOfTheirOwn(t *testing.T) {
	own := slices.Repeat([]world.Room{worldtest.Room("Hall", [4]float64{0, 0, 4000, 5000})}, 2)
	placed := Declared(own, geom.TRS(geom.Vec3{}, geom.Quat{W: 1}, geom.V(0.001, 0.001, 0.001)))
	ts.Near(t, "area", placed[1].AreaM2, 20, 1e-9)
	if placed[1].Name != "Hall (2)" || placed[1].Floor[0][2] != geom.V(4, 0, 5) || own[1].Floor[0][2].X != 4000 {
		t.Errorf("%+v", placed)
	}
}

func TestARoomIsNamedByItsNumberIfThatFitsNoOther(t *testing.T) {
	all := []world.Room{{Name: "A101 Office"}, {Name: "A102 Office"}}
	if room, err := Named(all, "a102"); room != &all[1] {
		t.Error(room, err)
	}
	for name, want := range map[string]string{"office": "2 rooms fit", "A102 Ofice": `the nearest is "A102 Office"`} {
		if _, err := Named(all, name); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func ground() *ts.File {
	f := &ts.File{}
	f.Floor(ts.Matt(0.3), 0, 10)
	return f
}

func TestRoomsAreFoundAtAnyTurnAndOnEachStorey(t *testing.T) {
	for _, degrees := range []float64{0, 33} {
		f := ts.Flat()
		f.Room(ts.Matt(0.5), geom.V(-3, 3, -2), geom.V(0, 5.5, 2))
		f.Floor(ts.Matt(0.2), -0.5, 20)
		f.Place = new(geom.TRS(geom.V(40, 7, 0), geom.AxisAngle(geom.V(0, 1, 0), geom.Radians(degrees)), geom.V(1, 1, 1)))
		found := Find(worldtest.World(t, f))
		want := []world.Room{
			{Name: "Room 1", Storey: "Level 1", AreaM2: 20},
			{Name: "Room 2", Storey: "Level 1", AreaM2: 14},
			{Name: "Room 3", Storey: "Level 2", AreaM2: 12},
		}
		alike := func(a, b world.Room) bool {
			return a.Name == b.Name && a.Storey == b.Storey && math.Abs(a.AreaM2/b.AreaM2-1) < 0.02
		}
		if !slices.EqualFunc(found, want, alike) {
			t.Errorf("at %v°: %v", degrees, found)
		}
	}
	if found := Find(worldtest.World(t, ground())); found != nil {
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
	found := Find(worldtest.World(t, f))
	if len(found) != 1 || math.Abs(found[0].AreaM2-16) > 0.3 {
		t.Error(found)
	}
}
