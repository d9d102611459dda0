package lightmap

import (
	"context"
	"math"
	"slices"

	"lumenwalk/internal/ray"
	"lumenwalk/lighting/bake/internal/tiles"
)

// link leads to a neighbour on the same surface and in the same room. Light is
// smoothed and interpolated only along links, so it cannot cross a wall.
type link struct {
	to int32
	// weight is the neighbour's in smoothing, against 1 for the patch's own.
	weight float32
}

const (
	mostLinks = 12
	// reachSpans is how far a patch's light is interpolated, in its spans.
	reachSpans = 1.5
)

// isLevel reports whether two spots lie on one plane or one even curve, within a height.
func isLevel(a, b *tiles.Spot, height float32) bool {
	return ray.Abs(b.Point.Sub(a.Point).Dot(a.Plane.Add(b.Plane)))/2 <= height
}

// inSight reports whether there is a way between two spots, at some heights above them.
func (s *Surface) inSight(a, b *tiles.Spot, heightA, heightB float32) bool {
	const cosOfFlat = 0.9999
	from, to := a.Point.Add(a.Plane.Scale(heightA)), b.Point.Add(b.Plane.Scale(heightB))
	if !s.Blocked(ray.Between(from, to)) {
		return true
	}
	if a.Plane.Dot(b.Plane) > cosOfFlat {
		return false
	}
	// On a convex surface the way leads over the bulge.
	bend := a.Plane.Sub(b.Plane).Len()
	over := from.Lerp(to, 0.5).Add(a.Plane.Add(b.Plane).Unit().Scale(0.4 * bend * to.Sub(from).Len()))
	return !s.Blocked(ray.Between(from, over)) && !s.Blocked(ray.Between(over, to))
}

// alikeness falls from 1 as two normals part.
func alikeness(a, b ray.Vec) float32 {
	x := max(2*a.Dot(b)-1, 0)
	return x * x * x
}

// link joins each patch to its nearest neighbours.
func (s *Surface) link(ctx context.Context) {
	tree := newPointTree(len(s.patches), func(i int) ray.Vec { return s.patches[i].centre.Point })
	each(ctx, len(s.patches), func(lo, hi int) {
		var near []neighbour
		room := make([]link, 0, mostLinks*(hi-lo))
		for i := lo; i < hi; i++ {
			near = s.findNear(near[:0], tree, int32(i))
			first := len(room)
			for k := 0; k < len(near) && len(room)-first < mostLinks; k++ {
				if p, q := &s.patches[i], &s.patches[near[k].patch]; s.areJoined(p, q) {
					room = append(room, link{to: near[k].patch, weight: weightOf(p, q)})
				}
			}
			s.patches[i].links = room[first:len(room):len(room)]
		}
	})
}

// neighbour is a patch at a squared distance.
type neighbour struct {
	patch   int32
	squared float32
}

// findNear lists the patches that one could be linked to, the nearest first.
func (s *Surface) findNear(near []neighbour, tree *pointTree, own int32) []neighbour {
	// A neighbour of twice the size is this many spans away.
	const mostNear, farthestSpans = mostLinks + 2, 2.3
	p := &s.patches[own]
	tree.within(p.centre.Point, farthestSpans*p.span, func(other int32, squared float32) float32 {
		if other != own && s.mayJoin(p, &s.patches[other], float32(math.Sqrt(float64(squared)))) {
			at := len(near)
			for at > 0 && near[at-1].squared > squared {
				at--
			}
			near = slices.Insert(near, at, neighbour{patch: other, squared: squared})
			near = near[:min(len(near), mostNear)]
		}
		if len(near) < mostNear {
			return math.MaxFloat32
		}
		return near[mostNear-1].squared
	})
	return near
}

func (s *Surface) mayJoin(p, q *patch, metres float32) bool {
	const leastAlikeness = 0.02
	if alikeness(p.centre.Normal, q.centre.Normal) < leastAlikeness || metres > 1.05*reachSpans*max(p.span, q.span) {
		return false
	}
	// Light on small things is no guide to that on the floor round them.
	if q.area < p.area/30 {
		return false
	}
	bend := p.centre.Plane.Sub(q.centre.Plane).Len()
	return isLevel(&p.centre, &q.centre, min(metres/4, p.span/16+metres*bend/2))
}

func weightOf(own, other *patch) float32 {
	spans := 2 * other.centre.Point.Sub(own.centre.Point).Len() / (own.span + other.span)
	size := min(float32(math.Sqrt(float64(other.area/(own.area+1e-20)))), 2) * min(own.span/other.span, 1)
	return alikeness(own.centre.Normal, other.centre.Normal) * size / (1 + spans*spans)
}

// areJoined tries a second way, in case a chair's leg stands in the first.
func (s *Surface) areJoined(p, q *patch) bool {
	if s.inSight(&p.centre, &q.centre, p.headroom, q.headroom) {
		return true
	}
	if min(p.area/(p.span*p.span), q.area/(q.span*q.span)) < 0.25 {
		return false
	}
	a, b := s.spread(p, 0.3, 0.3), s.spread(q, 0.8, 0.6)
	return s.inSight(&a, &b, 0, 0) && s.inSight(&a, &b, p.headroom, q.headroom)
}
