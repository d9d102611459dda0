package solid

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// body is a solid in triangles.
type body struct {
	solid     Solid
	bounds    geom.Box
	closed    bool
	triangles []piece
	// faces holds the same triangles, by the solid's faces.
	faces [][]piece
}

func newBody(s Solid, budget *Budget) *body {
	b := &body{solid: s, bounds: s.Bounds(), closed: s.Closed(), faces: make([][]piece, len(s))}
	ends := make([]int, len(s))
	for i, f := range s {
		const stepsPerCorner = 50
		if budget.Spend(stepsPerCorner * f.Corners()) {
			points := slices.Concat(f...)
			indices, _ := f.Triangulate(budget)
			for t := range slices.Chunk(indices, 3) {
				corners := Loop{points[t[0]], points[t[1]], points[t[2]]}
				b.triangles = append(b.triangles, newPiece(corners, corners.AreaVector().Unit()))
			}
		}
		ends[i] = len(b.triangles)
	}
	start := 0
	for i, end := range ends {
		b.faces[i] = b.triangles[start:end]
		start = end
	}
	return b
}

// holds reports whether p is inside.
func (b *body) holds(p geom.Vec3, budget *Budget) bool {
	if !touch(b.bounds, geom.Box{Min: p, Max: p}) {
		return false
	}
	if b.closed {
		return budget.Spend(len(b.triangles)) && b.exits(p) != 0
	}
	const stepsPerAngle = 12
	return budget.Spend(stepsPerAngle*len(b.triangles)) && b.surrounds(p)
}

// exits counts how often a ray from p along Z leaves the body, less how often it enters.
func (b *body) exits(p geom.Vec3) (count int) {
	// An odd shift keeps the ray off the edges of a model that is drawn on a grid.
	p = p.Add(geom.V(0.0317*sameM, 0.0731*sameM, 0))
	for i := range b.triangles {
		t := &b.triangles[i]
		if p.X < t.bounds.Min.X || p.X > t.bounds.Max.X || p.Y < t.bounds.Min.Y || p.Y > t.bounds.Max.Y {
			continue
		}
		u, v, w := t.corners[0].Sub(p), t.corners[1].Sub(p), t.corners[2].Sub(p)
		uv, vw, wu := u.Cross(v).Z, v.Cross(w).Z, w.Cross(u).Z
		switch {
		case min(uv, vw, wu) > 0 && t.height(p) < 0:
			count++
		case max(uv, vw, wu) < 0 && t.height(p) > 0:
			count--
		}
	}
	return count
}

// surrounds tests the generalised winding number (Jacobson, Kavan and Sorkine-Hornung, 2013), which gaps hardly
// change. A triangle's solid angle is Van Oosterom and Strackee's.
func (b *body) surrounds(p geom.Vec3) bool {
	steradians := 0.0
	for i := range b.triangles {
		corners := b.triangles[i].corners
		u, v, w := corners[0].Sub(p).Unit(), corners[1].Sub(p).Unit(), corners[2].Sub(p).Unit()
		steradians += 2 * math.Atan2(u.Dot(v.Cross(w)), 1+u.Dot(v)+v.Dot(w)+w.Dot(u))
	}
	return math.Abs(steradians) > 2*math.Pi
}
