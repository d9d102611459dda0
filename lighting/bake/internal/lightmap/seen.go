package lightmap

import (
	"cmp"
	"context"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/lighting/internal/pathtracer"
)

// lamp is a lamp that is baked.
type lamp struct {
	pathtracer.Lamp
	// slot is its group's place in a row, and level the factor on its light there.
	slot  int
	level float64
}

// surelyTraced is how many of the lamps that could give a block most light are traced, even if it seems not to see them.
const surelyTraced = 8

// findSeenLamps lists for each block the lamps that it or a neighbour sees. In a
// building of many rooms, those are few.
func (s *solver) findSeenLamps(ctx context.Context) {
	const budgetRays = 6_000_000
	spots := uint32(geom.Clamp(budgetRays/max(len(s.blocks)*len(s.lamps), 1), 2, 12))
	own := make([][]int32, len(s.blocks))
	s.seen = make([][]int32, len(s.blocks))
	task.For(ctx, len(s.blocks), 32, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			s.seen[i], own[i] = s.lampsOf(s.blocks[i], spots)
		}
	})
	task.For(ctx, len(s.blocks), 32, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			neighbours := []int32{int32(i)}
			for _, p := range s.patches[s.blocks[i].first:s.blocks[i].end] {
				for _, l := range p.links {
					neighbours = append(neighbours, s.patches[l.to].block)
				}
			}
			for _, other := range sortedSet(neighbours) {
				s.seen[i] = append(s.seen[i], own[other]...)
			}
			s.seen[i] = slices.Clone(sortedSet(s.seen[i]))
		}
	})
}

func sortedSet(items []int32) []int32 {
	slices.Sort(items)
	return slices.Compact(items)
}

// lampsOf returns the lamps that are nearest to a block for their intensity, and those that some of its spots see.
func (s *solver) lampsOf(b block, spots uint32) (nearest, seen []int32) {
	centre, radius := s.patches[(b.first+b.end)/2].centre.Point, float32(0)
	for _, p := range s.patches[b.first:b.end] {
		radius = max(radius, p.centre.Point.Sub(centre).Len()+p.span)
	}
	for i := range s.lamps {
		if s.lamps[i].MayLight(centre.Wide(), float64(radius)) {
			nearest = append(nearest, int32(i))
		}
	}
	if len(s.lamps) <= surelyTraced {
		return nearest, nil
	}
	for _, i := range nearest {
		if s.sees(b, &s.lamps[i], spots) {
			seen = append(seen, i)
		}
	}
	importance := func(i int32) float64 {
		offset := s.lamps[i].Centre.Sub(centre.Wide())
		return s.lamps[i].Candela / (offset.Dot(offset) + 1e-6)
	}
	slices.SortStableFunc(nearest, func(a, b int32) int { return cmp.Compare(importance(b), importance(a)) })
	return nearest[:min(len(nearest), surelyTraced)], seen
}

func (s *solver) sees(b block, l *lamp, spots uint32) bool {
	patches := uint32(b.end - b.first)
	for k := range min(spots, 3*patches) {
		u, v := ray.Sobol(k, uint32(l.Index))
		spot := s.spread(&s.patches[uint32(b.first)+k*patches/min(spots, 3*patches)], u, v)
		if s.transport.InSight(l.Index, spot.Point.Wide(), spot.Normal.Wide(), float64(v), float64(u)) {
			return true
		}
	}
	return false
}
