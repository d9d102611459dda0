package lightmap

import (
	"context"
	"slices"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/world/baked"
)

// indirectLayers spreads the patches' light over tiles that are halved so often, and over the points.
func (s *solver) indirectLayers(ctx context.Context, level uint8) []*baked.Layer {
	layers := s.newLayers(false)
	slopes := make([]ray.Vec, len(s.smooth))
	each(ctx, s.firstMover, func(lo, hi int) {
		for i := int32(lo); i < int32(hi); i++ {
			s.findSlopes(i, slopes[int(i)*s.groups:][:s.groups])
		}
	})
	each(ctx, len(s.Tiles), func(lo, hi int) {
		p := s.newInterpolator(slopes)
		for tile := int32(lo); tile < int32(hi); tile++ {
			p.tile(tile, level)
			for g, layer := range layers {
				layer.Blocks[lo/baked.BlockTiles].Append(p.coarsest(g))
			}
		}
		trimBlocks(layers, lo/baked.BlockTiles)
	})
	each(ctx, int(s.Map.Points), func(lo, hi int) {
		p := s.newInterpolator(slopes)
		for point := lo; point < hi; point++ {
			spot, patch := s.cornerSpot(point)
			for g, lux := range p.at(patch, spot.Point, spot.Normal) {
				layers[g].Points[point] = lux
			}
		}
	})
	return trimLayers(layers)
}

// findSlopes fits how fast each group's light grows across a patch, as a share of it for each metre.
func (s *solver) findSlopes(patch int32, slopes []ray.Vec) {
	// This keeps the slope across a narrow strip at 0.
	const stiffness = 0.03
	p, own := &s.patches[patch], s.row(s.smooth, patch)
	wideU, wideV := p.centre.Plane.Wide().Perpendiculars()
	u, v := ray.Narrow(wideU), ray.Narrow(wideV)
	uu, uv, vv := stiffness*p.span*p.span, float32(0), stiffness*p.span*p.span
	var rises [mostGroups][2]float32
	for _, l := range p.links {
		if s.states[l.to].buried {
			continue
		}
		offset := s.patches[l.to].centre.Point.Sub(p.centre.Point)
		x, y := offset.Dot(u), offset.Dot(v)
		uu, uv, vv = uu+l.weight*x*x, uv+l.weight*x*y, vv+l.weight*y*y
		for g, lux := range s.row(s.smooth, l.to) {
			rise := l.weight * 2 * (lux.Sum() - own[g].Sum()) / (lux.Sum() + own[g].Sum() + 1e-30)
			rises[g] = [2]float32{rises[g][0] + rise*x, rises[g][1] + rise*y}
		}
	}
	perDeterminant := 1 / (uu*vv - uv*uv)
	for g := range slopes {
		x, y := rises[g][0], rises[g][1]
		slopes[g] = u.Scale((vv*x - uv*y) * perDeterminant).Add(v.Scale((uu*y - uv*x) * perDeterminant))
	}
}

// interpolator finds the light between patches, on one goroutine.
type interpolator struct {
	*solver
	slopes []ray.Vec
	lux    []baked.Lux
	// texel grids holds the last tile for each group.
	grids []baked.TexelGrid
}

func (s *solver) newInterpolator(slopes []ray.Vec) *interpolator {
	return &interpolator{solver: s, slopes: slopes, lux: make([]baked.Lux, s.groups), grids: make([]baked.TexelGrid, s.groups)}
}

// at returns a row for a point of a patch, which lasts until the next call.
func (p *interpolator) at(patch int32, point, normal ray.Vec) []baked.Lux {
	clear(p.lux)
	weights := p.add(patch, point, normal, 1e-4)
	for _, l := range p.patches[patch].links {
		weights += p.add(l.to, point, normal, 0)
	}
	for g := range p.lux {
		p.lux[g] = baked.Lux{}.Plus(p.lux[g], 1/weights)
	}
	return p.lux
}

// add adds a patch's light as it would be at a point, and returns its weight there.
func (p *interpolator) add(patch int32, point, normal ray.Vec, leastWeight float32) float32 {
	// With the whole slope a peak would be overshot, as it is flattened with none.
	const slopeShare, mostChange = 0.7, 0.6
	from := &p.patches[patch]
	offset, reach := point.Sub(from.centre.Point), reachSpans*from.span
	nearness := max(1-offset.Dot(offset)/(reach*reach), 0)
	weight := nearness * nearness * alikeness(normal, from.centre.Normal) * min(from.area/(from.span*from.span), 1)
	if p.states[patch].buried {
		weight = 0
	}
	weight += leastWeight
	if weight == 0 {
		return 0
	}
	slopes := p.slopes[int(patch)*p.groups:][:p.groups]
	for g, lux := range p.row(p.smooth, patch) {
		change := slopeShare * slopes[g].Dot(offset)
		if ray.Abs(change) > mostChange {
			change *= mostChange / ray.Abs(change)
		}
		p.lux[g] = p.lux[g].Plus(lux, weight*(1+change))
	}
	return weight
}

func (p *interpolator) tile(tile int32, level uint8) {
	var shape baked.Shape
	patch := p.patchOf[tile]
	for k, perMetre := range p.Map.Tiles[tile].PerMetre {
		if 1/perMetre > 0.4*p.patches[patch].span {
			shape[k] = level
		}
	}
	cols, rows := shape.Size()
	for g := range p.grids {
		p.grids[g] = baked.TexelGrid{Shape: shape, Texels: p.grids[g].Texels[:0]}
	}
	for i := range cols * rows {
		point, normal := p.Above(tile, float32(i%cols)/float32(cols-1), float32(i/cols)/float32(rows-1))
		for g, lux := range p.at(patch, point, normal) {
			p.grids[g].Texels = append(p.grids[g].Texels, lux)
		}
	}
}

// coarsest returns a group's light on the last tile, in as few texels as will do.
func (p *interpolator) coarsest(g int) baked.TexelGrid {
	const unseenShare = 0.004
	return coarsen(p.grids[g], unseenShare, 0)
}

func (s *solver) newLayers(direct bool) (layers []*baked.Layer) {
	for _, group := range s.lighting.Groups {
		layers = append(layers, &baked.Layer{
			Group:  group,
			Direct: direct,
			Points: make([]baked.Lux, s.Map.Points),
			Blocks: make([]baked.Block, (len(s.Tiles)+baked.BlockTiles-1)/baked.BlockTiles),
		})
	}
	return layers
}

// trimBlocks frees what a finished block of each layer does not need.
func trimBlocks(layers []*baked.Layer, block int) {
	for _, layer := range layers {
		b := &layer.Blocks[block]
		b.Texels = slices.Clone(b.Texels)
		if len(b.Texels) == 0 {
			*b = baked.Block{}
		}
	}
}

// trimLayers drops what is black.
func trimLayers(layers []*baked.Layer) []*baked.Layer {
	return slices.DeleteFunc(layers, func(l *baked.Layer) bool {
		if total(l.Points) == 0 {
			l.Points = nil
		}
		return l.Points == nil && !slices.ContainsFunc(l.Blocks, func(b baked.Block) bool { return len(b.Texels) > 0 })
	})
}

// coarsen drops, in place, the lines of a texel grid that interpolation gives
// within a share of their light and some other light. A black one is left empty.
func coarsen(l baked.TexelGrid, share, otherLux float32) baked.TexelGrid {
	if total(l.Texels) == 0 {
		return baked.TexelGrid{}
	}
	for axis := range 2 {
		for l.Shape[axis] > 0 && isStraight(l, axis, share, otherLux) {
			cols, _ := l.Shape.Size()
			kept := l.Texels[:0]
			for i, lux := range l.Texels {
				if [2]int{i % cols, i / cols}[axis]%2 == 0 {
					kept = append(kept, lux)
				}
			}
			l.Shape[axis]--
			l.Texels = kept
		}
	}
	return l
}

func isStraight(l baked.TexelGrid, axis int, share, otherLux float32) bool {
	cols, _ := l.Shape.Size()
	step := [2]int{1, cols}[axis]
	for i, lux := range l.Texels {
		if [2]int{i % cols, i / cols}[axis]%2 == 1 && bend(l.Texels[i-step], lux, l.Texels[i+step]) > share*(lux.Sum()+otherLux) {
			return false
		}
	}
	return true
}

// bend returns how far the middle one of three texels is from the mean of the others.
func bend(a, b, c baked.Lux) float32 { return ray.Abs(b.Sum() - (a.Sum()+c.Sum())/2) }
