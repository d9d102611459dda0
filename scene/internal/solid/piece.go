package solid

import (
	"math"

	"lumenwalk/internal/base/geom"
)

// piece is a convex part of a face.
type piece struct {
	corners Loop
	normal  geom.Vec3
	bounds  geom.Box
}

func newPiece(corners Loop, normal geom.Vec3) piece {
	return piece{corners: corners, normal: normal, bounds: geom.BoxOf(corners...)}
}

func (p *piece) centre() (sum geom.Vec3) {
	for _, c := range p.corners {
		sum = sum.Add(c)
	}
	return sum.Scale(1 / float64(len(p.corners)))
}

// height is how far a point is in front of the piece's plane.
func (p *piece) height(point geom.Vec3) float64 { return point.Sub(p.corners[0]).Dot(p.normal) }

// heights returns the range of those of other's corners.
func (p *piece) heights(other *piece) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for _, c := range other.corners {
		lo, hi = min(lo, p.height(c)), max(hi, p.height(c))
	}
	return lo, hi
}

// meets reports whether a knife reaches p, and its plane parts p in two.
func (p *piece) meets(knife *piece) bool {
	if !touch(p.bounds, knife.bounds) {
		return false
	}
	lo, hi := knife.heights(p)
	if lo > -sameM || hi < sameM {
		return false
	}
	lo, hi = p.heights(knife)
	flush := lo > -skinM && hi < skinM
	return lo <= skinM && hi >= -skinM && !flush
}

// split parts p at the plane of a knife that it meets.
func (p *piece) split(knife *piece) (front, back piece) {
	// A corner at exactly sameM is off the plane, as it is for meets.
	before, behind := geom.SplitPolygon(p.corners, knife.corners[0], knife.normal, math.Nextafter(sameM, 0))
	return newPiece(before, p.normal), newPiece(behind, p.normal)
}

func touch(a, b geom.Box) bool {
	return a.Min.X <= b.Max.X+skinM && b.Min.X <= a.Max.X+skinM &&
		a.Min.Y <= b.Max.Y+skinM && b.Min.Y <= a.Max.Y+skinM &&
		a.Min.Z <= b.Max.Z+skinM && b.Min.Z <= a.Max.Z+skinM
}
