package scenepass

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// pixel is a place in the picture.
type pixel struct{ x, y float64 }

// polygon is a convex outline in the picture. It keeps its memory from one use to the next.
type polygon struct{ corners, spare []pixel }

// wrap replaces the corners, which may be in any order, by their convex hull.
func (p *polygon) wrap() {
	slices.SortFunc(p.corners, func(a, b pixel) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
	p.corners, p.spare = geom.AppendHull(p.spare[:0], p.corners, turnsLeft), p.corners
}

// turnsLeft takes a turn that is only rounding as straight on.
func turnsLeft(a, b, c pixel) bool {
	left, right := (b.x-a.x)*(c.y-a.y), (b.y-a.y)*(c.x-a.x)
	return left-right > 1e-12*math.Abs(left)
}

// keep is Sutherland–Hodgman clipping: it cuts off the part where a linear function is negative.
func (p *polygon) keep(side func(pixel) float64) {
	kept := p.spare[:0]
	for i, a := range p.corners {
		b := p.corners[(i+1)%len(p.corners)]
		atA, atB := side(a), side(b)
		if atA >= 0 {
			kept = append(kept, a)
		}
		if atA*atB < 0 {
			t := atA / (atA - atB)
			kept = append(kept, pixel{x: a.x + t*(b.x-a.x), y: a.y + t*(b.y-a.y)})
		}
	}
	p.corners, p.spare = kept, p.corners
}

func (p *polygon) crop(low, high pixel) {
	p.keep(func(c pixel) float64 { return c.x - low.x })
	p.keep(func(c pixel) float64 { return c.y - low.y })
	p.keep(func(c pixel) float64 { return high.x - c.x })
	p.keep(func(c pixel) float64 { return high.y - c.y })
}

// widen takes the Minkowski sum with a square.
func (p *polygon) widen(sidePx float64) {
	half, swept := sidePx/2, p.spare[:0]
	for _, c := range p.corners {
		for _, y := range [2]float64{c.y - half, c.y + half} {
			swept = append(swept, pixel{x: c.x - half, y: y}, pixel{x: c.x + half, y: y})
		}
	}
	p.corners, p.spare = swept, p.corners
	p.wrap()
}

func (p *polygon) areaPx() (area float64) {
	for i := 2; i < len(p.corners); i++ {
		a, b, c := p.corners[0], p.corners[i-1], p.corners[i]
		area += ((b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x)) / 2
	}
	return area
}

func (p *polygon) bounds() (low, high pixel) {
	low, high = p.corners[0], p.corners[0]
	for _, c := range p.corners {
		low = pixel{x: min(low.x, c.x), y: min(low.y, c.y)}
		high = pixel{x: max(high.x, c.x), y: max(high.y, c.y)}
	}
	return low, high
}
