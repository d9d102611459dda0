// Package bake keeps a scene's lightmaps and reflections up to date, by baking them
// in the background whenever the lighting changes.
package bake

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/bake/internal/lightmap"
	"lumenwalk/lighting/bake/internal/reflections"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
)

// mostTriangles is the largest scene that gets indirect light.
const mostTriangles = 4_000_000

// Baker solves the light of one geometry, and puts it in a scene.
type Baker struct {
	scene    *scene.Scene
	geometry *world.Geometry
	cache    lightmap.Cache
	note     func(format string, args ...any)

	// stale is set when the lighting may have changed since the job began.
	stale    bool
	lighting *lightmap.Lighting
	job      task.Task[outcome]
	// prepared and pieces are kept between jobs.
	prepared *atomic.Pointer[lightmap.Baker]
	pieces   *pieces
	tracer   *reflections.Tracer
	// The light in the scene is made of the latest result, and the last that was finished.
	latest, finished *result
	bakesLamps       bool
	// fault is why the present lighting has no solution.
	fault error
}

// New puts a geometry in a scene, with no baked light yet. cacheDir is where light
// is kept between runs, or "". warn takes each warning, as one line.
func New(s *scene.Scene, geometry building.Geometry, cacheDir string, warn func(line string)) *Baker {
	g := world.GeometryOf(geometry)
	s.Instances, s.Baked = slices.Clone(g.Instances), nil
	return &Baker{
		scene:    s,
		geometry: g,
		cache:    lightmap.Cache{Dir: cacheDir},
		note:     func(format string, args ...any) { warn(fmt.Sprintf(format, args...)) },
		tracer:   reflections.New(g.World),
		prepared: new(atomic.Pointer[lightmap.Baker]),
		stale:    true,
	}
}

// Illuminate returns a snapshot in which a route can see the baked light.
func (n *Baker) Illuminate(s building.Snapshot) building.Snapshot {
	state := *world.StateOf(s)
	state.NewProbe = n.tracer.Probes(&state.Light, state.Settings.Shading.Specular)
	return world.SnapshotOf(&state)
}

// Relight tells that the scene's lights may have changed.
func (n *Baker) Relight() { n.stale = true }

// Fork returns a baker that goes on from here in another scene, perhaps on another
// goroutine. That scene has the light that is finished, and the same lamps and dimmers.
func (n *Baker) Fork(s *scene.Scene, warn func(line string)) *Baker {
	fork := New(s, world.HandleOf(n.geometry), n.cache.Dir, warn)
	fork.prepared, fork.tracer = n.prepared, n.tracer
	if n.finished != nil && n.geometry.Movers() == 0 {
		s.Instances = n.finished.pieces.instances
		fork.latest, fork.finished, fork.lighting = n.finished, n.finished, n.finished.lighting
		fork.compose()
	}
	return fork
}

// Stop ends the work in the background, without waiting for it.
func (n *Baker) Stop() { n.job.Cancel() }

// Progress returns the share that is computed: 1 when it is finished or not wanted.
func (n *Baker) Progress() float64 {
	if !n.job.Running() {
		return 1
	}
	return min(n.job.Progress().Done, 0.99)
}

// Wait polls until no job is running, and reports its progress if asked to.
func (n *Baker) Wait(ctx context.Context, wanted *param.Shading, progress func(done float64)) error {
	for n.Poll(wanted); n.job.Running(); n.Poll(wanted) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if progress != nil {
			progress(n.Progress())
		}
		moment, cancel := context.WithTimeout(ctx, 100*time.Millisecond)
		_ = n.job.Wait(moment) // either way it is time to poll
		cancel()
	}
	return n.fault
}

// Poll takes up what light is ready, and starts a job if one is needed.
func (n *Baker) Poll(wanted *param.Shading) {
	defer func() { n.scene.Baking = n.job.Running() && n.bakesLamps }()
	if !wanted.Indirect {
		n.Stop()
		n.stale, n.fault = true, nil
		n.take(nil)
		return
	}
	if n.bakesLamps != bakesLamps(wanted) {
		n.bakesLamps = !n.bakesLamps
		n.compose()
	}
	n.collect()
	if n.stale || !n.lighting.Holds(n.scene) || n.lighting.Specular != wanted.Specular {
		n.start(wanted.Specular)
	}
}

func (n *Baker) collect() {
	got, arrived := n.job.Poll()
	switch {
	case !arrived:
	case got.Err != nil:
		// Light that is half solved, or solved for other lamps, would be wrong.
		n.take(nil)
		n.prepared.Store(nil)
		n.fault = fmt.Errorf("the indirect light could not be computed: %w", got.Err)
		n.note("%v", n.fault)
	default:
		n.take(got.Value.result)
		if got.Value.notCached != nil {
			n.note("the indirect light is not kept for next time: %v", got.Value.notCached)
		}
	}
}

func (n *Baker) start(glossy bool) {
	g := n.geometry
	still := *n.scene
	still.Instances = g.Instances
	lighting := lightmap.LightingOf(&still, glossy)
	n.stale = false
	if n.lighting != nil && (n.job.Running() || n.latest != nil) && lighting.Equal(n.lighting) {
		return
	}
	n.Stop()
	n.lighting, n.fault = lighting, nil
	if g.Triangles > mostTriangles {
		n.note("has %d triangles, and indirect light is limited to %d", g.Triangles, mostTriangles)
	}
	if len(lighting.Groups) == 0 || g.Triangles > mostTriangles {
		n.take(nil)
		return
	}
	j := &job{geometry: g, lighting: lighting, cache: n.cache, pieces: n.pieces, prepared: n.prepared}
	n.job.Start(j.run)
	n.compose()
}
