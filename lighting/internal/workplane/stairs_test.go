package workplane

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
)

func TestAPlaneFollowsAStairButClimbsNoFurniture(t *testing.T) {
	const rise, going = 0.18, 0.28
	w := box(t, func(f *ts.File) {
		for i := range 5 {
			f.Box(ts.Matt(0.5), geom.V(1+going*float64(i), 0, 0), geom.V(3, rise*float64(i+1), 1))
		}
		f.Box(ts.Matt(0.5), geom.V(4, 0, 2), geom.V(5, 0.2, 3))    // a pallet
		f.Box(ts.Matt(0.5), geom.V(1, 0, 2), geom.V(1.5, 0.45, 3)) // a seat
		f.Box(ts.Matt(0.5), geom.V(1.5, 0, 2), geom.V(2.5, 0.72, 3))
	})
	room := worldtest.Room("Hall", [4]float64{0, 0, 6, 4})
	room.Bounds.Max.Y = 3
	for p, want := range map[geom.Vec3]float64{
		geom.V(1.1, 0, 0.5): rise,
		geom.V(1.7, 0, 0.5): 3 * rise,
		geom.V(2.7, 0, 0.5): 5 * rise,
		geom.V(4.5, 0, 2.5): 0,
		geom.V(1.2, 0, 2.5): 0,
		geom.V(2, 0, 2.5):   0,
	} {
		if got, within := Underfoot(w, &room, p); !within || math.Abs(got-want) > 1e-4 {
			t.Errorf("over %v one stands at %v, not %v", p, got, want)
		}
	}
}
