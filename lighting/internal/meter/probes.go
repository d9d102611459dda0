package meter

import (
	"context"
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/pathtracer"
)

// probes is an irradiance cache on a grid over a picture.
type probes struct {
	size      image.Point
	spacingPx float64
	// spots has nil where no diffuse surface is seen.
	spots []*pathtracer.Probe
	nits  []lighting.RGB
	// mostContrast is the ratio between neighbours beyond which the light between them is not known.
	mostContrast float64
}

// probeRows is how many fill a picture's height. A pixel blends about nine, so one may be rougher than it.
const probeRows, probeRoughness = 68, 2

// newProbes also returns the share of them that stay noisy.
func newProbes(ctx context.Context, eye *pathtracer.Eye, guide *pathtracer.Guide, v *View, progress func(done float64)) (*probes, float64) {
	p := &probes{spacingPx: max(float64(v.Size.Y)/probeRows, 2), mostContrast: 1 + 6*probeRoughness*v.Error}
	p.size = image.Pt(int(float64(v.Size.X)/p.spacingPx)+2, int(float64(v.Size.Y)/p.spacingPx)+2)
	p.spots, p.nits = make([]*pathtracer.Probe, p.size.X*p.size.Y), make([]lighting.RGB, p.size.X*p.size.Y)
	for i := range p.spots {
		if dir := v.toward(float64(i%p.size.X)*p.spacingPx, float64(i/p.size.X)*p.spacingPx); dir != (geom.Vec3{}) {
			p.spots[i] = eye.Probe(dir)
		}
	}
	grid := sampler{
		size: p.size, error: probeRoughness * v.Error, leastPaths: 32, mostPaths: pathsFor(v.Error, 4096),
		sum: func(at image.Point, sequence, first, end uint32) (nits lighting.RGB) {
			if spot := p.spots[at.Y*p.size.X+at.X]; spot != nil {
				nits = spot.Sum(guide, ray.Hash(sequence), first, end)
			}
			return nits
		},
		keep: func(at image.Point, nits lighting.RGB) { p.nits[at.Y*p.size.X+at.X] = nits },
	}
	return p, grid.run(ctx, progress)
}

// around returns what the probes know of the spots in a pixel.
func (p *probes) around(pixel image.Point) pathtracer.ProbeCache {
	var nits lighting.RGB
	known, triangle := false, int32(-1)
	return func(s pathtracer.Spot) (lighting.RGB, bool) {
		if s.Triangle != triangle {
			triangle = s.Triangle
			nits, known = p.blend((float64(pixel.X)+0.5)/p.spacingPx, (float64(pixel.Y)+0.5)/p.spacingPx, &s)
		}
		return nits, known
	}
}

// blend weighs the 4×4 probes round a place on the grid, as far as they are on the spot's own surface.
func (p *probes) blend(x, y float64, s *pathtracer.Spot) (nits lighting.RGB, known bool) {
	// All sixteen weigh 16, and a row along an edge at least 2.
	const leastWeight = 2
	var weights, most float64
	least := math.Inf(1)
	for row := max(int(y)-1, 0); row < min(int(y)+3, p.size.Y); row++ {
		for col := max(int(x)-1, 0); col < min(int(x)+3, p.size.X); col++ {
			i := row*p.size.X + col
			if p.spots[i] == nil || !isBeside(s, &p.spots[i].Spot) {
				continue
			}
			weight := (2 - math.Abs(float64(col)-x)) * (2 - math.Abs(float64(row)-y))
			nits, weights = nits.Add(p.nits[i].Scale(weight)), weights+weight
			least, most = min(least, p.nits[i].Luminance()), max(most, p.nits[i].Luminance())
		}
	}
	return nits.Scale(1 / max(weights, leastWeight)), weights >= leastWeight && most <= p.mostContrast*least
}

// isBeside reports whether two spots lie in about one plane, and take light alike.
func isBeside(a, b *pathtracer.Spot) bool {
	const leastCosine, mostSlope = 0.97, 0.1
	offset := b.Point.Sub(a.Point)
	rise := offset.Dot(a.Normal.Add(b.Normal)) / 2
	return a.Coat == b.Coat && a.Normal.Dot(b.Normal) > leastCosine && math.Abs(rise) <= mostSlope*offset.Len()
}
