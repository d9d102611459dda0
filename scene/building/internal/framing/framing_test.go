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

func TestTheFirstViewHasAWindowInIt(t *testing.T) {
	// The shelves at the east end are more varied than the window at the west.
	var f ts.File
	matt := ts.Matt(0.5)
	f.Box(matt, geom.V(-5, -0.2, -2.5), geom.V(5, 0, 2.5))
	f.Box(matt, geom.V(-5, 2.6, -2.5), geom.V(5, 2.8, 2.5))
	f.Box(matt, geom.V(-5, 0, -2.7), geom.V(5, 2.6, -2.5))
	f.Box(matt, geom.V(-5, 0, 2.5), geom.V(5, 2.6, 2.7))
	f.Box(matt, geom.V(5, 0, -2.5), geom.V(5.2, 2.6, 2.5))
	f.Box(matt, geom.V(-5.2, 0, -2.5), geom.V(-5, 1, 2.5))
	f.Box(matt, geom.V(-5.2, 1, -2.5), geom.V(-5, 2.6, -1))
	f.Box(matt, geom.V(-5.2, 1, 1), geom.V(-5, 2.6, 2.5))
	for i := range 8 {
		z := -2.4 + 0.6*float64(i)
		f.Box(ts.Matt(0.1*float64(i)), geom.V(4.5-0.05*float64(i), 0, z), geom.V(5, 2, z+0.5))
	}
	view, found := Inside(worldtest.World(t, &f), nil, nil)
	if !found || view.Forward().X > -0.7 || view.Position().X < -1.5 {
		t.Errorf("it stands at %v, and looks along %v", view.Position(), view.Forward())
	}
}
