// Package lightmap bakes the diffuse light of all that stands still. Light from
// other surfaces, the sky and emitters is gathered on patches, and that of
// lamps texel by texel.
package lightmap

import (
	"context"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
)

// roughWidths is how many times as wide the patches of a first picture are.
const roughWidths = 4

// Baker bakes one geometry in any light. It is safe on any goroutine, and never changes.
type Baker struct{ fine *Surface }

// NewBaker prepares a world. movers are the places of things that move, which
// get light but cast none. As that takes a while, it calls early, if not nil,
// with a rough solution for a lighting. It gives up if ctx ends.
func NewBaker(ctx context.Context, w *world.World, movers []geom.Vec3, l *Lighting, early func(*Solution, float64)) (*Baker, error) {
	// A model with fewer tiles is soon solved in full.
	const manyTiles = 10_000
	f, err := newFacets(ctx, w)
	if err != nil {
		return nil, err
	}
	if early != nil && len(f.all) > manyTiles {
		if rough := newSurface(ctx, f, roughWidths*f.Finest, movers); ctx.Err() == nil {
			rough.sketch(ctx, l, early)
		}
	}
	return &Baker{fine: newSurface(ctx, f, f.Finest, movers)}, ctx.Err()
}

// Solve bakes the light, and the same on any number of cores. It calls show, if
// not nil, with ever better solutions and the share that is done.
func (b *Baker) Solve(ctx context.Context, l *Lighting, show func(*Solution, float64)) (*Solution, error) {
	s := newSolver(b.fine, l)
	first := s.begin(ctx)
	s.report(ctx, nil, 0.25, show)

	s.lightPatches(ctx, fineSpots)
	lamps := s.bakeLamps(ctx)
	s.settle(ctx, first, settled)
	s.filter(ctx, someSmoothings)
	if lamps != nil {
		s.report(ctx, lamps, 0.4, show)
	}
	for round := 0; round < rounds && s.double(ctx, round); round++ {
		if round == leastDoublings-1 {
			s.filter(ctx, someSmoothings)
			s.report(ctx, lamps, 0.65, show)
		} else {
			s.filter(ctx, fewSmoothings)
		}
	}
	s.filter(ctx, mostSmoothings)
	solution := s.solution(ctx, lamps, 1)
	solution.Sunless = s.sunless(ctx)
	return solution, ctx.Err()
}

func (sf *Surface) sketch(ctx context.Context, l *Lighting, show func(*Solution, float64)) {
	s := newSolver(sf, l)
	s.begin(ctx)
	s.report(ctx, nil, 0.1, show)
}

// begin finds the indirect light roughly, from one batch of rays.
func (s *solver) begin(ctx context.Context) *firstBatch {
	s.findSeenLamps(ctx)
	s.lightPatches(ctx, roughSpots)
	first := s.castFirst(ctx)
	s.settle(ctx, first, 10*settled)
	s.filter(ctx, someSmoothings)
	return first
}

func (s *solver) report(ctx context.Context, lamps []*baked.Layer, done float64, show func(*Solution, float64)) {
	if show == nil || ctx.Err() != nil {
		return
	}
	if solution := s.solution(ctx, lamps, 0); ctx.Err() == nil {
		show(solution, done)
	}
}
