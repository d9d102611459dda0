package bake

import (
	"context"
	"sync/atomic"

	"lumenwalk/internal/world"
	"lumenwalk/lighting/bake/internal/lightmap"
)

// job is the bake of one lighting. All that it points to either never changes, or is atomic.
type job struct {
	geometry *world.Geometry
	lighting *lightmap.Lighting
	cache    lightmap.Cache
	// pieces is nil until the geometry has had a solution.
	pieces *pieces
	// prepared outlives a job that is superseded.
	prepared *atomic.Pointer[lightmap.Baker]
}

// outcome is a solution, and why it could not be cached.
type outcome struct {
	*result
	notCached error
}

func (j *job) run(ctx context.Context, preview func(outcome)) (outcome, error) {
	problem := lightmap.Problem{Soup: j.geometry.Soup(), Lighting: j.lighting, Movers: j.geometry.MoverPlaces}
	if ctx.Err() != nil {
		return outcome{}, ctx.Err()
	}
	key := j.cache.Key(problem)
	if ctx.Err() != nil {
		return outcome{}, ctx.Err()
	}
	if cached := j.cache.Load(key); cached != nil {
		return outcome{result: j.finished(cached)}, nil
	}
	solution, err := j.solve(ctx, func(rough *lightmap.Solution) {
		preview(outcome{result: j.unfinished(rough)})
	})
	if err != nil {
		return outcome{}, err
	}
	done := j.finished(solution)
	preview(outcome{result: done})
	return outcome{result: done, notCached: j.cache.Store(key, solution)}, nil
}

func (j *job) solve(ctx context.Context, show func(*lightmap.Solution)) (*lightmap.Solution, error) {
	prepared := j.prepared.Load()
	if prepared == nil {
		// A sketch is worse than light that is already there.
		sketch := show
		if j.pieces != nil {
			sketch = nil
		}
		var err error
		prepared, err = lightmap.NewBaker(ctx, j.geometry.World(), j.geometry.MoverPlaces, j.lighting, sketch)
		if err != nil {
			return nil, err
		}
		j.prepared.Store(prepared)
	}
	return prepared.Solve(ctx, j.lighting, show)
}

func (j *job) unfinished(solution *lightmap.Solution) *result {
	if j.pieces == nil {
		j.pieces = newPieces(j.geometry.Soup(), solution.Map)
	}
	return &result{Solution: solution, lighting: j.lighting, pieces: j.pieces}
}

func (j *job) finished(solution *lightmap.Solution) *result {
	r := j.unfinished(solution)
	r.bounces = j.pieces.bounces(solution.Map, solution.Layers)
	return r
}
