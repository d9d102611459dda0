package framing

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// showsLight rates, from near 0 to 1, how plainly a view has a window or a lamp in it.
func showsLight(w *world.World, c scene.Camera, lights []lighting.Light) float64 {
	const rays, plainShare, blank, mostLamps = 192, 0.015, 0.05, 256
	share := 0.0
	for i := range uint32(rays) {
		u, v := ray.Sobol(i, 4)
		// A window at the picture's edge may be behind a panel, and a hole in the floor is none.
		r := w.ViewRay(c, 1.2*(2*float64(u)-1), float64(v)*1.2-0.3)
		r.Dir = r.Dir.Unit()
		h, stopped := w.FirstOpaque(r, nil)
		if !stopped || w.Emission(h).Luminance() > 0 || isOutOfDoors(w, h) {
			share += 1.0 / rays
		}
	}
	eye := w.Local(c.Position())
	for i := range lights[:min(len(lights), mostLamps)] {
		l := &lights[i]
		isAhead := l.Position().Sub(c.Position()).Unit().Dot(c.Forward()) > math.Cos(geom.Radians(float64(c.FOV)*0.55))
		if share < plainShare && l.Kind != lighting.Directional && isAhead && w.Sees(l, eye) {
			share += plainShare
		}
	}
	return geom.Clamp(share/plainShare, blank, 1)
}

// isOutOfDoors reports whether a hit is under the open sky.
func isOutOfDoors(w *world.World, h ray.Hit) bool {
	const liftMetres = 0.05
	return !w.Blocked(ray.Ray{Origin: w.Point(h).Add(w.Facing(h).Scale(liftMetres)), Dir: ray.Up, Length: ray.Far})
}
