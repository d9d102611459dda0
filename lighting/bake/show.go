package bake

import (
	"slices"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/lighting/bake/internal/lightmap"
	"lumenwalk/scene"
)

// result is a solution, and what it was solved for.
type result struct {
	*lightmap.Solution
	lighting *lightmap.Lighting
	pieces   *pieces
	// bounces is set for a finished solution.
	bounces [][]scene.Bounce
}

func (r *result) finished() bool { return r.bounces != nil }

// bakesLamps reports whether the settings let lamps' direct light be baked.
// Baked light has shadows and no end to its reach.
func bakesLamps(wanted *param.Shading) bool {
	return wanted.BakeLamps && wanted.Shadows && (wanted.EMin == param.AutoEMin || wanted.EMin == 0)
}

// take makes a result the latest, or with nil forgets all.
func (n *Baker) take(r *result) {
	if r == n.latest {
		return
	}
	n.latest = r
	if r == nil || r.finished() {
		n.finished = r
	}
	s, g := n.scene, n.geometry
	movers := s.Instances[:g.Movers()]
	for k := range movers {
		movers[k].Mesh.Bounce = nil
		if r != nil {
			movers[k].Mesh.Bounce = lightmap.OnMover(r.Movers[k], &g.Instances[k])
		}
	}
	if r == nil {
		s.Instances, s.Baked = slices.Concat(movers, g.Instances[g.Movers():]), nil
		return
	}
	n.pieces = r.pieces
	s.Instances = slices.Concat(movers, r.pieces.instances)
	for i, bounces := range r.bounces {
		r.pieces.instances[i].Mesh.Bounce = bounces
	}
	n.compose()
}

// compose puts the best light that there is for each group in the scene. A group
// whose lamps have changed keeps its old indirect light until there is new, and
// its lamps are drawn forward meanwhile, so nothing jumps.
func (n *Baker) compose() {
	if n.latest == nil {
		return
	}
	light := &baked.Light{Map: n.latest.Map, Meshes: n.latest.pieces.charts, Lamps: map[lighting.Light]string{}, Tracer: n.tracer}
	if n.finished != nil {
		light.Sunless, light.Suns = n.finished.Sunless, n.finished.lighting.Suns()
	}
	for _, group := range n.lighting.Groups {
		best := n.latest
		if n.finished != nil && n.finished.lighting.Agrees(n.lighting, group) {
			best = n.finished
		}
		lamps := n.lighting.LampsOf(group)
		// A headlamp's sheen on the road depends on the view.
		hasHeadlamp := slices.ContainsFunc(lamps, func(l lighting.Light) bool { return l.Headlamp })
		withLamps := n.bakesLamps && !hasHeadlamp && best.HasLamps && best.lighting.Agrees(n.lighting, group)
		for _, layer := range best.Layers {
			if layer.Group == group && (withLamps || !layer.Direct) {
				light.Layers = append(light.Layers, layer)
			}
		}
		if withLamps {
			for _, lamp := range lamps {
				light.Lamps[lamp] = group
			}
		}
	}
	n.scene.Baked = light
}
