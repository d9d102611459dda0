package solid

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// rejoin makes whole faces of the convex pieces that a cut left of one. Pieces
// meet in the middle of each other's edges, where a rasteriser leaves pinholes.
// It reports false if the result does not cover what the pieces do.
func rejoin(pieces []Loop, normal geom.Vec3, budget *Budget) ([]Face, bool) {
	const mostCorners = 4000 // the cost is their square
	corners := Face(pieces).Corners()
	if corners > mostCorners || !budget.Spend(corners*corners) {
		return nil, false
	}
	faces := nest(newNet(pieces).loops(), normal)
	missingM2 := 0.0
	for _, p := range pieces {
		missingM2 += p.AreaVector().Len()
	}
	for _, f := range faces {
		points := slices.Concat(f...)
		indices, _ := f.Triangulate(budget)
		for t := range slices.Chunk(indices, 3) {
			missingM2 -= Loop{points[t[0]], points[t[1]], points[t[2]]}.AreaVector().Len()
		}
	}
	return faces, math.Abs(missingM2) < 1e-4
}

// net holds the edges that only one piece has.
type net struct {
	points []geom.Vec3
	// onward holds the ends of the edges that start at each point.
	onward [][]int
}

func newNet(pieces []Loop) *net {
	n := &net{}
	rings := make([][]int, len(pieces))
	for k, l := range pieces {
		for _, p := range l {
			rings[k] = append(rings[k], n.weld(p))
		}
	}
	n.onward = make([][]int, len(n.points))
	for _, ring := range rings {
		for i, from := range ring {
			for _, to := range n.stops(from, ring[(i+1)%len(ring)]) {
				n.link(from, to)
				from = to
			}
		}
	}
	return n
}

func (n *net) weld(p geom.Vec3) int {
	for i, known := range n.points {
		if Coincide(known, p) {
			return i
		}
	}
	n.points = append(n.points, p)
	return len(n.points) - 1
}

// stops returns the points on an edge in order, with its end and without its start.
func (n *net) stops(from, to int) (stops []int) {
	if from == to {
		return nil
	}
	a, b := n.points[from], n.points[to]
	for i, p := range n.points {
		if i != from && i != to && between(a, p, b) {
			stops = append(stops, i)
		}
	}
	slices.SortFunc(stops, func(i, j int) int { return cmp.Compare(n.points[i].Sub(a).Len(), n.points[j].Sub(a).Len()) })
	return append(stops, to)
}

func between(a, p, b geom.Vec3) bool {
	edge := b.Sub(a)
	share := p.Sub(a).Dot(edge) / edge.Dot(edge)
	return share > 0 && share < 1 && Coincide(p, a.Lerp(b, share))
}

// link adds an edge, or takes away the one that runs against it.
func (n *net) link(from, to int) {
	opposite := slices.Index(n.onward[to], from)
	if opposite >= 0 {
		n.onward[to] = slices.Delete(n.onward[to], opposite, opposite+1)
		return
	}
	n.onward[from] = append(n.onward[from], to)
}

// loops uses the edges up.
func (n *net) loops() (loops []Loop) {
	for start := range n.points {
		var l Loop
		for at := start; len(n.onward[at]) > 0; {
			l = append(l, n.points[at])
			next := n.onward[at][0]
			n.onward[at] = n.onward[at][1:]
			at = next
		}
		l = withoutStraights(l)
		if len(l) >= 3 {
			loops = append(loops, l)
		}
	}
	return loops
}

func withoutStraights(l Loop) (corners Loop) {
	for i, p := range l {
		if !between(l[(i+len(l)-1)%len(l)], p, l[(i+1)%len(l)]) {
			corners = append(corners, p)
		}
	}
	return corners
}

// nest gives each clockwise loop, as a hole, to the smallest outline around it.
func nest(loops []Loop, normal geom.Vec3) (faces []Face) {
	area := func(l Loop) float64 { return l.AreaVector().Dot(normal) }
	slices.SortStableFunc(loops, func(a, b Loop) int { return cmp.Compare(area(a), area(b)) })
	for _, l := range loops {
		if area(l) > 0 {
			faces = append(faces, Face{l})
		}
	}
	for _, hole := range loops[:len(loops)-len(faces)] {
		around := slices.IndexFunc(faces, func(f Face) bool {
			rings := Face{f[0], hole[:1]}.flattened(normal)
			return encloses(rings[0], rings[1][0])
		})
		if around >= 0 {
			faces[around] = append(faces[around], hole)
		}
	}
	return faces
}
