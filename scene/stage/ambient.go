package stage

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// firstBounce returns roughly the light that reaches a point from the sky and
// after one reflection, from all sides. It is quick enough for every frame.
func firstBounce(w *world.World, s *scene.Scene, at geom.Vec3) unit.Lux {
	const rays = 128
	var sum float64
	for _, normal := range [2]ray.Vec{{Y: 1}, {Y: -1}} {
		hemisphere := ray.NewHemisphere(normal)
		for k := range uint32(rays) {
			r := ray.Ray{Origin: w.Local(at), Dir: hemisphere.Direction(ray.Sobol(k, 0)), Length: ray.Far}
			h, found := w.Follow(r, ray.Fraction(ray.Hash(k)))
			switch {
			case !found && s.Sky != nil:
				sum += math.Pi * s.Sky.Luminance(r.Dir.Wide()).Luminance() * s.Level(s.SkyGroup)
			case found && !w.SeesInside(h):
				sum += roughExitance(w, s, h)
			}
		}
	}
	return unit.Lux(sum / (2 * rays))
}

// roughExitance returns the lumens that a square metre reflects of the still lights, each taken as a point.
func roughExitance(w *world.World, s *scene.Scene, h ray.Hit) (lumens float64) {
	const liftMetres = 1e-3
	normal := w.Facing(h)
	p := w.Point(h).Add(normal.Scale(max(liftMetres, w.Side(h.Triangle).Lift)))
	color, _ := w.Base(h)
	if !w.Painted() {
		color = color.Scale(world.UnknownReflectance)
	}
	for i := range s.Lights {
		l := &s.Lights[i]
		if l.Animated || s.Level(l.Group) == 0 {
			continue
		}
		toLight, _, lux := l.Incident(p.Wide().Add(w.Origin), 0)
		if reflected := lux.Mul(color).Luminance() * toLight.Dot(normal.Wide()); reflected > 0 && w.Sees(l, p) {
			lumens += reflected * s.Level(l.Group)
		}
	}
	return lumens
}
