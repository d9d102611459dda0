package mount

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// extreme is the opening's support function: the offset from its centre to its farthest point along dir.
func (s *site) extreme(dir geom.Vec3) geom.Vec3 {
	frame, half := &s.lamp.WorldFromLight, world.HalfSizes(&s.lamp.Opening)
	// In units of the half sizes, the opening is a cube, a cylinder or a ball.
	d := geom.Times(geom.InFrame(frame, dir), half)
	p := geom.V(math.Copysign(1, d.X), math.Copysign(1, d.Y), math.Copysign(1, d.Z))
	switch s.lamp.Opening.Shape {
	case lighting.Disc:
		p = geom.V(d.X, d.Y, 0).Unit().Add(geom.V(0, 0, p.Z))
	case lighting.Sphere:
		p = d.Unit()
	}
	return frame.Direction(geom.Times(p, half))
}

// overlap is how far an opening has to move to be clear of a surface.
type overlap struct {
	away  geom.Vec3
	depth float64
	// fromCentre is the distance of the surface's plane.
	fromCentre float64
}

// feelers returns the ways from the centre to points all over the opening's outline.
func (s *site) feelers() (ways []geom.Vec3) {
	for _, axis := range worldAxes {
		ways = append(ways, s.extreme(axis).Add(axis.Scale(gap)))
	}
	for corner := range 8 {
		sign := func(bit int) float64 { return float64(corner>>bit&1)*2 - 1 }
		ways = append(ways, s.extreme(s.lamp.WorldFromLight.Direction(geom.V(sign(0), sign(1), sign(2)))))
	}
	return ways
}

// nearestOverlap returns, of the flat surfaces that cut the opening, the one nearest to its centre.
func (s *site) nearestOverlap(centre geom.Vec3) (nearest overlap, found bool) {
	// A feeler is longer than the opening, whose extreme may lie between two of them.
	const stretch = 1.25
	for _, way := range s.feelers() {
		dir := way.Unit()
		c, hit := s.cast(centre, dir, stretch*way.Len())
		if !hit {
			continue
		}
		o := overlap{away: c.onward.Scale(-1), fromCentre: c.distance * dir.Dot(c.onward)}
		o.depth = s.extreme(c.onward).Dot(c.onward) + gap - o.fromCentre
		if o.depth > hair && (!found || o.fromCentre < nearest.fromCentre) && s.isFlat(centre.Add(dir.Scale(c.distance)), c.onward) {
			nearest, found = o, true
		}
	}
	return nearest, found
}

// clear moves an opening off the surfaces that cut it. Where that cannot be
// done, it reports false, and makes only the moves that helped.
func (s *site) clear(centre geom.Vec3) (geom.Vec3, bool) {
	// A corner has three surfaces, and an opening may be modelled a little larger than its housing.
	const mostMoves, snugFit = 4, 0.005
	if s.lamp.Opening == (lighting.Opening{}) {
		return centre, true
	}
	var moves []overlap
	for range mostMoves {
		o, found := s.nearestOverlap(centre)
		if !found {
			return centre, true
		}
		opposite := slices.IndexFunc(moves, func(m overlap) bool { return m.away.Dot(o.away) < -parallel })
		if opposite >= 0 {
			undo := moves[opposite].away.Scale(-moves[opposite].depth)
			return centre.Add(undo), o.depth <= snugFit
		}
		mountedOnIt := o.fromCentre <= deepest
		if !mountedOnIt && o.depth > deepest || s.blocked(centre, o.away, o.depth) {
			return centre, false
		}
		centre = centre.Add(o.away.Scale(o.depth))
		moves = append(moves, o)
	}
	return centre, false
}
