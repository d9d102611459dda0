// Package solid builds bodies from flat faces, cuts one out of another, and
// makes triangles of them. Lengths are in metres.
package solid

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// Loop is a closed outline. Its last corner is not a copy of its first.
type Loop []geom.Vec3

// Face is an outline, counter-clockwise from the front, and then its holes, wound either way.
type Face []Loop

// Solid is the faces of a body, with their fronts outside.
type Solid []Face

// AreaVector is normal to the loop's front, and as long as its area.
func (l Loop) AreaVector() (sum geom.Vec3) {
	for i := 2; i < len(l); i++ {
		sum = sum.Add(l[i-1].Sub(l[0]).Cross(l[i].Sub(l[0])))
	}
	return sum.Scale(0.5)
}

// Reversed returns a copy that is wound the other way.
func (l Loop) Reversed() Loop {
	turned := slices.Clone(l)
	slices.Reverse(turned)
	return turned
}

// Transformed returns a copy with each corner moved by m.
func (l Loop) Transformed(m geom.Mat4) Loop {
	moved := make(Loop, len(l))
	for i, p := range l {
		moved[i] = m.Point(p)
	}
	return moved
}

// Tidy drops, in place, the corners that repeat the one before.
func (l Loop) Tidy() Loop {
	l = slices.CompactFunc(l, Coincide)
	for len(l) > 1 && Coincide(l[0], l[len(l)-1]) {
		l = l[:len(l)-1]
	}
	return l
}

// sameM is the distance within which two points are one.
const sameM = 1e-6

// Coincide reports whether two points are one, but for rounding.
func Coincide(a, b geom.Vec3) bool {
	gap := a.Sub(b)
	return gap.Dot(gap) < sameM*sameM
}

// Transformed returns a copy with each corner moved by m.
func (f Face) Transformed(m geom.Mat4) Face {
	moved := make(Face, len(f))
	for i, l := range f {
		moved[i] = l.Transformed(m)
	}
	return moved
}

func (f Face) reversed() Face {
	turned := make(Face, len(f))
	for i, l := range f {
		turned[i] = l.Reversed()
	}
	return turned
}

// wound returns the face with its holes running against its outline.
func (f Face) wound() Face {
	normal := f[0].AreaVector()
	wound := slices.Clone(f)
	for i := 1; i < len(f); i++ {
		if f[i].AreaVector().Dot(normal) > 0 {
			wound[i] = f[i].Reversed()
		}
	}
	return wound
}

// Corners counts those of all loops.
func (f Face) Corners() (count int) {
	for _, l := range f {
		count += len(l)
	}
	return count
}

// Corners counts those of all faces.
func (s Solid) Corners() (count int) {
	for _, f := range s {
		count += f.Corners()
	}
	return count
}

// Transformed returns a copy moved by m. A mirror leaves the fronts outside.
func (s Solid) Transformed(m geom.Mat4) Solid {
	moved := make(Solid, len(s))
	for i, f := range s {
		moved[i] = f.Transformed(m)
	}
	if m.Det() < 0 {
		return moved.Reversed()
	}
	return moved
}

// Reversed returns a copy that is inside out.
func (s Solid) Reversed() Solid {
	turned := make(Solid, len(s))
	for i, f := range s {
		turned[i] = f.reversed()
	}
	return turned
}

// Bounds returns the box that holds the solid.
func (s Solid) Bounds() geom.Box {
	box := geom.EmptyBox()
	for _, f := range s {
		box = box.Union(geom.BoxOf(f[0]...))
	}
	return box
}

// Volume is in m³, and negative for a solid that is inside out.
func (s Solid) Volume() (volume float64) {
	for _, f := range s {
		offset := f[0][0].Sub(s[0][0][0])
		for _, l := range f.wound() {
			volume += l.AreaVector().Dot(offset) / 3
		}
	}
	return volume
}

// Outward returns a closed solid with its fronts outside, whichever way it came.
func (s Solid) Outward() Solid {
	if s.Volume() < 0 {
		return s.Reversed()
	}
	return s
}

// Closed reports whether each edge is run along once in each direction, so
// that no back of a face can be seen from one of the two sides.
func (s Solid) Closed() bool {
	var sum uint64
	for _, f := range s {
		for _, l := range f.wound() {
			from := hash(l[len(l)-1])
			for _, p := range l {
				to := hash(p)
				// The term changes its sign with the edge's direction.
				sum += from*stir(to) - to*stir(from)
				from = to
			}
		}
	}
	return sum == 0
}

func hash(p geom.Vec3) (h uint64) {
	for _, x := range [3]float64{p.X, p.Y, p.Z} {
		h = stir(h + uint64(int64(math.Round(x/sameM))))
	}
	return h
}

func stir(h uint64) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	h = (h ^ h>>31 + 1) * goldenRatio
	return (h ^ h>>29) * goldenRatio
}

// Budget bounds work whose cost a file decides. A step is a few nanoseconds.
// What is computed after it has run out is incomplete.
type Budget struct{ Steps int }

// Spend takes steps, and reports whether there were enough.
func (b *Budget) Spend(steps int) bool {
	b.Steps -= steps
	return !b.Spent()
}

// Spent reports whether the budget has run out.
func (b *Budget) Spent() bool { return b.Steps < 0 }

// InsideOutAlong reports whether the faces that lie across a direction point into the solid.
// Unlike the sign of Volume, that holds however the other faces are wound.
func (s Solid) InsideOutAlong(direction geom.Vec3) bool {
	const leastVolumeM3 = 1e-9
	middle := s.Bounds().Center()
	var volumeM3 float64
	for _, face := range s {
		lo, hi := face[0].Extent(direction)
		volumeM3 += face[0].AreaVector().Dot(direction) * ((lo+hi)/2 - middle.Dot(direction))
	}
	return volumeM3 < -leastVolumeM3
}
