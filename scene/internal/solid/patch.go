package solid

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// Surface is a parametric surface. Parameters are the X and Y of a vector. Its front is along ∂X × ∂Y.
type Surface struct {
	At     func(parameters geom.Vec3) geom.Vec3
	Domain geom.Box
	// Closed tells for each parameter whether the two ends of its range are one place.
	Closed [2]bool
	// Cost is the steps that one call of At takes.
	Cost int
}

// patcher works in the unit square, onto which it scales a surface's domain.
type patcher struct {
	Surface
	budget *Budget
	// grid holds the points from which a search starts.
	grid []vertex
	// cells is how many facets each parameter's range needs.
	cells geom.Vec3
	// rim holds the edges of the bounds, which stay straight so as to meet the faces beside them.
	rim       map[[2]geom.Vec3]bool
	triangles [][3]vertex
}

// vertex is a point with its parameters.
type vertex struct{ uv, point geom.Vec3 }

// gridSide is the number of cells that a surface is sampled in, each way.
const gridSide = 8

// Patch returns facets, to within about sagM, for the part of the surface within some bounds, or with
// none for all of it. It reports false if the bounds are not on the surface, or the budget runs out.
func (s Surface) Patch(bounds Face, forward bool, sagM float64, budget *Budget) (Solid, bool) {
	p := &patcher{Surface: s, budget: budget, rim: map[[2]geom.Vec3]bool{}}
	p.sample(sagM)
	rings, ok := p.unroll(bounds, forward)
	if !ok {
		return nil, false
	}
	flat := make(Face, len(rings))
	for i, ring := range rings {
		for _, v := range ring {
			flat[i] = append(flat[i], geom.Times(v.uv, p.cells))
		}
	}
	vertices := slices.Concat(rings...)
	indices, exact := flat.Triangulate(budget)
	for t := range slices.Chunk(indices, 3) {
		p.refine(vertices[t[0]], vertices[t[1]], vertices[t[2]])
	}
	p.flipEdges(math.Copysign(1, flat[0].AreaVector().Z))
	var facets Solid
	for _, t := range p.triangles {
		if facet := (Loop{t[0].point, t[1].point, t[2].point}).Tidy(); len(facet) == 3 {
			facets = append(facets, Face{facet})
		}
	}
	if (flat[0].AreaVector().Z > 0) != forward {
		facets = facets.Reversed()
	}
	return facets, exact && len(facets) > 0 && !budget.Spent()
}

func (p *patcher) at(uv geom.Vec3) geom.Vec3 {
	if !p.budget.Spend(p.Cost) {
		return geom.Vec3{}
	}
	for axis, x := range [2]*float64{&uv.X, &uv.Y} {
		if p.Closed[axis] {
			*x -= math.Floor(*x)
		}
		*x = geom.Clamp(*x, 0, 1)
	}
	return p.At(p.Domain.Min.Add(geom.Times(uv, p.Domain.Size())))
}

// sample fills the grid, and judges from its second differences how fine the facets must be.
func (p *patcher) sample(sagM float64) {
	const side, mostCells = gridSide + 1, 48
	for i := range side * side {
		uv := geom.V(float64(i%side)/gridSide, float64(i/side)/gridSide, 0)
		p.grid = append(p.grid, vertex{uv: uv, point: p.at(uv)})
	}
	var alongX, alongY, twist float64
	for i := range p.grid {
		point := func(offset int) geom.Vec3 { return p.grid[i+offset].point }
		sag := func(stride int) float64 { return point(-stride).Lerp(point(stride), 0.5).Sub(point(0)).Len() / 4 }
		x, y := i%side, i/side
		if x > 0 && x < gridSide {
			alongX = max(alongX, sag(1))
		}
		if y > 0 && y < gridSide {
			alongY = max(alongY, sag(side))
		}
		if x > 0 && y > 0 {
			a, b, c := point(0), point(-1), point(-side)
			twist = max(twist, math.Abs(point(-side-1).Sub(a).Dot(b.Sub(a).Cross(c.Sub(a)).Unit()))/4)
		}
	}
	count := func(cellSagM float64, closed bool) float64 {
		least := 1.0
		if closed {
			least = gridSide
		}
		return geom.Clamp(gridSide*math.Sqrt(max(cellSagM, twist)/sagM), least, mostCells)
	}
	p.cells = geom.V(count(alongX, p.Closed[0]), count(alongY, p.Closed[1]), 0)
}

// locate finds the parameters of a point by the Gauss-Newton method, from a guess.
func (p *patcher) locate(point, uv geom.Vec3) (found geom.Vec3, missM float64) {
	const rounds, delta, longestStep = 12, 1e-5, 0.25
	for range rounds {
		miss := point.Sub(p.at(uv))
		if miss.Len() < sameM {
			break
		}
		dx, dy := p.slope(uv, geom.V(delta, 0, 0)), p.slope(uv, geom.V(0, delta, 0))
		// Damping keeps the step finite at a pole.
		damping := 1e-9 * (dx.Dot(dx) + dy.Dot(dy) + sameM)
		a, b, c := dx.Dot(dx)+damping, dx.Dot(dy), dy.Dot(dy)+damping
		step := geom.V(c*dx.Dot(miss)-b*dy.Dot(miss), a*dy.Dot(miss)-b*dx.Dot(miss), 0).Scale(1 / (a*c - b*b))
		if !step.Finite() || step.Len() < 1e-9 {
			break
		}
		uv = uv.Add(step.Scale(min(1, longestStep/step.Len())))
		if !p.Closed[0] {
			uv.X = geom.Clamp(uv.X, 0, 1)
		}
		if !p.Closed[1] {
			uv.Y = geom.Clamp(uv.Y, 0, 1)
		}
	}
	return uv, point.Sub(p.at(uv)).Len()
}

func (p *patcher) slope(uv, delta geom.Vec3) geom.Vec3 {
	return p.at(uv.Add(delta)).Sub(p.at(uv.Sub(delta))).Scale(0.5 / delta.Len())
}

// refine is longest-edge bisection. Whether an edge is split depends on it alone, so neighbours agree.
func (p *patcher) refine(a, b, c vertex) {
	const longest, stepsPerFacet = 1.5, 1500
	length := func(from, to vertex) float64 { return geom.Times(to.uv.Sub(from.uv), p.cells).Len() }
	for range 2 {
		if length(a, b) < max(length(b, c), length(c, a)) {
			a, b, c = b, c, a
		}
	}
	if !p.budget.Spend(stepsPerFacet) {
		return
	}
	if !(length(a, b) > longest) {
		p.triangles = append(p.triangles, [3]vertex{a, b, c})
		return
	}
	middle := vertex{uv: a.uv.Add(b.uv).Scale(0.5), point: a.point.Add(b.point).Scale(0.5)}
	if p.rim[[2]geom.Vec3{a.uv, b.uv}] {
		p.markRim(a, middle)
		p.markRim(middle, b)
	} else {
		middle.point = p.at(middle.uv)
	}
	p.refine(a, middle, c)
	p.refine(middle, b, c)
}

// flipEdges is Lawson's way to a Delaunay triangulation, as slivers would crumple the surface.
// sense is 1 if the triangles are counter-clockwise.
func (p *patcher) flipEdges(sense float64) {
	const stepsPerEdge = 60
	type edge [2]geom.Vec3
	type side struct{ triangle, corner int }
	sides := map[edge]side{}
	var pending []edge
	enter := func(i int) {
		for k, v := range p.triangles[i] {
			e := edge{v.uv, p.triangles[i][(k+1)%3].uv}
			sides[e] = side{triangle: i, corner: k}
			pending = append(pending, e)
		}
	}
	for i := range p.triangles {
		enter(i)
	}
	for len(pending) > 0 && p.budget.Spend(stepsPerEdge) {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		own, exists := sides[e]
		other, shared := sides[edge{e[1], e[0]}]
		if !exists || !shared || p.rim[e] {
			continue
		}
		t := p.triangles[own.triangle]
		a, b, c, d := t[own.corner], t[(own.corner+1)%3], t[(own.corner+2)%3], p.triangles[other.triangle][(other.corner+2)%3]
		if sense*p.inCircle(a, b, c, d) > 1e-9 {
			delete(sides, e)
			delete(sides, edge{e[1], e[0]})
			p.triangles[own.triangle], p.triangles[other.triangle] = [3]vertex{a, d, c}, [3]vertex{b, c, d}
			enter(own.triangle)
			enter(other.triangle)
		}
	}
}

// inCircle is positive if d is inside the circle that runs counter-clockwise through the others.
func (p *patcher) inCircle(a, b, c, d vertex) float64 {
	lifted := func(v vertex) geom.Vec3 {
		offset := geom.Times(v.uv.Sub(d.uv), p.cells)
		return geom.V(offset.X, offset.Y, offset.Dot(offset))
	}
	return lifted(a).Dot(lifted(b).Cross(lifted(c)))
}

func (p *patcher) markRim(a, b vertex) {
	p.rim[[2]geom.Vec3{a.uv, b.uv}], p.rim[[2]geom.Vec3{b.uv, a.uv}] = true, true
}
