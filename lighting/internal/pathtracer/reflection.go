package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// GlossyHit is an eye's first hit, with what decides its reflection.
type GlossyHit struct {
	Point, Normal geom.Vec3
	// Metres is its distance from the eye. It is 0 where there is no surface.
	Metres float64
	Cosine float64
	Lobe   Lobe
	// Albedo is its specular albedo. A pane's includes the transmittance of the panes before it.
	Albedo float64
	// Varies is set if its roughness comes from a map.
	Varies bool

	hit                   ray.Hit
	geoNormal, wo, origin geom.Vec3
}

// Lobe is the shape of a reflection.
type Lobe struct {
	// Alpha is its width: the square of the roughness.
	Alpha float64
	Metal bool
}

// FirstSurfaces returns the first opaque surface along a ray from a point of
// the world, and the panes before it. Those last until the next call.
func (v *Viewer) FirstSurfaces(from, dir geom.Vec3) (opaque GlossyHit, panes []GlossyHit) {
	const mostPanes = 12
	start := from.Sub(v.Origin)
	line, passed := rayAlong(start, dir, ray.Far), 1.0
	v.panes = v.panes[:0]
	for range mostPanes {
		h, found := v.FirstSurface(line)
		if !found {
			break
		}
		var s surface
		v.interact(&s, &line, h, true)
		switch {
		case v.SeesInside(h):
			// The rasteriser looks through it.
		case isBlack(s.specularT):
			return v.glossyAt(&s, h, start), v.panes
		case s.hasSpecular():
			pane := v.glossyAt(&s, h, start)
			pane.Albedo *= passed
			v.panes = append(v.panes, pane)
			fallthrough
		default:
			passed *= average(s.specularT)
		}
		line.Origin = ray.Narrow(s.spawn(dir))
	}
	return opaque, v.panes
}

func (v *Viewer) glossyAt(s *surface, h ray.Hit, eye geom.Vec3) GlossyHit {
	return GlossyHit{
		Point:     s.point,
		Normal:    s.normal,
		Metres:    s.point.Sub(eye).Len(),
		Cosine:    s.cosine(),
		Lobe:      Lobe{Alpha: s.alpha, Metal: s.specularWeight > 0 && s.albedo.metallic > 0.1},
		Albedo:    average(s.lobeAlbedo()),
		Varies:    v.Material(h.Triangle).MetalRoughMap.Texture != nil,
		hit:       h,
		geoNormal: s.geoNormal,
		wo:        s.wo,
		origin:    s.spawn(s.geoNormal),
	}
}

// IsPerfect reports whether the lobe is a perfect mirror's.
func (l Lobe) IsPerfect() bool { return l.Alpha < perfectAlpha }

func (l Lobe) fresnel(cosine float64) float64 {
	if l.Metal {
		return 1
	}
	return optics.Fresnel(cosine)
}

// Part is a part of a lobe. GGX has a faint and wide skirt, which needs many
// more rays than its core, but changes more slowly.
type Part int

// The parts. The whole is their luminances mixed by Lobe.SkirtShare.
const (
	Whole Part = iota
	Core
	Skirt
)

// skirtShare is the share of GGX that lies beyond twice its width.
const skirtShare = 0.2

// SkirtShare returns the share of the light that the skirt gets. A polished
// surface has none, and so its images have no haze, as in Radiance.
func (l Lobe) SkirtShare() float64 {
	const polishedAlpha, satinAlpha = 0.01, 0.04
	return skirtShare * geom.Smoothstep(polishedAlpha, satinAlpha, l.Alpha)
}

// draw warps a uniform sample into the part's range of the lobe's CDF, and returns its weight.
func (p Part) draw(u float64) (inner, weight float64) {
	switch p {
	case Core:
		return u * (1 - skirtShare), 1
	case Skirt:
		return 1 - skirtShare*u*u, u
	}
	return u, 1
}

// ReflectionSampling is how a reflection is sampled.
type ReflectionSampling struct {
	Lobe Lobe
	// Rays is how many are sent. With none, the surroundings are taken as evenly bright.
	// They are those of one sequence from First on, and Seed picks the lamps' samples.
	Rays, First, Seed uint32
	Part              Part
	// PixelRadians is the least width of a lamp's image.
	PixelRadians float64
}

// Reflected returns the mean luminance in a surface's lobe. It leaves out the
// suns and the lamps that are not baked, whose highlights the rasteriser draws.
func (v *Viewer) Reflected(s *GlossyHit, g ReflectionSampling) (nits lighting.RGB) {
	lobe := ggx{normal: s.Normal, wo: s.wo, alpha: max(g.Lobe.Alpha, 0.6*g.PixelRadians)}
	switch {
	case g.Rays == 0:
		_, lux := v.irradiance(s.hit)
		nits = lux.Scale(1 / math.Pi)
	case g.Lobe.IsPerfect():
		nits = v.along(s, reflect(s.wo, s.Normal).Scale(-1), func(lamp float64) float64 { return g.raysShare(lamp, 0) })
	default:
		nits = v.inLobe(s, &lobe, &g)
	}
	switch g.Part {
	case Core:
		return nits.Add(v.highlights(s, &lobe, &g).Scale(1 / (1 - g.Lobe.SkirtShare())))
	case Skirt:
		return nits
	}
	return nits.Add(v.highlights(s, &lobe, &g))
}

// raysShare returns the MIS weight of BSDF sampling against light sampling: the power heuristic, or for a perfect
// mirror 1 if the lamp covers many pixels.
func (g *ReflectionSampling) raysShare(lamp, lobe float64) float64 {
	const leastPixels = 16
	switch {
	case g.Rays == 0 || math.IsInf(lamp, 1):
		return 0
	case !g.Lobe.IsPerfect():
		return lobe * lobe / (lobe*lobe + lamp*lamp)
	case lamp*g.PixelRadians*g.PixelRadians < 1.0/leastPixels:
		return 1
	}
	return 0
}

func (v *Viewer) along(s *GlossyHit, dir geom.Vec3, share func(lampPDF float64) float64) lighting.RGB {
	// A shading normal may send a ray below the surface.
	if below := dir.Dot(s.geoNormal); below < 0 {
		dir = dir.Sub(s.geoNormal.Scale(2 * below))
	}
	nits, metres := v.luminance(s.origin, dir, lighting.Grey(1), 1)
	return nits.Add(v.lampsAlong(s.origin, dir, metres, share))
}

func (v *Viewer) inLobe(s *GlossyHit, lobe *ggx, g *ReflectionSampling) (nits lighting.RGB) {
	weights := 1e-30
	for i := range g.Rays {
		u, turn := Sobol2D(0, g.First+i)
		inner, weight := g.Part.draw(u)
		dir := lobe.sample(inner, turn)
		value, pdf, facetCosine := lobe.eval(dir)
		if value == 0 {
			continue
		}
		weight *= value / pdf * g.Lobe.fresnel(facetCosine)
		seen := v.along(s, dir, func(lamp float64) float64 { return g.raysShare(lamp, pdf) })
		nits, weights = nits.Add(seen.Scale(weight)), weights+weight
	}
	return nits.Scale(1 / weights)
}

// highlights samples the baked lamps, and shares the samples among them by importance, with systematic sampling.
func (v *Viewer) highlights(s *GlossyHit, lobe *ggx, g *ReflectionSampling) (nits lighting.RGB) {
	total := v.weighLamps(s, lobe)
	if total == 0 {
		return nits
	}
	samples := float64(max(g.Rays/2, 4))
	due, _ := Sobol2D(g.Seed+1, 0)
	for i, importance := range v.importances {
		if importance == 0 {
			continue
		}
		lamp, count := v.baked[i], samples*importance/total
		taken := math.Floor(due + count)
		due += count - taken
		weight := 1 / count
		if count >= 1 {
			// The lamp is certain to be sampled, and a point lamp needs only one sample.
			if lamp.Radius == 0 {
				taken = 1
			}
			weight = 1 / taken
		}
		for k := range uint32(taken) {
			u, w := Sobol2D(g.Seed+2+uint32(i), k)
			nits = nits.Add(v.highlight(s, lobe, g, lamp, u, w).Scale(weight))
		}
	}
	metallic := 0.0
	if g.Lobe.Metal {
		metallic = 1
	}
	curve := newAlbedoCurve(metallic, math.Sqrt(lobe.alpha))
	return nits.Scale(1 / curve.at(s.Cosine))
}

// weighLamps estimates each baked lamp's highlight, and returns the sum.
func (v *Viewer) weighLamps(s *GlossyHit, lobe *ggx) (sum float64) {
	// Beyond so many widths of the lobe lies under 1% of its light.
	const widths = 24
	mirror := reflect(s.wo, s.Normal).Scale(-1)
	for i, lamp := range v.baked {
		v.importances[i] = 0
		offset := lamp.Centre.Sub(s.Point)
		squared, along := offset.Dot(offset), offset.Dot(mirror)
		aside := lamp.Radius + widths*lobe.alpha*math.Abs(along)
		isAside := widths*lobe.alpha < 1 && (along < -lamp.Radius || squared-along*along > aside*aside)
		outOfRange := lamp.lamp.light.Range > 0 && math.Sqrt(squared) > float64(lamp.lamp.light.Range)+lamp.Radius
		if isAside || outOfRange || offset.Dot(s.geoNormal) < -lamp.Radius {
			continue
		}
		a := v.sampleLight(lamp, s.Point, 0.5, 0.5)
		wide := ggx{normal: lobe.normal, wo: lobe.wo, alpha: min(lobe.alpha+lamp.Radius/a.metres/2, 1)}
		value, _, _ := wide.eval(a.wi)
		v.importances[i] = value * average(a.lux)
		sum += v.importances[i]
	}
	return sum
}

func (v *Viewer) highlight(s *GlossyHit, lobe *ggx, g *ReflectionSampling, lamp *source, u, w float64) (nits lighting.RGB) {
	a := v.sampleLight(lamp, s.Point, u, w)
	value, pdf, facetCosine := lobe.eval(a.wi)
	value *= 1 - g.raysShare(a.pdf, pdf)
	if value == 0 || isBlack(a.lux) {
		return nits
	}
	return a.lux.Mul(v.visibility(lamp, s.origin, &a)).Scale(value * g.Lobe.fresnel(facetCosine))
}
