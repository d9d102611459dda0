package lightmap

import (
	"context"
	"math"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/lighting/bake/internal/tiles"
	"lumenwalk/lighting/internal/pathtracer"
)

const (
	// batchRays is the rays that a patch sends at a time, spotRays from each
	// spot. A spot also tests one point on an emitter.
	batchRays = 32
	spotRays  = 4
	// A spot does not count if so many of its rays seem to begin inside something.
	coveredRays = 2
	// roomyUnits is the length of a ray, in the tiling's units, from which it has found open space.
	roomyUnits = 5
	// firstWeight is that of the first batch, which has no guide and meets rough light.
	firstWeight = 0.2
)

// caster sends patches' rays, on one goroutine.
type caster struct {
	*solver
	gatherer *pathtracer.Gatherer
	spot     tiles.Spot
	// lux is what the present ray has found on its way, in lux as if all rays did.
	lux   []baked.Lux
	found bool
}

func (s *solver) newCaster() *caster {
	c := &caster{solver: s, lux: make([]baked.Lux, s.groups)}
	c.gatherer = s.transport.NewGatherer(1.0/spotRays, func(group string, nits lighting.RGB) {
		s.lighting.add(c.lux, group, nits.Scale(math.Pi))
		c.found = true
	})
	return c
}

// take adds what has been found to a row, and forgets it.
func (c *caster) take(row []baked.Lux, factor float32) {
	if c.found {
		addRow(row, c.lux, factor)
		clear(c.lux)
		c.found = false
	}
}

// moveTo takes a patch's spot for its nth ray, and finds light from an emitter there.
func (c *caster) moveTo(patch int32, n uint32) {
	u, v := pathtracer.Sobol2D(3*uint32(patch), n/spotRays)
	c.spot = c.spread(&c.patches[patch], float32(u), float32(v))
	c.gatherer.MoveTo(c.spot.Point.Wide(), c.spot.Normal.Wide(), c.blocks[c.patches[patch].block].across.Wide())
	c.gatherer.Glow(pathtracer.Sobol2D(3*uint32(patch)+1, n/spotRays))
}

// end is where a ray arrives.
type end struct {
	// patch is -1 for the sky, and for what is black.
	patch  int32
	weight baked.Lux
	// inside is set if the ray seems to have begun inside or under something.
	inside bool
	// room is how far it went, as a share of what counts as open space.
	room float32
}

// cast sends a ray by a point of the unit square.
func (c *caster) cast(u, v float64, seed uint32) end {
	dir := ray.Narrow(c.gatherer.Toward(u, v))
	// A smooth normal leans, and some of its rays would enter the surface.
	if below := dir.Dot(c.spot.Plane); below < 0 {
		dir = dir.Sub(c.spot.Plane.Scale(2 * below))
	}
	landing := c.gatherer.Carry(dir.Wide(), seed)
	if !landing.OnSurface {
		if landing.Weight.Luminance() > 0 && c.lighting.Sky != nil {
			c.lighting.add(c.lux, c.lighting.SkyGroup, c.sky[skyCell(ray.Narrow(landing.Dir))].Mul(landing.Weight).Scale(math.Pi))
			c.found = true
		}
		return end{patch: -1, room: 1}
	}
	e := end{patch: c.patchAt(landing.Hit), weight: narrow(landing.Weight), room: min(float32(landing.Metres)/(roomyUnits*c.Unit), 1)}
	e.inside = e.patch < 0 || landing.Back && float32(landing.Metres)*dir.Dot(c.spot.Plane) < c.Unit/25
	return e
}

// firstBatch is where each patch's first rays have ended.
type firstBatch struct {
	// met holds the patch that each ray met, or -1.
	met [][batchRays]int32
	// weights holds nil for a patch whose rays have all arrived whole.
	weights []*[batchRays]baked.Lux
	// unbounced holds a row of what they found on their way.
	unbounced []baked.Lux
}

func (s *solver) castFirst(ctx context.Context) *firstBatch {
	b := &firstBatch{
		met:       make([][batchRays]int32, len(s.patches)),
		weights:   make([]*[batchRays]baked.Lux, len(s.patches)),
		unbounced: make([]baked.Lux, len(s.gathered)),
	}
	each(ctx, len(s.patches), func(lo, hi int) {
		c := s.newCaster()
		for i := int32(lo); i < int32(hi); i++ {
			c.castFirst(b, i)
		}
	})
	return b
}

func (c *caster) castFirst(b *firstBatch, patch int32) {
	open := 0
	for first := uint32(0); first < batchRays; first += spotRays {
		c.moveTo(patch, first)
		inside := int32(0)
		for n := first; n < first+spotRays; n++ {
			u, v := pathtracer.Sobol2D(3*uint32(patch)+2, n)
			e := c.cast(u, v, ray.Hash(uint32(patch))+n)
			b.land(patch, n, e)
			c.states[patch].room += e.room / batchRays
			inside += tiles.Side(e.inside)
		}
		if inside < coveredRays {
			open += spotRays
			c.take(c.row(b.unbounced, patch), 1)
			continue
		}
		c.take(c.row(b.unbounced, patch), 0)
		for n := first; n < first+spotRays; n++ {
			b.met[patch][n] = -1
		}
	}
	c.states[patch].batches = 1
	c.states[patch].weight = firstWeight * float32(open) / batchRays
	c.states[patch].buried = open == 0
}

func (b *firstBatch) land(patch int32, ray uint32, e end) {
	whole := baked.Lux{1, 1, 1}
	if b.weights[patch] == nil && e.patch >= 0 && e.weight != whole {
		b.weights[patch] = new([batchRays]baked.Lux)
		for k := range b.weights[patch] {
			b.weights[patch][k] = whole
		}
	}
	b.met[patch][ray] = e.patch
	if b.weights[patch] != nil {
		b.weights[patch][ray] = e.weight
	}
}

// collect sets a row to the light that a patch's first rays now bring.
func (s *solver) collect(b *firstBatch, patch int32, lux []baked.Lux) {
	clear(lux)
	if s.states[patch].weight == 0 {
		return
	}
	share, weights := firstWeight/(batchRays*s.states[patch].weight), b.weights[patch]
	addRow(lux, s.row(b.unbounced, patch), share)
	for ray, met := range &b.met[patch] {
		switch {
		case met < 0:
		case weights == nil:
			addRow(lux, s.row(s.exitance, met), share)
		default:
			addTinted(lux, s.row(s.exitance, met), baked.Lux{}.Plus(weights[ray], share))
		}
	}
}

func addTinted(sum, row []baked.Lux, tint baked.Lux) {
	sum = sum[:len(row)]
	for g := range row {
		to, from := &sum[g], &row[g]
		to[0] += tint[0] * from[0]
		to[1] += tint[1] * from[1]
		to[2] += tint[2] * from[2]
	}
}

func narrow(c lighting.RGB) baked.Lux { return baked.Lux{float32(c.R), float32(c.G), float32(c.B)} }
