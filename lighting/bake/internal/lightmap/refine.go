package lightmap

import (
	"context"
	"slices"
	"sync"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/patches"
	"lumenwalk/lighting/bake/internal/radiosity"
)

// refiner turns the groups' coarse light into fine light, cluster by cluster and in any order.
type refiner struct {
	*solver
	plans []plan
	// fine holds for each cluster the groups that it gathers, and refined whether it has.
	fine    [][]int32
	refined []bool
	// senders has an entry for each patch. So has openness, which is 0 for one that is buried, and 1 for one that is seen from afar.
	senders  []sender
	openness []float32
	hot      hotspots
	idle     sync.Pool
}

// plan is where one group gets fine light.
type plan struct {
	// core is the clusters whose coarse light it replaces. Those that blend theirs have samples too.
	core    []int32
	samples *patches.Field[sample]
	// exitance is the lumens that leave a square metre, there and wherever the group shines directly.
	exitance *patches.Field[baked.Lux]
	coarse   radiosity.Field
}

// sender is what a ray needs of the patch that it meets, kept close.
type sender struct {
	cluster, offset int32
	// chancePerM2 is that of a point of it being sampled, once its cluster has been picked as a hotspot.
	chancePerM2 float32
}

// faintShare returns the share of its usual light below which a group stays coarse. Any
// group may be the only one that is on, but the more there are, the less room there is for each.
func (s *solver) faintShare() float32 {
	const few, many, most = 4, 32, 0.03
	share := min(max(float32(len(s.Lighting.Groups)-few), 0)/(many-few), 1)
	return most * share * share
}

// isFineEverywhere reports whether none of a group's light stays coarse.
func (s *solver) isFineEverywhere(g *group) bool {
	return s.faintShare() == 0 || s.Lighting.hasDaylight(g.name)
}

// newRefiner leaves it unfinished if ctx ends.
func (s *solver) newRefiner(ctx context.Context) *refiner {
	r := &refiner{
		solver: s, plans: make([]plan, len(s.groups)), fine: make([][]int32, len(s.Clusters)), refined: make([]bool, len(s.Clusters)),
		senders: make([]sender, len(s.Patches)), openness: make([]float32, len(s.Patches)),
	}
	r.idle.New = func() any { return r.newGatherer() }
	for i := range s.Patches {
		cluster := s.Patches[i].Cluster
		r.senders[i] = sender{cluster: cluster, offset: int32(i) - s.Clusters[cluster].First}
	}
	strongest := make([]float32, len(s.Clusters))
	for i := 0; i < len(s.groups) && ctx.Err() == nil; i++ {
		s.groups[i].coarse.Each(func(cluster int32, lux baked.Lux) { strongest[cluster] = ray.Max(strongest[cluster], lux.Sum()) })
	}
	patches.Each(ctx, len(s.groups), 1, func(i int32) { r.plans[i] = r.planOf(ctx, s.groups[i], strongest) })
	if ctx.Err() != nil {
		return r
	}
	for i := range r.plans {
		for _, cluster := range r.plans[i].samples.Clusters {
			r.fine[cluster] = append(r.fine[cluster], int32(i))
		}
	}
	r.findHotspots(ctx)
	return r
}

func (r *refiner) planOf(ctx context.Context, g *group, strongest []float32) plan {
	p := plan{core: r.coreOf(g, strongest), coarse: g.coarse}
	gathering := slices.Clone(p.core)
	for _, cluster := range p.core {
		gathering = append(gathering, r.Clusters[cluster].LinkedFrom...)
	}
	p.samples = patches.NewField[sample](r.Surface, slices.Clone(patches.SortedSet(gathering)))
	sending, direct := slices.Clone(p.samples.Clusters), g.directFields()
	for _, f := range direct {
		sending = append(sending, f.Clusters...)
	}
	for _, cluster := range sending {
		for i := r.Clusters[cluster].First; isLit(r.clusterColors[cluster].Transmittance) && i < r.Clusters[cluster].End; i++ {
			sending = append(sending, r.senders[r.colors[i].Twin].cluster)
		}
	}
	p.exitance = patches.NewField[baked.Lux](r.Surface, slices.Clone(patches.SortedSet(sending)))
	patches.Each(ctx, len(p.exitance.Clusters), 256, func(i int32) {
		cluster := p.exitance.Clusters[i]
		exitance := p.exitance.Of(cluster)
		for k := range exitance {
			patch := r.Clusters[cluster].First + int32(k)
			color := &r.colors[patch]
			exitance[k] = r.luxOn(patch, direct, g.coarse).Times(color.Reflectance)
			if isLit(color.Transmittance) {
				exitance[k].Add(r.luxOn(color.Twin, direct, g.coarse).Times(color.Transmittance), 1)
			}
		}
	})
	return p
}

// coreOf returns where a group is strong for itself, or is much of all the light that there is.
func (r *refiner) coreOf(g *group, strongest []float32) (core []int32) {
	const muchShare, fainter = 0.3, 0.03
	faintLux := r.faintShare() * g.usualLux
	if r.isFineEverywhere(g) {
		for cluster := range int32(len(r.Clusters)) {
			core = append(core, cluster)
		}
		return core
	}
	g.coarse.Each(func(cluster int32, lux baked.Lux) {
		if lux.Sum() > faintLux || lux.Sum() > max(muchShare*strongest[cluster], fainter*faintLux) {
			core = append(core, cluster)
		}
	})
	return core
}

// luxOn returns the sum of some direct light and some coarse light on a patch.
func (r *refiner) luxOn(patch int32, direct []*patches.Field[baked.Lux], coarse radiosity.Field) (lux baked.Lux) {
	for _, f := range direct {
		if values := f.Of(r.senders[patch].cluster); len(values) > 0 {
			lux.Add(values[r.senders[patch].offset], 1)
		}
	}
	for _, share := range r.SharesOf(&r.Patches[patch]) {
		if share.Weight > 0 {
			lux.Add(coarse.At(share.Cluster), share.Weight)
		}
	}
	return lux
}

func (r *refiner) isRefined(cluster int32) bool {
	return r.refined[cluster] || len(r.fine[cluster]) == 0
}

// gather refines those of some clusters that are not yet.
func (r *refiner) gather(ctx context.Context, clusters []int32) {
	patches.Each(ctx, len(clusters), 8, func(i int32) {
		if cluster := clusters[i]; !r.isRefined(cluster) {
			g := r.idle.Get().(*gatherer)
			defer r.idle.Put(g)
			g.gather(cluster)
			r.refined[cluster] = true
		}
	})
}

// parts returns the light so far: fine where that is gathered, and else coarse.
func (r *refiner) parts(ctx context.Context, finished bool) []*Part {
	parts := make([]*Part, len(r.groups))
	r.eachGroup(ctx, len(parts), func(i int32, radiosity *radiosity.Solver) {
		g, p := r.groups[i], &r.plans[i]
		f := r.newFineLight(ctx, p)
		if finished {
			// Their room is needed.
			p.samples, p.exitance = nil, nil
		}
		if ctx.Err() != nil {
			return
		}
		f.smooth(ctx)
		coarse := f.correct(ctx, radiosity, g)
		parts[i] = r.partOf(g, f.beyondCore(coarse))
		f.interpolate(ctx, parts[i])
		parts[i].Finished = finished
	})
	return parts
}
