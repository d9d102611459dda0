// Package bake keeps a scene's baked light up to date, by solving it in
// the background whenever the lighting changes.
package bake

import (
	"context"
	"fmt"
	"slices"
	"time"

	"lumenwalk/internal/base/param"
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
	job      *job
	// baker and pieces are kept between jobs.
	baker  *lightmap.Baker
	pieces *pieces
	tracer *reflections.Tracer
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

// Stop ends the work in the background.
func (n *Baker) Stop() {
	if n.job != nil {
		n.job.cancel()
		n.job = nil
	}
}

// Progress returns the share that is computed: 1 when it is finished or not wanted.
func (n *Baker) Progress() float64 {
	if n.job == nil {
		return 1
	}
	n.job.Lock()
	defer n.job.Unlock()
	return min(n.job.done, 0.99)
}

// Wait polls until no job is running, and reports its progress if asked to.
func (n *Baker) Wait(ctx context.Context, wanted *param.Shading, progress func(done float64)) error {
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for n.Poll(wanted); n.job != nil; n.Poll(wanted) {
		if progress != nil {
			progress(n.Progress())
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-n.job.ended:
		case <-ticker.C:
		}
	}
	return n.fault
}

// Poll takes up what light is ready, and starts a job if one is needed.
func (n *Baker) Poll(wanted *param.Shading) {
	defer func() { n.scene.Baking = n.job != nil && n.bakesLamps }()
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
	j := n.job
	if j == nil {
		return
	}
	select {
	case <-j.ended:
		n.Stop()
	default:
	}
	j.Lock()
	defer j.Unlock()
	if j.baker != nil {
		n.baker = j.baker
	}
	if j.latest != nil {
		n.take(j.latest)
	}
	if j.warning != nil {
		n.note("the indirect light is not kept for next time: %v", j.warning)
	}
	if j.fault != nil {
		// Light that is half solved, or solved for other lamps, would be wrong.
		n.take(nil)
		n.baker = nil
		n.fault = fmt.Errorf("the indirect light could not be computed: %w", j.fault)
		n.note("%v", n.fault)
	}
	j.latest, j.warning, j.fault = nil, nil, nil
}

func (n *Baker) start(glossy bool) {
	g := n.geometry
	still := *n.scene
	still.Instances = g.Instances
	lighting := lightmap.LightingOf(&still, glossy)
	n.stale = false
	if n.lighting != nil && (n.job != nil || n.latest != nil) && lighting.Equal(n.lighting) {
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
	ctx, cancel := context.WithCancel(context.Background())
	n.job = &job{cancel: cancel, ended: make(chan struct{}), baker: n.baker, pieces: n.pieces}
	n.compose()
	go n.job.run(ctx, g, lighting, n.cache)
}
