package measure

import (
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
)

func TestGlowIsSeenOnlyInItsOwnRoom(t *testing.T) {
	var f ts.File
	f.Room(ts.Matt(0.5), geom.V(-4, 0, -2), geom.V(-0.1, 3, 2))
	f.Room(ts.Matt(0.5), geom.V(0.1, 0, -2), geom.V(4, 3, 2))
	f.Quad(ts.Glowing(100), geom.V(2, 2.9, 1), geom.V(0.3, 0, 0), geom.V(0, 0, 0.3))
	s := worldtest.Scene(t, &f)
	snapshot := building.Of(building.NewGeometry(s.Instances)).Snapshot(s, new(param.Defaults()))
	// Both cameras look away from the emitter.
	for x, want := range map[float64]bool{2: true, -2: false} {
		if got := SeesGlow(snapshot, scene.LookAt(geom.V(x, 1, 0), geom.V(x, 1, -1), 40)); got != want {
			t.Errorf("from x = %g: %v", x, got)
		}
	}
}
