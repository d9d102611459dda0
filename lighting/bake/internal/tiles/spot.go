package tiles

import (
	"math"

	"lumenwalk/internal/ray"
)

// Spot is a point just above a surface, where its light is found.
type Spot struct {
	// Normal is the one that the surface is shaded with, and Plane its true one.
	Point, Normal, Plane ray.Vec
	Triangle             int32
	Back                 bool
}

// Spread maps a point of the unit square evenly onto a tile.
func (t *Tiling) Spread(tile int32, u, v float32) Spot {
	own := &t.Tiles[tile]
	goal, below, i := u*own.Area, float32(0), 0
	for ; i < len(own.shards)-1 && own.shards[i].upTo <= goal; i++ {
		below = own.shards[i].upTo
	}
	s := &own.shards[i]
	h := ray.OnTriangle(0, min((goal-below)/(s.upTo-below+1e-30), 1), v)
	c := &s.corners
	along := func(k int) float32 { return c[0][k] + h.U*(c[1][k]-c[0][k]) + h.V*(c[2][k]-c[0][k]) }
	return t.spotIn(own, s, [2]float32{along(0), along(1)})
}

// Closest returns the spot of a tile that is nearest to shares of its
// rectangle, and whether the surface is there.
func (t *Tiling) Closest(tile int32, u, v float32) (spot Spot, covered bool) {
	own, place := &t.Tiles[tile], t.Map.Tiles[tile].Place(u, v)
	best, bestPlace, least := &own.shards[0], place, float32(math.MaxFloat32)
	for i := range own.shards {
		if own.shards[i].holds(place) {
			return t.spotIn(own, &own.shards[i], place), true
		}
	}
	for i := range own.shards {
		onEdge, squared := own.shards[i].nearestOnEdge(place)
		if squared < least {
			best, bestPlace, least = &own.shards[i], onEdge, squared
		}
	}
	slack := own.Span / 100
	return t.spotIn(own, best, bestPlace), least < slack*slack
}

// Above returns the point and the normal at shares of a tile's rectangle, even beside its surface.
func (t *Tiling) Above(tile int32, u, v float32) (point, normal ray.Vec) {
	p := &t.planes[t.Tiles[tile].Chart]
	point = p.position(t.Map.Tiles[tile].Place(u, v)).Add(p.normal.Scale(p.lift))
	if !p.smooth {
		return point, p.normal
	}
	spot, _ := t.Closest(tile, u, v)
	return point, spot.Normal
}

// spotIn moves a place a little way into its shard, which settles the side of a wall that it is on.
func (t *Tiling) spotIn(tile *Tile, s *shard, place [2]float32) Spot {
	p, c := &t.planes[tile.Chart], &s.corners
	x, y := (c[0][0]+c[1][0]+c[2][0])/3-place[0], (c[0][1]+c[1][1]+c[2][1])/3-place[1]
	share := min(4*p.lift/float32(math.Sqrt(float64(x*x+y*y))+1e-20), 0.5)
	position := p.position([2]float32{place[0] + share*x, place[1] + share*y})
	spot := Spot{Point: position.Add(p.normal.Scale(p.lift)), Normal: p.normal, Plane: p.normal, Triangle: s.triangle, Back: p.back}
	if p.smooth {
		spot.Normal = t.shadingNormal(t.HitAt(s.triangle, position, p.back), p.normal)
	}
	return spot
}

// SpotAt returns the spot of a hit.
func (t *Tiling) SpotAt(h ray.Hit) Spot {
	side := t.Side(h.Triangle)
	plane := side.Normal.Scale(float32(1 - 2*Side(h.Back)))
	point := t.Point(h).Add(plane.Scale(max(t.Lift(), 2*side.Lift)))
	return Spot{Point: point, Normal: t.shadingNormal(h, plane), Plane: plane, Triangle: h.Triangle, Back: h.Back}
}

func (t *Tiling) shadingNormal(h ray.Hit, plane ray.Vec) ray.Vec {
	const leastCosine = 0.2
	normal := t.Smooth(h).Scale(float32(1 - 2*Side(h.Back)))
	if !(normal.Dot(plane) >= leastCosine) {
		return plane
	}
	return normal
}

func (s *shard) holds(p [2]float32) bool {
	turn := func(a, b *[2]float32) float32 { return (b[0]-a[0])*(p[1]-a[1]) - (b[1]-a[1])*(p[0]-a[0]) }
	c := &s.corners
	first, second, third := turn(&c[0], &c[1]), turn(&c[1], &c[2]), turn(&c[2], &c[0])
	return first > 0 && second > 0 && third > 0
}

func (s *shard) nearestOnEdge(p [2]float32) (nearest [2]float32, squared float32) {
	squared = math.MaxFloat32
	for k, a := range s.corners {
		b := s.corners[(k+1)%3]
		x, y := b[0]-a[0], b[1]-a[1]
		share := min(max(((p[0]-a[0])*x+(p[1]-a[1])*y)/(x*x+y*y+1e-30), 0), 1)
		q := [2]float32{a[0] + share*x, a[1] + share*y}
		if d := (q[0]-p[0])*(q[0]-p[0]) + (q[1]-p[1])*(q[1]-p[1]); d < squared {
			nearest, squared = q, d
		}
	}
	return nearest, squared
}
