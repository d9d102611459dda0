package geom

import "math"

// Box is an axis-aligned bounding box.
type Box struct{ Min, Max Vec3 }

// EmptyBox returns the box that holds nothing and grows from there.
func EmptyBox() Box {
	inf := math.Inf(1)
	return Box{Min: V(inf, inf, inf), Max: V(-inf, -inf, -inf)}
}

// BoxOf returns the smallest box that holds some points.
func BoxOf(points ...Vec3) Box {
	b := EmptyBox()
	for _, p := range points {
		b = b.Grow(p)
	}
	return b
}

// LongestAxis returns the unit vector along a box's longest edge.
func LongestAxis(b Box) Vec3 {
	switch size := b.Size(); {
	case size.X >= max(size.Y, size.Z):
		return V(1, 0, 0)
	case size.Y >= size.Z:
		return V(0, 1, 0)
	}
	return V(0, 0, 1)
}

// Empty reports whether b holds no point.
func (b Box) Empty() bool { return b.Min.X > b.Max.X }

// Grow returns the smallest box that holds b and p.
func (b Box) Grow(p Vec3) Box { return Box{Min: b.Min.Min(p), Max: b.Max.Max(p)} }

// Union returns the smallest box that holds both.
func (b Box) Union(c Box) Box { return Box{Min: b.Min.Min(c.Min), Max: b.Max.Max(c.Max)} }

// Center returns the middle of b.
func (b Box) Center() Vec3 { return b.Min.Lerp(b.Max, 0.5) }

// Size returns the lengths of the edges.
func (b Box) Size() Vec3 { return b.Max.Sub(b.Min) }

// Distance returns how far p is from b: 0 inside.
func (b Box) Distance(p Vec3) float64 { return p.Sub(p.Max(b.Min).Min(b.Max)).Len() }

// Transformed returns the box that holds b after the affine matrix m.
func (b Box) Transformed(m Mat4) Box {
	if b.Empty() {
		return b
	}
	half := b.Size().Scale(0.5)
	var abs Mat4
	for i, v := range m {
		abs[i] = math.Abs(v)
	}
	center, reach := m.Point(b.Center()), abs.Direction(half)
	return Box{Min: center.Sub(reach), Max: center.Add(reach)}
}

// OutsideClip reports whether all of b lies beyond one side of the clip volume
// −w ≤ x, y ≤ w, 0 ≤ z ≤ w.
func (b Box) OutsideClip(clipFromBox *Mat4) bool {
	m := clipFromBox
	c, h := b.Center(), b.Size().Scale(0.5)
	for _, p := range [6]struct {
		row       int
		sign, ofW float64
	}{{0, 1, 1}, {0, -1, 1}, {1, 1, 1}, {1, -1, 1}, {2, 1, 0}, {2, -1, 1}} {
		n := V(p.ofW*m[3]+p.sign*m[p.row], p.ofW*m[7]+p.sign*m[4+p.row], p.ofW*m[11]+p.sign*m[8+p.row])
		reach := math.Abs(n.X)*h.X + math.Abs(n.Y)*h.Y + math.Abs(n.Z)*h.Z
		if n.Dot(c)+p.ofW*m[15]+p.sign*m[12+p.row]+reach < 0 {
			return true
		}
	}
	return false
}
