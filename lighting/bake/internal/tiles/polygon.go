package tiles

import "math"

// point is a place in a chart, in metres.
type point struct{ x, y float64 }

func (a point) minus(b point) point { return point{x: a.x - b.x, y: a.y - b.y} }

func (a point) toward(b point, share float64) point {
	return point{x: a.x + (b.x-a.x)*share, y: a.y + (b.y-a.y)*share}
}

func (a point) dot(b point) float64   { return a.x*b.x + a.y*b.y }
func (a point) cross(b point) float64 { return a.x*b.y - a.y*b.x }
func (a point) length() float64       { return math.Sqrt(a.dot(a)) }
func (a point) narrow() [2]float32    { return [2]float32{float32(a.x), float32(a.y)} }

// line is the points at which normal·point is level.
type line struct {
	normal point
	level  float64
}

func (l line) distance(p point) float64 { return l.normal.dot(p) - l.level }

// piece is a convex part of a triangle.
type piece struct {
	corners  []point
	triangle int32
}

func (p *piece) area() (area float64) {
	for k := 2; k < len(p.corners); k++ {
		area += p.corners[k-1].minus(p.corners[0]).cross(p.corners[k].minus(p.corners[0])) / 2
	}
	return math.Abs(area)
}

// reach returns how far a piece goes to each side of a line. The first is negative.
func (p *piece) reach(l line) (least, most float64) {
	least, most = math.Inf(1), math.Inf(-1)
	for _, corner := range p.corners {
		d := l.distance(corner)
		if d < least {
			least = d
		}
		if d > most {
			most = d
		}
	}
	return least, most
}

// side returns the part of a piece that is on one side of a line, which is -1 or 1.
func (p *piece) side(l line, sign float64) piece {
	part := piece{corners: make([]point, 0, len(p.corners)+1), triangle: p.triangle}
	from := p.corners[len(p.corners)-1]
	for _, to := range p.corners {
		a, b := sign*l.distance(from), sign*l.distance(to)
		if a < 0 != (b < 0) {
			part.corners = append(part.corners, from.toward(to, a/(a-b)))
		}
		if b >= 0 {
			part.corners = append(part.corners, to)
		}
		from = to
	}
	return part
}

// splitPieces sorts pieces to the two sides of a line, and drops what is thinner than a tolerance there.
func splitPieces(pieces []piece, l line, tolerance float64) (sides [2][]piece) {
	for i := range pieces {
		p := &pieces[i]
		switch least, most := p.reach(l); {
		case least >= 0:
			sides[1] = append(sides[1], *p)
		case most <= 0:
			sides[0] = append(sides[0], *p)
		default:
			if least < -tolerance || most <= tolerance && -least >= most {
				sides[0] = append(sides[0], p.side(l, -1))
			}
			if most > tolerance || least >= -tolerance && -least < most {
				sides[1] = append(sides[1], p.side(l, 1))
			}
		}
	}
	return sides
}

// extent is the rectangle round some pieces, and their area.
type extent struct {
	low, high point
	area      float64
}

func extentOf(pieces []piece) extent {
	e := extent{low: pieces[0].corners[0], high: pieces[0].corners[0]}
	for i := range pieces {
		e.area += pieces[i].area()
		for _, p := range pieces[i].corners {
			e.low = point{x: min(e.low.x, p.x), y: min(e.low.y, p.y)}
			e.high = point{x: max(e.high.x, p.x), y: max(e.high.y, p.y)}
		}
	}
	return e
}

func (e *extent) size() point      { return e.high.minus(e.low) }
func (e *extent) middle() point    { return e.low.toward(e.high, 0.5) }
func (e *extent) longest() float64 { return max(e.size().x, e.size().y) }
