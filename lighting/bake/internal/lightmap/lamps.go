package lightmap

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"runtime"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/tiles"
)

const (
	// unseenBend is the share of the light by which a texel may differ from the
	// mean of its neighbours. Interpolation is then off by a quarter of that.
	unseenBend = 0.012
	// A lamp with less than a weak share of a tile's light gets few texels and
	// rays, and one with a faint share the fewest.
	weakShare, faintShare = 0.06, 0.012
	// A lamp whose radius spans this many radians has a penumbra.
	softRadians = 0.015
)

// lampBaker finds the light of lamps texel by texel, on one goroutine.
type lampBaker struct {
	*solver
	tile int32
	// corners are those of the tile's rectangle, and middle is its ball's.
	corners [4]ray.Vec
	middle  tiles.Spot
	radius  float32
	// covered is set if something may lie flat on the tile.
	covered bool

	// sums holds the tile's light so far for each group.
	sums  []baked.TexelGrid
	rooms [][]baked.Lux
	spare []baked.Lux
	sampler
}

// bakeLamps returns the lamps' direct light, and adds its mean to the patches that are one tile.
func (s *solver) bakeLamps(ctx context.Context) []*baked.Layer {
	if len(s.lamps) == 0 {
		return nil
	}
	layers := s.newLayers(true)
	means := make([]baked.Lux, len(s.direct))
	// A baker is large, so each is used again.
	idle := make(chan *lampBaker, runtime.GOMAXPROCS(0))
	for range cap(idle) {
		idle <- s.newLampBaker()
	}
	each(ctx, len(s.Tiles), func(lo, hi int) {
		b := <-idle
		defer func() { idle <- b }()
		for tile := int32(lo); tile < int32(hi) && ctx.Err() == nil; tile++ {
			b.bake(tile)
			patch := s.patchOf[tile]
			for g, layer := range layers {
				layer.Blocks[lo/baked.BlockTiles].Append(b.sums[g])
				if s.isOneTile(patch) && !s.states[patch].shade {
					s.row(means, patch)[g] = b.meanOf(b.sums[g])
				}
			}
		}
		trimBlocks(layers, lo/baked.BlockTiles)
	})
	each(ctx, int(s.Map.Points), func(lo, hi int) {
		for point := lo; point < hi; point++ {
			s.lightPoint(layers, point)
		}
	})
	addRow(s.direct, means, 1)
	return trimLayers(layers)
}

func (s *solver) newLampBaker() *lampBaker {
	b := &lampBaker{solver: s, sums: make([]baked.TexelGrid, s.groups), spare: make([]baked.Lux, baked.MostTexels)}
	for range s.groups {
		b.rooms = append(b.rooms, make([]baked.Lux, baked.MostTexels))
	}
	return b
}

func (s *solver) lightPoint(layers []*baked.Layer, point int) {
	spot, patch := s.cornerSpot(point)
	for _, i := range s.seen[s.patches[patch].block] {
		l := &s.lamps[i]
		count := 1
		strong := s.potential(l, &spot) > weakShare*s.otherLux(patch, l)
		if strong && l.Radius > softRadians*l.Centre.Sub(spot.Point.Wide()).Len() {
			count = 8
		}
		layers[l.slot].Points[point] = layers[l.slot].Points[point].Plus(s.shine(l, &spot, count, true), 1)
	}
}

// otherLux returns about the light on a patch that a lamp's is seen against.
func (s *solver) otherLux(patch int32, l *lamp) float32 { return s.row(s.smooth, patch)[l.slot].Sum() }

// potential returns about what a lamp gives a spot if nothing is in the way.
func (s *solver) potential(l *lamp, spot *tiles.Spot) float32 {
	return s.shine(l, spot, 1, false).Sum()
}

// shine returns a lamp's light on a spot, from a power of two of its points.
func (s *solver) shine(l *lamp, spot *tiles.Spot, count int, shadowed bool) (lux baked.Lux) {
	at, normal := spot.Point.Wide(), spot.Normal.Wide()
	for k := range count {
		// Hammersley's points. All texels take the same, so that there is no noise.
		u := (float64(k) + 0.5) / float64(count)
		v := float64(bits.Reverse32(uint32(k)))/(1<<32) + 0.5/float64(count)
		light := s.transport.Lamplight(l.Index, at, normal, u, v)
		if light.Lux.R+light.Lux.G+light.Lux.B <= 0 {
			continue
		}
		if shadowed {
			light.Lux = light.Lux.Mul(s.transport.Arriving(&light))
		}
		// A lamp almost on the surface would outweigh all the texels round this one.
		near := min(light.Metres/float64(s.finestTexel()), 1)
		lux = lux.Plus(narrow(light.Lux), float32(l.level*near*near/float64(count)))
	}
	return lux
}

// finestTexel returns the width in metres below which no texel is halved.
func (s *solver) finestTexel() float32 { return max(s.Unit, s.Finest) / 11 }

// lampImportance is what a lamp may give the present tile.
type lampImportance struct {
	*lamp
	lux float32
}

func (b *lampBaker) bake(tile int32) {
	clear(b.sums)
	patch := b.patchOf[tile]
	seen := b.seen[b.patches[patch].block]
	if len(seen) == 0 {
		return
	}
	b.enter(tile)
	var room [32]lampImportance
	var totals [mostGroups]float32
	importances := room[:0]
	for _, i := range seen {
		l := &b.lamps[i]
		if l.MayLight(b.middle.Point.Wide(), float64(b.radius)) && b.faces(l) {
			importances = append(importances, lampImportance{lamp: l, lux: b.importance(l)})
		}
	}
	// The strongest come first, so that the others are judged against the light that does arrive.
	slices.SortStableFunc(importances, func(p, q lampImportance) int { return cmp.Compare(q.lux, p.lux) })
	for _, p := range importances {
		light := b.light(p, b.otherLux(patch, p.lamp)+totals[p.slot])
		if len(light.Texels) > 0 {
			totals[p.slot] += least(light.Texels)
			b.add(p.slot, light)
		}
	}
	for g := range b.sums {
		b.sums[g] = coarsen(b.sums[g], unseenBend/8, b.row(b.smooth, patch)[g].Sum())
	}
}

func least(texels []baked.Lux) float32 {
	lux := float32(math.MaxFloat32)
	for _, texel := range texels {
		lux = min(lux, texel.Sum())
	}
	return lux
}

func (b *lampBaker) enter(tile int32) {
	b.tile = tile
	b.middle, _ = b.Closest(tile, 0.5, 0.5)
	b.radius = 0
	for k := range b.corners {
		b.corners[k], _ = b.Above(tile, float32(k&1), float32(k>>1))
		b.radius = max(b.radius, b.corners[k].Sub(b.middle.Point).Len())
	}
	b.covered = b.isCovered()
	b.forgetSpots()
}

// faces reports whether any of a lamp is in front of the tile.
func (b *lampBaker) faces(l *lamp) bool {
	return l.Centre.Sub(b.middle.Point.Wide()).Dot(b.middle.Plane.Wide()) > -l.Radius
}

// importance returns about the most that a lamp gives the tile if nothing is in the way.
func (b *lampBaker) importance(l *lamp) float32 {
	metres := l.Centre.Sub(b.middle.Point.Wide()).Len()
	lux := b.potential(l, &b.middle)
	if lux > 0 && float64(b.radius)+l.Radius < l.EvenRadians*metres/2 {
		return lux
	}
	// The edge or the core of its beam may fall anywhere.
	gap := max(metres-float64(b.radius), float64(b.finestTexel()))
	return max(lux, float32(3*l.level*l.Candela/(gap*gap)))
}

// add adds a lamp's light to its group's.
func (b *lampBaker) add(g int, light baked.TexelGrid) {
	sum := &b.sums[g]
	if shape := sum.Shape.Union(light.Shape); shape != sum.Shape || len(sum.Texels) == 0 {
		wider := baked.Blank(shape, b.spare)
		wider.Add(*sum, 1)
		*sum, b.rooms[g], b.spare = wider, b.spare, b.rooms[g]
	}
	sum.Add(light, 1)
}

// meanOf returns the mean of a texel grid over the tile's surface.
func (b *lampBaker) meanOf(l baked.TexelGrid) (mean baked.Lux) {
	if len(l.Texels) == 0 {
		return mean
	}
	bounds, chart := &b.Map.Tiles[b.tile], &b.Map.Charts[b.Tiles[b.tile].Chart]
	count := uint32(geom.Clamp(1<<bits.Len(uint(len(l.Texels))), 16, 512))
	for k := range count {
		u, v := ray.Sobol(k, 0)
		spot := b.Spread(b.tile, u, v)
		mean = mean.Plus(l.At(bounds.Shares(chart.Place(spot.Point.Array()))), 1/float32(count))
	}
	return mean
}
