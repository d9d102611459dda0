package workplane

import (
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/survey"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
)

func box(t *testing.T, more func(f *ts.File)) *world.World {
	t.Helper()
	var f ts.File
	f.Room(ts.Matt(0.5), geom.V(0, 0, 0), geom.V(6, 3, 4))
	more(&f)
	return worldtest.World(t, &f)
}

func empty(*ts.File) {}

func TestTheLargestCellIsThatOfEN12464(t *testing.T) {
	for _, c := range []struct{ longer, shorter, want float64 }{{1, 1, 0.2}, {10, 8, 1}, {100, 60, 5}, {100, 10, 1}, {1000, 900, 10}} {
		ts.Near(t, fmt.Sprint(c.longer, " by ", c.shorter), largestCell(c.longer, c.shorter), c.want, 1e-9)
	}
}

func TestAGridKeepsItsBorderAndLeavesOutFurniture(t *testing.T) {
	room := worldtest.Room("Office", [4]float64{0, 0, 6, 4})
	// Less a border of 0.5 m it is 5 × 3 m, and p = 0.2·5^log 5 = 0.62 m.
	g := GridOf(box(t, empty), &room, 0.75)
	if g.Size != image.Pt(9, 5) || len(g.Sensors) != 45 || g.Sensors[0].Position.Sub(geom.V(0.5+5.0/18, 0.75, 0.8)).Len() > 1e-6 {
		t.Errorf("%v cells, %d sensors, the first at %v", g.Size, len(g.Sensors), g.Sensors[0].Position)
	}
	cupboard := box(t, func(f *ts.File) { f.Box(ts.Matt(0.5), geom.V(0, 0, 0), geom.V(1.5, 1.5, 1)) })
	if g := GridOf(cupboard, &room, 0.75); len(g.Sensors) != 43 || g.Cells[0] != image.Pt(2, 0) {
		t.Errorf("with a cupboard over two cells, the cells are %v", g.Cells)
	}
}

func TestPlanesOverARoomAndRoundAPointAgree(t *testing.T) {
	room, w := worldtest.Room("Office", [4]float64{0, 0, 6, 4}), box(t, empty)
	over, _ := OverRoom(w, &room, 0.8, 0.5)
	around, _ := Around(w, geom.V(3, 1.6, 2), 0.8, 0.5)
	together := func(a, b survey.Sensor) bool { return a.Position.Sub(b.Position).Len() < 1e-4 }
	if len(over) != 12*8 || !together(over[0], survey.Sensor{Position: geom.V(0.25, 0.8, 0.25)}) || !slices.EqualFunc(over, around, together) {
		t.Errorf("over the room %v\nround its middle %v", over, around)
	}
}

func TestTheFrameTurnsWithTheRoom(t *testing.T) {
	room, turn := worldtest.Room("Office", [4]float64{0, 0, 6, 4}), geom.AxisAngle(geom.V(0, 1, 0), geom.Radians(30))
	for i := range 6 {
		room.Floor[i/3][i%3] = turn.Rotate(room.Floor[i/3][i%3])
	}
	f := FrameOf(&room)
	ts.Near(t, "length", f.Length, 6, 1e-9)
	ts.Near(t, "width", f.Width, 4, 1e-9)
	ts.Near(t, "the cosine of its turn", f.Along.X, math.Sqrt(3)/2, 1e-9)
}

func TestARecessedLampIsInItsRoom(t *testing.T) {
	all, w := []world.Room{worldtest.Room("Office", [4]float64{0, 0, 6, 4})}, box(t, empty)
	for p, want := range map[geom.Vec3]int{geom.V(3, 3.05, 2): 0, geom.V(6.05, 2, 2): 0, geom.V(3, 3.5, 2): -1, geom.V(7, 2, 2): -1} {
		if got := world.RoomHolding(w, all, p); got != want {
			t.Errorf("%v is in room %d, want %d", p, got, want)
		}
	}
}
