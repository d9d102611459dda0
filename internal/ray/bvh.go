// Package ray finds where rays meet triangles, with an eight-wide bounding volume
// hierarchy, and draws the sample points that rays are sent by.
package ray

import (
	"sync"

	"lumenwalk/internal/task"
)

// BVH is a bounding volume hierarchy over triangles. It is safe for concurrent use.
type BVH struct {
	nodes  []node
	leaves []leaf
}

// Rounding bounds the relative error of a float32 coordinate after a few operations.
const Rounding = 2e-6

// NewBVH builds the hierarchy over count triangles. Its boxes grow by margin.
func NewBVH(count int, margin float32, triangle func(index int32) ([3]Vec, Kind)) BVH {
	facets := make([]facet, count)
	for i := range int32(count) {
		c, kind := triangle(i)
		facets[i] = facet{corner: c[0], edge1: c[1].Sub(c[0]), edge2: c[2].Sub(c[0]), triangle: i, kind: kind}
	}
	var tree BVH
	pairs, ordered := buildTree(facets, margin)
	if pairs != nil {
		tree.widen(pairs, ordered, 0)
	}
	return tree
}

// pair is a node of the binary tree, which is built first and then widened.
type pair struct {
	boxes [2]box
	// A child with a count is that many triangles from its index on;
	// otherwise it is the node at its index.
	index, count [2]int32
}

// facet is a triangle as the intersection test wants it.
type facet struct {
	corner, edge1, edge2 Vec
	triangle             int32
	kind                 Kind
}

// Kind says how a triangle treats rays.
type Kind uint32

// The flags of a Kind.
const (
	// SeeThrough marks a surface that rays may pass: glass, or one with holes.
	SeeThrough Kind = 1 << iota
	Glowing
	OneSided
)

func (f *facet) box() box {
	b, second, third := pointBox(f.corner), pointBox(f.corner.Add(f.edge1)), pointBox(f.corner.Add(f.edge2))
	b.add(&second)
	b.add(&third)
	return b
}

const (
	leafFacets = lanes
	splitBins  = 12
	// maxDepth bounds the tree.
	maxDepth = 64
)

type item struct {
	box   box
	facet int32
}

// buildTree returns a bounding volume hierarchy by the surface area heuristic,
// with the root first, and the facets in the order of its leaves. Boxes grow by
// at least pad, so that rounding cannot let a ray slip past one.
func buildTree(facets []facet, pad float32) ([]pair, []facet) {
	items := make([]item, len(facets))
	for i := range facets {
		b := facets[i].box()
		for k := range 3 {
			room := max(pad, -b[0][k]*Rounding, b[1][k]*Rounding)
			b[0][k] -= room
			b[1][k] += room
		}
		items[i] = item{box: b, facet: int32(i)}
	}
	var nodes []pair
	switch len(items) {
	case 0:
		return nil, nil
	case 1:
		nodes = []pair{{boxes: [2]box{items[0].box, items[0].box}, count: [2]int32{1, 1}}}
	default:
		nodes = appendNode(nil, items, 0, 0)
	}
	ordered := make([]facet, len(items))
	for i, it := range items {
		ordered[i] = facets[it.facet]
	}
	return nodes, ordered
}

// appendNode appends the subtree over items, whose leaves start at first.
func appendNode(nodes []pair, items []item, first int32, depth int) []pair {
	at, middle := len(nodes), split(items, depth)
	nodes = append(nodes, pair{})
	halves, firsts := [2][]item{items[:middle], items[middle:]}, [2]int32{first, first + int32(middle)}

	// Near the root the second half is built at the same time, and moved into place.
	var second []pair
	var fault error
	var wg sync.WaitGroup
	apart := depth < 3 && len(halves[1]) > 10000
	if apart {
		wg.Go(func() {
			fault = task.Try(func() {
				second = appendNode(nil, halves[1], firsts[1], depth+1)
			})
		})
	}
	var n pair
	for side, half := range halves {
		if side == 1 {
			wg.Wait()
			task.Raise(fault)
		}
		n.boxes[side] = emptyBox
		for i := range half {
			n.boxes[side].add(&half[i].box)
		}
		n.index[side] = int32(len(nodes))
		switch {
		case len(half) <= leafFacets:
			n.index[side], n.count[side] = firsts[side], int32(len(half))
		case side == 1 && apart:
			nodes = appendMoved(nodes, second)
		default:
			nodes = appendNode(nodes, half, firsts[side], depth+1)
		}
	}
	nodes[at] = n
	return nodes
}

func appendMoved(nodes, subtree []pair) []pair {
	offset := int32(len(nodes))
	for _, n := range subtree {
		for side := range 2 {
			if n.count[side] == 0 {
				n.index[side] += offset
			}
		}
		nodes = append(nodes, n)
	}
	return nodes
}

// split reorders items into two parts that are not empty, and returns the size of the first.
func split(items []item, depth int) int {
	centres := emptyBox
	for i := range items {
		b := &items[i].box
		c := pointBox(Vec{b[0][0] + b[1][0], b[0][1] + b[1][1], b[0][2] + b[1][2]})
		centres.add(&c)
	}
	bin := func(it *item, axis int) int {
		share := (it.box[0][axis] + it.box[1][axis] - centres[0][axis]) / (centres[1][axis] - centres[0][axis])
		return min(max(int(share*splitBins), 0), splitBins-1)
	}
	bestAxis, bestBin, bestCost := -1, 0, float32(0)
	// Deep down, halving by count bounds the depth whatever the geometry.
	for axis := 0; axis < 3 && depth < maxDepth/2; axis++ {
		if centres[1][axis] <= centres[0][axis] {
			continue
		}
		var boxes [splitBins]box
		var counts, costAbove [splitBins]float32
		for i := range boxes {
			boxes[i] = emptyBox
		}
		for i := range items {
			b := bin(&items[i], axis)
			boxes[b].add(&items[i].box)
			counts[b]++
		}
		side, n := emptyBox, float32(0)
		for b := splitBins - 1; b > 0; b-- {
			side.add(&boxes[b])
			n += counts[b]
			costAbove[b] = n * side.halfArea()
		}
		side, n = emptyBox, 0
		for b := 1; b < splitBins; b++ {
			side.add(&boxes[b-1])
			n += counts[b-1]
			if cost := n*side.halfArea() + costAbove[b]; bestAxis < 0 || cost < bestCost {
				bestAxis, bestBin, bestCost = axis, b, cost
			}
		}
	}
	middle := 0
	for i := 0; i < len(items) && bestAxis >= 0; i++ {
		if bin(&items[i], bestAxis) < bestBin {
			items[i], items[middle] = items[middle], items[i]
			middle++
		}
	}
	if middle == 0 || middle == len(items) {
		return len(items) / 2
	}
	return middle
}
