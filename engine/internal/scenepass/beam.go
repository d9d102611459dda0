package scenepass

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
)

// beam is the space that a lamp can light: a cone, up to a distance.
type beam struct {
	apex, axis geom.Vec3
	// sin and cos are those of the half-angle.
	sin, cos, reach float64
	// radius is how far from the apex the light may start.
	radius float64
}

func newBeam(apex, axis geom.Vec3, halfAngle unit.Degrees, reach, radius unit.Metres) beam {
	sin, cos := math.Sincos(geom.Radians(float64(halfAngle)))
	return beam{apex: apex, axis: axis, sin: sin, cos: cos, reach: float64(reach + radius), radius: float64(radius)}
}

// isCone reports whether the beam is within 120° of its axis. A wider one is culled as a sphere.
func (b *beam) isCone() bool { return b.cos > -0.5 }

// misses reports whether a sphere is outside the cone, at any distance.
func (b *beam) misses(centre geom.Vec3, radius float64) bool {
	offset := centre.Sub(b.apex)
	along := offset.Dot(b.axis)
	return b.isCone() && b.cos*math.Sqrt(max(offset.Dot(offset)-along*along, 0))-b.sin*along > radius+b.radius
}

// touches reports whether the beam may light a box. A box that it cannot rule out is bisected, to some depth.
func (b *beam) touches(box geom.Box, depth int) bool {
	size := box.Size()
	if box.Distance(b.apex) >= b.reach || b.misses(box.Center(), size.Len()/2) {
		return false
	}
	if depth == 0 || !b.isCone() {
		return true
	}
	half := geom.Times(size, geom.LongestAxis(box)).Scale(0.5)
	low, high := geom.Box{Min: box.Min, Max: box.Max.Sub(half)}, geom.Box{Min: box.Min.Add(half), Max: box.Max}
	return b.touches(low, depth-1) || b.touches(high, depth-1)
}
