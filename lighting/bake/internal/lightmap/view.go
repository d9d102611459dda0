package lightmap

import (
	"context"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/lighting/bake/internal/patches"
)

func (s *solver) eye() *geom.Vec3 {
	if s.Eye == nil {
		return nil
	}
	return s.Eye()
}

// inView returns the clusters round the eye, and for each ray from there the one that it meets. Both are nil while nobody is watching.
func (s *solver) inView() (clusters, met []int32) {
	const rays = 4096
	eye := s.eye()
	for k := uint32(0); k < rays && eye != nil; k++ {
		side := ray.NewHemisphere(patches.CubeAxes[k%6])
		r := ray.Ray{Origin: s.Local(*eye), Dir: side.Direction(ray.Sobol(k/6, k%6)), Length: ray.Far}
		if h, found := s.Follow(r, ray.Fraction(ray.Hash(k))); found {
			if patch := s.PatchAt(&h, s.Point(h)); patch != patches.NoPatch {
				met = append(met, s.Patches[patch].Cluster)
			}
		}
	}
	clusters = patches.SortedSet(slices.Clone(met))
	// Their fine light can be shown once all that blend theirs have it too.
	for _, cluster := range clusters {
		clusters = append(clusters, s.Clusters[cluster].LinkedFrom...)
	}
	return patches.SortedSet(clusters), met
}

// lightTheView shows the coarse light. If lamps are awaited, it then shows what is in sight, lit by those that shine there.
func (s *solver) lightTheView(ctx context.Context) {
	if s.eye() == nil {
		return
	}
	clusters, _ := s.inView()
	parts := make([]*Part, len(s.groups))
	for i, g := range s.groups {
		parts[i] = s.partOf(g, g.coarse)
	}
	if !s.Sketched {
		s.Show(s.solution(parts))
	}
	if len(s.awaited) == 0 {
		return
	}
	// A few lamps can be drawn forward meanwhile. It is daylight that needs the rays.
	if !s.Sketched && slices.ContainsFunc(s.groups, func(g *group) bool { return s.Lighting.hasDaylight(g.name) }) {
		s.showRefined(ctx, s.newRefiner(ctx), clusters)
	}
	s.bakeLamps(ctx, s.shiningOn(clusters))
	if slices.ContainsFunc(s.awaited, func(g *group) bool { return g.direct == nil }) {
		s.showRefined(ctx, s.newRefiner(ctx), clusters)
	}
}

// shiningOn returns those of the awaited groups whose lamps light some clusters.
func (s *solver) shiningOn(clusters []int32) []*group {
	return slices.DeleteFunc(slices.Clone(s.awaited), func(g *group) bool {
		return !slices.ContainsFunc(clusters, func(cluster int32) bool { return slices.ContainsFunc(g.lamplight.Of(cluster), isLit) })
	})
}

// sketchTheView bakes the lamps that shine in sight too, if many are awaited.
func (s *solver) sketchTheView(ctx context.Context) {
	clusters, _ := s.inView()
	if s.awaitsMany() {
		s.bakeLamps(ctx, s.shiningOn(clusters))
	}
	s.showRefined(ctx, s.newRefiner(ctx), clusters)
}

func (s *solver) showRefined(ctx context.Context, r *refiner, clusters []int32) {
	if r.gather(ctx, clusters); ctx.Err() != nil {
		return
	}
	if parts := r.parts(ctx, false); ctx.Err() == nil {
		s.Show(s.solution(parts))
	}
}

// refineAll gathers on all clusters, and turns to those in sight whenever the eye has come somewhere new.
func (s *solver) refineAll(ctx context.Context) *Solution {
	const stretches, notableShare = 24, 0.2
	r := s.newRefiner(ctx)
	all := make([]int32, len(s.Clusters))
	for i := range all {
		all[i] = int32(i)
	}
	for stretch := range slices.Chunk(all, len(all)/stretches+1) {
		if ctx.Err() != nil {
			return nil
		}
		here := task.Towards(ctx, 0.6+0.35*float64(stretch[len(stretch)-1])/float64(len(all)))
		clusters, met := s.inView()
		seen := len(met)
		if unrefined := slices.DeleteFunc(met, r.isRefined); float64(len(unrefined)) > notableShare*float64(seen) {
			s.showRefined(here, r, clusters)
		}
		r.gather(here, stretch)
	}
	if ctx.Err() != nil {
		return nil
	}
	parts := r.parts(ctx, true)
	return s.solution(parts)
}
