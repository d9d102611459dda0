package stage

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/tour"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/tonemap/route"
)

func TestAFloorThatCannotBeSeenIsAStretch(t *testing.T) {
	ts.Slow(t)
	for nits, wanted := range map[float64]int{100: 0, 0.01: 1} {
		s := open(t, Source{Path: passage(nits).Save(t, "")})
		found := follow(t, s, eastwards(t, 1, 4, 2), RouteOptions{AdaptedTo: new(unit.Nits(5000))})
		course := &found.Courses[0]
		if len(course.Stretches) != wanted || strings.Contains(found.Verdict(course), "falls below") != (wanted == 1) {
			t.Fatalf("under %v cd/m²: %s", nits, found.Verdict(course))
		}
		if wanted == 1 && (course.Stretches[0].Worst.Thing != "floor" || course.Stretches[0].Cause != route.Adaptation) {
			t.Error(course.Stretches[0].String())
		}
	}
}

func TestTheVerdictDoesNotTurnOnWhereInItsRoomARouteStarts(t *testing.T) {
	ts.Slow(t)
	// Only the step's riser differs from the rest, so it shows from below and not from above.
	f := &ts.File{}
	f.Room(ts.Glowing(50), geom.V(-6, -0.17, -1), geom.V(6, 2.6, 1))
	f.Box(ts.Glowing(50), geom.V(-6, -0.2, -1), geom.V(0, 0, 1))
	f.Quad(ts.Glowing(10), geom.V(0.001, -0.09, 0), geom.V(0, 0.08, 0), geom.V(0, 0, 1))
	f.Quad(ts.Glowing(5000), geom.V(-5.99, 1.5, 0), geom.V(0, 0.8, 0), geom.V(0, 0, 0.8))
	s := open(t, Source{Path: f.Save(t, "specular = false")})
	end, r := geom.V(3, -0.17, 0), rand.New(rand.NewPCG(3, 4))
	verdict := func(start, end geom.Vec3, bothWays bool) (failing []string, found *Route) {
		way, err := s.Building().FindWay(t.Context(), start, end, WalkingSpeed)
		if bothWays && err == nil {
			way, err = tour.ThereAndBack(way)
		}
		must(t, err)
		found = follow(t, s, way, RouteOptions{FromRoom: true})
		for _, stretch := range found.Courses[0].Stretches {
			failing = append(failing, stretch.Worst.Thing)
		}
		return slices.Compact(failing), found
	}
	_, first := verdict(geom.V(-4, 0, 0), end, false)
	for _, x := range []float64{-0.25, -0.7, -0.9, -5 * r.Float64()} {
		start := geom.V(x, 0, r.Float64()-0.5)
		down, found := verdict(start, end, false)
		up, upwards := verdict(end, start, false)
		both, _ := verdict(end, start, true)
		if !slices.Equal(down, []string{"step down"}) || up != nil || !slices.Equal(both, down) {
			t.Errorf("from %v it fails at %q, to there at %q, and both ways at %q", start, down, up, both)
		}
		if !strings.Contains(strings.Join(upwards.Warnings, " "), "both ways") {
			t.Errorf("the way up says %q", upwards.Warnings)
		}
		ts.Near(t, "the eye at the start", found.Courses[0].Steps[0].State.Cone.Slow, first.Courses[0].Steps[0].State.Cone.Slow, 1e-9)
	}
}
