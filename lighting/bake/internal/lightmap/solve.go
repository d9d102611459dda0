package lightmap

import (
	"context"
	"math"
	"slices"

	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/internal/pathtracer"
)

const (
	// The first batch of rays is reused for every bounce, until what the
	// remaining bounces would add is below settled.
	settled     = 0.004
	mostBounces = 120
	// rounds is how often the rays are then doubled where there is noise.
	rounds = 7
)

// solver holds a row for each patch, with an entry for each group.
type solver struct {
	*Surface
	lighting  *Lighting
	groups    int
	transport *pathtracer.Transport
	lamps     []lamp
	sky       *skyMap

	states []state
	// direct is straight from lamps and suns, and exitance the lumens leaving a square metre.
	direct, exitance []baked.Lux
	// gathered is all other light as the rays found it, and smooth the same with less noise.
	gathered, smooth []baked.Lux
	// noise is the relative standard error of gathered.
	noise   []float32
	moments []moments
	guides  []guide
	// turns counts the batches that each block has been given. A small patch sits some of them out.
	turns []uint32
	// seen lists the lamps that each block may see.
	seen [][]int32
	// first is the first batch of rays, and bakedLamps the lamps' direct light, once they are found.
	first      *firstBatch
	bakedLamps []*baked.Layer
}

// state is what the solver knows of a patch for all groups.
type state struct {
	reflectance, transmittance baked.Lux
	// twin is the other side of a diffusely transmitting surface.
	twin    int32
	batches uint32
	// weight is that of all its batches: the share of each that did not start inside something.
	weight float32
	// laterWeight is the same without the first batch.
	laterWeight float32
	// room is near 0 in a crack or a void, which nobody looks into, and 1 in the open.
	room float32
	// buried is set for a patch that is all but covered, whose darkness must not spread.
	buried bool
	// sunny is set if a sun reaches any of its spots.
	sunny bool
	// shade is set for a part of a lamp's glowing shade, which has let all of the lamp's light through.
	shade bool
}

func (s *solver) row(rows []baked.Lux, patch int32) []baked.Lux {
	return rows[int(patch)*s.groups:][:s.groups]
}

// each runs work on all cores, and skips what is left once ctx has ended.
func each(ctx context.Context, n int, work func(lo, hi int)) {
	task.For(ctx, n, baked.BlockTiles, work)
}

func newSolver(sf *Surface, l *Lighting) *solver {
	s := &solver{Surface: sf, lighting: l, groups: max(len(l.Groups), 1), sky: newSkyMap(l.Sky)}
	s.transport = pathtracer.New(sf.model, pathtracer.Lighting{Lights: l.Lights, Specular: l.Specular, Indirect: true})
	for _, own := range s.transport.Lamps() {
		slot, level := l.slot(own.Group)
		if level > 0 {
			s.lamps = append(s.lamps, lamp{Lamp: own, slot: slot, level: level})
		}
	}
	entries := len(s.patches) * s.groups
	s.direct, s.exitance = make([]baked.Lux, entries), make([]baked.Lux, entries)
	s.gathered, s.smooth = make([]baked.Lux, entries), make([]baked.Lux, entries)
	s.noise, s.moments = make([]float32, entries), make([]moments, entries)
	s.states, s.guides = make([]state, len(s.patches)), make([]guide, len(s.blocks))
	s.turns = slices.Repeat([]uint32{1}, len(s.blocks))
	return s
}

// settle passes light along the first batch of rays, until about a share of it is left to come.
func (s *solver) settle(ctx context.Context, first *firstBatch, left float64) {
	gains := make([]float32, len(s.patches))
	lastGain := 1.0
	for n := 0; n < mostBounces && ctx.Err() == nil; n++ {
		s.reflect(ctx, s.gathered)
		each(ctx, len(s.patches), func(lo, hi int) {
			for i := int32(lo); i < int32(hi); i++ {
				lux := s.row(s.gathered, i)
				before := total(lux)
				s.collect(first, i, lux)
				gains[i] = (total(lux) - before) / max(total(lux), 1e-30)
			}
		})
		// Each patch's gain is relative, so a dim room settles as well as a bright one.
		gain, lit := 0.0, 1e-9
		for _, own := range gains {
			if own != 0 {
				gain, lit = gain+math.Abs(float64(own)), lit+1
			}
		}
		gain /= lit
		if ratio := min(gain/lastGain, 0.95); n > 0 && gain*ratio/(1-ratio) < left {
			break
		}
		lastGain = gain
	}
}

// reflect finds what leaves each patch, from its direct light and some other.
func (s *solver) reflect(ctx context.Context, other []baked.Lux) {
	send := func(out []baked.Lux, from int32, shares baked.Lux) {
		direct, rest := s.row(s.direct, from), s.row(other, from)
		for g := range out {
			out[g] = out[g].Plus(times(rest[g].Plus(direct[g], 1), shares), 1)
		}
	}
	each(ctx, s.firstMover, func(lo, hi int) {
		for i := int32(lo); i < int32(hi); i++ {
			out, own := s.row(s.exitance, i), &s.states[i]
			clear(out)
			send(out, i, own.reflectance)
			if own.transmittance != (baked.Lux{}) {
				send(out, own.twin, own.transmittance)
			}
		}
	})
}

func times(a, b baked.Lux) baked.Lux { return baked.Lux{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }

// total is a measure of all the light in a row.
func total(row []baked.Lux) (sum float32) {
	for _, lux := range row {
		sum += lux.Sum()
	}
	return sum
}

func addRow(sum, row []baked.Lux, factor float32) {
	sum = sum[:len(row)]
	for g := range row {
		to, from := &sum[g], &row[g]
		to[0] += factor * from[0]
		to[1] += factor * from[1]
		to[2] += factor * from[2]
	}
}
