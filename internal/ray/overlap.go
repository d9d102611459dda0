package ray

import mathbits "math/bits"

// Near visits the triangles of the leaves whose boxes meet the box from lo to hi,
// until visit returns false. It gives up after mostLeaves.
func (tree *BVH) Near(lo, hi Vec, mostLeaves int, visit func(triangle int32) bool) {
	reach := box{lo.Array(), hi.Array()}
	var room [48]int32
	stack := room[:1]
	for leaves := 0; len(stack) > 0 && leaves < mostLeaves; {
		child := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if child >= 0 {
			stack = tree.nodes[child].appendMeeting(stack, &reach)
			continue
		}
		leaves++
		l := &tree.leaves[^child]
		for lane := range lanes {
			// An unused lane's facet has no size.
			f := l.facet(lane)
			if f.edge1 != f.edge2 && !visit(f.triangle) {
				return
			}
		}
	}
}

func (n *node) appendMeeting(children []int32, b *box) []int32 {
	p := &n.planes
	for lane, child := range &n.children {
		if p[0][lane] <= b[1][0] && p[1][lane] >= b[0][0] &&
			p[2][lane] <= b[1][1] && p[3][lane] >= b[0][1] &&
			p[4][lane] <= b[1][2] && p[5][lane] >= b[0][2] {
			children = append(children, child)
		}
	}
	return children
}

// CrossesOther reports whether a ray meets any triangle but one.
func (tree *BVH) CrossesOther(r Ray, triangle int32) bool {
	var p probe
	p.aim(&r)
	var room [48]int32
	stack := room[:1]
	for len(stack) > 0 {
		child := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if child >= 0 {
			n := &tree.nodes[child]
			for entered := crossBoxes(n, &p); entered != 0; entered &= entered - 1 {
				stack = append(stack, n.children[mathbits.TrailingZeros32(entered)%lanes])
			}
			continue
		}
		l := &tree.leaves[^child]
		for crossed := crossFacets(l, &p); crossed != 0; crossed &= crossed - 1 {
			if l.triangle[mathbits.TrailingZeros32(crossed)%lanes] != triangle {
				return true
			}
		}
	}
	return false
}

// Overlapping visits the triangles in the boxes that pass a test, until visit
// returns false. A box is given by its middle and half its size.
func (tree *BVH) Overlapping(test func(middle, half Vec) bool, visit func(triangle int32, corners *[3]Vec) bool) {
	if len(tree.nodes) == 0 {
		return
	}
	var room [64]int32
	var corners [3]Vec
	for stack := room[:1]; len(stack) > 0; {
		child := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if child >= 0 {
			stack = tree.nodes[child].appendPassing(stack, test)
			continue
		}
		l := &tree.leaves[^child]
		for lane := range lanes {
			f := l.facet(lane)
			if f.edge1 == f.edge2 {
				break
			}
			corners = [3]Vec{f.corner, f.corner.Add(f.edge1), f.corner.Add(f.edge2)}
			if !visit(f.triangle, &corners) {
				return
			}
		}
	}
}

func (n *node) appendPassing(children []int32, test func(middle, half Vec) bool) []int32 {
	p := &n.planes
	for lane := 0; lane < lanes && p[0][lane] <= p[1][lane]; lane++ {
		low := Vec{p[0][lane], p[2][lane], p[4][lane]}
		half := Vec{p[1][lane], p[3][lane], p[5][lane]}.Sub(low).Scale(0.5)
		if test(low.Add(half), half) {
			children = append(children, n.children[lane])
		}
	}
	return children
}
