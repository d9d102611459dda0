package stage

import (
	"slices"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// openness returns the share of sky seen from what a camera sees, and the median distance to that.
func openness(w *world.World, camera scene.Camera) (share float64, distance unit.Metres) {
	const points, rays = 64, 64
	var distances []float32
	for i := range uint32(points) {
		u, v := ray.Sobol(i, 0)
		h, found := w.Follow(w.ViewRay(camera, 1.6*(2*float64(u)-1), 2*float64(v)-1), u)
		if !found {
			continue
		}
		distances = append(distances, h.T)
		normal := w.Facing(h)
		from, hemisphere := w.Point(h).Add(normal.Scale(h.T/1000)), ray.NewHemisphere(normal)
		for k := range uint32(rays) {
			if _, blocked := w.Follow(ray.Ray{Origin: from, Dir: hemisphere.Direction(ray.Sobol(k, i)), Length: ray.Far}, v); !blocked {
				share += 1.0 / rays
			}
		}
	}
	if len(distances) == 0 {
		return 1, 3
	}
	slices.Sort(distances)
	return share / float64(len(distances)), unit.Metres(distances[len(distances)/2])
}
