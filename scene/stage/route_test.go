package stage

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/format/tour"
	ts "lumenwalk/internal/testkit/testscene"
)

// eastwards looks along +X, and goes from one x to another in some seconds.
func eastwards(t *testing.T, from, to float64, seconds unit.Seconds) *Tour {
	t.Helper()
	key := func(x float64, at unit.Seconds) TourKey {
		return TourKey{Seconds: at, Eye: sidecar.TripleOf(geom.V(x, 1.6, 0)), Target: sidecar.TripleOf(geom.V(x+1, 1.6, 0))}
	}
	way, err := tour.Of([]TourKey{key(from, 0), key(to, seconds)})
	if err != nil {
		t.Fatal(err)
	}
	return way
}

func follow(t *testing.T, s *Stage, way *Tour, options RouteOptions) *Route {
	t.Helper()
	found, err := s.FollowRoute(t.Context(), way, options, nil)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func thingsOn(r *Route) (names []string) {
	for _, step := range r.Courses[0].Steps {
		if step.Thing != "" {
			names = append(names, step.Thing)
		}
	}
	return slices.Compact(names)
}

// ofThings leaves out the floor's stretches: what hides a step may hide the floor before and after it too.
func ofThings(all []RouteStretch) []RouteStretch {
	return slices.DeleteFunc(slices.Clone(all), func(s RouteStretch) bool { return s.Worst.Thing == "floor" })
}

// passage runs along X under a glowing ceiling. Its floor is at 0 up to the origin, and 17 cm lower beyond.
func passage(ceilingNits float64) *ts.File {
	f := &ts.File{}
	f.Room(ts.Matt(0.3), geom.V(-6, -0.17, -1), geom.V(6, 2.6, 1))
	f.Box(ts.Matt(0.3), geom.V(-6, -0.2, -1), geom.V(0, 0, 1))
	f.Quad(ts.Glowing(ceilingNits), geom.V(0, 2.59, 0), geom.V(6, 0, 0), geom.V(0, 0, 1))
	return f
}

func withNosing(f *ts.File) *ts.File {
	f.Box(ts.Matt(0.8), geom.V(-0.06, 0, -1), geom.V(0, 0.002, 1))
	return f
}

func TestARouteIsTheSameAtAnyRate(t *testing.T) {
	ts.Slow(t)
	s := open(t, Source{Path: ts.Flat().Save(t, "")})
	way := eastwards(t, -3.5, 2, 5)
	options := RouteOptions{AdaptedTo: new(unit.Nits(3000)), StepsPerSecond: 2}
	slow := follow(t, s, way, options).Courses[0].Steps
	options.StepsPerSecond = 30
	quick := follow(t, s, way, options).Courses[0].Steps
	if len(slow) != 11 || len(quick) != 151 {
		t.Fatal(len(slow), len(quick))
	}
	for i, a := range slow {
		b := quick[15*i]
		ts.Near(t, "threshold contrast", a.ThresholdContrast, b.ThresholdContrast, 1e-6)
		ts.Near(t, "adaptation", a.Adaptation, float64(b.Adaptation), 1e-6)
	}
	if fall := slow[0].Adaptation / slow[10].Adaptation; fall < 5 {
		t.Errorf("the second room is only %g times darker", fall)
	}
}

func TestALampOutsideThePictureDazzlesAsCIE146Says(t *testing.T) {
	ts.Slow(t)
	const candela = 5000
	eye, lamp := geom.V(0, 1.6, 0), geom.V(2, 2, 3)
	f := &ts.File{}
	f.Room(ts.Matt(0), geom.V(-5, 0, -5), geom.V(5, 3, 5))
	f.Point("Lamp", candela, lamp)
	s := open(t, Source{Path: f.Save(t, "specular = false\nglare = \"cie\"")})
	found := follow(t, s, eastwards(t, 0, 0, 1), RouteOptions{Ages: []unit.Years{25, 80}})

	offset := lamp.Sub(eye)
	cosine := offset.Unit().Dot(geom.V(3, -1.6, 0).Unit())
	lux, degrees := candela*cosine/offset.Dot(offset), geom.Degrees(math.Acos(cosine))
	for _, course := range found.Courses {
		aged := 1 + math.Pow(float64(course.Age)/62.5, 4)
		want := lux * (10/(degrees*degrees*degrees) + (5/(degrees*degrees)+0.05/degrees)*aged + 0.00125)
		ts.Near(t, "the veil", course.Steps[0].Veil, want, 0.01)
	}
	// The room is black, so the veil is all that there is to adapt to.
	young, old := found.Courses[0].Steps[0].Adaptation, found.Courses[1].Steps[0].Adaptation
	if young < 0.01 || old < 2*young {
		t.Errorf("the eyes adapt to %g and %g", young, old)
	}
}

func TestStepsStairsAndKerbsAreFoundButNoRamp(t *testing.T) {
	ts.Slow(t)
	matt := ts.Matt(0.3)
	f := &ts.File{}
	f.Floor(matt, 0, 60)
	f.Sun(100, geom.V(0.3, -1, 0.2))
	f.Box(matt, geom.V(-20, 0, -1), geom.V(-15, 0.15, 1))
	f.Quad(matt, geom.V(-8, 0.1, 0), geom.V(0, 0, 1), geom.V(2, 0.1, 0))
	f.Quad(matt, geom.V(-4, 0.1, 0), geom.V(0, 0, 1), geom.V(2, -0.1, 0))
	for i := range 3 {
		f.Box(matt, geom.V(2+0.28*float64(i), 0, -1), geom.V(8, 0.17*float64(i+1), 1))
	}
	f.Box(matt, geom.V(10, 0, 3), geom.V(60, 0.12, 6))
	s := open(t, Source{Path: f.Save(t, "")})
	walked := follow(t, s, eastwards(t, -24, 6, 15), RouteOptions{})
	if names := thingsOn(walked); !slices.Equal(names, []string{"step up", "step down", "stairs up"}) || walked.Things != 5 {
		t.Error(names, walked.Things)
	}
	if names := thingsOn(follow(t, s, eastwards(t, 10, 50, 4), RouteOptions{})); !slices.Equal(names, []string{"kerb"}) {
		t.Error("driving:", names)
	}
	beside := follow(t, s, eastwards(t, 10, 16, 5), RouteOptions{})
	if beside.Things != 0 || !strings.Contains(beside.Verdict(&beside.Courses[0]), "no step") {
		t.Error("a walker is asked to see", thingsOn(beside))
	}
}

func TestAStretchHasItsCause(t *testing.T) {
	ts.Slow(t)
	dazzling := withNosing(passage(0.3))
	dazzling.Light(ts.Object{"type": "spot", "intensity": 100000, "spot": ts.Object{"innerConeAngle": 0.05, "outerConeAngle": 0.06}}, geom.V(5, 1.6, 0), geom.V(-1, 0, 0))
	dazzling.Box(ts.Matt(0), geom.V(-6, 0, -1), geom.V(-5.9, 2.6, 1))
	shadowless := &ts.File{}
	shadowless.Room(ts.Glowing(50), geom.V(-6, -0.17, -1), geom.V(6, 2.6, 1))
	shadowless.Box(ts.Glowing(50), geom.V(-6, -0.2, -1), geom.V(0, 0, 1))
	for _, c := range []struct {
		file  *ts.File
		from  *unit.Nits
		cause RouteCause
	}{
		{file: withNosing(passage(50))},
		{file: withNosing(passage(0.3)), from: new(unit.Nits(8000)), cause: "adaptation"},
		{file: withNosing(passage(1e-5)), cause: "darkness"},
		{file: dazzling, cause: "glare"},
		{file: shadowless, cause: "contrast"},
	} {
		s := open(t, Source{Path: c.file.Save(t, "glare = \"cie\"\nspecular = false")})
		found := follow(t, s, eastwards(t, -5, 1, 5), RouteOptions{AdaptedTo: c.from})
		stretches := found.Courses[0].Stretches
		if c.cause != "" {
			stretches = ofThings(stretches)
		}
		t.Log(found.Verdict(&found.Courses[0]))
		if c.cause == "" {
			if stretches != nil || found.Things != 1 {
				t.Errorf("a marked step in good light: %v", stretches)
			}
			continue
		}
		if len(stretches) != 1 || stretches[0].Cause != c.cause || stretches[0].Worst.Thing != "step down" {
			t.Errorf("want %s: %v", c.cause, stretches)
			continue
		}
		t.Log(stretches[0].String())
		if c.cause == "contrast" {
			// It must be seen from 3 m until it is within a stride.
			ts.Near(t, "metres", stretches[0].Length, 2.4, 0.06)
			ts.Near(t, "seconds", stretches[0].Lasts, 2, 0.06)
		}
	}
}

func TestTheWaitOfAStretchIsEnoughAndGrowsWithAge(t *testing.T) {
	ts.Slow(t)
	s := open(t, Source{Path: withNosing(passage(2)).Save(t, "")})
	found := follow(t, s, eastwards(t, -2, -2, 200), RouteOptions{Ages: []unit.Years{25, 80}, AdaptedTo: new(unit.Nits(8000))})
	var waits []unit.Seconds
	for _, course := range found.Courses {
		if len(ofThings(course.Stretches)) != 1 {
			t.Fatal(course.Stretches)
		}
		stretch := course.Stretches[0]
		t.Log(stretch.String())
		ts.Near(t, "the time until it is seen", stretch.Lasts, float64(stretch.Wait), 0.1)
		waits = append(waits, stretch.Wait)
	}
	if waits[1] < 1.3*waits[0] {
		t.Error(waits)
	}
}

func TestAMarkedObjectIsJudgedByItsContrast(t *testing.T) {
	ts.Slow(t)
	level := func(nits float64, settings string) (float64, *Route) {
		f := &ts.File{}
		f.Room(ts.Glowing(10), geom.V(-6, 0, -2), geom.V(6, 2.6, 2))
		f.Box(ts.Glowing(nits), geom.V(0, 0, -0.4), geom.V(0.2, 0.9, 0.4))
		f.Name("Bench")
		found := follow(t, open(t, Source{Path: f.Save(t, settings)}), eastwards(t, -2.5, -2.5, 1), RouteOptions{})
		return found.Courses[0].Steps[0].VisibilityLevel, found
	}
	const marked = "glare = \"none\"\n[[object]]\nname = \"Ben*\"\nmarked = true"
	_, unmarked := level(10.1, "")
	faint, found := level(10.1, marked)
	clearer, _ := level(10.4, marked)
	if unmarked.Things != 0 || !slices.Equal(thingsOn(found), []string{"Bench"}) || faint >= 2 {
		t.Error(unmarked.Things, thingsOn(found), faint)
	}
	ts.Near(t, "the level of four times the contrast", clearer/faint, 4, 0.03)
}

func TestAWayLeadsThroughTheDoorwayAndRoundTheTable(t *testing.T) {
	s := open(t, Source{Path: ts.Flat().Save(t, "")})
	to, err := s.Locate("room 2")
	if err != nil {
		t.Fatal(err)
	}
	way, err := s.FindWay(t.Context(), geom.V(-3.7, 1.6, 0.3), to.Add(geom.V(0, 0, 1.8)), 1.5)
	if err != nil {
		t.Fatal(err)
	}
	metres := 0.0
	for i, key := range way.Keys {
		eye := key.Eye.Vec()
		metres += eye.Sub(way.Keys[max(i-1, 0)].Eye.Vec()).Len()
		if math.Abs(eye.Y-1.6) > 0.01 || math.Abs(eye.X) < 0.1 && math.Abs(eye.Z) > 0.25 {
			t.Errorf("the eye is at %v", eye)
		}
	}
	ts.Near(t, "the length", metres, 6.2, 0.06)
	ts.Near(t, "the time", way.Duration(), metres/1.5, 0.01)
}

func TestARouteWithNoPathGetsOneLineAndChangesNothing(t *testing.T) {
	ts.Slow(t)
	f := ts.Flat()
	f.Box(ts.Matt(0.5), geom.V(-0.1, 0, -2.5), geom.V(0.1, 2.8, 2.5))
	s := open(t, Source{Path: f.Save(t, "")})
	for to, want := range map[geom.Vec3]string{geom.V(2, 0, 0): "there is no path from", geom.V(50, 0, 0): "no floor to stand on at 50.00"} {
		_, err := s.FindWay(t.Context(), geom.V(-2, 0, 0), to, 1)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), ".gltf") {
			t.Error(err)
		}
	}
	way := eastwards(t, -3, -1, 2)
	way.Keys[0].Dimmers, way.Keys[0].HandLamp = map[string]float64{"Lamp": 0.1}, new(true)
	follow(t, s, way, RouteOptions{})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := s.FollowRoute(cancelled, way, RouteOptions{}, nil)
	if !errors.Is(err, context.Canceled) || s.Unsaved() || s.HandLamp() || s.Scene.Level("Lamp") != 1 {
		t.Error(err, s.Unsaved(), s.HandLamp(), s.Scene.Dimmers)
	}
}
