package building

import (
	"fmt"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
)

func TestASnapshotDoesNotFollowItsScene(t *testing.T) {
	s, settings := worldtest.Scene(t, ts.Flat()), param.Defaults()
	s.Dimmers = map[string]float64{"Lamp": 0.5}
	geometry := NewGeometry(s.Instances)
	state := world.StateOf(Of(geometry).Snapshot(s, &settings))
	s.Lights[0].Intensity, s.Dimmers["Lamp"], settings.Shading.Indirect = 1, 0, false
	if state.Light.Lights[0].Intensity != 100 || state.Light.Level("Lamp") != 0.5 || !state.Settings.Shading.Indirect {
		t.Errorf("it has changed to %+v", state.Light)
	}
}

func TestAWayThatCannotBeSoughtNamesTheCause(t *testing.T) {
	b := Of(NewGeometry(worldtest.Scene(t, ts.Flat()).Instances))
	for want, c := range map[string]struct{ x, speed float64 }{"speed must be above 0": {2, 0}, "no floor to stand on at 9.00": {9, 1}} {
		if _, err := b.FindWay(t.Context(), geom.V(-2, 0, 0), geom.V(c.x, 0, 0), c.speed); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}
