package lightmap

import (
	"context"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/lighting/bake/internal/tiles"
	"lumenwalk/lighting/internal/pathtracer"
)

const (
	// A patch's mean colour and direct light come from so many spots: for a first picture, and in the end.
	roughSpots, fineSpots = 2, 16
	// tracedLamps is about how many lamps of one group are tested for shadow at a
	// spot. Where more reach it, the fainter ones are tested by chance.
	tracedLamps = 3
)

// lightPatches finds each patch's mean reflectance and direct illuminance. With
// fineSpots, it leaves out the lamps that bakeLamps adds.
func (s *solver) lightPatches(ctx context.Context, spots uint32) {
	each(ctx, s.firstMover, func(lo, hi int) {
		var candidates []candidate
		for i := int32(lo); i < int32(hi); i++ {
			p, own, lux := &s.patches[i], &s.states[i], s.row(s.direct, i)
			clear(lux)
			count := uint32(geom.Clamp(int(math.Ceil(float64(float32(spots)*p.area/(s.width*s.width)))), int(spots+3)/4, int(spots)))
			weight := 1 / float64(count)
			gain := func(group string, c lighting.RGB) {
				s.lighting.add(lux, group, c.Scale(weight))
				own.sunny = own.sunny || c.Luminance() > 0
			}
			own.reflectance, own.transmittance = baked.Lux{}, baked.Lux{}
			own.shade = s.transport.IsShade(p.centre.Triangle)
			for k := range count {
				u, v := pathtracer.Sobol2D(uint32(i), k)
				spot := s.spread(p, float32(u), float32(v))
				s.addColour(own, &spot, float32(weight))
				s.transport.Sunlight(spot.Point.Wide(), spot.Normal.Wide(), gain)
				if !own.shade && (spots == roughSpots || !s.isOneTile(i)) {
					seed := uint32(i)<<4 + k
					candidates = s.reaching(candidates[:0], p, &spot, seed)
					s.shadow(candidates, lux, weight, seed)
				}
			}
		}
	})
}

// sunless marks the tiles that no sun comes near.
func (s *solver) sunless(ctx context.Context) []bool {
	marks := make([]bool, len(s.Tiles))
	each(ctx, len(marks), func(lo, hi int) {
		for tile := lo; tile < hi; tile++ {
			own := s.patchOf[tile]
			links := s.patches[own].links
			// A patch with few neighbours may well have missed a narrow beam.
			marks[tile] = len(links) >= 3 && !s.states[own].sunny && !slices.ContainsFunc(links, func(l link) bool { return s.states[l.to].sunny })
		}
	})
	return marks
}

func (s *solver) isOneTile(patch int32) bool {
	members := s.patches[patch].members
	return len(members) == 1 && s.isTile(members[0].facet)
}

func (s *solver) addColour(own *state, spot *tiles.Spot, weight float32) {
	h := s.HitAt(spot.Triangle, spot.Point, spot.Back)
	reflected, passed := s.transport.Diffuse(h)
	own.reflectance = own.reflectance.Plus(narrow(reflected), weight)
	if passed != (lighting.RGB{}) && s.Material(h.Triangle).DoubleSided {
		h.Back = !h.Back
		own.transmittance, own.twin = own.transmittance.Plus(narrow(passed), weight), s.patchAt(h)
	}
}

// candidate is a lamp that reaches a point unless it is shadowed.
type candidate struct {
	pathtracer.Lamplight
	slot int
}

func (s *solver) reaching(found []candidate, p *patch, spot *tiles.Spot, seed uint32) []candidate {
	u, v := ray.Sobol(seed&15, ray.Hash(seed>>4))
	for _, i := range s.seen[p.block] {
		l := &s.lamps[i]
		c := candidate{Lamplight: s.transport.Lamplight(l.Index, spot.Point.Wide(), spot.Normal.Wide(), float64(u), float64(v)), slot: l.slot}
		if c.Lux.Luminance() <= 0 {
			continue
		}
		// A lamp almost on the surface would outweigh its whole patch.
		near := min(c.Metres/float64(s.Unit/4), 1)
		c.Lux = c.Lux.Scale(l.level * near * near)
		found = append(found, c)
	}
	return found
}

func (s *solver) shadow(candidates []candidate, row []baked.Lux, weight float64, seed uint32) {
	var totals [mostGroups]float64
	if len(candidates) > 2*tracedLamps {
		for i := range candidates {
			totals[candidates[i].slot] += candidates[i].Lux.Luminance()
		}
	}
	for i := range candidates {
		c, chance := &candidates[i], 1.0
		if totals[c.slot] > 0 {
			chance = geom.Clamp(tracedLamps*c.Lux.Luminance()/totals[c.slot], tracedLamps/float64(len(candidates)), 1)
		}
		if chance == 1 || float64(ray.Fraction(ray.Hash(ray.Hash(seed)+uint32(i)))) < chance {
			row[c.slot] = row[c.slot].Plus(narrow(c.Lux.Mul(s.transport.Arriving(&c.Lamplight))), float32(weight/chance))
		}
	}
}
