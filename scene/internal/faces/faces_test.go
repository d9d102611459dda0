package faces

import (
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
)

// mended returns what is found in a scene with a lamp in its middle, and the area of each name's faces afterwards.
func mended(t *testing.T, f *ts.File) (report Report, areasM2 map[string]float64, w *world.World) {
	t.Helper()
	g := worldtest.Geometry(t, f)
	plan := Examine(g.Instances, g.World(), []geom.Vec3{{Y: 2}})
	w, areasM2 = world.NewWorld(world.NewSoup(plan.Apply(g.Instances))), map[string]float64{}
	for i := range int32(len(w.Triangles)) {
		areasM2[w.Material(i).Name] += w.Area([]int32{i})
	}
	return plan.Report, areasM2, w
}

// The walls, floor and ceiling of this room have 104 m².
var low, high = geom.V(-3, 0, -2), geom.V(3, 2.8, 2)

func TestARugIsCutOutOfTheFloor(t *testing.T) {
	var f ts.File
	f.Room(ts.Named("Room", 0.5), low, high)
	f.Floor(ts.Named("Rug", 0.2), 0, 1.5)
	report, areasM2, _ := mended(t, &f)
	ts.Near(t, "coinciding", report.Coinciding.AreaM2, 9, 1e-5)
	ts.Near(t, "the rug", areasM2["Rug"], 9, 1e-5)
	ts.Near(t, "the room", areasM2["Room"], 104-9, 1e-5)
}

func TestARoomThatIsInsideOutGetsItsInside(t *testing.T) {
	var f ts.File
	f.Box(ts.Named("Room", 0.5), low, high)
	_, areasM2, w := mended(t, &f)
	ts.Near(t, "the room", areasM2["Room"], 104, 1e-5)
	for _, dir := range []geom.Vec3{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}} {
		if h, found := w.Nearest(w.RayFrom(geom.V(0.1, 1, 0.2), dir)); !found || w.SeesInside(h) {
			t.Errorf("no surface is seen along %v", dir)
		}
	}
}

func TestASoundModelIsLeftAlone(t *testing.T) {
	g := worldtest.Geometry(t, ts.Office(0.2, 0.5, 0.8))
	if plan := Examine(g.Instances, g.World(), []geom.Vec3{{Y: 2}}); plan.Reversed.AreaM2+plan.Coinciding.AreaM2 > 0 {
		t.Errorf("%+v", plan.Report)
	}
}
