// Package lightsampler picks one of many lights, with a probability that follows its
// importance at a point. It is a light BVH, after Conty Estevez and Kulla, "Importance
// Sampling of Many Lights with Adaptive Tree Splitting" (2018).
package lightsampler

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// Bounds tells roughly where a light is and where it shines.
type Bounds struct {
	Centre, Axis geom.Vec3
	Radius       float64
	// Candela is the mean over all directions, and Beam a factor on it.
	Candela float64
	Beam    Beam
}

// Beam has a value for each band of equal solid angle, from the axis to its opposite.
type Beam [BeamBands]float64

// BeamBands is the length of a Beam.
const BeamBands = 16

// Tree holds its nodes depth first.
type Tree []node

// node is a leaf with a light, or has two children: the next node, and second.
type node struct {
	centre geom.Vec3
	radius float64
	second int
	light  *Bounds
	index  int
}

// NewTree splits the lights at the median of their longest axis. They must not change.
func NewTree(lights []*Bounds) (t Tree) {
	order := make([]int, len(lights))
	for i := range order {
		order[i] = i
	}
	if len(order) > 0 {
		t.add(lights, order)
	}
	return t
}

func (t *Tree) add(lights []*Bounds, members []int) {
	if len(members) == 1 {
		l := lights[members[0]]
		*t = append(*t, node{centre: l.Centre, radius: l.Radius, light: l, index: members[0]})
		return
	}
	box := geom.EmptyBox()
	for _, i := range members {
		box = box.Grow(lights[i].Centre)
	}
	own := node{centre: box.Center()}
	for _, i := range members {
		own.radius = max(own.radius, lights[i].Centre.Sub(own.centre).Len()+lights[i].Radius)
	}
	axis := geom.LongestAxis(box)
	slices.SortStableFunc(members, func(a, b int) int {
		return cmp.Compare(lights[a].Centre.Dot(axis), lights[b].Centre.Dot(axis))
	})
	at := len(*t)
	*t = append(*t, own)
	t.add(lights, members[:len(members)/2])
	(*t)[at].second = len(*t)
	t.add(lights, members[len(members)/2:])
}

// Weights holds the candela of each node of a tree.
type Weights []float64

// Weigh sums the lights' candela up the tree, with a factor on each.
func (t Tree) Weigh(factor func(light int) float64) Weights {
	weights := make(Weights, len(t))
	for i, n := range slices.Backward(t) {
		if n.light != nil {
			weights[i] = n.light.Candela * factor(n.index)
		} else {
			weights[i] = weights[i+1] + weights[n.second]
		}
	}
	return weights
}

// Importance estimates the unshadowed lux for each candela of a light. It is 0 only
// if all of the light is behind the surface. A zero normal takes light from all sides.
func (b *Bounds) Importance(at, normal geom.Vec3) float64 {
	leaf := node{centre: b.Centre, radius: b.Radius, light: b}
	return leaf.importance(at, normal)
}

func (n *node) importance(at, normal geom.Vec3) float64 {
	offset := n.centre.Sub(at)
	squared := offset.Dot(offset) + 1e-8
	perMetre := 1 / math.Sqrt(squared)
	lux := 1 / (squared + n.radius*n.radius/2)
	if normal != (geom.Vec3{}) {
		lux *= geom.Clamp((offset.Dot(normal)+n.radius)*perMetre, 0, 1)
	}
	if n.light == nil {
		return lux
	}
	fromAxis := (1 + offset.Dot(n.light.Axis)*perMetre) / 2
	band := geom.Clamp(int(fromAxis*BeamBands), 0, BeamBands-1)
	// From close by, a light's parts lie in many directions.
	return lux * max(n.light.Beam[band], min(n.radius*perMetre, 1))
}

// Sample is a light that was picked.
type Sample struct {
	Index int
	// PMF is the probability that it had, and 0 if no light can reach the point.
	PMF float64
	// U is what is left of the random number, uniform again.
	U float64
}

// Sample picks a light for a point, by a number from 0 to 1.
func (t Tree) Sample(weights Weights, at, normal geom.Vec3, u float64) Sample {
	if len(t) == 0 || weights[0] == 0 {
		return Sample{}
	}
	i, pmf := 0, 1.0
	for t[i].light == nil {
		first, second := i+1, t[i].second
		a := weights[first] * t[first].importance(at, normal)
		b := weights[second] * t[second].importance(at, normal)
		if a+b <= 0 {
			return Sample{}
		}
		share := a / (a + b)
		if u < share {
			i, pmf, u = first, pmf*share, u/share
		} else {
			i, pmf, u = second, pmf*(1-share), min((u-share)/(1-share), 1-1e-12)
		}
	}
	return Sample{Index: t[i].index, PMF: pmf, U: u}
}
