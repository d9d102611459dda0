package kit

import "lumenwalk/internal/base/geom"

// XY is a point of an outline; of a lathe's profile, the radius and the height.
type XY = [2]float64

// Polygon draws a flat convex polygon, anticlockwise seen from the front.
func (p Pen) Polygon(points ...geom.Vec3) {
	normal := points[1].Sub(points[0]).Cross(points[2].Sub(points[0])).Unit()
	corners := make([]Corner, len(points))
	for i, at := range points {
		corners[i] = Corner{Position: at, Normal: normal}
	}
	p.tiled(corners...)
}

// Floor draws a rectangle that faces up.
func (p Pen) Floor(x0, z0, x1, z1 float64) {
	p.side(geom.Box{Min: geom.V(x0, 0, z0), Max: geom.V(x1, 0, z1)}, 1, true)
}

// Panel draws a rectangle that faces +Z.
func (p Pen) Panel(x0, y0, x1, y1 float64) {
	p.side(geom.Box{Min: geom.V(x0, y0, 0), Max: geom.V(x1, y1, 0)}, 2, true)
}

// Picture draws the whole image once, centred and facing +Z.
func (p Pen) Picture(width, height float64) {
	x, y, n := width/2, height/2, geom.V(0, 0, 1)
	p.Face(Corner{Position: geom.V(-x, -y, 0), Normal: n, U: 0, V: 1}, Corner{Position: geom.V(x, -y, 0), Normal: n, U: 1, V: 1},
		Corner{Position: geom.V(x, y, 0), Normal: n, U: 1, V: 0}, Corner{Position: geom.V(-x, y, 0), Normal: n, U: 0, V: 0})
}

// Span returns the box between two opposite corners.
func Span(x0, y0, z0, x1, y1, z1 float64) geom.Box {
	return geom.BoxOf(geom.V(x0, y0, z0), geom.V(x1, y1, z1))
}

// Box draws the box between two opposite corners.
func (p Pen) Box(x0, y0, z0, x1, y1, z1 float64) {
	for i := range 6 {
		p.side(Span(x0, y0, z0, x1, y1, z1), i/2, i%2 == 0)
	}
}

// Block draws a box that stands on the origin.
func (p Pen) Block(width, height, depth float64) {
	p.Box(-width/2, 0, -depth/2, width/2, height, depth/2)
}

// side draws the face of a box at the high or the low end of an axis.
func (p Pen) side(b geom.Box, axis int, high bool) {
	ends := [2][3]float64{components(b.Min), components(b.Max)}
	order, end := [4][2]int{{0, 0}, {0, 1}, {1, 1}, {1, 0}}, 0
	if high {
		order, end = [4][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, 1
	}
	var points [4]geom.Vec3
	for i, o := range order {
		c, u, v := ends[end], (axis+1)%3, (axis+2)%3
		c[u], c[v] = ends[o[0]][u], ends[o[1]][v]
		points[i] = vector(c)
	}
	p.Polygon(points[:]...)
}

func components(v geom.Vec3) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }

func vector(c [3]float64) geom.Vec3 { return geom.V(c[0], c[1], c[2]) }

// Frame draws four bars inside a rectangle of the XY plane, evenly deep about it.
func (p Pen) Frame(x0, y0, x1, y1, bar, depth float64) {
	p.Portal(x0, y0, x1, y1, bar, depth)
	p.Box(x0+bar, y0, -depth/2, x1-bar, y0+bar, depth/2)
}

// Portal draws a frame with no bottom bar.
func (p Pen) Portal(x0, y0, x1, y1, bar, depth float64) {
	z := depth / 2
	p.Box(x0, y0, -z, x0+bar, y1, z)
	p.Box(x1-bar, y0, -z, x1, y1, z)
	p.Box(x0+bar, y1-bar, -z, x1-bar, y1, z)
}
