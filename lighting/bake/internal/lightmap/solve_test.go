package lightmap

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
)

// luxOnFloor bakes a scene, and returns the direct and the indirect light at a point of its floor.
func luxOnFloor(t *testing.T, f *ts.File, at geom.Vec3) (direct, indirect float64) {
	t.Helper()
	s := worldtest.Scene(t, f)
	w, l := world.NewWorld(world.NewSoup(s.Instances)), LightingOf(s, false)
	baker, err := NewBaker(t.Context(), w, nil, l, nil)
	if err != nil {
		t.Fatal(err)
	}
	solution, err := baker.Solve(t.Context(), l, nil)
	if err != nil {
		t.Fatal(err)
	}
	h, _ := w.Nearest(w.RayFrom(at.Add(geom.V(0, 0.01, 0)), geom.V(0, -1, 0)))
	chart := &solution.Map.Charts[solution.Map.ChartOf[h.Triangle]]
	place := chart.Place(w.Point(h).Array())
	tile := solution.Map.TileAt(chart, place)
	lux := map[bool]float64{}
	for _, layer := range solution.Layers {
		lux[layer.Direct] += float64(layer.Tile(tile).At(solution.Map.Tiles[tile].Shares(place)).Sum()) / 3
	}
	return lux[true], lux[false]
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
