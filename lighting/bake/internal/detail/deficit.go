package detail

import "image"

// The bake follows a sunbeam from the sun, so it has the light of a spot that is too small for any ray of
// a view to meet. The long rays then find too little all round it, and agree with each other about that.
// Over a wide part of the picture the bake is right, so a deficit there tells that they are not to be trusted.

// deficits holds sums at the corners of a coarse grid over the picture.
type deficits struct {
	cellNodes float32
	cols      int
	corners   []weightedSum
}

type weightedSum struct{ residual, weight float32 }

func (g *grid) newDeficits(residuals []estimate) *deficits {
	// A few dark nodes with a huge residual would hide the deficit of all the others.
	const cellsHigh, mostResidual = 3, 30
	d := &deficits{cellNodes: float32(g.Size.Y) / cellsHigh}
	d.cols = int(float32(g.Size.X)/d.cellNodes) + 2
	d.corners = make([]weightedSum, d.cols*(cellsHigh+2))
	for i := range g.nodes {
		if !g.nodes[i].hasResidual() {
			continue
		}
		d.visit(image.Pt(i%g.Size.X, i/g.Size.X), func(corner int, weight float32) {
			d.corners[corner].residual += weight * min(residuals[i].mean, mostResidual)
			d.corners[corner].weight += weight
		})
	}
	return d
}

// visit weighs the corners round a node bilinearly.
func (d *deficits) visit(at image.Point, each func(corner int, weight float32)) {
	x, y := float32(at.X)/d.cellNodes, float32(at.Y)/d.cellNodes
	col, row := int(x), int(y)
	across, down := [2]float32{float32(col+1) - x, x - float32(col)}, [2]float32{float32(row+1) - y, y - float32(row)}
	for k := range 4 {
		each((row+k>>1)*d.cols+col+k&1, across[k&1]*down[k>>1])
	}
}

// trustAt falls from 1 to 0 as the deficit round a node passes what the bake may be off by.
func (d *deficits) trustAt(at image.Point) float32 {
	const bakeError = 0.1
	var residual, weights float32
	d.visit(at, func(corner int, weight float32) {
		residual, weights = residual+weight*d.corners[corner].residual, weights+weight*d.corners[corner].weight
	})
	errors := min(residual/(weights+1e-30), 0) / bakeError
	return 1 / (1 + errors*errors*errors*errors)
}
