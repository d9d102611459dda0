package framing

import (
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
)

func TestTheFirstViewHoldsWhatMovesBesideASmallStillThing(t *testing.T) {
	var f ts.File
	f.Box(ts.Matt(0.5), geom.V(0, 0, 0), geom.V(0.1, 0.1, 0.1))
	moving := geom.Box{Max: geom.V(10, 10, 10)}
	if eye := Outside(worldtest.World(t, &f), moving, moving).Position(); moving.Distance(eye) < 5 {
		t.Errorf("it starts at %v", eye)
	}
}
