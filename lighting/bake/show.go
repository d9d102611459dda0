package bake

import (
	"slices"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/lighting/bake/internal/lightmap"
	"lumenwalk/lighting/bake/internal/reflections"
	"lumenwalk/scene"
)

// result is a solution, with the surfaces that it is drawn on.
type result struct {
	*lightmap.Solution
	geometry *world.Geometry
	tracer   *reflections.Tracer
	pieces   *pieces
	// A finished one has bounces.
	finished bool
	bounces  *bounces
	// borrowed is set if its meshes are another baker's to change.
	borrowed bool
}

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
	if r != nil && r.finished {
		n.bounces = r.bounces
		n.bounces.give(r.pieces)
	}
	n.place(n.scene.Instances[:n.geometry.Movers()])
}

// place lists the things that move, and then the still surfaces. Those of an earlier
// geometry stay until the present one has its first light, so the picture never goes flat.
func (n *Baker) place(movers []scene.Instance) {
	s, g, r := n.scene, n.geometry, n.latest
	for k := range movers {
		movers[k].Mesh.Bounce = nil
		if r != nil {
			movers[k].Mesh.Bounce = r.OnMover(k, &g.Instances[k])
		}
	}
	if r == nil {
		s.Instances, s.Baked = slices.Concat(movers, g.Instances[g.Movers():]), nil
		return
	}
	s.Instances = slices.Concat(movers, r.pieces.instances)
	n.compose()
}

// compose puts the best light that there is in the scene.
func (n *Baker) compose() {
	r := n.latest
	if r == nil {
		return
	}
	was := r.Lighting
	solved := r.lightFor(was, n.bakesLamps)
	solved.AsSolved = &scene.Scene{Baked: solved, Lights: was.Lights, Sky: was.Sky, SkyGroup: was.SkyGroup}
	n.scene.Baked = solved
	if n.lighting != was {
		light := r.lightFor(n.lighting, n.bakesLamps)
		light.AsSolved, n.scene.Baked = solved.AsSolved, light
	}
}

// lightFor returns what a result has for some lighting. A group whose lamps have changed keeps its old indirect
// light until there is new, and its lamps are drawn forward meanwhile, so nothing jumps. Old daylight is scaled to the new.
func (r *result) lightFor(now *lightmap.Lighting, bakesLamps bool) *baked.Light {
	light := &baked.Light{Content: baked.Content{
		Map: r.Map, Meshes: r.pieces.charts, Tracer: r.tracer, Sunless: r.Sunless, Suns: r.Lighting.Suns(),
		Lamps: map[lighting.Light]string{}, Gains: map[string]float64{},
	}}
	for i, group := range r.Lighting.Groups {
		part, lamps := r.Parts[i], now.LampsOf(group)
		if !slices.Contains(now.Groups, group) {
			continue
		}
		light.Layers = append(light.Layers, part.Indirect)
		if lamps == nil && !now.HasDaylightOf(r.Lighting, group) {
			light.Gains[group] = now.DaylightLux(group) / max(r.Lighting.DaylightLux(group), 1e-9)
		}
		// A headlamp's sheen on the road depends on the view.
		hasHeadlamp := slices.ContainsFunc(lamps, func(l lighting.Light) bool { return l.Headlamp })
		if part.Direct == nil || !bakesLamps || hasHeadlamp || !now.HasLampsOf(r.Lighting, group) {
			continue
		}
		light.Layers = append(light.Layers, part.Direct)
		for _, lamp := range lamps {
			light.Lamps[lamp] = group
		}
	}
	return light
}
