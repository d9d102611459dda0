package pathtracer

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// Most of a picture's paths would go on light that changes slowly: that of the
// sky and of other surfaces. An eye can gather it at probes, and reuse it nearby.

// Spot is a point of a matt surface that an eye looks straight at.
type Spot struct {
	Point, Normal geom.Vec3
	Triangle      int32
	// Coat is the same for spots that take light from the same directions.
	Coat int32
}

// Known returns what a Probe would gather at a spot, where that is known.
type Known func(Spot) (nits lighting.RGB, known bool)

func (t *Transport) spotOf(s *surface) Spot {
	spot := Spot{Point: s.point, Normal: s.normal, Triangle: s.triangle}
	if s.coat > 0 {
		spot.Coat = t.Triangles[s.triangle].Look + 1
	}
	return spot
}

// Probe gathers the luminance that slowly changing light would give a spot if it were white.
type Probe struct {
	Spot
	t  *Transport
	at surface
}

// Probe returns one for the first opaque surface in a direction, or nil.
func (e *Eye) Probe(dir geom.Vec3) *Probe {
	p := &Probe{t: e.t}
	line := rayAlong(e.at, dir, ray.Far)
	for range deepest {
		h, found := e.t.Present(line)
		if !found {
			return nil
		}
		e.t.meet(&p.at, &line, h, true)
		isCulled := e.Culls && e.t.SeesInside(h)
		if isBlack(p.at.clear) && !isCulled {
			break
		}
		line.Origin = ray.Narrow(p.at.off(dir))
	}
	if isBlack(p.at.matt) || !isBlack(p.at.opal) {
		return nil
	}
	p.Spot, p.at.matt = e.t.spotOf(&p.at), lighting.Grey(1)
	return p
}

// Sum returns the sum over a sequence's paths from first up to end.
func (p *Probe) Sum(g *Guide, sequence, first, end uint32) (sum lighting.RGB) {
	w := walker{Transport: p.t, guide: g}
	next := segment{weight: lighting.Grey(1), worth: 1, held: 1, turns: 1}
	for path := first; path < end; path++ {
		w.random = newRandom(sequence, path)
		sum = sum.Add(w.gather(&p.at, next))
	}
	return sum
}

// scattered returns the light that branch would, from probes where they know it.
func (w *walker) scattered(r *segment, s *surface, next segment) lighting.RGB {
	if w.known == nil || !r.straight || !isBlack(s.opal) {
		return w.branch(s, next)
	}
	nits, known := w.known(w.spotOf(s))
	if !known {
		return w.branch(s, next)
	}
	return next.weight.Mul(s.matt).Mul(nits).Add(w.imaged(s, next))
}
