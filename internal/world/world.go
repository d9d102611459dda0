// Package world is a scene as rays see it: its triangles with their materials, its
// rooms, and snapshots of its light. The building, the light and the routes share it.
package world

import (
	"math"

	"lumenwalk/internal/ray"
	"lumenwalk/scene"
)

// World is a soup with the hierarchy that makes rays fast. It is safe for
// concurrent use, and the soup must not change.
type World struct {
	*Soup
	ray.BVH
	sides []Side
}

// Side is the front of a triangle.
type Side struct {
	Normal ray.Vec
	// Lift is safely above the rounding of the triangle along its normal.
	Lift float32
}

// Side returns the front of a triangle.
func (w *World) Side(triangle int32) Side { return w.sides[triangle] }

// NewWorld builds the hierarchy.
func NewWorld(s *Soup) *World {
	w := &World{Soup: s, sides: make([]Side, len(s.Triangles))}
	w.BVH = ray.NewBVH(len(s.Triangles), s.Margin(), func(i int32) ([3]ray.Vec, ray.Kind) {
		corners := s.Corners(&s.Triangles[i])
		w.sides[i] = sideOf(corners)
		return corners, kindOf(s.Material(i))
	})
	return w
}

func kindOf(m *scene.Material) (kind ray.Kind) {
	if IsGlazing(m) || m.AlphaMode != scene.Opaque {
		kind |= ray.SeeThrough
	}
	if m.Emissive.Luminance() > 0 {
		kind |= ray.Glowing
	}
	if !m.DoubleSided {
		kind |= ray.OneSided
	}
	return kind
}

func sideOf(c [3]ray.Vec) Side {
	const leastMetres = 1e-6
	a := c[0].Wide()
	normal := c[1].Wide().Sub(a).Cross(c[2].Wide().Sub(a)).Unit()
	var extent float64
	for _, p := range c {
		extent = max(extent, math.Abs(normal.X*float64(p.X))+math.Abs(normal.Y*float64(p.Y))+math.Abs(normal.Z*float64(p.Z)))
	}
	return Side{Normal: ray.Narrow(normal), Lift: float32(leastMetres + ray.Rounding*extent)}
}
