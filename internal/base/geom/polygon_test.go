package geom

import (
	"slices"
	"testing"
)

func TestASquareIsSplitAlongAPlane(t *testing.T) {
	square := []Vec3{{}, {X: 2}, {X: 2, Y: 2}, {Y: 2}}
	before, behind := SplitPolygon(square, V(0.5, 0, 0), V(1, 0, 0), 1e-9)
	if !slices.Equal(before, []Vec3{{X: 0.5}, {X: 2}, {X: 2, Y: 2}, {X: 0.5, Y: 2}}) || BoxOf(behind...).Max != V(0.5, 2, 0) {
		t.Error(before, behind)
	}
}

func TestTheHullLeavesOutInnerPointsAndThoseOnItsSides(t *testing.T) {
	sorted := []Vec3{{}, {Y: 2}, {X: 1}, {X: 1, Y: 1}, {X: 2}, {X: 2, Y: 2}}
	hull := AppendHull(nil, sorted, func(a, b, c Vec3) bool { return b.Sub(a).Cross(c.Sub(a)).Z > 0 })
	if !slices.Equal(hull, []Vec3{{}, {X: 2}, {X: 2, Y: 2}, {Y: 2}}) {
		t.Error(hull)
	}
}
