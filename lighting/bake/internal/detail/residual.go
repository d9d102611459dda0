package detail

import (
	"context"
	"image"

	"lumenwalk/internal/ray"
)

// The residual is the share by which the long rays find more light than was predicted. It is blurred to ever wider
// levels by an edge-avoiding à-trous filter (Dammertz and others, 2010). A level counts only where it stands out
// of its noise, so where the rays say little the prediction stays as it is.

// The residual is blurred so many times, each twice as wide. What is finer than finestLevel is left to the short rays.
const levels, finestLevel = 6, 2

// thresholds holds for each level the squared step that is taken for noise, in variances of independent rays. Stratified rays are
// steadier than that. A fine level has more places where chance could leave a speck.
var thresholds = [levels + 1]float32{finestLevel: 6, 3, 1.5, 0.8, 0.4}

// estimate is the residual round a node, at one level.
type estimate struct {
	mean float32
	// square is the mean square of a single ray's residual.
	square float32
	// perRay is 1 over the number of rays that it is worth.
	perRay float32
}

// pyramid holds for each level an estimate for each node.
type pyramid [levels + 1][]estimate

func (g *grid) newPyramid(ctx context.Context, residuals []estimate) *pyramid {
	p := &pyramid{residuals}
	for level := range levels {
		p[level+1] = make([]estimate, len(residuals))
		g.blurAll(ctx, p[level+1], p[level], 1<<level)
	}
	return p
}

func (g *grid) blurAll(ctx context.Context, into, from []estimate, apart int) {
	g.eachNode(ctx, func() func(image.Point) {
		return func(at image.Point) { into[g.index(at)] = g.blur(from, at, apart) }
	})
}

// blur returns a node's estimate at the next level, from those that are some nodes apart on the same surface.
func (g *grid) blur(from []estimate, at image.Point, apart int) (sum estimate) {
	// Neighbouring estimates share rays. With this, nine of them are worth four times as many, as they should be.
	const overlap = 0.128
	own := g.at(at)
	if !own.hasResidual() {
		return sum
	}
	var weights, squares float32
	for i, weight := range [9]float32{1, 2, 1, 2, 4, 2, 1, 2, 1} {
		beside := at.Add(image.Pt(i%3-1, i/3-1).Mul(apart))
		if !beside.In(image.Rectangle{Max: g.Size}) {
			continue
		}
		if n := g.at(beside); !own.sharesResidual(n) {
			continue
		}
		e := &from[g.index(beside)]
		sum.mean, sum.square, sum.perRay = sum.mean+weight*e.mean, sum.square+weight*e.square, sum.perRay+weight*e.perRay
		weights, squares = weights+weight, squares+weight*weight
	}
	alone := squares / (weights * weights)
	return estimate{mean: sum.mean / weights, square: sum.square / weights, perRay: sum.perRay / weights * (alone + overlap*(1-alone))}
}

// sharesResidual reports whether another node is on the same surface, and has baked light that is about as bright.
func (n *node) sharesResidual(other *node) bool {
	const mostSlope, mostRatio = 0.1, 2
	return other.lux < mostRatio*n.lux && n.lux < mostRatio*other.lux && n.isBeside(other, mostSlope)
}

// denoise goes from the widest level to the finest, and follows each as far as it stands out of its noise.
func (g *grid) denoise(ctx context.Context, p *pyramid) []estimate {
	now, next := make([]estimate, len(g.nodes)), make([]estimate, len(g.nodes))
	for level := levels; level >= finestLevel; level-- {
		for i := range now {
			now[i].follow(&p[level][i], thresholds[level])
		}
		// The holes of a wide filter leave stripes, which the narrower ones fill.
		if level > finestLevel {
			g.blurAll(ctx, next, now, 1<<(level-finestLevel-1))
			now, next = next, now
		}
	}
	return now
}

// follow moves an estimate towards a finer one, by Breiman's non-negative garrote.
func (e *estimate) follow(finer *estimate, threshold float32) {
	// Wiener's weight keeps out a step that is large only because the rays are very noisy.
	const usualStep = 0.5
	// Rays that all miss a small bright thing seem to agree. Those farther off show that they could have met it.
	e.square = ray.Max(e.square, finer.square)
	step, variance := finer.mean-e.mean, e.square*finer.perRay
	e.mean += step * ray.Max(1-threshold*variance/(step*step+1e-12), 0) / (1 + variance/(usualStep*usualStep))
}
