package world

import (
	"sort"

	"lumenwalk/internal/ray"
	"lumenwalk/scene"
)

// Owners tells which instance each triangle of a soup came from. It holds the
// first vertex of each.
type Owners []int32

// OwnersOf takes the instances that a soup was made of.
func OwnersOf(instances []scene.Instance) Owners {
	owners := make(Owners, len(instances))
	for i := 1; i < len(instances); i++ {
		owners[i] = owners[i-1] + int32(len(instances[i-1].Mesh.Positions))
	}
	return owners
}

// Of returns the index of a triangle's instance.
func (o Owners) Of(t *Triangle) int {
	return sort.Search(len(o), func(i int) bool { return o[i] > t.Corners[0] }) - 1
}

// Scatter visits n points that are spread over some triangles by area, and returns that area.
func (s *Soup) Scatter(triangles []int32, n int, visit func(i uint32, at ray.Hit)) (areaM2 float64) {
	areaM2 = s.Area(triangles)
	var passed float64
	next := 0
	for _, t := range triangles {
		_, area := s.Plane(&s.Triangles[t])
		passed += float64(area)
		for ; next < n && (float64(next)+0.5)*areaM2 < passed*float64(n); next++ {
			u, v := ray.Sobol(uint32(next), ray.Hash(uint32(triangles[0])))
			// A point on an edge would be in the next wall.
			visit(uint32(next), ray.OnTriangle(t, 0.01+0.98*u, 0.01+0.98*v))
		}
	}
	return areaM2
}

// Area returns that of some triangles.
func (s *Soup) Area(triangles []int32) (areaM2 float64) {
	for _, t := range triangles {
		_, area := s.Plane(&s.Triangles[t])
		areaM2 += float64(area)
	}
	return areaM2
}

// Neighbours visits the triangles that are parallel to one, and about as near
// as a margin, until visit returns false. It gives up after mostLeaves of the hierarchy.
func (w *World) Neighbours(triangle int32, margin float32, mostLeaves int, visit func(other int32) bool) {
	const parallelFrom = 0.9999
	c, pad := w.Corners(&w.Triangles[triangle]), ray.Vec{X: margin, Y: margin, Z: margin}
	lo := ray.Vec{X: min(c[0].X, c[1].X, c[2].X), Y: min(c[0].Y, c[1].Y, c[2].Y), Z: min(c[0].Z, c[1].Z, c[2].Z)}
	hi := ray.Vec{X: max(c[0].X, c[1].X, c[2].X), Y: max(c[0].Y, c[1].Y, c[2].Y), Z: max(c[0].Z, c[1].Z, c[2].Z)}
	normal := w.sides[triangle].Normal
	w.Near(lo.Sub(pad), hi.Add(pad), mostLeaves, func(other int32) bool {
		cosine := w.sides[other].Normal.Dot(normal)
		return cosine*cosine < parallelFrom*parallelFrom || other == triangle || visit(other)
	})
}

// Doubled reports whether another triangle passes within a margin of one's centre.
func (w *World) Doubled(triangle int32, margin float32) bool {
	normal := w.sides[triangle].Normal
	centre := w.Point(ray.Hit{Triangle: triangle, U: 1.0 / 3, V: 1.0 / 3})
	return w.CrossesOther(ray.Ray{Origin: centre.Sub(normal.Scale(margin)), Dir: normal, Length: 2 * margin}, triangle)
}

// DisjointSets is a union-find forest with path halving. It holds each element's parent.
type DisjointSets []int32

// NewDisjointSets puts each of count elements into a set of its own.
func NewDisjointSets(count int) DisjointSets {
	sets := make(DisjointSets, count)
	for i := range sets {
		sets[i] = int32(i)
	}
	return sets
}

// Join merges the set of a into that of b.
func (s DisjointSets) Join(a, b int32) { s[s.root(a)] = s.root(b) }

// Roots returns for each element the one that stands for its set.
func (s DisjointSets) Roots() []int32 {
	for i := range s {
		s[i] = s.root(int32(i))
	}
	return s
}

func (s DisjointSets) root(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}
