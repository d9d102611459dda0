package workplane

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
)

// Underfoot returns the height that someone stands at over a point of a room's plan:
// that of its floor, or of a stair within its space. within is unset outside the room.
func Underfoot(w *world.World, room *world.Room, p geom.Vec3) (height float64, within bool) {
	const mostSurfaces, passMetres = 6, 0.005
	floor, within := world.FloorAt(room.Floor, p)
	if !within {
		return 0, false
	}
	p.Y = room.Bounds.Max.Y - passMetres
	for range mostSurfaces {
		depth := p.Y - floor - leastRise
		if depth <= 0 {
			break
		}
		h, hit := w.Nearest(w.RayAlong(p, geom.V(0, -1, 0), depth))
		if !hit {
			break
		}
		p.Y -= float64(h.T)
		if !w.SeesInside(h) && w.Facing(h).Y > 0.99 && hasHeadroom(w, p) && isOnAFlight(w, p) {
			return p.Y, true
		}
		p.Y -= passMetres
	}
	return floor, true
}

// The rise of a step, in metres. Seats and tables are higher.
const leastRise, mostRise = 0.08, 0.26

func hasHeadroom(w *world.World, p geom.Vec3) bool {
	const liftMetres = 0.01
	return !w.Blocked(w.RayAlong(p.Add(geom.V(0, liftMetres, 0)), geom.V(0, 1, 0), headMetres))
}

// isOnAFlight reports whether three steps lead on from a point, all up or all down.
func isOnAFlight(w *world.World, p geom.Vec3) bool {
	const bearings, strideMetres, strides, leastSteps = 8, 0.12, 16, 3
	for k := range bearings {
		at, steps := p, 0
		for range strides {
			next := at.Add(ray.Heading(float64(k) / bearings).Scale(strideMetres)).Add(geom.V(0, mostRise, 0))
			h, hit := w.Nearest(w.RayAlong(next, geom.V(0, -1, 0), 2*mostRise))
			if !hit || w.SeesInside(h) {
				break
			}
			next.Y -= float64(h.T)
			if rise := next.Y - at.Y; math.Abs(rise) >= leastRise {
				steps += int(math.Copysign(1, rise))
			}
			if max(steps, -steps) >= leastSteps {
				return true
			}
			at = next
		}
	}
	return false
}
