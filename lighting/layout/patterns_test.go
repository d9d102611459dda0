package layout

import (
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/workplane"
)

func TestAGridHasItsLuminairesInTheMiddlesOfEqualCells(t *testing.T) {
	z := zoneOf(workplane.Frame{Along: geom.V(1, 0, 0), Across: geom.V(0, 0, 1), Length: 4, Width: 6})
	best := z.bestPatterns(footprint{length: 0.6, width: 0.6})[6]
	middles, side := z.cells(best)
	want := []geom.Vec3{{X: 1, Z: 1}, {X: 1, Z: 3}, {X: 1, Z: 5}, {X: 3, Z: 1}, {X: 3, Z: 3}, {X: 3, Z: 5}}
	if !best.isPlain() || side != 2 || !slices.Equal(middles, want) {
		t.Errorf("%+v has cells of %g m at %v", best, side, middles)
	}
}

func TestAnLShapedCorridorIsTwoZones(t *testing.T) {
	corridor := worldtest.Room("Corridor", [4]float64{0, 0, 10, 2}, [4]float64{0, 2, 2, 8})
	zones := zonesOf(&corridor)
	if len(zones) != 2 {
		t.Fatalf("%+v", zones)
	}
	ts.Near(t, "the first", zones[0].Length*zones[0].Width, 20, 1e-9)
	ts.Near(t, "the second", zones[1].Length*zones[1].Width, 12, 1e-9)
	candidates := candidatesOf([]zone{zoneOf(zones[0]), zoneOf(zones[1])}, footprint{length: 0.6, width: 0.6})
	for i := 1; i < len(candidates); i++ {
		if c := candidates[i]; c.count <= candidates[i-1].count || c.count != c.patterns[0].count()+c.patterns[1].count() {
			t.Fatalf("%+v follows %+v", c, candidates[i-1])
		}
	}
}

func TestHalfOfAnEvenBeamGoesUpAndMakesAPendant(t *testing.T) {
	even, err := lighting.NewDistribution(lighting.IntensityTable{
		Pole:      geom.V(0, 0, -1),
		Meridian:  geom.V(1, 0, 0),
		C:         []unit.Degrees{0, 360},
		Gamma:     []unit.Degrees{0, 180},
		Intensity: []unit.Candela{100, 100, 100, 100},
	})
	if err != nil {
		t.Fatal(err)
	}
	ts.Near(t, "the upward share", upwardShare(even), 0.5, 0.002)
	ts.Near(t, "the drop", footprintOf(&lighting.Light{Distribution: even}).drop, 0.5, 0)
}
