package measure

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/scene/building"
)

func TestAWorkPlaneIsItsWholeRoomWhereverThePointIs(t *testing.T) {
	// An L, with a downstand beam, a table, and a door to the next room.
	var f ts.File
	matt := ts.Matt(0.5)
	f.Box(matt, geom.V(-0.2, -0.2, -0.2), geom.V(6.2, 0, 6.2))
	f.Box(matt, geom.V(-0.2, 2.8, -0.2), geom.V(6.2, 3, 6.2))
	for _, at := range []float64{-0.2, 6} {
		f.Box(matt, geom.V(at, 0, 0), geom.V(at+0.2, 2.8, 6))
		f.Box(matt, geom.V(-0.2, 0, at), geom.V(6.2, 2.8, at+0.2))
	}
	f.Box(matt, geom.V(3, 0, 3), geom.V(3.2, 2.8, 6))
	f.Box(matt, geom.V(3.2, 0, 3), geom.V(5, 2.8, 3.2))
	f.Box(matt, geom.V(5, 2.1, 3), geom.V(6, 2.8, 3.2))
	f.Box(matt, geom.V(1.4, 2.5, 0), geom.V(1.6, 2.8, 6))
	f.Box(matt, geom.V(4, 0.68, 1), geom.V(5, 0.72, 2))
	s, settings := worldtest.Scene(t, &f), param.Defaults()
	snapshot := building.Of(building.NewGeometry(s.Instances)).Snapshot(s, &settings)

	first, _ := WorkPlane(snapshot, geom.V(1, 1, 1), 0.75, 0.5)
	// The L has 27 m², and a point stands for a quarter of one.
	if len(first) != 108 || slices.ContainsFunc(first, func(s Sensor) bool { return min(s.Position.X, s.Position.Z) > 3 }) {
		t.Fatalf("%d points: %v", len(first), first)
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		p := geom.V(0.05+5.9*r.Float64(), 2.4*r.Float64(), 0.05+2.9*r.Float64())
		if r.IntN(2) == 0 {
			p.X, p.Z = p.Z, p.X
		}
		if again, _ := WorkPlane(snapshot, p, 0.75, 0.5); !slices.Equal(again, first) {
			t.Fatalf("from %v it has %d points", p, len(again))
		}
	}
}
