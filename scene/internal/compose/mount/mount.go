// Package mount moves a lamp out of the ceiling, wall or floor that it is sunk
// in. Models seldom have a hole for a recessed luminaire, and their faces may be
// wound either way, so it also judges by the beam and by where the rooms are.
package mount

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// All lengths in this package are in metres.
const (
	// gap is left between an opening and its surface.
	gap = 0.001
	// hair is how near a surface a point counts as on it.
	hair = gap / 2
	// deepest is how far a lamp may be sunk and still be moved out.
	deepest = 0.105
	// deepestSought is how far behind a surface a lamp is still found to be buried.
	deepestSought = 0.6
	// farShift is a move that the user should know of.
	farShift = 0.3
)

// Fault is what the user should be told of a mounting.
type Fault int

// The faults.
const (
	Sound Fault = iota
	// Buried is a lamp that cannot be moved out, and Cut an opening that cannot be moved clear.
	Buried
	Cut
	MovedFar
)

// Result is how a lamp sits. The zero value leaves it where it is.
type Result struct {
	Shift geom.Vec3
	Fault Fault
}

// Reach returns the distance beyond which no surface matters to a lamp.
func Reach(l *lighting.Light) float64 {
	return max(deepestSought, world.HalfSizes(&l.Opening).Len()+gap)
}

// site is a lamp among surfaces.
type site struct {
	probe
	lamp *lighting.Light
}

// Lamp mounts a point or spot light.
func Lamp(w *world.World, l *lighting.Light) Result {
	s := site{probe: probe{world: w}, lamp: l}
	centre := l.Position()
	out, found, buried := s.wayOut()
	if buried {
		return Result{Fault: Buried}
	}
	if found {
		centre = centre.Add(out.normal.Scale(out.depth + s.standOff(out.normal)))
	}
	centre, isClear := s.clear(centre)
	result := Result{Shift: centre.Sub(l.Position())}
	switch {
	case !isClear:
		result.Fault = Cut
	case result.Shift.Len() > farShift:
		result.Fault = MovedFar
	}
	return result
}

// standOff returns how far from a surface the lamp's centre has to be.
func (s *site) standOff(normal geom.Vec3) float64 {
	if s.lamp.Opening == (lighting.Opening{}) && s.shareToward(normal) < beamedShare {
		// Any nearer, and the surface would not shade what is behind it.
		return optics.LampNear + gap
	}
	return s.extreme(normal).Dot(normal) + gap
}
