package solid

import (
	"slices"

	"lumenwalk/internal/base/geom"
)

// skinM is how far beside a face a point is tested for being inside a body.
// Faces closer than that are flush, so an opening as deep as its wall goes through.
const skinM = 1e-4

// Subtract returns what is left of s outside all the cutters. Faces are split
// where another body's surface meets them, and each piece is kept or dropped
// by a point on either side, so small gaps in a surface do no harm.
func (s Solid) Subtract(cutters []Solid, budget *Budget) Solid {
	rest, _ := s.Carve(cutters, budget)
	return rest
}

// Reveal is the origin of a face that a cut has laid bare.
const Reveal = -1

// Carve is Subtract that also returns, for each face that is left, the index of the one that it is a part of, or Reveal.
func (s Solid) Carve(cutters []Solid, budget *Budget) (rest Solid, origins []int) {
	bounds := s.Bounds()
	var tools []*body
	for _, cutter := range cutters {
		if budget.Spend(len(cutter)) && touch(bounds, cutter.Bounds()) {
			tools = append(tools, newBody(cutter, budget))
		}
	}
	if tools == nil {
		for i := range s {
			origins = append(origins, i)
		}
		return s, origins
	}
	add := func(faces []Face, origin int) {
		rest = append(rest, faces...)
		origins = append(origins, slices.Repeat([]int{origin}, len(faces))...)
	}
	host := newBody(s, budget)
	for i, f := range s {
		c := carving{pieces: host.faces[i], budget: budget}
		c.remove(tools)
		add(c.faces(f), i)
	}
	for k := range tools {
		add(reveals(host, tools, k, budget).Reversed(), Reveal)
	}
	return rest, origins
}

// reveals returns the part of one tool's surface that the cut lays bare.
func reveals(host *body, tools []*body, k int, budget *Budget) (bare Solid) {
	for i, f := range tools[k].solid {
		c := carving{pieces: tools[k].faces[i], budget: budget}
		c.keep(host, func(before, behind geom.Vec3) bool { return host.holds(before, budget) && host.holds(behind, budget) })
		for j, other := range tools {
			if j == k || !budget.Spend(1) || !touch(tools[k].bounds, other.bounds) {
				continue
			}
			c.keep(other, func(before, behind geom.Vec3) bool {
				// Of two tools with a face in the same place, the first leaves it.
				return !other.holds(before, budget) && (j > k || !other.holds(behind, budget))
			})
		}
		bare = append(bare, c.faces(f)...)
	}
	return bare
}

// carving is what is left of one face.
type carving struct {
	pieces  []piece
	changed bool
	budget  *Budget
}

// remove drops the parts that are inside some tools. It halves the tools, and each half
// gets only the pieces that it reaches, so a wall with many openings is cut in about n log n.
func (c *carving) remove(tools []*body) {
	if len(c.pieces) == 0 || !c.budget.Spend(len(tools)+len(c.pieces)) {
		return
	}
	if len(tools) == 1 {
		c.keep(tools[0], func(_, behind geom.Vec3) bool { return !tools[0].holds(behind, c.budget) })
		return
	}
	for _, half := range [2][]*body{tools[:len(tools)/2], tools[len(tools)/2:]} {
		reach := geom.EmptyBox()
		for _, tool := range half {
			reach = reach.Union(tool.bounds)
		}
		near := carving{budget: c.budget}
		var far []piece
		for _, p := range c.pieces {
			if touch(p.bounds, reach) {
				near.pieces = append(near.pieces, p)
			} else {
				far = append(far, p)
			}
		}
		near.remove(half)
		c.pieces = slices.Concat(far, near.pieces)
		c.changed = c.changed || near.changed
	}
}

// keeper decides on a piece by a point just before it and one just behind it.
type keeper func(before, behind geom.Vec3) bool

// keep drops the parts that are not wanted. The answer may change only at b's surface.
func (c *carving) keep(b *body, wanted keeper) {
	kept := make([]piece, 0, len(c.pieces))
	for i := range c.pieces {
		p := &c.pieces[i]
		if !c.budget.Spend(8) {
			break
		}
		var knives []piece
		if touch(p.bounds, b.bounds) {
			knives = b.triangles
		}
		var whole bool
		kept, whole = c.carve(kept, p, knives, wanted)
		c.changed = c.changed || !whole
	}
	c.pieces = kept
}

// carve appends the wanted parts of p, and reports whether that is all of it.
func (c *carving) carve(kept []piece, p *piece, knives []piece, wanted keeper) (more []piece, whole bool) {
	for i := range knives {
		if !c.budget.Spend(1) {
			return kept, false
		}
		if !p.meets(&knives[i]) {
			continue
		}
		const stepsPerSplit = 100
		c.budget.Spend(stepsPerSplit)
		front, back := p.split(&knives[i])
		start := len(kept)
		kept, wholeFront := c.carve(kept, &front, knives[i+1:], wanted)
		kept, wholeBack := c.carve(kept, &back, knives[i+1:], wanted)
		if wholeFront && wholeBack {
			return append(kept[:start], *p), true
		}
		return kept, false
	}
	if p.isWanted(wanted) {
		return append(kept, *p), true
	}
	return kept, false
}

// isWanted judges a piece by its middle. A sliver goes with what is beside it, or a cut that misses by a hair would leave a needle.
func (p *piece) isWanted(wanted keeper) bool {
	const sliverM = skinM / 5
	centre, skin := p.centre(), p.normal.Scale(skinM)
	at := func(point geom.Vec3) bool { return wanted(point.Add(skin), point.Sub(skin)) }
	if !at(centre) {
		return false
	}
	if p.corners.BreadthM() >= sliverM {
		return true
	}
	for i, corner := range p.corners {
		aside := p.corners[(i+1)%len(p.corners)].Sub(corner).Cross(p.normal).Unit()
		if !at(centre.Add(aside.Scale(skinM))) {
			return false
		}
	}
	return true
}

// faces returns what has become of the original.
func (c *carving) faces(original Face) []Face {
	if !c.changed {
		return []Face{original}
	}
	if len(c.pieces) == 0 {
		return nil
	}
	loops := make([]Loop, len(c.pieces))
	for i := range c.pieces {
		loops[i] = c.pieces[i].corners
	}
	// Rejoining only tidies, so it must not use up what the cut needs.
	steps := c.budget.Steps / 4
	allowed := Budget{Steps: steps}
	joined, ok := rejoin(loops, original[0].AreaVector().Unit(), &allowed)
	c.budget.Spend(steps - max(allowed.Steps, 0))
	if ok && !allowed.Spent() {
		return joined
	}
	return slices.Collect(slices.Chunk(Face(loops), 1))
}
