package doors

import (
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
)

func TestNamesOfDoors(t *testing.T) {
	for name, want := range map[string]bool{
		"IfcDoor": true, "door_01": true, "Haustür": true, "Porte 2": true, "Outdoor lamp": false, "Door mat": false, "WallWithDoor": false,
	} {
		if isDoorName(name) != want {
			t.Errorf("%q is a door: %v", name, !want)
		}
	}
}

func TestALeafUnderALintelIsADoorWithItsHandleAndAScreenIsNone(t *testing.T) {
	f := ts.Flat()
	f.Box(ts.Matt(0.5), geom.V(-0.02, 0, -0.45), geom.V(0.02, 2.05, 0.45))
	f.Name("leaf")
	f.Box(ts.Matt(0.5), geom.V(-0.09, 1.05, 0), geom.V(0.09, 1.15, 0.4))
	f.Name("handle")
	f.Box(ts.Matt(0.5), geom.V(-2.5, 0, -0.02), geom.V(-1.5, 2, 0.02))
	f.Name("screen")
	g := worldtest.Geometry(t, f)
	found := func(declared ...world.Element) (names []string) {
		for i, isDoor := range Find(g.Instances, declared, g.World()) {
			if isDoor {
				names = append(names, g.Instances[i].Name)
			}
		}
		return names
	}
	if names := found(); !slices.Equal(names, []string{"leaf", "handle"}) {
		t.Errorf("by their shapes, the doors are %q", names)
	}
	if names := found(world.Element{Name: "screen"}); !slices.Equal(names, []string{"screen"}) {
		t.Errorf("as declared, the doors are %q", names)
	}
}
