package solid

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// unroll returns the bounds of a face with their parameters, the outline first.
func (p *patcher) unroll(bounds Face, forward bool) (rings [][]vertex, ok bool) {
	var girdles [][]vertex
	for _, loop := range bounds {
		ring, onSurface := p.trace(loop)
		switch {
		case !onSurface:
			return nil, false
		case windingOf(ring) != geom.Vec3{}:
			girdles = append(girdles, ring)
		case areaOf(ring) > 1e-9:
			rings = append(rings, ring[:len(ring)-1])
		}
	}
	slices.SortStableFunc(rings, func(a, b []vertex) int { return cmp.Compare(areaOf(b), areaOf(a)) })
	switch {
	case len(girdles) > 2:
		return nil, false
	case girdles != nil:
		rings = slices.Insert(rings, 0, p.band(girdles, forward))
	case rings == nil:
		// There is at most a seam.
		rings = [][]vertex{p.vertices(geom.V(0, 0, 0), geom.V(1, 0, 0), geom.V(1, 1, 0), geom.V(0, 1, 0))}
	}
	for _, hole := range rings[1:] {
		p.shift(hole, middleOf(rings[0]).Sub(middleOf(hole)))
	}
	return rings, true
}

// trace returns a loop's vertices, with the first again at the end. Parameters run on across a seam.
func (p *patcher) trace(loop Loop) (ring []vertex, onSurface bool) {
	const closeM, farthestM = 1e-3, 0.02
	// A pole has no one place among the parameters, so the loop starts elsewhere.
	loop = slices.Concat(loop, loop[:1])
	for i := 0; i < len(loop) && p.isPole(p.nearest(loop[0])); i++ {
		loop = append(loop[1:], loop[1])
	}
	for _, point := range loop {
		uv, missM := geom.Vec3{}, math.Inf(1)
		if ring != nil {
			uv, missM = p.locate(point, ring[len(ring)-1].uv)
		}
		if missM > closeM || p.isPole(ring[len(ring)-1].uv) {
			uv = p.nearest(point)
			missM = p.at(uv).Sub(point).Len()
		}
		if !(missM <= farthestM) {
			return nil, false
		}
		ring = p.extend(ring, vertex{uv: uv, point: point})
	}
	return ring, true
}

// extend adds a vertex, in the period that is nearest to the last. A pole becomes an edge between its two neighbours.
func (p *patcher) extend(ring []vertex, v vertex) []vertex {
	if ring == nil {
		return []vertex{v}
	}
	last := ring[len(ring)-1]
	v.uv = v.uv.Add(p.periods(last.uv.Sub(v.uv)))
	if p.isPole(v.uv) {
		v.uv.X = last.uv.X
	} else if p.isPole(last.uv) {
		last.uv.X = v.uv.X
		ring = append(ring, last)
	}
	p.markRim(last, v)
	return append(ring, v)
}

func (p *patcher) isPole(uv geom.Vec3) bool {
	const poleM = 1e-4
	if uv.Y > 1e-3 && uv.Y < 1-1e-3 {
		return false
	}
	return p.at(geom.V(0.1, uv.Y, 0)).Sub(p.at(geom.V(0.6, uv.Y, 0))).Len() < poleM
}

// nearest searches from the nearest of the grid's points, kept off a pole.
func (p *patcher) nearest(point geom.Vec3) geom.Vec3 {
	p.budget.Spend(4 * len(p.grid))
	inner := p.grid[gridSide+1 : len(p.grid)-gridSide-1]
	start := slices.MinFunc(inner, func(a, b vertex) int { return cmp.Compare(a.point.Sub(point).Len(), b.point.Sub(point).Len()) })
	uv, _ := p.locate(point, start.uv)
	return uv
}

// periods returns the whole turns in a difference of parameters.
func (p *patcher) periods(difference geom.Vec3) (whole geom.Vec3) {
	if p.Closed[0] {
		whole.X = math.Round(difference.X)
	}
	if p.Closed[1] {
		whole.Y = math.Round(difference.Y)
	}
	return whole
}

// shift moves a ring by the whole turns that are nearest to a difference.
func (p *patcher) shift(ring []vertex, difference geom.Vec3) {
	by := p.periods(difference)
	for i := range ring {
		ring[i].uv = ring[i].uv.Add(by)
		p.markRim(ring[max(i-1, 0)], ring[i])
	}
}

// band joins a loop that goes round the surface to a second one, or else to the end of the surface that is on its left.
func (p *patcher) band(girdles [][]vertex, forward bool) []vertex {
	first := girdles[0]
	start, end, along := first[0].uv, first[len(first)-1].uv, windingOf(first)
	left := geom.V(-along.Y, along.X, 0)
	if !forward {
		left = left.Scale(-1)
	}
	if len(girdles) == 1 {
		limit := max(left.X+left.Y, 0)
		toLimit := func(uv geom.Vec3) geom.Vec3 {
			if along.X != 0 {
				return geom.V(uv.X, limit, 0)
			}
			return geom.V(limit, uv.Y, 0)
		}
		return append(first, p.vertices(toLimit(end), toLimit(start))...)
	}
	second := girdles[1]
	if windingOf(second) == along {
		slices.Reverse(second)
	}
	// On a torus, the band is the way round that starts to the left.
	p.shift(second, end.Add(left.Scale(0.5)).Sub(second[0].uv))
	return append(first, second...)
}

func (p *patcher) vertices(parameters ...geom.Vec3) (ring []vertex) {
	for _, uv := range parameters {
		ring = append(ring, vertex{uv: uv, point: p.at(uv)})
	}
	return ring
}

func parametersOf(ring []vertex) (l Loop) {
	for _, v := range ring {
		l = append(l, v.uv)
	}
	return l
}

func areaOf(ring []vertex) float64 { return parametersOf(ring).AreaVector().Len() }

func middleOf(ring []vertex) geom.Vec3 { return geom.BoxOf(parametersOf(ring)...).Center() }

// windingOf counts how often a traced loop goes round each way.
func windingOf(ring []vertex) geom.Vec3 {
	gap := ring[len(ring)-1].uv.Sub(ring[0].uv)
	return geom.V(math.Round(gap.X)+0, math.Round(gap.Y)+0, 0)
}
