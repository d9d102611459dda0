package ray

import "math"

// lanes is how many boxes or triangles are tested at once.
const lanes = 8

type wide [lanes]float32

// node holds the boxes of up to eight children. An unused lane's is inside out.
type node struct {
	// planes is the low and the high side along X, then along Y and Z.
	planes [6]wide
	// A child is a node's index, or ^index of a leaf.
	children [lanes]int32
}

func (n *node) box(lane int) box {
	p := &n.planes
	return box{{p[0][lane], p[2][lane], p[4][lane]}, {p[1][lane], p[3][lane], p[5][lane]}}
}

// leaf holds up to eight facets. An unused lane's has no size.
type leaf struct {
	corner, edge1, edge2 [3]wide
	triangle             [lanes]int32
	kind                 [lanes]Kind
}

func (l *leaf) facet(lane int) facet {
	at := func(v *[3]wide) Vec { return Vec{v[0][lane], v[1][lane], v[2][lane]} }
	return facet{corner: at(&l.corner), edge1: at(&l.edge1), edge2: at(&l.edge2), triangle: l.triangle[lane], kind: l.kind[lane]}
}

func newLeaf(facets []facet) (l leaf) {
	for lane, f := range facets {
		set := func(into *[3]wide, v Vec) { into[0][lane], into[1][lane], into[2][lane] = v.X, v.Y, v.Z }
		set(&l.corner, f.corner)
		set(&l.edge1, f.edge1)
		set(&l.edge2, f.edge2)
		l.triangle[lane], l.kind[lane] = f.triangle, f.kind
	}
	return l
}

// widen adds a node for a pair, by opening its largest descendants until there are eight.
func (tree *BVH) widen(pairs []pair, facets []facet, root int32) int32 {
	type child struct {
		box          box
		index, count int32
	}
	halves := func(p *pair) (child, child) {
		return child{box: p.boxes[0], index: p.index[0], count: p.count[0]}, child{box: p.boxes[1], index: p.index[1], count: p.count[1]}
	}
	children := make([]child, 2, lanes)
	children[0], children[1] = halves(&pairs[root])
	for len(children) < lanes {
		largest := -1
		for i := range children {
			if children[i].count == 0 && (largest < 0 || children[i].box.halfArea() > children[largest].box.halfArea()) {
				largest = i
			}
		}
		if largest < 0 {
			break
		}
		first, second := halves(&pairs[children[largest].index])
		children[largest], children = first, append(children, second)
	}

	var n node
	at := len(tree.nodes)
	tree.nodes = append(tree.nodes, n)
	for lane := range lanes {
		b := emptyBox
		if lane < len(children) {
			c := children[lane]
			b = c.box
			if c.count == 0 {
				n.children[lane] = tree.widen(pairs, facets, c.index)
			} else {
				n.children[lane], tree.leaves = ^int32(len(tree.leaves)), append(tree.leaves, newLeaf(facets[c.index:][:c.count]))
			}
		}
		for k := range n.planes {
			n.planes[k][lane] = b[k%2][k/2]
		}
	}
	tree.nodes[at] = n
	return int32(at)
}

// probe is a ray made ready for the wide tests, which leave their results in it.
type probe struct {
	origin, dir, inverse [3]float32
	length               float32
	// near holds for each axis the byte offset in a node of the side met first.
	near [3]uint32
	// Triangles EdgeOverlap a little, so that no ray slips between two.
	leastWeight, mostWeight float32

	t, u, v, determinant wide
}

const wideBytes = 4 * lanes

// EdgeOverlap is how far triangles reach beyond their edges, as a share of their size.
const EdgeOverlap = 2e-5

func (p *probe) aim(r *Ray) {
	p.origin, p.dir = [3]float32{r.Origin.X, r.Origin.Y, r.Origin.Z}, [3]float32{r.Dir.X, r.Dir.Y, r.Dir.Z}
	p.length, p.leastWeight, p.mostWeight = r.Length, -EdgeOverlap, 1+EdgeOverlap
	for k, d := range p.dir {
		if d > -1e-20 && d < 1e-20 {
			d = 1e-20
		}
		p.inverse[k], p.near[k] = 1/d, (2*uint32(k)+math.Float32bits(d)>>31)*wideBytes
	}
}

// crossBoxesPlain is the slab test. It returns a bit for each box that the ray enters, and where in t.
func crossBoxesPlain(n *node, p *probe) uint32 {
	var entered uint32
	for lane := range lanes {
		enter, leave := float32(0), p.length
		for k, offset := range p.near {
			near := offset / wideBytes
			enter = max(enter, (n.planes[near][lane]-p.origin[k])*p.inverse[k])
			leave = min(leave, (n.planes[near^1][lane]-p.origin[k])*p.inverse[k])
		}
		p.t[lane] = enter
		if enter <= leave {
			entered |= 1 << lane
		}
	}
	return entered
}

// crossFacetsPlain is the Möller–Trumbore test. It returns a bit for each
// facet that the ray crosses, and where in t, u and v.
func crossFacetsPlain(l *leaf, p *probe) uint32 {
	var crossed uint32
	origin, dir := Vec{p.origin[0], p.origin[1], p.origin[2]}, Vec{p.dir[0], p.dir[1], p.dir[2]}
	for lane := range lanes {
		f := l.facet(lane)
		across, offset := dir.Cross(f.edge2), origin.Sub(f.corner)
		q, determinant := offset.Cross(f.edge1), f.edge1.Dot(across)
		t, u, v := f.edge2.Dot(q)/determinant, offset.Dot(across)/determinant, dir.Dot(q)/determinant
		p.t[lane], p.u[lane], p.v[lane], p.determinant[lane] = t, u, v, determinant
		if u >= p.leastWeight && v >= p.leastWeight && u+v <= p.mostWeight && t > 0 && t < p.length {
			crossed |= 1 << lane
		}
	}
	return crossed
}
