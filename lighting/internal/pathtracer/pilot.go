package pathtracer

import (
	"cmp"
	"maps"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/lighting"
)

// pilot learns from some first paths how to guide the rest.
type pilot struct {
	steps []step
	// tries and passes count the shadow rays to each source.
	tries, passes []float64
	// mirrored sums what the rays that meet each mirror would have left.
	mirrored map[int32]float64
	mirrors  *mirrors
	sums     fieldSums
}

// step is a ray that left a diffuse surface.
type step struct {
	from, dir geom.Vec3
	metres    float64
	// met is zero for a ray that met nothing.
	met                    plane
	weight, light, density float64
}

func (p *pilot) note(r *segment, metres float64, s *surface, light lighting.RGB) {
	if p != nil && r.diffused {
		p.add(r, metres, s, light)
	}
}

func (p *pilot) add(r *segment, metres float64, s *surface, light lighting.RGB) {
	own := step{from: r.from, dir: r.dir, metres: metres, weight: strength(r.weight), light: strength(light), density: r.density}
	if s != nil {
		own.met = plane{normal: s.plane, level: s.plane.Dot(s.point)}
		if number := p.mirrors.numberOf(s.triangle); number > 0 {
			p.mirrored[number] += own.weight * strength(s.fresnel(s.cosine()))
		}
	}
	// Beyond a pane a ray is the same step.
	if s == nil && r.metres == 0 || s != nil && r.metres == metres {
		p.steps = append(p.steps, own)
	}
}

func (p *pilot) scattered(entry uint32, nits float64) {
	if p != nil {
		p.sums[entry].count++
		p.sums[entry].squares += nits * nits
	}
}

func (p *pilot) usualNits() float64 {
	var light, weight float64
	for i := range p.steps {
		light, weight = light+p.steps[i].light, weight+p.steps[i].weight
	}
	return light / (weight + 1e-300)
}

func (p *pilot) tried(source int, passed float64) {
	if p != nil {
		p.tries[source]++
		p.passes[source] += passed
	}
}

// guideFor learns a guide from paths that start begins.
func (t *Transport) guideFor(start func(w *walker, path uint32)) *Guide {
	// The second round aims at the first one's targets, and so finds their edges and what lies behind them.
	const rounds, leastPaths, mostPaths, enoughLit = 2, 4096, 65536, 400
	const pilotSeed = 0x70110700
	guide := t.plain
	p := &pilot{tries: make([]float64, len(t.sources)), passes: make([]float64, len(t.sources)), mirrored: map[int32]float64{}, mirrors: &t.mirrors}
	for round := range uint32(rounds) {
		w := walker{Transport: t, guide: guide, pilot: p}
		p.steps, p.sums = p.steps[:0], fieldSums{}
		lit := 0
		for path := uint32(0); path < leastPaths || path < mostPaths && lit < enoughLit; path++ {
			w.random = newRandom(pilotSeed+round, path)
			before := len(p.steps)
			start(&w, path)
			if slices.ContainsFunc(p.steps[before:], func(s step) bool { return s.light > 0 }) {
				lit++
			}
		}
		guide = t.newGuide(func(i int) float64 { return (p.passes[i] + 0.2) / (p.tries[i] + 1) })
		guide.mirrors, guide.usualNits = p.bestMirrors(), p.usualNits()
		if guide.usualNits == 0 {
			break
		}
		guide.targets = findTargets(p.steps, guide.usualNits)
		// The first round's paths scatter too widely to tell.
		if round > 0 {
			guide.field = p.sums.field(guide.usualNits)
		}
	}
	return guide
}

func (p *pilot) bestMirrors() (best []*mirror) {
	const mostMirrors = 8
	numbers := slices.Sorted(maps.Keys(p.mirrored))
	slices.SortStableFunc(numbers, func(a, b int32) int { return cmp.Compare(p.mirrored[b], p.mirrored[a]) })
	for _, number := range numbers[:min(len(numbers), mostMirrors)] {
		// A pane's rim is not worth a look from every point.
		if p.mirrored[number] > p.mirrored[numbers[0]]/1000 {
			best = append(best, &p.mirrors.planes[number-1])
		}
	}
	return best
}
