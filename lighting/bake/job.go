package bake

import (
	"context"
	"sync/atomic"

	"lumenwalk/internal/world"
	"lumenwalk/lighting/bake/internal/cache"
	"lumenwalk/lighting/bake/internal/lightmap"
	"lumenwalk/lighting/bake/internal/reflections"
)

// job is the bake of one lighting. All that it points to either never changes, or is atomic.
type job struct {
	geometry *world.Geometry
	tracer   *reflections.Tracer
	lighting *lightmap.Lighting
	// dimmers are the levels as it began.
	dimmers map[string]float64
	cache   cache.Cache
	// earlier is the last result, or nil.
	earlier *result
	// prepared outlives a job that is superseded.
	prepared *atomic.Pointer[lightmap.Model]
	eye      *watcher
}

// outcome is a solution, and why it could not be cached.
type outcome struct {
	*result
	notCached error
}

func (j *job) run(ctx context.Context, preview func(outcome)) (outcome, error) {
	problem := cache.Problem{Soup: j.geometry.Soup(), Lighting: j.lighting, Movers: j.geometry.MoverPlaces}
	if ctx.Err() != nil {
		return outcome{}, ctx.Err()
	}
	key := j.cache.Key(problem)
	if ctx.Err() != nil {
		return outcome{}, ctx.Err()
	}
	if cached := j.cache.Load(key, problem); cached != nil {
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
	const manyPatches = 1_000_000
	w, movers, prepared := j.geometry.World(), j.geometry.MoverPlaces, j.prepared.Load()
	request := lightmap.Request{Lighting: j.lighting, Eye: j.eye.Load, Show: show}
	if j.earlier != nil {
		request.Earlier = j.earlier.Solution
	}
	if j.wantsSketch(w, prepared.Fits(w, movers)) {
		lightmap.Sketch(ctx, w, movers, lightmap.Request{Lighting: j.lighting, Eye: j.eye.Load, Show: show})
		request.Sketched = true
	}
	model, err := lightmap.Prepare(ctx, w, movers, j.lighting.Specular, prepared)
	if err != nil {
		return nil, err
	}
	j.prepared.Store(model)
	solution, err := model.Solve(ctx, request)
	// With nobody there to edit it, a very large model's room is better spent on drawing it.
	if len(model.Patches) > manyPatches && j.eye.Load() == nil && err == nil {
		j.prepared.Store(nil)
		solution = solution.WithoutModel()
	}
	return solution, err
}

// wantsSketch reports whether someone would wait long for a first light without one.
func (j *job) wantsSketch(w *world.World, isPrepared bool) bool {
	// Fewer triangles are soon prepared in full, and for fewer lamps it is soon proved where they shine.
	const manyTriangles, manyLamps = 2000, 100
	e := j.earlier
	switch {
	case j.eye.Load() == nil || len(w.Triangles) <= manyTriangles:
		return false
	case e == nil:
		return !isPrepared
	}
	// Light from the cache is better than a sketch, if only a lamp has changed since.
	isLit := e.Soup == w.Soup && j.lighting.HasDaylightOf(e.Lighting, j.lighting.SkyGroup)
	return !isPrepared && !isLit || j.lighting.LampsUnlike(e.Lighting) > manyLamps
}

func (j *job) unfinished(solution *lightmap.Solution) *result {
	r := &result{Solution: solution, geometry: j.geometry, tracer: j.tracer}
	if e := j.earlier; e != nil && !e.borrowed && e.Soup == solution.Soup && e.Map == solution.Map {
		r.pieces = e.pieces
	} else {
		r.pieces = newPieces(solution.Soup, solution.Map)
	}
	j.earlier = r
	return r
}

func (j *job) finished(solution *lightmap.Solution) *result {
	r := j.unfinished(solution)
	r.finished, r.bounces = true, newBounces(r, j.dimmers)
	return r
}
