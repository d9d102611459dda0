// Package lightmap bakes the diffuse light of all that stands still. Light from
// other surfaces, the sky and emitters is gathered on patches, and that of
// lamps texel by texel.
package lightmap

import (
	"context"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
)

// roughWidths is how many times as wide the patches of a first picture are.
const roughWidths = 4

// Baker bakes one geometry in any light. It is safe on any goroutine, and never changes.
type Baker struct{ fine *Surface }

// step is a part of a bake, and the share of the whole that is done after it.
type step struct {
	done float64
	run  func(ctx context.Context)
}

// inTurn begins no step once ctx has ended, as each first allocates its tables.
func inTurn(ctx context.Context, steps ...step) error {
	for _, s := range steps {
		if ctx.Err() == nil {
			s.run(task.Towards(ctx, s.done))
		}
	}
	return ctx.Err()
}

// NewBaker prepares a world. movers are the places of things that move, which
// get light but cast none. As that takes a while, it calls early, if not nil,
// with a rough solution for a lighting. It gives up if ctx ends.
func NewBaker(ctx context.Context, w *world.World, movers []geom.Vec3, l *Lighting, early func(*Solution)) (*Baker, error) {
	// A model with fewer tiles is soon solved in full.
	const manyTiles = 10_000
	f, err := newFacets(task.Towards(ctx, 0.05), w)
	if err != nil {
		return nil, err
	}
	if early != nil && len(f.all) > manyTiles {
		rough := newSurface(task.Towards(ctx, 0.08), f, roughWidths*f.Finest, movers)
		s := &solver{}
		err = inTurn(ctx, append(s.roughSteps(rough, l, 0.08, 0.12), s.previewStep(early, 0.12))...)
	}
	if err != nil {
		return nil, err
	}
	return &Baker{fine: newSurface(task.Towards(ctx, 0.18), f, f.Finest, movers)}, ctx.Err()
}

// Solve bakes the light, and the same on any number of cores. It calls show, if
// not nil, with ever better solutions, and tells ctx's tracker of its progress.
func (b *Baker) Solve(ctx context.Context, l *Lighting, show func(*Solution)) (solution *Solution, err error) {
	const refiningFrom, refiningTo = 0.5, 0.95
	s := &solver{}
	steps := append(s.roughSteps(b.fine, l, 0.15, 0.35),
		s.previewStep(show, 0.35),
		step{0.5, func(ctx context.Context) { s.lightPatches(ctx, fineSpots) }},
		step{0.6, func(ctx context.Context) { s.bakedLamps = s.bakeLamps(ctx) }},
		step{refiningFrom, func(ctx context.Context) { s.settle(ctx, s.first, settled) }},
		step{refiningFrom, func(ctx context.Context) {
			s.first = nil
			s.filter(ctx, someSmoothings)
			if s.bakedLamps != nil {
				s.preview(ctx, show)
			}
		}},
	)
	refining := true
	for round := range rounds {
		done := refiningFrom + (refiningTo-refiningFrom)*float64(round+1)/rounds
		steps = append(steps, step{done, func(ctx context.Context) { refining = refining && s.refineRound(ctx, round, show) }})
	}
	steps = append(steps,
		step{refiningTo, func(ctx context.Context) { s.filter(ctx, mostSmoothings) }},
		step{1, func(ctx context.Context) { solution = s.solution(ctx, s.bakedLamps, 1) }},
		step{1, func(ctx context.Context) { solution.Sunless = s.sunless(ctx) }},
	)
	err = inTurn(ctx, steps...)
	return solution, err
}

// roughSteps start a solver, and find the indirect light from one batch of rays.
func (s *solver) roughSteps(sf *Surface, l *Lighting, from, to float64) []step {
	at := func(share float64) float64 { return from + share*(to-from) }
	return []step{
		{from, func(context.Context) { *s = *newSolver(sf, l) }},
		{at(0.1), s.findSeenLamps},
		{at(0.3), func(ctx context.Context) { s.lightPatches(ctx, roughSpots) }},
		{at(2), func(ctx context.Context) { s.first = s.castFirst(ctx) }}, // one loop, which covers a part of its way
		{at(0.9), func(ctx context.Context) { s.settle(ctx, s.first, 10*settled) }},
		{to, func(ctx context.Context) { s.filter(ctx, someSmoothings) }},
	}
}

// refineRound doubles the rays of the noisy patches, and reports whether there were any.
func (s *solver) refineRound(ctx context.Context, round int, show func(*Solution)) bool {
	if !s.double(ctx, round) || ctx.Err() != nil {
		return false
	}
	if round != leastDoublings-1 {
		s.filter(ctx, fewSmoothings)
		return true
	}
	s.filter(ctx, someSmoothings)
	s.preview(ctx, show)
	return true
}

func (s *solver) previewStep(show func(*Solution), done float64) step {
	return step{done, func(ctx context.Context) { s.preview(ctx, show) }}
}

func (s *solver) preview(ctx context.Context, show func(*Solution)) {
	if show == nil || ctx.Err() != nil {
		return
	}
	if solution := s.solution(ctx, s.bakedLamps, 0); ctx.Err() == nil {
		show(solution)
	}
}
