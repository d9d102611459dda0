package tiles

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world/baked"
)

// plane is the geometry of a chart.
type plane struct {
	// normal is on the chart's side, and level is normal·position.
	normal, u, v ray.Vec
	level, lift  float32
	back         bool
	// smooth is set if any of its triangles is shaded as if it were curved.
	smooth bool
}

func (p *plane) place(position ray.Vec) point {
	wide := position.Wide()
	return point{x: wide.Dot(p.u.Wide()), y: wide.Dot(p.v.Wide())}
}

func (p *plane) position(place [2]float32) ray.Vec {
	return p.u.Scale(place[0]).Add(p.v.Scale(place[1])).Add(p.normal.Scale(p.level))
}

// planeGroup is the triangles that lie in one plane, whether they touch or not. So
// a wall has no seams, however it was put together.
type planeGroup struct {
	first int32
	// before is the group that had the same key until then, or -1.
	before        int32
	area, longest float32
	// flat is set unless all its triangles are shaded as if they were curved.
	flat bool
}

// planeKey is about the same for triangles in one plane.
type planeKey struct {
	normal      [3]int8
	doubleSided bool
	// far keeps what is far off from stretching the building's charts.
	far   bool
	level int32
}

// planeGroups sorts triangles by their planes.
type planeGroups struct {
	*Tiling
	all    []planeGroup
	latest map[planeKey]int32
}

func (s *planeGroups) keyOf(triangle int32, corners [3]ray.Vec) planeKey {
	const steps = 40
	n := s.Side(triangle).Normal
	step := func(x float32) int8 { return int8(math.Round(float64(x) * steps)) }
	return planeKey{
		normal:      [3]int8{step(n.X), step(n.Y), step(n.Z)},
		doubleSided: s.Material(triangle).DoubleSided,
		far:         max(corners[0].Len(), corners[1].Len(), corners[2].Len()) > 3*s.Radius,
		level:       int32(math.Round(float64(n.Dot(corners[0]) / (s.Unit / 3)))),
	}
}

func (s *planeGroups) holds(group int32, corners [3]ray.Vec) bool {
	first := s.all[group].first
	normal, origin := s.Side(first).Normal, s.Vertices[s.Triangles[first].Corners[0]].Position
	height := func(k int) float32 { return ray.Abs(corners[k].Sub(origin).Dot(normal)) }
	return max(height(0), height(1), height(2)) < s.Lift()/3
}

// add returns the group that a triangle joins or begins.
func (s *planeGroups) add(triangle int32, area float32) int32 {
	const mostTries = 24
	corners := s.Corners(&s.Triangles[triangle])
	key := s.keyOf(triangle, corners)
	latest, known := s.latest[key]
	if !known {
		latest = -1
	}
	found := latest
	for tries := 0; found >= 0 && !s.holds(found, corners); tries++ {
		found = s.all[found].before
		if tries == mostTries {
			found = -1
		}
	}
	if found < 0 {
		found = int32(len(s.all))
		s.all = append(s.all, planeGroup{first: triangle, before: latest})
		s.latest[key] = found
	}
	_, longest := edgesOf(corners)
	s.all[found].area += area
	s.all[found].flat = s.all[found].flat || !s.isSmooth(triangle)
	s.all[found].longest = max(s.all[found].longest, longest.Len())
	return found
}

// edgesOf returns the middle and the longest edge of a triangle.
func edgesOf(c [3]ray.Vec) (middle, longest ray.Vec) {
	edges := [3]ray.Vec{c[1].Sub(c[0]), c[2].Sub(c[1]), c[0].Sub(c[2])}
	for _, pair := range [3][2]int{{0, 1}, {1, 2}, {0, 1}} {
		a, b := &edges[pair[0]], &edges[pair[1]]
		if a.Dot(*a) > b.Dot(*b) {
			*a, *b = *b, *a
		}
	}
	return edges[1], edges[2]
}

// size is about the length that a group's light may change over.
func (s *planeGroup) size() float32 { return max(s.longest, float32(math.Sqrt(float64(s.area)))/2) }

// isFacet reports whether a group is a small part of a curved thing. With a chart each, such parts would show their seams.
func (s *planeGroups) isFacet(g *planeGroup) bool { return !g.flat && g.longest < s.Unit }

// leastCharted returns the size from which a group is worth a chart.
func (s *planeGroups) leastCharted() float32 {
	const mostCharts = 40_000
	least := s.Unit / 4
	var sizes []float32
	for i := range s.all {
		if size := s.all[i].size(); size >= least {
			sizes = append(sizes, size)
		}
	}
	if len(sizes) <= mostCharts {
		return least
	}
	slices.Sort(sizes)
	// Light at the corners of larger triangles would be carried through walls.
	return min(sizes[len(sizes)-mostCharts], s.Unit)
}

// findPlanes gives each triangle a chart or points, and returns the triangles of each chart.
func (t *Tiling) findPlanes() (triangles [][]int32) {
	// The first group stays empty, and so gets no chart.
	const noGroup = 0
	s := planeGroups{Tiling: t, all: make([]planeGroup, 1), latest: map[planeKey]int32{}}
	groupOf := make([]int32, len(t.Triangles))
	// Large triangles come first, since they know their plane best.
	for _, large := range []bool{true, false} {
		for i := range int32(len(t.Triangles)) {
			switch _, area := t.Plane(&t.Triangles[i]); {
			case area > t.Unit*t.Unit/4 != large:
			case t.Sketch && area < t.Unit*t.Unit/16:
				groupOf[i] = noGroup
			default:
				groupOf[i] = s.add(i, area)
			}
		}
	}
	least := s.leastCharted()
	chartOf := slices.Repeat([]int32{baked.NoChart}, len(s.all))
	t.Map.ChartOf, t.Map.PointOf = groupOf, slices.Repeat([]int32{-1}, len(t.Vertices))
	for i := range int32(len(t.Triangles)) {
		own := groupOf[i]
		group := &s.all[own]
		if chartOf[own] == baked.NoChart && group.size() >= least && !s.isFacet(group) {
			chartOf[own] = int32(len(t.planes))
			t.addPlanes(group.first)
			triangles = append(triangles, make([][]int32, t.Sides(i))...)
		}
		chart := chartOf[own]
		t.Map.ChartOf[i] = chart
		if chart == baked.NoChart {
			t.addPoints(i)
			continue
		}
		triangles[chart] = append(triangles[chart], i)
		for side := chart; side < chart+t.Sides(i); side++ {
			triangles[side] = triangles[chart]
			t.planes[side].smooth = t.planes[side].smooth || t.isSmooth(i)
		}
	}
	return triangles
}

func (t *Tiling) addPoints(triangle int32) {
	for _, vertex := range t.Triangles[triangle].Corners {
		if t.Map.PointOf[vertex] < 0 {
			t.Map.PointOf[vertex] = t.Map.Points
			t.Map.Points += t.Sides(triangle)
		}
	}
}

func (t *Tiling) isSmooth(triangle int32) bool {
	const cosOfOneDegree = 0.99985
	normal := t.Side(triangle).Normal
	return slices.ContainsFunc(t.Triangles[triangle].Corners[:], func(vertex int32) bool {
		return t.Vertices[vertex].Normal.Dot(normal) < cosOfOneDegree
	})
}

// addPlanes adds the sides of the group that a triangle began.
func (t *Tiling) addPlanes(first int32) {
	const cosOfSteep = 0.5
	corners, side := t.Corners(&t.Triangles[first]), t.Side(first)
	normal := side.Normal.Wide()
	// Tiles line up with the horizontal on a wall, and else with a side of the rectangle that this may be half of.
	along, _ := edgesOf(corners)
	u := along.Wide().Unit()
	if _, area := t.Plane(&t.Triangles[first]); math.Abs(normal.Y) < cosOfSteep && area > along.Dot(along)/8 {
		u = normal.Cross(geom.V(0, 1, 0)).Unit()
	}
	p := plane{
		normal: side.Normal,
		u:      ray.Narrow(u),
		v:      ray.Narrow(normal.Cross(u)),
		level:  float32(normal.Dot(corners[0].Wide())),
		lift:   max(t.Lift(), 2*side.Lift),
	}
	t.planes = append(t.planes, p)
	if t.Sides(first) == 2 {
		p.normal, p.level, p.back = p.normal.Scale(-1), -p.level, true
		t.planes = append(t.planes, p)
	}
}
