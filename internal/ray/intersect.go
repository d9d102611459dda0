package ray

import (
	"math"
	mathbits "math/bits"
)

// Far is a distance beyond any scene.
const Far = 1e30

// Ray is the points Origin + t·Dir for 0 < t < Length.
type Ray struct {
	Origin, Dir Vec
	Length      float32
}

// Between returns the ray that ends at b.
func Between(a, b Vec) Ray { return Ray{Origin: a, Dir: b.Sub(a), Length: 1} }

// Hit is where a ray meets a triangle: at weight U of its second corner and V of its third.
type Hit struct {
	Triangle int32
	T, U, V  float32
	// Back is set when the ray arrives from behind.
	Back bool
}

// Filter decides whether a ray goes on through a see-through or glowing surface.
type Filter func(Hit, Kind) bool

// bits orders non-negative floats as integers do.
func bits(x float32) int32 { return int32(math.Float32bits(x)) }

// pending is a child that a ray enters at some distance.
type pending struct{ child, enter int32 }

// Intersect finds the nearest hit, or with anyHit the first that it comes across.
func (tree *BVH) Intersect(r *Ray, anyHit bool, passes Filter) (hit Hit, found bool) {
	if len(tree.nodes) == 0 {
		return hit, false
	}
	var p probe
	p.aim(r)
	// A tree is seldom deep enough to move the stack to the heap.
	var room [48]pending
	stack := room[:1]
	for len(stack) > 0 {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if next.enter > bits(p.length) {
			continue
		}
		if next.child < 0 {
			l := &tree.leaves[^next.child]
			if crossed := crossFacets(l, &p); crossed != 0 && takeNearest(l, &p, crossed, &hit, passes) {
				found = true
				if anyHit {
					break
				}
			}
			continue
		}
		n, first := &tree.nodes[next.child], len(stack)
		for entered := crossBoxes(n, &p); entered != 0; entered &= entered - 1 {
			// The nearest child goes on top.
			lane := mathbits.TrailingZeros32(entered) % lanes
			child, at := pending{child: n.children[lane], enter: bits(p.t[lane])}, len(stack)
			for stack = append(stack, child); at > first && stack[at-1].enter < child.enter; at-- {
				stack[at] = stack[at-1]
			}
			stack[at] = child
		}
	}
	return hit, found
}

// takeNearest reports whether one of the facets crossed brought the hit nearer.
func takeNearest(l *leaf, p *probe, crossed uint32, hit *Hit, passes Filter) (nearer bool) {
	for ; crossed != 0; crossed &= crossed - 1 {
		lane := mathbits.TrailingZeros32(crossed) % lanes
		h, kind := Hit{Triangle: l.triangle[lane], T: p.t[lane], U: p.u[lane], V: p.v[lane], Back: p.determinant[lane] < 0}, l.kind[lane]
		if h.Back && kind&OneSided != 0 {
			h.T *= 1 + 1e-5 // of two faces back to back, the one that faces the ray wins
		}
		if h.T < p.length && (kind&(SeeThrough|Glowing) == 0 || passes == nil || !passes(h, kind)) {
			*hit, p.length, nearer = h, h.T, true
		}
	}
	return nearer
}

// Nearest returns the first surface along a ray, glass and holes included.
func (tree *BVH) Nearest(r Ray) (Hit, bool) { return tree.Intersect(&r, false, nil) }

// NearestExcept is Nearest, but for the see-through surfaces that are skipped.
func (tree *BVH) NearestExcept(r Ray, skipped func(Hit) bool) (Hit, bool) {
	return tree.Intersect(&r, false, func(h Hit, _ Kind) bool { return skipped(h) })
}

// Blocked reports whether any surface lies along a ray, glass and holes included.
func (tree *BVH) Blocked(r Ray) bool {
	_, found := tree.Intersect(&r, true, nil)
	return found
}

// Clearance returns about how far from p the nearest surface is that rises
// above the plane through p by more than height, up to limit.
func (tree *BVH) Clearance(p, normal Vec, height, limit float32) float32 {
	if len(tree.nodes) == 0 {
		return limit
	}
	best, level := limit*limit, p.Dot(normal)+height
	top := func(b *box) float32 {
		return max(b[0][0]*normal.X, b[1][0]*normal.X) + max(b[0][1]*normal.Y, b[1][1]*normal.Y) + max(b[0][2]*normal.Z, b[1][2]*normal.Z)
	}
	var visit func(child int32)
	visit = func(child int32) {
		for lane := range lanes {
			if child < 0 {
				f := tree.leaves[^child].facet(lane)
				if f.edge1 != f.edge2 && f.corner.Dot(normal)+max(f.edge1.Dot(normal), f.edge2.Dot(normal), 0) > level {
					b := f.box()
					best = min(best, b.distanceSquared(p))
				}
			} else if b := tree.nodes[child].box(lane); b[0][0] <= b[1][0] && b.distanceSquared(p) < best && top(&b) > level {
				visit(tree.nodes[child].children[lane])
			}
		}
	}
	visit(0)
	return float32(math.Sqrt(float64(best)))
}
