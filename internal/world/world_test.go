package world_test

import (
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
)

var up = geom.V(0, 1, 0)

func TestAShadowRayIsFilteredOnceByEachPane(t *testing.T) {
	var f ts.File
	f.Floor(ts.TwoSided(ts.Glass(0.8, 0)), 1, 1)
	f.Box(ts.Glass(0.5, 0), geom.V(-1, 2, -1), geom.V(1, 2.01, 1))
	f.Floor(ts.TwoSided(ts.Matt(0.5)), 3, 1)
	w := worldtest.World(t, &f)
	// The ray from the origin passes through the edge between a pane's two triangles.
	for _, from := range []geom.Vec3{{}, {X: 0.3}} {
		for metres, want := range map[float64]float64{0.5: 1, 1.5: 0.8, 2.5: 0.4, 3.5: 0} {
			ts.Near(t, fmt.Sprint(metres, " m from ", from), w.Transmittance(w.RayAlong(from, up, metres), nil).G, want, 1e-6)
		}
	}
	first, _ := w.FirstSurface(w.RayFrom(geom.V(0.3, 0, 0), up))
	opaque, _ := w.FirstOpaque(w.RayFrom(geom.V(0.3, 0, 0), up), nil)
	ts.Near(t, "the first surface", float64(first.T), 1, 1e-6)
	ts.Near(t, "the first opaque one", float64(opaque.T), 3, 1e-6)
}

func TestAMirroredInstanceKeepsItsFrontsOutside(t *testing.T) {
	f := ts.File{Place: new(geom.TRS(geom.V(1e5, 0, 0), geom.Quat{W: 1}, geom.V(-2, 1, 1)))}
	f.Box(ts.Matt(0.5), geom.V(0, 0, 0), geom.V(1, 1, 1))
	w := worldtest.World(t, &f)
	h, found := w.Nearest(w.RayFrom(geom.V(1e5-5, 0.3, 0.6), geom.V(1, 0, 0)))
	if !found || h.Back || math.Abs(float64(h.T)-3) > 1e-6 {
		t.Errorf("%+v, %v", h, found)
	}
}

func TestTheBulkLeavesOutASurveyMarker(t *testing.T) {
	f := ts.Flat()
	f.Box(ts.Matt(0.5), geom.V(5000, 0, 0), geom.V(5001, 1, 1))
	if size := world.Bulk(worldtest.Scene(t, f).Instances).Size(); size.Sub(geom.V(7, 2.8, 5)).Len() > 1e-5 {
		t.Errorf("it measures %v", size)
	}
}

func TestASlopingFloorHasItsHeightWithinItsEdges(t *testing.T) {
	floor := [][3]geom.Vec3{{{}, {X: 4, Y: 2}, {Z: 4}}}
	if height, within := world.FloorAt(floor, geom.V(1, 9, 1)); !within || height != 0.5 || world.Holds(floor, geom.V(3, 0, 3)) {
		t.Errorf("%v, %v", height, within)
	}
	var mean geom.Vec3
	for _, p := range world.ScatterOver(floor, 256) {
		mean = mean.Add(p.Scale(1.0 / 256))
	}
	if mean.Sub(geom.Centroid(floor[0])).Len() > 0.02 {
		t.Errorf("points on it have their mean at %v", mean)
	}
}

func TestARasterRunsRowByRow(t *testing.T) {
	r := world.NewRaster(geom.V(10, 1, 20), image.Pt(2, 2), 2)
	r.InsetMetres = 0.5
	var middles []geom.Vec3
	for _, cell := range r.Cells() {
		middles = append(middles, r.Middle(cell))
	}
	if want := []geom.Vec3{geom.V(11.5, 1, 21.5), geom.V(13.5, 1, 21.5), geom.V(11.5, 1, 23.5), geom.V(13.5, 1, 23.5)}; !slices.Equal(middles, want) {
		t.Error(middles)
	}
}

func TestDisjointSetsJoinInAChain(t *testing.T) {
	sets := world.NewDisjointSets(5)
	sets.Join(0, 3)
	sets.Join(4, 1)
	sets.Join(0, 4)
	if roots := sets.Roots(); !slices.Equal(roots, []int32{1, 1, 2, 1, 1}) {
		t.Error(roots)
	}
}
