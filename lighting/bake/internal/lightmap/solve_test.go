package lightmap

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/task"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/scene"
)

// luxOnFloor bakes a scene, and returns the direct and the indirect light at a point of its floor.
func luxOnFloor(t *testing.T, f *ts.File, at geom.Vec3) (direct, indirect float64) {
	t.Helper()
	s := worldtest.Scene(t, f)
	w, l := world.NewWorld(world.NewSoup(s.Instances)), LightingOf(s, false)
	model, err := Prepare(t.Context(), w, nil, false, nil)
	if err != nil {
		t.Fatal(err)
	}
	lux := luxAt(w, solve(t, model, Request{Lighting: l}), nil, at)
	return float64(lux.Direct.Sum()) / 3, float64(lux.Indirect.Sum()) / 3
}

func solve(t *testing.T, m *Model, r Request) *Solution {
	t.Helper()
	solution, err := m.Solve(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

// luxAt returns the light on the floor at a point, under some dimmers.
func luxAt(w *world.World, s *Solution, dimmers map[string]float64, at geom.Vec3) baked.Parts {
	light := baked.Light{Content: baked.Content{Map: s.Map}}
	for _, part := range s.Parts {
		light.Layers = append(light.Layers, part.Indirect)
		if part.Direct != nil {
			light.Layers = append(light.Layers, part.Direct)
		}
	}
	h, _ := w.Nearest(w.RayFrom(at.Add(geom.V(0, 0.01, 0)), geom.V(0, -1, 0)))
	return light.Mix((&scene.Scene{Dimmers: dimmers}).Level).AtHit(h, w.Triangles[h.Triangle].Corners, w.Point(h))
}

func TestABakedFurnaceSumsAllBounces(t *testing.T) {
	var f ts.File
	f.Room(ts.With(ts.Glowing(10), "pbrMetallicRoughness", ts.Matt(0.5)["pbrMetallicRoughness"]), geom.V(-1, 0, -1), geom.V(1, 1, 1))
	_, indirect := luxOnFloor(t, &f, geom.V(0.3, 0, -0.2))
	ts.Near(t, "lux", indirect, math.Pi*10/(1-0.5), 0.02)
}

func TestABakedLampFollowsTheInverseSquareAndCosineLaws(t *testing.T) {
	var f ts.File
	f.Floor(ts.Matt(0.5), 0, 1)
	f.Point("Lamp", 100, geom.V(0, 0.8, 0))
	direct, indirect := luxOnFloor(t, &f, geom.V(0.6, 0, 0))
	ts.Near(t, "direct", direct, 100*0.8, 0.01)
	ts.Near(t, "indirect", indirect, 0, 0)
}

func prepared(t *testing.T, w *world.World, earlier *Model) *Model {
	t.Helper()
	m, err := Prepare(t.Context(), w, nil, false, earlier)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// suite is a row of rooms 2 m long, with doors that do not line up, and 40 switches in the first.
func suite(rooms int, reflectance float64) *ts.File {
	f := &ts.File{}
	f.Room(ts.Matt(reflectance), geom.V(0, 0, 0), geom.V(2*float64(rooms), 2, 2))
	for i := 1; i < rooms; i++ {
		z := 0.8 * float64(i%2)
		f.Box(ts.Matt(0.5), geom.V(2*float64(i), 0, z), geom.V(2*float64(i)+0.1, 2, z+1.2))
	}
	for i := range 40 {
		f.Light(ts.Object{"type": "point", "intensity": 100, "range": 0.01 + 99*float64(baked.Side(i < 2)), "extras": ts.Object{"group": fmt.Sprint(i)}},
			geom.V(0.5+0.02*float64(i), 1.5, 1.5), geom.V(0, -1, 0))
	}
	return f
}

func TestTheFaintSpillOfOneSwitchAmongManyIsKept(t *testing.T) {
	ts.Slow(t)
	s := worldtest.Scene(t, suite(5, 0.5))
	w := world.NewWorld(world.NewSoup(s.Instances))
	m, dimmers := prepared(t, w, nil), map[string]float64{"1": 0}
	among := solve(t, m, Request{Lighting: LightingOf(s, false)})
	s.Lights = s.Lights[:1]
	alone := solve(t, m, Request{Lighting: LightingOf(s, false)})
	// Alone, it is gathered on every patch. Among many, the far rooms have only their clusters.
	if len(among.Parts[0].Indirect.Clusters) == 0 || len(alone.Parts[0].Indirect.Clusters) != 0 {
		t.Fatal("the two are not kept in different ways")
	}
	for room := range 5 {
		at := geom.V(2*float64(room)+1, 0, 1)
		want := float64(luxAt(w, alone, nil, at).Indirect.Sum())
		ts.Near(t, fmt.Sprintf("%.2g lx in room %d", want/3, room), float64(luxAt(w, among, dimmers, at).Indirect.Sum()), want, 0.15)
	}
}

func TestAnEditSolvesOnlyWhatItChanges(t *testing.T) {
	ts.Slow(t)
	var builder world.Builder
	open := func(reflectance float64) (*scene.Scene, *world.World) {
		s := worldtest.Scene(t, suite(1, reflectance))
		s.Lights = s.Lights[:2]
		return s, builder.Build(world.NewSoup(s.Instances))
	}
	s, w := open(0.2)
	m := prepared(t, w, nil)
	first := solve(t, m, Request{Lighting: LightingOf(s, false)})

	s.Lights[1].WorldFromLight = geom.Translation(geom.V(1, 1, 1))
	moved := solve(t, m, Request{Lighting: LightingOf(s, false), Earlier: first})
	if moved.Parts[0] != first.Parts[0] || moved.Parts[1].Direct == first.Parts[1].Direct {
		t.Error("moving one lamp does not solve its switch alone")
	}

	s, w = open(0.6)
	repainted := prepared(t, w, m)
	painted := solve(t, repainted, Request{Lighting: LightingOf(s, false), Earlier: first})
	if repainted.network != m.network || painted.Parts[0].Direct != first.Parts[0].Direct {
		t.Error("new paint has traced the clusters or the lamps again")
	}
	// Watching changes nothing either.
	shown := 0
	eye := func() *geom.Vec3 { return new(geom.V(1, 1, 0.5)) }
	afresh := solve(t, prepared(t, w, nil), Request{Lighting: LightingOf(s, false), Eye: eye, Show: func(*Solution) { shown++ }})
	unwatched := solve(t, repainted, Request{Lighting: LightingOf(s, false)})
	if shown < 2 || !reflect.DeepEqual(afresh.Parts[0].Indirect, unwatched.Parts[0].Indirect) {
		t.Errorf("watching has shown %d steps, or changed the result", shown)
	}
	at := geom.V(1, 0, 1)
	ts.Near(t, "the repainted room", float64(luxAt(w, painted, nil, at).Indirect.Sum()), float64(luxAt(w, afresh, nil, at).Indirect.Sum()), 0.01)
}

func TestASketchOfManyLampsHasTheDirectLightOfThoseInSight(t *testing.T) {
	var f ts.File
	var want float64
	for room, name := range []string{"Here", "Beyond"} {
		x := 5 * float64(room)
		f.Room(ts.Matt(0.5), geom.V(x-2, 0, -2), geom.V(x+2, 3, 2))
		for i := range 20 {
			lamp := geom.V(x+0.1*float64(i)-1, 2.5, 0.5)
			f.Light(ts.Object{"type": "point", "intensity": 100, "extras": ts.Object{"group": name}}, lamp, geom.V(0, -1, 0))
			if room == 0 {
				want += 100 * lamp.Y / math.Pow(lamp.Len(), 3)
			}
		}
	}
	s := worldtest.Scene(t, &f)
	w, eye := world.NewWorld(world.NewSoup(s.Instances)), geom.V(0, 1.6, 0)
	var sketch *Solution
	ctx, tracker := task.Track(t.Context())
	Sketch(ctx, w, nil, Request{Lighting: LightingOf(s, false), Eye: func() *geom.Vec3 { return &eye }, Show: func(s *Solution) { sketch = s }})
	here := luxAt(w, sketch, nil, geom.Vec3{})
	ts.Near(t, "direct lux", float64(here.Direct.Sum())/3, want, 0.03)
	ts.Near(t, "rough lux in the other room", float64(luxAt(w, sketch, nil, geom.V(5, 0, 0)).Indirect.Sum())/3, want+float64(here.Indirect.Sum())/3, 0.25)
	if sketch.Part("Here").Direct.Rough || !sketch.Part("Beyond").Direct.Rough {
		t.Error("just the lamps that are out of sight should be rough")
	}
	if done := tracker.Progress().Done; done <= 0 || done > 0.1 {
		t.Errorf("the sketch counts as %.2f of the bake", done)
	}
}
