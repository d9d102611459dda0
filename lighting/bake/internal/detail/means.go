package detail

import (
	"math"

	"lumenwalk/internal/base/geom"
)

// The means are kept on lattices in space, one for each way that a surface can face. Their cells are about as
// wide as the bake's filter, and thin along the normal, so that a shelf is not mixed with the next.
const cellMetres, layerMetres = 0.35, 0.08

// sums holds the weight, the lux, N and F, and then the slopes with their weights.
type sums [12]float32

// cellKey names a cell of the lattice for a face: +X, −X, +Y and so on.
type cellKey struct {
	at   [3]int32
	face int32
}

type means map[cellKey]*sums

// corners holds those of the cell that was last used, as neighbouring nodes mostly share it.
type corners struct {
	key   cellKey
	sums  [8]*sums
	known bool
}

// reader visits the cells round nodes, on one goroutine.
type reader struct {
	means means
	// adds is set if missing cells are to be made.
	adds bool
	last [3]corners
}

func newMeans(nodes []node) means {
	r := reader{means: means{}, adds: true}
	for i := range nodes {
		n := &nodes[i]
		if n.depthMetres == 0 {
			continue
		}
		own := sums{1, n.lux, n.nearLux, n.open}
		copy(own[4:], n.slopes[0][:])
		copy(own[8:], n.slopes[1][:])
		r.visit(n, func(cell *sums, weight float32) {
			for k, x := range &own {
				cell[k] += weight * x
			}
		})
	}
	return r.means
}

// visit weighs the cells round a node: trilinearly, and by the square of the normal along each lattice's axis.
func (r *reader) visit(n *node, each func(cell *sums, weight float32)) {
	const leastFacing = 0.1
	for axis, along := range n.normal.Array() {
		facing := along*along - leastFacing
		if facing <= 0 {
			continue
		}
		key := cellKey{face: int32(2 * axis)}
		if along < 0 {
			key.face++
		}
		var shares [3][2]float32
		for k, metres := range n.point.Array() {
			size := cellMetres
			if k == axis {
				size = layerMetres
			}
			place := float64(metres) / size
			whole := math.Floor(place)
			key.at[k], shares[k] = int32(whole), [2]float32{float32(1 - place + whole), float32(place - whole)}
		}
		for i, cell := range r.cornersOf(&r.last[axis], key) {
			each(cell, facing*shares[0][i&1]*shares[1][i>>1&1]*shares[2][i>>2])
		}
	}
}

func (r *reader) cornersOf(last *corners, key cellKey) *[8]*sums {
	if last.known && last.key == key {
		return &last.sums
	}
	last.key, last.known = key, true
	for i := range int32(len(last.sums)) {
		corner := cellKey{at: [3]int32{key.at[0] + i&1, key.at[1] + i>>1&1, key.at[2] + i>>2}, face: key.face}
		last.sums[i] = r.means[corner]
		if last.sums[i] == nil && r.adds {
			last.sums[i] = new(sums)
			r.means[corner] = last.sums[i]
		}
	}
	return &last.sums
}

// mean is that of the surface round a node.
type mean struct {
	lux, nearLux, open float64
	slopes             [2]geom.Vec3
}

func (r *reader) around(n *node) mean {
	var all sums
	r.visit(n, func(cell *sums, weight float32) {
		for k, x := range cell {
			all[k] += weight * x
		}
	})
	m := mean{lux: float64(all[1] / all[0]), nearLux: float64(all[2] / all[0]), open: float64(all[3] / all[0])}
	for k := range m.slopes {
		// A prior of even light keeps a slope small where it has few samples.
		const priorWeight = 0.5
		weighted := all[4+4*k:]
		m.slopes[k] = geom.FromFloat32([3]float32(weighted)).Scale(1 / (float64(weighted[3]) + priorWeight))
	}
	return m
}
