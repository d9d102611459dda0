package lightmap

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/internal/pathtracer"
)

const (
	// Every block's rays are doubled leastDoublings times. After that those with
	// the most noise are, while the budget of a round lasts.
	leastDoublings     = 2
	quietEnough        = 0.02
	roundBudgetBatches = 70_000
	// A small model has a smaller budget.
	roundBatchesAPatch = 3
	// moverBatches is the least that the light of a moving thing gets.
	moverBatches = 32
)

// moments sums a patch's batches after the first, and their squares, in one group.
type moments struct{ sum, squares float32 }

// double doubles the rays of the blocks that need it, and reports whether any did.
func (s *solver) double(ctx context.Context, round int) bool {
	s.reflect(ctx, s.smooth)
	usual := s.usualLux()
	chosen := s.noisiest(round, usual)
	task.For(ctx, len(chosen), 8, func(lo, hi int) {
		r := refiner{caster: s.newCaster(), usual: usual, worths: make([]float32, s.groups)}
		r.batch, r.ofSpot = make([]baked.Lux, s.groups), make([]baked.Lux, s.groups)
		for _, block := range chosen[lo:hi] {
			r.refine(block)
		}
	})
	return len(chosen) > 0
}

// usualLux returns each group's gathered light where most of it falls.
func (s *solver) usualLux() []float32 {
	usual := make([]float32, s.groups)
	for g := range usual {
		var sum, weights float64
		for i := range s.firstMover {
			lux := float64(s.smooth[i*s.groups+g].Sum())
			sum, weights = sum+lux*math.Sqrt(lux), weights+math.Sqrt(lux)
		}
		usual[g] = float32(sum / (weights + 1e-30))
	}
	return usual
}

// weigh sets for each group 1 over the light that its noise is seen against on
// a patch. A group may be the only one that is on, but lamps are not judged in
// rooms that they hardly reach.
func (s *solver) weigh(worths []float32, patch int32, usual []float32) {
	const hardly = 0.02
	smooth, direct := s.row(s.smooth, patch), s.row(s.direct, patch)
	all := total(smooth)
	skySlot, _ := s.lighting.slot(s.lighting.SkyGroup)
	for g := range worths {
		seenAgainst := smooth[g].Sum()
		if s.lighting.Sky == nil || g != skySlot {
			seenAgainst += min(hardly*usual[g], all-smooth[g].Sum()) + direct[g].Sum()/2
		}
		worths[g] = 1 / max(seenAgainst, 1e-20)
	}
}

// noisiest returns the blocks to double. Noise is judged by the block: judged by
// its own rays, a patch that has missed the window would seem quiet, stop early, and stay too dark.
func (s *solver) noisiest(round int, usual []float32) (chosen []int32) {
	gains := make([]float32, len(s.blocks))
	worths := make([]float32, s.groups)
	for i, b := range s.blocks {
		variance, lit := s.blockVariance(b, worths, usual)
		batches := s.turns[i]
		moves := int(b.first) >= s.firstMover
		if lit && (round < leastDoublings || variance > quietEnough*quietEnough) || moves && batches < moverBatches {
			chosen = append(chosen, int32(i))
		}
		// The variance that is removed for each batch spent.
		gains[i] = variance / float32(batches)
		if moves {
			gains[i] = 1
		}
	}
	if round < leastDoublings {
		return chosen
	}
	slices.SortStableFunc(chosen, func(a, b int32) int { return cmp.Compare(gains[b], gains[a]) })
	spent := uint32(0)
	for n, i := range chosen {
		b := s.blocks[i]
		for patch := b.first; patch < b.end; patch++ {
			spent += s.turns[i] / s.stride(patch)
		}
		if spent > min(roundBudgetBatches, roundBatchesAPatch*uint32(len(s.patches))) {
			chosen = chosen[:n]
			break
		}
	}
	slices.Sort(chosen)
	return chosen
}

// blockVariance returns the mean relative variance of a block's patches, each by how much there is to see of it.
func (s *solver) blockVariance(b block, worths, usual []float32) (variance float32, lit bool) {
	// What is noisier than this is beyond help, and mostly a void that light leaks into.
	const hopeless = 0.25
	for i := b.first; i < b.end; i++ {
		smooth := s.row(s.smooth, i)
		if s.states[i].buried || total(smooth) == 0 {
			continue
		}
		s.weigh(worths, i, usual)
		worst := float32(0)
		for g, noise := range s.noise[int(i)*s.groups:][:s.groups] {
			worst = max(worst, min(noise, hopeless)*smooth[g].Sum()*worths[g])
		}
		p := &s.patches[i]
		variance += worst * worst * min(p.area/(p.span*p.span+1e-20), 1) * s.exposure(i) / float32(b.end-b.first)
		lit = true
	}
	return variance, lit
}

// exposure falls from 1 for a patch that has little room before it.
func (s *solver) exposure(patch int32) float32 {
	share := min(s.states[patch].room/0.5, 1)
	return share * share * share
}

// stride returns one in how many turns a patch takes. On a small or hidden one, noise is hardly seen.
func (s *solver) stride(patch int32) uint32 {
	switch share := min(s.patches[patch].area/(s.width*s.width), 1) * s.exposure(patch); {
	case int(patch) >= s.firstMover || share > 1.0/8:
		return 1
	case share > 1.0/64:
		return 2
	case share > 1.0/1024:
		return 4
	}
	return 8
}

// refiner sends guided batches, on one goroutine.
type refiner struct {
	*caster
	usual, worths []float32
	batch, ofSpot []baked.Lux
	warp          warp
}

func (r *refiner) refine(block int32) {
	b, g := r.blocks[block], &r.guides[block]
	turns := r.turns[block]
	r.turns[block] *= 2
	for n := range turns {
		for patch := b.first; patch < b.end; patch++ {
			// Update a new guide often, as it changes most at first.
			if count := patch - b.first; n == 0 && count&(count-1) == 0 {
				r.warp.follow(g)
			}
			if (turns+n+1)%r.stride(patch) == 0 {
				r.weigh(r.worths, patch, r.usual)
				r.addBatch(patch, g)
			}
		}
	}
}

func (r *refiner) addBatch(patch int32, g *guide) {
	own := &r.states[patch]
	first := own.batches * batchRays
	own.batches++
	if own.weight == 0 {
		return
	}
	clear(r.batch)
	open := float32(0)
	for n := first; n < first+batchRays; n += spotRays {
		if r.castSpot(patch, n, g) {
			addRow(r.batch, r.ofSpot, 1.0/batchRays)
			open += 1.0 * spotRays / batchRays
		}
	}
	r.keep(patch, open)
}

// castSpot sums the rays of one spot, and reports whether it is in the open.
func (r *refiner) castSpot(patch int32, first uint32, g *guide) bool {
	clear(r.ofSpot)
	r.moveTo(patch, first)
	r.take(r.ofSpot, 1)
	inside := 0
	for n := first; n < first+spotRays; n++ {
		u, v, density := r.warp.draw(pathtracer.Sobol2D(3*uint32(patch)+2, n))
		e := r.cast(u, v, ray.Hash(uint32(patch))+n)
		if e.patch >= 0 {
			addTinted(r.lux, r.row(r.exitance, e.patch), e.weight)
			r.found = true
		}
		if e.inside {
			inside++
		}
		g.learn(u, v, r.worthOfRay(), density)
		r.take(r.ofSpot, 1/density)
	}
	return inside < coveredRays
}

func (r *refiner) worthOfRay() (worth float32) {
	// Clamp fireflies, or one would take over the guide.
	const mostWorth = 200
	for g, lux := range r.lux {
		worth += lux.Sum() * r.worths[g]
	}
	return min(worth, mostWorth)
}

// keep takes the batch into a patch's mean. open is the share of its rays that count.
func (r *refiner) keep(patch int32, open float32) {
	own, mean := &r.states[patch], r.row(r.gathered, patch)
	sums := r.moments[int(patch)*r.groups:][:r.groups]
	weight := own.weight + open
	for g, lux := range r.batch {
		mean[g] = baked.Lux{}.Plus(mean[g], own.weight/weight).Plus(lux, 1/weight)
		whole := lux.Sum() / max(open, 1e-3)
		sums[g].sum += open * whole
		sums[g].squares += open * whole * whole
	}
	own.weight, own.laterWeight = weight, own.laterWeight+open
}
