package patches

import (
	"context"
	"math"
	"slices"
	"sync"

	"lumenwalk/internal/ray"
	"lumenwalk/lighting/bake/internal/tiles"
)

// Link leads to a neighbour on the same surface and in the same room. Light is
// smoothed and interpolated only along links, so it cannot cross a wall.
type Link struct {
	To int32
	// Weight is the neighbour's in smoothing, against 1 for the area's own.
	Weight float32
}

const (
	mostPatchLinks, mostClusterLinks = 10, 8
	// PatchReachSpans is how far a patch's light is interpolated, in its spans.
	PatchReachSpans   = 1.5
	clusterReachSpans = 1.25
)

// isLevel reports whether two spots lie on one plane or one even curve, within a height.
func isLevel(a, b *tiles.Spot, height float32) bool {
	return ray.Abs(b.Point.Sub(a.Point).Dot(a.Plane.Add(b.Plane)))/2 <= height
}

// inSight reports whether there is a way between two spots, at some heights above them.
func (s *Surface) inSight(a, b *tiles.Spot, heightA, heightB float32) bool {
	const cosOfFlat = 0.9999
	from, to := a.Point.Add(a.Plane.Scale(heightA)), b.Point.Add(b.Plane.Scale(heightB))
	if a.Plane.Dot(b.Plane) > cosOfFlat {
		return !s.Blocked(ray.Between(from, to))
	}
	// On a convex surface the way leads over the bulge.
	bend := a.Plane.Sub(b.Plane).Len()
	over := from.Lerp(to, 0.5).Add(a.Plane.Add(b.Plane).Unit().Scale(0.4 * bend * to.Sub(from).Len()))
	return !s.Blocked(ray.Between(from, to)) || s.isWayOver(from, over, to)
}

// isWayOver overshoots the turn, which may lie just in a wall.
func (s *Surface) isWayOver(from, over, to ray.Vec) bool {
	return !s.Blocked(ray.Between(from, from.Lerp(over, 1.02))) && !s.Blocked(ray.Between(over, to))
}

// isWideWay reports whether two areas, whose centres see each other, do so through more than a slit.
func (s *Surface) isWideWay(p, q *Area, onP, onQ func(u, v float32) tiles.Spot) bool {
	const leastFullness = 0.05
	if p.M2 < leastFullness*p.Span*p.Span || q.M2 < leastFullness*q.Span*q.Span {
		return true
	}
	blocked := 0
	for try, at := range [3][2]float32{{0.12, 0.2}, {0.88, 0.8}, {0.62, 0.1}} {
		a, b := onP(at[0], at[1]), onQ(at[0], at[1])
		if !s.inSight(&a, &b, 0, 0) {
			blocked++
		}
		if try == 1 && blocked != 1 {
			break
		}
	}
	return blocked < 2
}

// alikeness falls from 1 as two normals part.
func alikeness(a, b ray.Vec) float32 {
	x := ray.Max(2*a.Dot(b)-1, 0)
	return x * x * x
}

// WeightAt returns an area's weight in the light at a point with some normal.
func (a *Area) WeightAt(point, normal ray.Vec, reachSpans float32) float32 {
	offset, perSpan2 := point.Sub(a.Centre.Point), 1/(a.Span*a.Span)
	nearness := 1 - offset.Dot(offset)*perSpan2/(reachSpans*reachSpans)
	if nearness <= 0 {
		return 0
	}
	return nearness * nearness * alikeness(normal, a.Centre.Normal) * ray.Min(a.M2*perSpan2, 1)
}

// linker joins areas to their nearest neighbours.
type linker struct {
	tree   *pointTree
	areaOf func(i int32) *Area
	// areJoined is asked of those that are near and level.
	areJoined func(a, b int32) bool
	most      int
	// reachSpans is how far off a neighbour is looked for, which may be twice the size.
	reachSpans float32
}

// neighbour is an area at a squared remoteness.
type neighbour struct {
	index   int32
	squared float32
}

func (l *linker) appendLinks(links []Link, own int32) []Link {
	const spare = 2
	var room [mostPatchLinks + spare + 1]neighbour
	near, p, most := room[:0], l.areaOf(own), l.most
	if p.M2 < p.Span*p.Span/32 {
		most /= 2
	}
	l.tree.within(p.Centre.Point, l.reachSpans*p.Span, func(other int32, squared float32) float32 {
		if other != own && mayJoin(p, l.areaOf(other), squared) {
			squared = remoteness(p, l.areaOf(other), squared)
			at := len(near)
			for at > 0 && near[at-1].squared > squared {
				at--
			}
			near = slices.Insert(near, at, neighbour{index: other, squared: squared})
			near = near[:min(len(near), most+spare)]
		}
		if len(near) < most+spare {
			return math.MaxFloat32
		}
		return near[len(near)-1].squared
	})
	for k, count := 0, 0; k < len(near) && count < most; k++ {
		if l.areJoined(own, near[k].index) {
			links, count = append(links, Link{To: near[k].index, Weight: weightOf(p, l.areaOf(near[k].index))}), count+1
		}
	}
	return links
}

func mayJoin(p, q *Area, squared float32) bool {
	const leastAlikeness = 0.02
	// Light on small things is no guide to that on the floor round them.
	if alikeness(p.Centre.Normal, q.Centre.Normal) < leastAlikeness || q.M2 < p.M2/30 {
		return false
	}
	metres, bend := float32(math.Sqrt(float64(squared))), p.Centre.Plane.Sub(q.Centre.Plane).Len()
	return metres <= 1.05*PatchReachSpans*ray.Max(p.Span, q.Span) && isLevel(&p.Centre, &q.Centre, ray.Min(metres/4, p.Span/16+metres*bend/2))
}

// remoteness widens a squared distance, so that slivers and a layer just behind do not take all of an area's links.
func remoteness(p, q *Area, squared float32) float32 {
	const heightWeight, mostForSize = 16, 4
	height := heightWeight * q.Centre.Point.Sub(p.Centre.Point).Dot(p.Centre.Plane.Add(q.Centre.Plane)) / 2
	return (squared + height*height) * ray.Min(ray.Max(p.M2/(4*q.M2+1e-20), 1), mostForSize)
}

func weightOf(own, other *Area) float32 {
	spans := 2 * other.Centre.Point.Sub(own.Centre.Point).Len() / (own.Span + other.Span)
	size := min(float32(math.Sqrt(float64(other.M2/(own.M2+1e-20)))), 2) * min(own.Span/other.Span, 1)
	return alikeness(own.Centre.Normal, other.Centre.Normal) * size / (1 + spans*spans)
}

func (s *Surface) linkClusters(ctx context.Context) {
	areas := make([]Area, len(s.Clusters))
	for i := range areas {
		areas[i] = s.Clusters[i].atCentroid()
	}
	l := linker{most: mostClusterLinks, reachSpans: 1.5, areaOf: func(i int32) *Area { return &areas[i] }}
	l.tree = newPointTree(len(s.Clusters), l.areaOf, 0.02)
	l.areJoined = func(a, b int32) bool {
		p, q := &s.Clusters[a].Area, &s.Clusters[b].Area
		if q.Covered || !s.inSight(&p.Centre, &q.Centre, p.headroom, q.headroom) {
			return false
		}
		spotOf := func(cluster int32) func(u, v float32) tiles.Spot {
			return func(u, v float32) tiles.Spot { return s.SpreadOver(&s.Clusters[cluster], u, v) }
		}
		return s.isWideWay(p, q, spotOf(a), spotOf(b))
	}
	Each(ctx, len(s.Clusters), 64, func(i int32) {
		var room [mostClusterLinks]Link
		s.Clusters[i].Links = slices.Clone(l.appendLinks(room[:0], i))
	})
	for i := range s.Clusters {
		for _, link := range s.Clusters[i].Links {
			s.Clusters[link.To].LinkedFrom = append(s.Clusters[link.To].LinkedFrom, int32(i))
		}
	}
}

// patchLinks finds a cluster's patches their neighbours when that is first asked, as a dark one never needs them.
type patchLinks struct {
	linker   func() *linker
	clusters []linkedCluster
}

type linkedCluster struct {
	once sync.Once
	// ends holds where each patch's links end.
	ends  []uint32
	links []Link
}

func newPatchLinks(s *Surface) *patchLinks {
	return &patchLinks{clusters: make([]linkedCluster, len(s.Clusters)), linker: sync.OnceValue(func() *linker {
		still := len(s.Patches) - (len(s.Clusters) - int(s.StillClusters))
		areaOf := func(i int32) *Area { return &s.Patches[i].Area }
		return &linker{
			tree:       newPointTree(still, areaOf, 0.002),
			areaOf:     areaOf,
			areJoined:  s.areJoined,
			most:       mostPatchLinks,
			reachSpans: 2,
		}
	})}
}

// LinksOf returns a patch's neighbours.
func (s *Surface) LinksOf(patch int32) []Link {
	cluster := s.Patches[patch].Cluster
	c, own := &s.Clusters[cluster], &s.links.clusters[cluster]
	own.once.Do(func() {
		own.ends = make([]uint32, 1, c.End-c.First+1)
		links := make([]Link, 0, mostPatchLinks*(c.End-c.First))
		for i := c.First; i < c.End; i++ {
			links = s.links.linker().appendLinks(links, i)
			own.ends = append(own.ends, uint32(len(links)))
		}
		own.links = slices.Clone(links)
	})
	return own.links[own.ends[patch-c.First]:own.ends[patch-c.First+1]]
}

// isWayOverRib reports whether only something low, such as a mullion or a batten, lies between two spots of one plane.
func (s *Surface) isWayOverRib(a, b *tiles.Spot) bool {
	rise := a.Plane.Scale(s.Unit / 3)
	from, to := a.Point.Add(rise), b.Point.Add(rise)
	return isLevel(a, b, s.Lift()) && !s.Blocked(ray.Between(from, to)) &&
		!s.Blocked(ray.Between(a.Point, from)) && !s.Blocked(ray.Between(b.Point, to))
}

// areJoined tries further ways, in case a rib or a chair's leg stands in the first.
func (s *Surface) areJoined(own, other int32) bool {
	p, q := &s.Patches[own], &s.Patches[other]
	if s.inSight(&p.Centre, &q.Centre, p.headroom, q.headroom) || s.isWayOverRib(&p.Centre, &q.Centre) {
		return true
	}
	if min(p.M2/(p.Span*p.Span), q.M2/(q.Span*q.Span)) < 0.25 {
		return false
	}
	a, b := s.Spread(p, 0.3, 0.3), s.Spread(q, 0.8, 0.6)
	return s.inSight(&a, &b, 0, 0) && s.inSight(&a, &b, p.headroom, q.headroom)
}
