package stage

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// firstBounce returns roughly the light that reaches a point from the sky and after one reflection,
// from all sides. It leaves out the groups whose bounce is baked. It is quick enough for every frame.
func firstBounce(w *world.World, s *scene.Scene, at geom.Vec3) unit.Lux {
	const rays = 128
	light, _ := s.Baked.(*baked.Light)
	lights, hasSky := nearestUnbounced(s, light, at), s.Sky != nil && !light.HasBounce(s.SkyGroup)
	if len(lights) == 0 && !hasSky {
		return 0
	}
	var sum float64
	for _, normal := range [2]ray.Vec{{Y: 1}, {Y: -1}} {
		hemisphere := ray.NewHemisphere(normal)
		for k := range uint32(rays) {
			r := ray.Ray{Origin: w.Local(at), Dir: hemisphere.Direction(ray.Sobol(k, 0)), Length: ray.Far}
			h, found := w.Follow(r, ray.Fraction(ray.Hash(k)))
			switch {
			case !found && hasSky:
				sum += math.Pi * s.Sky.Luminance(r.Dir.Wide()).Luminance() * s.Level(s.SkyGroup)
			case found && !w.SeesInside(h):
				sum += roughExitance(w, s, lights, h)
			}
		}
	}
	return unit.Lux(sum / (2 * rays))
}

// nearestUnbounced returns the still lights that are on and have no baked bounce: all suns, and the lamps round a point.
func nearestUnbounced(s *scene.Scene, light *baked.Light, at geom.Vec3) (lights []*lighting.Light) {
	const mostLights = 32
	for i := range s.Lights {
		if l := &s.Lights[i]; !l.Animated && s.Level(l.Group) > 0 && !light.HasBounce(l.Group) {
			lights = append(lights, l)
		}
	}
	slices.SortStableFunc(lights, func(a, b *lighting.Light) int {
		return cmp.Compare(remoteness(a, at), remoteness(b, at))
	})
	return lights[:min(len(lights), mostLights)]
}

// remoteness ranks lights by how little they are likely to matter at a place. It is 0 for a sun. For
// a lamp it is the distance, in which height counts more, as one of another storey is seldom seen.
func remoteness(l *lighting.Light, from geom.Vec3) float64 {
	const heightWeight = 3
	if l.Kind == lighting.Directional {
		return 0
	}
	offset := l.Position().Sub(from)
	offset.Y *= heightWeight
	return offset.Len()
}

// roughExitance returns the lumens that a square metre reflects of some lights, each taken as a point.
func roughExitance(w *world.World, s *scene.Scene, lights []*lighting.Light, h ray.Hit) (lumens float64) {
	const liftMetres = 1e-3
	normal := w.Facing(h)
	p := w.Point(h).Add(normal.Scale(max(liftMetres, w.Side(h.Triangle).Lift)))
	color, _ := w.Base(h)
	if !w.Painted() {
		color = color.Scale(world.UnknownReflectance)
	}
	for _, l := range lights {
		toLight, _, lux := l.Incident(p.Wide().Add(w.Origin), 0)
		if reflected := lux.Mul(color).Luminance() * toLight.Dot(normal.Wide()); reflected > 0 && w.Sees(l, p) {
			lumens += reflected * s.Level(l.Group)
		}
	}
	return lumens
}
