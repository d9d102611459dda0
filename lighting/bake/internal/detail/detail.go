// Package detail is the final gather of a still view. It adds what is smaller than a tile: the shade under
// a leg, in a corner or behind a slat, and the direction of the light, by which relief shows.
//
// Short rays split a point's indirect light into that of near surfaces, N, and an open share, F, through which
// the far light comes. The bake is right about the mean over a few tiles, and serves as a control variate:
//
//	E = E_baked + (N − mean N) + (F − mean F)·E_far,   where E_far = (mean E_baked − mean N) / mean F.
//
// What the bake already has of that difference, as in the corner of a room, is not added again.
// That prediction has no noise, but takes the far light to come evenly from all sides. So long rays then gather
// all the light, and correct it as far as their noise allows (residual.go).
package detail

import (
	"context"
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/pathtracer"
	"lumenwalk/scene"
)

// mostRows is the height of the grid in a large picture. Contact shadows are soft, so a finer one adds little.
const mostRows = 400

// node is the surface that is seen at a node of the grid.
type node struct {
	point, normal ray.Vec
	// depthMetres is 0 where there is none.
	depthMetres float32
	// lux is the baked indirect light, and share its part of all the baked light.
	lux, share float32
	// nearLux is N, and open is F.
	nearLux, open float32
	// predicted is the factor on lux that those give.
	predicted float32
	// The means of the long rays' lux and of its square, both in shares of the baked lux.
	found, foundSquare float32
	// slopes are the samples from the indirect light and from the lamps, and slope their mean round the node.
	slopes [2]slopeSum
	slope  ray.Vec
}

type grid struct {
	baked.Detail
	camera scene.Camera
	// picture is the size in pixels.
	picture  image.Point
	nodes    []node
	longRays uint32
}

// Gather gives the same result on any number of cores. ambient is the even fill in the viewers' light. It returns nil if ctx ends.
func Gather(ctx context.Context, newViewer func() *pathtracer.Viewer, ambient lighting.RGB, view baked.View) *baked.Detail {
	size := view.Size
	spacing := (size.Y + mostRows - 1) / mostRows
	g := grid{camera: view.Camera, picture: size}
	g.Detail = baked.Detail{Size: size.Add(image.Pt(spacing-1, spacing-1)).Div(spacing), SpacingPx: spacing}
	g.nodes = make([]node, g.Size.X*g.Size.Y)
	g.longRays = longRaysOf(len(g.nodes), view.Filmed)
	g.eachNode(ctx, func() func(image.Point) {
		gatherer := newViewer().NewViewGatherer(int(g.longRays), ambient)
		return func(at image.Point) { g.trace(gatherer, at) }
	})
	if ctx.Err() != nil {
		return nil
	}
	means, residuals := newMeans(g.nodes), make([]estimate, len(g.nodes))
	g.eachNode(ctx, func() func(image.Point) {
		reader := reader{means: means}
		return func(at image.Point) { residuals[g.index(at)] = g.predict(&reader, at) }
	})
	denoised, deficits := g.denoise(ctx, g.newPyramid(ctx, residuals)), g.newDeficits(residuals)
	g.Nodes = make([]baked.DetailNode, len(g.nodes))
	g.eachNode(ctx, func() func(image.Point) {
		return func(at image.Point) {
			g.Nodes[g.index(at)] = g.at(at).pack(denoised[g.index(at)].mean * deficits.trustAt(at))
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	return &g.Detail
}

// eachNode visits all nodes, on all cores. Each goroutine makes its own visitor.
func (g *grid) eachNode(ctx context.Context, newVisitor func() func(at image.Point)) {
	const rowsAtOnce = 8
	task.Parallel(g.Size.Y, rowsAtOnce, func(top, bottom int) {
		visit := newVisitor()
		for i := top * g.Size.X; i < bottom*g.Size.X && (i%g.Size.X > 0 || ctx.Err() == nil); i++ {
			visit(image.Pt(i%g.Size.X, i/g.Size.X))
		}
	})
}

func (g *grid) index(at image.Point) int { return at.Y*g.Size.X + at.X }

func (g *grid) at(at image.Point) *node { return &g.nodes[g.index(at)] }

// predict applies the package's equation to a node. It returns what the long rays make of that.
func (g *grid) predict(r *reader, at image.Point) estimate {
	const leastOpen, leastFactor, mostFactor = 0.15, 0.2, 1.8
	const samplingError = 0.05
	n := g.at(at)
	if n.depthMetres == 0 {
		return estimate{}
	}
	mean := r.around(n)
	nearLux, open, known := g.pooled(at)
	farLux := max(mean.lux-mean.nearLux, 0) / max(mean.open, leastOpen)
	found, had := nearLux-mean.nearLux+(open-mean.open)*farLux, float64(n.lux)-mean.lux
	gain := (found - geom.Clamp(had, min(found, 0), max(found, 0))) / max(mean.lux, math.SmallestNonzeroFloat32)
	// Wiener's shrinkage, as a small gain is mostly the error of the few directions.
	gain *= gain * gain / (gain*gain + samplingError*samplingError)
	n.predicted = float32(geom.Clamp(1+known*gain, leastFactor, mostFactor))
	n.slope = ray.Narrow(mean.slopes[1].Lerp(mean.slopes[0], float64(n.share)))
	ratio := n.found / n.predicted
	return estimate{mean: ratio - 1, square: n.foundSquare/(n.predicted*n.predicted) - 2*ratio + 1, perRay: 1 / float32(g.longRays)}
}

func (n *node) hasResidual() bool { return n.lux > 0 }

// isBeside reports whether another node is on the same surface.
func (n *node) isBeside(other *node, mostSlope float32) bool {
	const leastCosine = 0.7
	offset := other.point.Sub(n.point)
	rise := offset.Dot(n.normal.Add(other.normal)) / 2
	return n.normal.Dot(other.normal) > leastCosine && rise*rise <= mostSlope*mostSlope*offset.Dot(offset)
}

func (n *node) pack(residual float32) baked.DetailNode {
	const leastFactor = 0.1
	if n.depthMetres == 0 {
		return baked.DetailNode{}
	}
	onIndirect := max(n.predicted*(1+residual), leastFactor)
	return baked.NewDetailNode(float64(1+n.share*(onIndirect-1)), n.slope.Wide(), float64(n.depthMetres))
}

// pooled returns the mean over the square of nodes that share one set of directions, and how much of
// that square is on the same surface. Where little is, as on a thin thing, the few rays say little.
func (g *grid) pooled(at image.Point) (nearLux, open, known float64) {
	const mostSlope = 0.3
	own, weights := g.at(at), 0.0
	for i := range period * period {
		beside := at.Add(image.Pt(i%period-period/2, i/period-period/2))
		if beside.In(image.Rectangle{Max: g.Size}) && own.isBeside(g.at(beside), mostSlope) {
			nearLux, open, weights = nearLux+float64(g.at(beside).nearLux), open+float64(g.at(beside).open), weights+1
		}
	}
	return nearLux / weights, open / weights, geom.Smoothstep(0, period*period*2/3, weights)
}
