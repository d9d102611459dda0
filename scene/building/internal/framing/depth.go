package framing

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// clearness rates, from 0 to 1, how free the way ahead is of pillars, furniture
// and near walls, and how much of it is the room and not the view out.
func clearness(w *world.World, c scene.Camera) float64 {
	const rays, freeMetres, furnitureMetres, outsideCost, strictness = 32, 3.5, 2.4, 0.25, 7
	cost := 0.0
	for i := range rays {
		x := 2*(float64(i)+0.5)/rays - 1
		// The middle of the picture matters most.
		weight := 2 * (1.1 - math.Abs(x)) / 1.2 / rays
		low, hit := w.Nearest(w.ViewRay(c, 1.6*x, -0.7))
		if hit {
			cost += weight * max(1-float64(low.T)/furnitureMetres, 0)
		}
		h, hit := w.Follow(w.ViewRay(c, 1.6*x, 0.15), 0.5)
		if !hit || w.SeesInside(h) {
			cost += weight * outsideCost
			continue
		}
		cost += weight * max(1-float64(h.T)/freeMetres, 0)
	}
	return math.Exp(-strictness*cost) * unobstructed(w, c)
}

// unobstructed compares the nearest thing in the middle of the picture with the
// farthest. It is small where a pillar stands before a deep view.
func unobstructed(w *world.World, c scene.Camera) float64 {
	const rays, halfWidth, deepMetres = 16, 0.6, 6
	nearest, farthest := float32(deepMetres), float32(0)
	for i := range rays {
		ray := w.ViewRay(c, halfWidth*(2*(float64(i)+0.5)/rays-1), 0.15)
		metres := float32(deepMetres)
		h, hit := w.Nearest(ray)
		if hit {
			metres = min(h.T, metres)
		}
		nearest, farthest = min(nearest, metres), max(farthest, metres)
	}
	return float64(nearest / farthest)
}

// IsBlank reports whether a camera sees little but one flat surface.
func IsBlank(w *world.World, c scene.Camera) bool {
	const rays, blankShare, parallel = 128, 0.8, 0.99
	middle, hit := w.Follow(w.ViewRay(c, 0, 0), 0.5)
	if !hit {
		return false
	}
	normal, flat := w.Facing(middle), 0
	for i := range uint32(rays) {
		u, v := ray.Sobol(i, 2)
		at := geom.V(1.6*(2*float64(u)-1), 2*float64(v)-1, 0)
		h, found := w.Follow(w.ViewRay(c, at.X, at.Y), u)
		if found && w.Facing(h).Dot(normal) > parallel {
			flat++
		}
	}
	return float64(flat) > blankShare*rays
}

// depthOf rates, from 0 to 1, how far off the usual thing at the height of the eye is, glass included.
func depthOf(w *world.World, c scene.Camera) float64 {
	const rays, deepMetres, strictness = 15, 3.5, 4
	var distances []float64
	for i := range rays {
		h, hit := w.Nearest(w.ViewRay(c, 1.2*(2*(float64(i)+0.5)/rays-1), 0.15))
		if hit {
			distances = append(distances, float64(h.T))
		}
	}
	if len(distances) == 0 {
		return 1
	}
	slices.Sort(distances)
	return math.Pow(min(distances[len(distances)/2]/deepMetres, 1), strictness)
}
