package solid

import (
	"math"

	"lumenwalk/internal/base/geom"
)

// Loft joins two or more sections, which have the same corners in the same
// order, and closes the ends. Ends that coincide make a ring.
func Loft(sections []Face) Solid {
	first, last := sections[0], sections[len(sections)-1]
	normal := first[0].AreaVector()
	var s Solid
	ring := len(sections) > 2
	for k, loop := range first {
		backward := k > 0 && loop.AreaVector().Dot(normal) > 0
		for i := range loop {
			ring = ring && Coincide(loop[i], last[k][i])
			from, to := i, (i+1)%len(loop)
			if backward {
				from, to = to, from
			}
			for n := 1; n < len(sections); n++ {
				near, far := sections[n-1][k], sections[n][k]
				s = appendQuad(s, Loop{near[from], near[to], far[to], far[from]})
			}
		}
	}
	if !ring {
		s = append(s, first.reversed(), last)
	}
	return s.Outward()
}

// appendQuad adds a quad as one face if it is flat, and else as two.
func appendQuad(s Solid, quad Loop) Solid {
	quad = quad.Tidy()
	if len(quad) < 3 {
		return s
	}
	if len(quad) == 3 || math.Abs(quad.AreaVector().Unit().Dot(quad[1].Sub(quad[0]))) < sameM {
		return append(s, Face{quad})
	}
	return append(s, Face{quad[:3]}, Face{{quad[0], quad[2], quad[3]}})
}

// Extrude returns what a face sweeps along a vector.
func Extrude(f Face, along geom.Vec3) Solid {
	return Loft([]Face{f, f.Transformed(geom.Translation(along))})
}

// Block returns a box as a solid.
func Block(box geom.Box) Solid {
	lo, hi := box.Min, box.Max
	base := Loop{lo, geom.V(hi.X, lo.Y, lo.Z), geom.V(hi.X, hi.Y, lo.Z), geom.V(lo.X, hi.Y, lo.Z)}
	return Extrude(Face{base}, geom.V(0, 0, hi.Z-lo.Z))
}

// Sweep carries a profile in the XY plane along a path of two or more distinct
// points, with mitred joints. Its X axis starts as near to across as it can.
func Sweep(profile Face, path []geom.Vec3, across geom.Vec3) Solid {
	ahead := path[1].Sub(path[0]).Unit()
	y := ahead.Cross(across).Unit()
	if y == (geom.Vec3{}) {
		_, y = ahead.Perpendiculars()
	}
	sections := []Face{profile.Transformed(geom.FromAxes(y.Cross(ahead), y, ahead, path[0]))}
	last := len(path) - 1
	closed := last > 2 && Coincide(path[0], path[last])
	first := ahead
	if closed {
		arriving := path[last].Sub(path[last-1]).Unit()
		sections[0] = sections[0].Transformed(projection(ahead, path[0], mitre(ahead, arriving)))
	}
	for i := 1; i <= last; i++ {
		next := ahead
		if i < last {
			next = path[i+1].Sub(path[i]).Unit()
		} else if closed {
			next = first
		}
		sections = append(sections, sections[i-1].Transformed(projection(ahead, path[i], mitre(ahead, next))))
		ahead = next
	}
	return Loft(sections)
}

// mitre returns the normal of the joint of one direction with another.
func mitre(own, other geom.Vec3) geom.Vec3 {
	// A path that doubles back would have an endless mitre.
	const sharpestCosine = 0.1
	normal := own.Add(other).Unit()
	if normal.Dot(own) < sharpestCosine {
		return own
	}
	return normal
}

// projection moves points along a direction into the plane through origin.
func projection(along, origin, normal geom.Vec3) geom.Mat4 {
	step := along.Scale(1 / along.Dot(normal))
	flatten := func(axis geom.Vec3) geom.Vec3 { return axis.Sub(step.Scale(axis.Dot(normal))) }
	return geom.FromAxes(flatten(geom.V(1, 0, 0)), flatten(geom.V(0, 1, 0)), flatten(geom.V(0, 0, 1)), step.Scale(origin.Dot(normal)))
}
