package bake

import (
	"context"
	"sync"

	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/bake/internal/lightmap"
)

// job is one solution being computed, on a goroutine of its own.
type job struct {
	cancel context.CancelFunc
	ended  chan struct{}
	pieces *pieces

	sync.Mutex
	latest *result
	baker  *lightmap.Baker
	done   float64
	// warning is from the cache, and fault from the solver.
	warning, fault error
}

func (j *job) run(ctx context.Context, g *world.Geometry, lighting *lightmap.Lighting, cache lightmap.Cache) {
	defer close(j.ended)
	fault := task.Try(func() {
		j.solve(ctx, g, lighting, cache)
	})
	j.Lock()
	defer j.Unlock()
	j.fault = fault
}

func (j *job) solve(ctx context.Context, g *world.Geometry, lighting *lightmap.Lighting, cache lightmap.Cache) {
	publish := func(solution *lightmap.Solution, done float64) {
		if j.pieces == nil {
			j.pieces = newPieces(g.Soup(), solution.Map)
		}
		r := &result{Solution: solution, lighting: lighting, pieces: j.pieces}
		if done == 1 {
			r.bounces = j.pieces.bounces(solution.Map, solution.Layers)
		}
		j.Lock()
		defer j.Unlock()
		j.done, j.latest = done, r
	}
	problem := lightmap.Problem{Soup: g.Soup(), Lighting: lighting, Movers: g.MoverPlaces}
	key := cache.Key(problem)
	if cached := cache.Load(key); cached != nil {
		publish(cached, 1)
		return
	}
	if j.baker == nil {
		// A sketch is worse than light that is already there.
		early := publish
		if j.pieces != nil {
			early = nil
		}
		baker, err := lightmap.NewBaker(ctx, g.World(), problem.Movers, lighting, early)
		if err != nil {
			return
		}
		j.Lock()
		j.baker = baker
		j.Unlock()
	}
	solution, err := j.baker.Solve(ctx, problem.Lighting, publish)
	if err != nil {
		return
	}
	publish(solution, 1)
	warning := cache.Store(key, solution)
	j.Lock()
	defer j.Unlock()
	j.warning = warning
}
