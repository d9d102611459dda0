package solid

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// corner is a point of a face, in the face's plane.
type corner struct {
	x, y float64
	// index counts through all the face's loops.
	index int
}

func (a corner) at(b corner) bool { return math.Abs(a.x-b.x) < sameM && math.Abs(a.y-b.y) < sameM }

// turn is twice the area of a triangle, and positive for a left turn at b.
func turn(a, b, c corner) float64 { return (b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x) }

// straightM2 is the turn that counts as none.
const straightM2 = 1e-12

// Triangulate clips ears, and returns three corners a triangle, counted through all the face's loops. It is not
// exact if the triangles' area is not the face's, as happens when loops cross.
func (f Face) Triangulate(budget *Budget) (indices []int, exact bool) {
	normal := f[0].AreaVector().Unit()
	if normal == (geom.Vec3{}) {
		return nil, true
	}
	if len(f) == 1 && len(f[0]) == 3 {
		return []int{0, 1, 2}, true
	}
	rings := f.flattened(normal)
	wanted := ringArea(rings[0])
	for _, hole := range rings[1:] {
		if ringArea(hole) > 0 {
			slices.Reverse(hole)
		}
		wanted += ringArea(hole)
	}
	indices, covered := clipEars(joinHoles(rings[0], rings[1:], budget), budget)
	return indices, math.Abs(covered-wanted) <= 1e-3*wanted+1e-6
}

// flattened returns the loops as seen from the front.
func (f Face) flattened(normal geom.Vec3) [][]corner {
	u, v := normal.Perpendiculars()
	rings := make([][]corner, len(f))
	index := 0
	for k, l := range f {
		rings[k] = make([]corner, len(l))
		for i, p := range l {
			offset := p.Sub(f[0][0])
			rings[k][i] = corner{x: offset.Dot(u), y: offset.Dot(v), index: index}
			index++
		}
	}
	return rings
}

func ringArea(ring []corner) (area float64) {
	for i := 2; i < len(ring); i++ {
		area += turn(ring[0], ring[i-1], ring[i]) / 2
	}
	return area
}

// outline is a ring from which corners are being cut.
type outline struct {
	corners       []corner
	before, after []int
	// dents holds the corners that are not convex: only they can lie in an ear.
	dents []int
}

func newOutline(ring []corner) *outline {
	n := len(ring)
	o := &outline{corners: ring, before: make([]int, n), after: make([]int, n)}
	for i := range ring {
		o.before[i] = (i + n - 1) % n
		o.after[i] = (i + 1) % n
		if o.turnAt(i) <= straightM2 {
			o.dents = append(o.dents, i)
		}
	}
	return o
}

func (o *outline) triangle(i int) (a, b, c corner) {
	return o.corners[o.before[i]], o.corners[i], o.corners[o.after[i]]
}

func (o *outline) turnAt(i int) float64 { return turn(o.triangle(i)) }

func (o *outline) isEar(i int) bool {
	a, b, c := o.triangle(i)
	if turn(a, b, c) <= straightM2 {
		return false
	}
	for _, dent := range o.dents {
		p := o.corners[dent]
		inside := turn(c, a, p) >= -straightM2 && turn(a, b, p) >= -straightM2 && turn(b, c, p) >= -straightM2
		if inside && o.after[o.before[dent]] == dent && !p.at(a) && !p.at(b) && !p.at(c) {
			return false
		}
	}
	return true
}

// isSpike reports whether the outline stands still or doubles back at a corner.
func (o *outline) isSpike(i int) bool {
	a, b, c := o.triangle(i)
	onward := (b.x-a.x)*(c.x-b.x) + (b.y-a.y)*(c.y-b.y)
	return math.Abs(turn(a, b, c)) <= straightM2 && onward <= 0
}

// next returns the corner to cut, searching from start. With no ear, it is the least bent.
func (o *outline) next(start, left int, budget *Budget) int {
	straightest := start
	i := start
	for range left {
		if !budget.Spend(4+len(o.dents)) || o.isSpike(i) || o.isEar(i) {
			return i
		}
		if math.Abs(o.turnAt(i)) < math.Abs(o.turnAt(straightest)) {
			straightest = i
		}
		i = o.after[i]
	}
	return straightest
}

func clipEars(ring []corner, budget *Budget) (indices []int, area float64) {
	o := newOutline(ring)
	indices = make([]int, 0, 3*len(ring))
	i := 0
	for left := len(ring); left >= 3 && !budget.Spent(); left-- {
		i = o.next(i, left, budget)
		a, b, c := o.triangle(i)
		if turn(a, b, c) > straightM2 {
			indices = append(indices, a.index, b.index, c.index)
			area += turn(a, b, c) / 2
		}
		before, after := o.before[i], o.after[i]
		o.after[before] = after
		o.before[after] = before
		// Skipping a corner avoids a fan of slivers.
		i = o.after[after]
		if o.isSpike(before) {
			i = before
		} else if o.isSpike(after) {
			i = after
		}
	}
	return indices, area
}
