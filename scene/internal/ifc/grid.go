package ifc

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
)

// onGrid reads an IfcGridPlacement. With no direction given, X is the grid's own.
func (r *placements) onGrid(e step.Entity) geom.Mat4 {
	// IFC4.3 puts the grid's placement first.
	at := 0
	if r.find(e.At(0)).Type != "IFCVIRTUALGRIDINTERSECTION" {
		at = 1
	}
	crossing := r.need(e.At(at))
	origin, x := r.crossing(crossing), xAxis
	if towards := r.find(e.At(at + 1)); towards.Type == "IFCVIRTUALGRIDINTERSECTION" {
		x = r.crossing(towards).Sub(origin).Unit()
	} else {
		x = r.direction(e.At(at+1), x)
	}
	grid := r.gridOf[crossing.At(0).At(0).ID()]
	return r.placement(grid.At(5)).Mul(frame(origin, zAxis, x))
}

// crossing returns where two axes meet, each moved to its left by its offset. Straight ones have no ends.
func (r *placements) crossing(e step.Entity) (nearest geom.Vec3) {
	a, b := r.gridAxis(e, 0), r.gridAxis(e, 1)
	if !r.spend(len(a) * len(b)) {
		return nearest
	}
	least := math.Inf(1)
	for _, p := range a {
		for _, q := range b {
			u, v, between := p[1].Sub(p[0]), q[1].Sub(q[0]), q[0].Sub(p[0])
			sine := u.Cross(v).Z
			s, t := between.Cross(v).Z/sine, between.Cross(u).Z/sine
			beyond := max(-s, s-1, 0)*u.Len() + max(-t, t-1, 0)*v.Len()
			if math.Abs(sine) > 1e-12 && beyond < least {
				nearest, least = p[0].Add(u.Scale(s)), beyond
			}
		}
	}
	if math.IsInf(least, 1) {
		r.fail("two axes of a grid do not cross")
	}
	nearest.Z = r.numberOr(e.At(1).At(2), 0) * r.metresPerUnit
	return nearest
}

// gridAxis returns the segments of one of a crossing's axes.
func (r *placements) gridAxis(crossing step.Entity, index int) (segments [][2]geom.Vec3) {
	c := curves{r}
	axis := r.need(crossing.At(0).At(index))
	var points []geom.Vec3
	if line := r.need(axis.At(1)); line.Type == "IFCLINE" {
		points = []geom.Vec3{c.onLine(line, trim{}), c.onLine(line, trim{parameter: 1})}
	} else {
		points = c.curve(axis.At(1))
	}
	if axis.At(2).Choice() == "F" {
		slices.Reverse(points)
	}
	offsetM := r.numberOr(crossing.At(1).At(index), 0) * r.metresPerUnit
	for i := 1; i < len(points); i++ {
		left := zAxis.Cross(points[i].Sub(points[i-1])).Unit().Scale(offsetM)
		segments = append(segments, [2]geom.Vec3{points[i-1].Add(left), points[i].Add(left)})
	}
	return segments
}
