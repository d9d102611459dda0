package pathtracer

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// Irradiance caching in screen space, after Ward, Rubinstein and Clear (1988). Most of a picture's paths would go
// on the smooth light of the sky and of other surfaces, so that is gathered at probes and interpolated.

// Spot is an eye's first hit on a diffuse surface.
type Spot struct {
	Point, Normal geom.Vec3
	Triangle      int32
	// Coat is the same for spots whose specular coats weight the incident light alike.
	Coat int32
}

// ProbeCache returns what a Probe would gather at a spot, if that can be interpolated.
type ProbeCache func(Spot) (nits lighting.RGB, known bool)

func (t *Transport) spotOf(s *surface) Spot {
	spot := Spot{Point: s.point, Normal: s.normal, Triangle: s.triangle}
	if s.coatWeight > 0 {
		spot.Coat = t.Triangles[s.triangle].Look + 1
	}
	return spot
}

// Probe gathers the luminance that smooth indirect light would give a spot if it were white.
type Probe struct {
	Spot
	t  *Transport
	at surface
}

// Probe returns one for the first opaque surface in a direction, or nil.
func (e *Eye) Probe(dir geom.Vec3) *Probe {
	p := &Probe{t: e.t}
	line := rayAlong(e.at, dir, ray.Far)
	for range maxDepth {
		h, found := e.t.FirstSurface(line)
		if !found {
			return nil
		}
		e.t.interact(&p.at, &line, h, true)
		isCulled := e.Culls && e.t.SeesInside(h)
		if isBlack(p.at.specularT) && !isCulled {
			break
		}
		line.Origin = ray.Narrow(p.at.spawn(dir))
	}
	if isBlack(p.at.diffuseR) || !isBlack(p.at.diffuseT) {
		return nil
	}
	p.Spot, p.at.diffuseR = e.t.spotOf(&p.at), lighting.Grey(1)
	return p
}

// Sum returns the sum over a sequence's paths from first up to end.
func (p *Probe) Sum(g *Guide, sequence, first, end uint32) (sum lighting.RGB) {
	it := integrator{Transport: p.t, guide: g}
	next := newPath()
	next.primary, next.bounces = false, 1
	for path := first; path < end; path++ {
		it.sampler = newSampler(sequence, path)
		sum = sum.Add(it.smoothLight(&p.at, next))
	}
	return sum
}

// diffuseIndirect returns a surface's indirect diffuse light: from the probes where they know it, and else by
// paths.
func (it *integrator) diffuseIndirect(r *segment, s *surface, next segment) lighting.RGB {
	if it.cache == nil || !r.primary || !isBlack(s.diffuseT) {
		return it.splitOrRoulette(s, next)
	}
	nits, known := it.cache(it.spotOf(s))
	if !known {
		return it.splitOrRoulette(s, next)
	}
	return next.throughput.Mul(s.diffuseR).Mul(nits).Add(it.mirrorLight(s, next))
}
