// Package framing finds a first view of a model.
package framing

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// Inside returns the best view from a floor that has walls round it, in
// one of the largest rooms if the model declares any.
func Inside(w *world.World, lights []lighting.Light, declared []world.Room) (best scene.Camera, found bool) {
	const kept, mostTried, headings = 16, 192, 16
	places := standpointsIn(w, declared)
	if len(places) == 0 {
		places = standpoints(w)
	}
	// A void inside a wall or under a floor gets no light.
	if lit := slices.DeleteFunc(slices.Clone(places), func(p standpoint) bool { return !isLit(w, p.eye, lights) }); len(lit) > 0 {
		places = lit
	}
	slices.SortStableFunc(places, func(a, b standpoint) int { return cmp.Compare(b.score, a.score) })
	bestScore, bestIsLit := 0.0, false
	for i, p := range places {
		// The roomiest are tried, and a sample of the rest; all of those while no view has light in it.
		if i >= kept && i%(len(places)/kept) != 0 && (bestIsLit || i >= mostTried) {
			continue
		}
		weight := 1.0
		if isCovered(w, p.eye) {
			weight = 1.6
		}
		for k := range headings {
			eye := p.eye.Wide().Add(w.Origin)
			c := scene.LookAt(eye, eye.Add(ray.Heading(float64(k)/headings)).Add(geom.V(0, -0.1, 0)), scene.DefaultFOV)
			score := weight * clearness(w, c) * interest(w, c, lights, true)
			if score <= bestScore {
				continue
			}
			light, depth := showsLight(w, c, lights), depthOf(w, c)
			if score*light*depth > bestScore {
				best, bestScore, bestIsLit = c, score*light*depth, light*depth > 0.5
			}
		}
	}
	return best, bestScore > 0
}

// isLit reports whether a lamp, an emitter or some of the sky is seen from a point.
func isLit(w *world.World, eye ray.Vec, lights []lighting.Light) bool {
	const rays, enough, mostLamps = 96, 2, 64
	for i := range lights[:min(len(lights), mostLamps)] {
		if l := &lights[i]; l.Kind != lighting.Directional {
			if w.Sees(l, eye) {
				return true
			}
		}
	}
	bright := 0
	for i := uint32(0); i < rays && bright < enough; i++ {
		u, v := ray.Sobol(i, 3)
		dir := ray.Heading(float64(u)).Add(geom.V(0, math.Tan(math.Asin(float64(v))), 0)).Unit()
		if h, found := w.Follow(ray.Ray{Origin: eye, Dir: ray.Narrow(dir), Length: ray.Far}, u); !found || w.Emission(h).Luminance() > 0 {
			bright++
		}
	}
	return bright == enough
}

// interest rates a view by its viewpoint entropy (Vázquez et al., 2001): how many different surfaces it shows, and
// how evenly. Indoors, depth, the variety of materials and a patch of sun count too.
func interest(w *world.World, c scene.Camera, lights []lighting.Light, indoors bool) float64 {
	const rays = 128
	type surface struct{ look, x, y, z, distance int32 }
	sun := slices.IndexFunc(lights, func(l lighting.Light) bool { return l.Kind == lighting.Directional })
	var seen []surface
	var counts []float64
	looks := map[int32]bool{}
	depth, sunlit := 0.0, 0.0
	for i := range uint32(rays) {
		u, v := ray.Sobol(i, 2)
		h, found := w.Follow(w.ViewRay(c, 1.6*(2*float64(u)-1), 2*float64(v)-1), u)
		if !found || w.SeesInside(h) {
			continue
		}
		n := w.Facing(h)
		s := surface{look: w.Triangles[h.Triangle].Look, x: int32(n.X * 1.9), y: int32(n.Y * 1.9), z: int32(n.Z * 1.9)}
		s.distance = int32(n.Dot(w.Point(h)) * 8 / w.Radius)
		if sun >= 0 && sunlit < 1 && n.Wide().Dot(lights[sun].Direction()) < 0 && w.Sees(&lights[sun], w.Point(h).Add(n.Scale(h.T/1000))) {
			sunlit += 0.25
		}
		k := slices.Index(seen, s)
		if k < 0 {
			k, seen, counts = len(seen), append(seen, s), append(counts, 0)
		}
		counts[k]++
		looks[s.look] = true
		depth += math.Log(float64(min(h.T, 10))) / rays
	}
	entropy := 0.0
	for _, n := range counts {
		entropy -= n / rays * math.Log(n/rays)
	}
	if indoors {
		return entropy * math.Exp(0.7*depth) * (1 + sunlit/2) * math.Sqrt(float64(len(looks)))
	}
	return entropy
}
