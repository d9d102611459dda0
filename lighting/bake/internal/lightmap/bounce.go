package lightmap

import (
	"context"
	"math"
	"sync"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/lighting/bake/internal/patches"
	"lumenwalk/lighting/bake/internal/radiosity"
)

var (
	// Light is followed until it is under a tenth of what an eye can see after an hour in the dark.
	exact = radiosity.Accuracy{Near: 0.001, Far: 0.005, Faint: 0.003, Least: 1e-6, LeastLux: 3e-6}
	// rough is for lamps that are not yet baked, and goes only as far as shows beside them.
	rough = radiosity.Accuracy{Near: 0.01, Far: 0.1, Faint: 0.01, Least: 1e-4, LeastLux: math.MaxFloat32}
)

// eachGroup gives each goroutine a solver of its own.
func (s *solver) eachGroup(ctx context.Context, count int, work func(i int32, r *radiosity.Solver)) {
	idle := sync.Pool{New: func() any { return s.network.NewSolver(s.Surface, s.clusterColors) }}
	patches.Each(ctx, count, 1, func(i int32) {
		r := idle.Get().(*radiosity.Solver)
		defer idle.Put(r)
		work(i, r)
	})
}

// bounce finds the coarse light of some groups.
func (s *solver) bounce(ctx context.Context, groups []*group) {
	s.eachGroup(ctx, len(groups), func(i int32, r *radiosity.Solver) {
		g := groups[i]
		for _, direct := range g.directFields() {
			for _, cluster := range direct.Clusters {
				s.reflect(r, cluster, direct.Of(cluster))
			}
		}
		for _, glow := range g.glow {
			r.Receive(glow.cluster, glow.lux)
		}
		for cluster := int32(0); s.Lighting.skyOf(g.name) != nil && cluster < int32(len(s.Clusters)); cluster++ {
			r.Receive(cluster, s.network.Skylight(cluster, s.sky))
		}
		r.Settle(ctx, g.accuracy(), nil)
		if s.isFineEverywhere(g) {
			g.coarse = r.Take(nil)
		} else {
			g.coarse = r.TakeToShow()
		}
		g.usualLux = s.usualLux(g.coarse)
	})
}

func (g *group) accuracy() radiosity.Accuracy {
	if g.lamplight != nil && g.direct == nil {
		return rough
	}
	return exact
}

func (g *group) directFields() (fields []*patches.Field[baked.Lux]) {
	for _, f := range [2]*patches.Field[baked.Lux]{g.lamplight, g.sunlight} {
		if f != nil {
			fields = append(fields, f)
		}
	}
	return fields
}

// reflect passes on the direct light of a cluster's patches.
func (s *solver) reflect(r *radiosity.Solver, cluster int32, direct []baked.Lux) {
	c, color := &s.Clusters[cluster], &s.clusterColors[cluster]
	var lux, exitance baked.Lux
	for i, own := range direct {
		share := s.Patches[c.First+int32(i)].M2 / (c.M2 + 1e-30)
		lux.Add(own, share)
		exitance.Add(own.Times(s.colors[c.First+int32(i)].Reflectance), share)
	}
	if isLit(exitance) {
		r.Send(cluster, exitance)
	}
	if isLit(color.Transmittance) {
		r.Send(color.Twin, lux.Times(color.Transmittance))
	}
}

// usualLux returns the light where most of it falls.
func (s *solver) usualLux(f radiosity.Field) float32 {
	var sum, weights float64
	f.Each(func(cluster int32, lux baked.Lux) {
		weight := float64(s.Clusters[cluster].Fullness() * lux.Sum())
		sum, weights = sum+weight*float64(lux.Sum()), weights+weight
	})
	return float32(sum / (weights + 1e-300))
}

// findGlow samples what the clusters have straight from emitters.
func (s *solver) findGlow(ctx context.Context) {
	const chunk, fullSpots = 64, 32
	if !s.transport.HasEmitters() {
		return
	}
	found := make([]map[int32][]clusterLux, len(s.Clusters)/chunk+1)
	task.For(ctx, len(s.Clusters), chunk, func(lo, hi int) {
		own, cluster, weight := map[int32][]clusterLux{}, int32(0), float32(0)
		caster := radiosity.NewCaster(s.Surface, s.transport.NewGatherer(1, func(name string, nits lighting.RGB) {
			slot, solved := s.slots[name]
			if !solved || nits.Luminance() <= 0 {
				return
			}
			if list := own[slot]; len(list) == 0 || list[len(list)-1].cluster != cluster {
				own[slot] = append(list, clusterLux{cluster: cluster})
			}
			own[slot][len(own[slot])-1].lux.Add(baked.LuxOf(nits), weight)
		}))
		for cluster = int32(lo); cluster < int32(hi); cluster++ {
			c, spots := &s.Clusters[cluster], uint32(2)
			for float32(spots) < fullSpots*c.Fullness() && !c.Covered {
				spots *= 2
			}
			weight = math.Pi / float32(spots)
			s.sampleGlow(caster, cluster, spots)
		}
		found[lo/chunk] = own
	})
	for _, own := range found {
		for slot, list := range own {
			s.groups[slot].glow = append(s.groups[slot].glow, list...)
		}
	}
}

func (s *solver) sampleGlow(caster *radiosity.Caster, cluster int32, spots uint32) {
	c, seed := &s.Clusters[cluster], ^(3 * uint32(cluster))
	for k := range spots {
		u, v := ray.NewSequence(seed).At(ray.Shuffle(k, spots))
		caster.MoveTo(s.SpreadOver(c, u, v), c.Across)
		u, v = ray.NewSequence(seed - 1).At(k)
		caster.Glow(caster.Spot.Point.Wide(), caster.Spot.Normal.Wide(), float64(u), float64(v))
		u, v = ray.NewSequence(seed - 2).At(k)
		caster.Cast(u, v, seed<<6+k)
	}
}
