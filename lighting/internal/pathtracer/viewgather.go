package pathtracer

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// ViewGatherer estimates the indirect light at points of a view, with rays against the baked light. They
// go as the bake's own do, so the two agree but for their resolution. It belongs to one goroutine.
type ViewGatherer struct {
	*Viewer
	gatherer *Gatherer
	// ambient is the part of the cache's light that does not bounce.
	ambient lighting.RGB
	// nits is what the present ray has found of sources.
	nits float64
}

// NewViewGatherer returns one that will call EmitterLux once for so many calls of RayLux.
func (v *Viewer) NewViewGatherer(raysAPoint int, ambient lighting.RGB) *ViewGatherer {
	g := &ViewGatherer{Viewer: v, ambient: ambient}
	g.gatherer = v.NewGatherer(1/float64(raysAPoint), func(_ string, nits lighting.RGB) { g.nits += nits.Luminance() })
	return g
}

// EmitterLux samples the emitters by a point of the unit square. It is to be added to the sum of a hit's RayLux.
func (g *ViewGatherer) EmitterLux(s *GlossyHit, u, v float64) float64 {
	g.nits = 0
	if g.HasEmitters() {
		g.gatherer.Glow(s.origin, s.Normal, u, v)
	}
	return math.Pi * g.nits
}

// RayLux returns the lux that a hit would have if all its rays were like one, which is as dense as the cosine.
func (g *ViewGatherer) RayLux(s *GlossyHit, dir geom.Vec3, seed uint32) float64 {
	cosine := dir.Dot(s.Normal)
	// A smooth normal leans, and some of its rays would enter the surface.
	if rise := dir.Dot(s.geoNormal); rise < 0 {
		dir = dir.Sub(s.geoNormal.Scale(2 * rise))
	}
	g.nits = 0
	l := Landing{Last: rayAlong(s.origin, dir, ray.Far)}
	g.gatherer.Carry(&l, float32(cosine), seed)
	var exitance lighting.RGB
	switch {
	case !l.OnSurface:
		exitance = g.sky(l.Last.Dir.Wide()).Scale(math.Pi)
	case !l.Back || g.Material(l.Triangle).DoubleSided:
		exitance = g.exitance(l.Hit, ray.Hash(^seed))
	}
	return math.Pi*g.nits + exitance.Mul(l.Weight.RGB()).Add(g.ambient).Luminance()
}

// exitance returns the lumens that leave a square metre evenly at a hit.
func (g *ViewGatherer) exitance(h ray.Hit, seed uint32) lighting.RGB {
	reflected, passed := g.Diffuse(h)
	lumens := g.luxAt(h, seed).Mul(reflected.RGB())
	if passed.Sum() > 0 && g.Material(h.Triangle).DoubleSided {
		h.Back = !h.Back
		lumens = lumens.Add(g.luxAt(h, seed).Mul(passed.RGB()))
	}
	return lumens
}

// luxAt adds to the baked light the suns', and an estimate from one lamp of those that are not baked.
func (g *ViewGatherer) luxAt(h ray.Hit, seed uint32) lighting.RGB {
	lux, _ := g.irradiance(h)
	lux = lux.Add(g.ambient.Scale(-1))
	normal := g.Facing(h).Wide()
	point := g.Point(h).Wide().Add(normal.Scale(2 * float64(g.Side(h.Triangle).Lift)))
	for i := range g.suns {
		if sun := &g.suns[i]; sun.toward.Dot(normal) > 0 {
			lux = lux.Add(sun.lux.Mul(g.transmittance(point, sun.toward, ray.Far)).Scale(sun.toward.Dot(normal)))
		}
	}
	if len(g.forward) == 0 {
		return lux
	}
	c := g.chooseLight(g.plain.lamps, point, normal, float64(ray.Fraction(seed)))
	if !slices.Contains(g.forward, c.source) {
		return lux
	}
	a := g.sampleLight(c.source, point, c.U, float64(ray.Fraction(ray.Hash(seed))))
	if a.wi.Dot(normal) <= 0 {
		return lux
	}
	return lux.Add(a.lux.Mul(g.visibility(c.source, point, &a)).Scale(a.wi.Dot(normal) / c.PMF))
}
