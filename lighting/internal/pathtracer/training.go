package pathtracer

import (
	"cmp"
	"maps"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/lighting"
)

// trainer gathers the statistics that a Guide is made from. Its methods do nothing on nil.
type trainer struct {
	rays []trainingRay
	// tries counts the shadow rays to each source, and passes sums their transmittance.
	tries, passes []float64
	// mirrored sums the throughput that each plane mirror reflects.
	mirrored map[int32]float64
	mirrors  *mirrors
	sums     adjointSums
}

// trainingRay is a ray that left a diffuse surface.
type trainingRay struct {
	from, dir geom.Vec3
	metres    float64
	// hitPlane is zero for a ray that hit nothing.
	hitPlane           plane
	weight, light, pdf float64
}

func (tr *trainer) note(r *segment, metres float64, s *surface, light lighting.RGB) {
	if tr != nil && r.afterDiffuse {
		tr.add(r, metres, s, light)
	}
}

func (tr *trainer) add(r *segment, metres float64, s *surface, light lighting.RGB) {
	own := trainingRay{from: r.from, dir: r.dir, metres: metres, weight: average(r.throughput), light: average(light), pdf: r.pdf}
	if s != nil {
		own.hitPlane = plane{normal: s.geoNormal, level: s.geoNormal.Dot(s.point)}
		if number := tr.mirrors.numberOf(s.triangle); number > 0 {
			tr.mirrored[number] += own.weight * average(s.fresnel(s.cosine()))
		}
	}
	// Record a ray once, and not again behind each pane.
	if s == nil && r.metres == 0 || s != nil && r.metres == metres {
		tr.rays = append(tr.rays, own)
	}
}

func (tr *trainer) scattered(entry uint32, nits float64) {
	if tr != nil {
		tr.sums[entry].count++
		tr.sums[entry].squares += nits * nits
	}
}

func (tr *trainer) meanNits() float64 {
	var light, weight float64
	for i := range tr.rays {
		light, weight = light+tr.rays[i].light, weight+tr.rays[i].weight
	}
	return light / (weight + 1e-300)
}

func (tr *trainer) tried(source int, passed float64) {
	if tr != nil {
		tr.tries[source]++
		tr.passes[source] += passed
	}
}

// trainGuide trains a guide on paths that start traces.
func (t *Transport) trainGuide(start func(it *integrator, path uint32)) *Guide {
	// The second round samples the first one's portals, and so finds their edges and what lies behind them.
	const rounds, leastPaths, mostPaths, enoughLit = 2, 4096, 65536, 400
	const trainingSeed = 0x70110700
	guide := t.plain
	tr := &trainer{mirrored: map[int32]float64{}, mirrors: &t.mirrors}
	tr.tries, tr.passes = make([]float64, len(t.sources)), make([]float64, len(t.sources))
	for round := range uint32(rounds) {
		it := integrator{Transport: t, guide: guide, trainer: tr}
		tr.rays, tr.sums = tr.rays[:0], adjointSums{}
		lit := 0
		for path := uint32(0); path < leastPaths || path < mostPaths && lit < enoughLit; path++ {
			it.sampler = newSampler(trainingSeed+round, path)
			before := len(tr.rays)
			start(&it, path)
			if slices.ContainsFunc(tr.rays[before:], func(s trainingRay) bool { return s.light > 0 }) {
				lit++
			}
		}
		guide = t.newGuide(func(i int) float64 { return (tr.passes[i] + 0.2) / (tr.tries[i] + 1) })
		guide.mirrors, guide.meanNits = tr.bestMirrors(), tr.meanNits()
		if guide.meanNits == 0 {
			break
		}
		guide.portals = findPortals(tr.rays, guide.meanNits)
		// The first round is too noisy for the adjoint cache.
		if round > 0 {
			guide.adjoint = tr.sums.cache(guide.meanNits)
		}
	}
	return guide
}

func (tr *trainer) bestMirrors() (best []*mirror) {
	const mostMirrors = 8
	numbers := slices.Sorted(maps.Keys(tr.mirrored))
	slices.SortStableFunc(numbers, func(a, b int32) int { return cmp.Compare(tr.mirrored[b], tr.mirrored[a]) })
	for _, number := range numbers[:min(len(numbers), mostMirrors)] {
		// Leave out mirrors that reflect next to nothing, such as a pane's rim.
		if tr.mirrored[number] > tr.mirrored[numbers[0]]/1000 {
			best = append(best, &tr.mirrors.planes[number-1])
		}
	}
	return best
}
