package solid

import (
	"cmp"
	"slices"

	"lumenwalk/internal/base/geom"
)

// Strip returns the parts of a face in the XY plane that lie between two values
// of X, counter-clockwise. No corner of the face may lie between the two.
func (f Face) Strip(left, right float64) (parts []Loop) {
	type crossing struct{ left, right geom.Vec3 }
	var crossings []crossing
	middle := (left + right) / 2
	for _, l := range f {
		for i, a := range l {
			b := l[(i+1)%len(l)]
			if (a.X < middle) != (b.X < middle) {
				at := func(x float64) geom.Vec3 { return a.Lerp(b, (x-a.X)/(b.X-a.X)) }
				crossings = append(crossings, crossing{left: at(left), right: at(right)})
			}
		}
	}
	slices.SortFunc(crossings, func(a, b crossing) int { return cmp.Compare(a.left.Y+a.right.Y, b.left.Y+b.right.Y) })
	// A closed loop crosses an even number of times.
	for pair := range slices.Chunk(crossings, 2) {
		parts = append(parts, Loop{pair[0].left, pair[0].right, pair[1].right, pair[1].left})
	}
	return parts
}
