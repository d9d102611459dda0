package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// Glossy is a surface that an eye looks straight at, with what decides its reflection.
type Glossy struct {
	Point, Normal geom.Vec3
	// Metres is its distance from the eye. It is 0 where there is no surface.
	Metres float64
	Cosine float64
	Lobe   Lobe
	// Albedo is about the share of light that it mirrors. A pane's is less what the panes before it take.
	Albedo float64
	// Varies is set if its roughness comes from a map.
	Varies bool

	hit             ray.Hit
	plane, out, off geom.Vec3
}

// Lobe is the shape of a reflection.
type Lobe struct {
	// Alpha is its width: the square of the roughness.
	Alpha float64
	Metal bool
}

// FirstSurfaces returns the first opaque surface along a ray from a point of
// the world, and the panes before it. Those last until the next call.
func (v *Viewer) FirstSurfaces(from, dir geom.Vec3) (opaque Glossy, panes []Glossy) {
	const mostSheets = 12
	start := from.Sub(v.Origin)
	line, passed := rayAlong(start, dir, ray.Far), 1.0
	v.panes = v.panes[:0]
	for range mostSheets {
		h, found := v.Present(line)
		if !found {
			break
		}
		var s surface
		v.meet(&s, &line, h, true)
		switch {
		case v.SeesInside(h):
			// The rasteriser looks through it.
		case isBlack(s.clear):
			return v.glossyAt(&s, h, start), v.panes
		case s.shines():
			pane := v.glossyAt(&s, h, start)
			pane.Albedo *= passed
			v.panes = append(v.panes, pane)
			fallthrough
		default:
			passed *= strength(s.clear)
		}
		line.Origin = ray.Narrow(s.off(dir))
	}
	return opaque, v.panes
}

func (v *Viewer) glossyAt(s *surface, h ray.Hit, eye geom.Vec3) Glossy {
	return Glossy{
		Point:  s.point,
		Normal: s.normal,
		Metres: s.point.Sub(eye).Len(),
		Cosine: s.cosine(),
		Lobe:   Lobe{Alpha: s.alpha, Metal: s.gloss > 0 && s.finish.metallic > 0.1},
		Albedo: strength(s.lobeAlbedo()),
		Varies: v.Material(h.Triangle).MetalRoughMap.Texture != nil,
		hit:    h,
		plane:  s.plane,
		out:    s.out,
		off:    s.off(s.plane),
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

// draw maps a number from 0 to 1 to the share of a lobe that is nearer its axis, and returns the weight of that.
func (p Part) draw(u float64) (inner, weight float64) {
	switch p {
	case Core:
		return u * (1 - skirtShare), 1
	case Skirt:
		return 1 - skirtShare*u*u, u
	}
	return u, 1
}

// Gaze is how a reflection is sampled.
type Gaze struct {
	Lobe Lobe
	// Rays is how many are sent. With none, the surroundings are taken as evenly bright.
	// They are those of one sequence from First on, and Seed picks the lamps' samples.
	Rays, First, Seed uint32
	Part              Part
	// PixelRadians is the least width of a lamp's image.
	PixelRadians float64
}

// Mirrored returns the mean luminance in a surface's lobe. It leaves out the
// suns and the lamps that are not baked, whose highlights the rasteriser draws.
func (v *Viewer) Mirrored(s *Glossy, g Gaze) (nits lighting.RGB) {
	lobe := ggx{normal: s.Normal, out: s.out, alpha: max(g.Lobe.Alpha, 0.6*g.PixelRadians)}
	switch {
	case g.Rays == 0:
		_, lux := v.kept(s.hit)
		nits = lux.Scale(1 / math.Pi)
	case g.Lobe.IsPerfect():
		nits = v.along(s, mirrorOf(s.out, s.Normal).Scale(-1), func(lamp float64) float64 { return g.raysShare(lamp, 0) })
	default:
		nits = v.inLobe(s, &lobe, &g)
	}
	switch g.Part {
	case Core:
		return nits.Add(v.glints(s, &lobe, &g).Scale(1 / (1 - g.Lobe.SkirtShare())))
	case Skirt:
		return nits
	}
	return nits.Add(v.glints(s, &lobe, &g))
}

// raysShare returns the share of a lamp's light that is left to the rays, by the
// density of its points and that of the lobe. The rest is found from the lamp.
func (g *Gaze) raysShare(lamp, lobe float64) float64 {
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

func (v *Viewer) along(s *Glossy, dir geom.Vec3, share func(lampDensity float64) float64) lighting.RGB {
	// A smooth normal leans, and may send a ray into the surface.
	if below := dir.Dot(s.plane); below < 0 {
		dir = dir.Sub(s.plane.Scale(2 * below))
	}
	nits, metres := v.luminance(s.off, dir, lighting.Grey(1), 1)
	return nits.Add(v.lampsAlong(s.off, dir, metres, share))
}

func (v *Viewer) inLobe(s *Glossy, lobe *ggx, g *Gaze) (nits lighting.RGB) {
	weights := 1e-30
	for i := range g.Rays {
		u, turn := Pair(0, g.First+i)
		inner, weight := g.Part.draw(u)
		dir := lobe.draw(inner, turn)
		value, density, facetCosine := lobe.toward(dir)
		if value == 0 {
			continue
		}
		weight *= value / density * g.Lobe.fresnel(facetCosine)
		seen := v.along(s, dir, func(lamp float64) float64 { return g.raysShare(lamp, density) })
		nits, weights = nits.Add(seen.Scale(weight)), weights+weight
	}
	return nits.Scale(1 / weights)
}

// glints shares some samples among the baked lamps, by what each may give.
func (v *Viewer) glints(s *Glossy, lobe *ggx, g *Gaze) (nits lighting.RGB) {
	promised := v.promiseGlints(s, lobe)
	if promised == 0 {
		return nits
	}
	samples := float64(max(g.Rays/2, 4))
	due, _ := Pair(g.Seed+1, 0)
	for i, promise := range v.promises {
		if promise == 0 {
			continue
		}
		lamp, count := v.baked[i], samples*promise/promised
		taken := math.Floor(due + count)
		due += count - taken
		weight := 1 / count
		if count >= 1 {
			// It is surely sampled, and one sample is all there is of a point.
			if lamp.Radius == 0 {
				taken = 1
			}
			weight = 1 / taken
		}
		for k := range uint32(taken) {
			u, w := Pair(g.Seed+2+uint32(i), k)
			nits = nits.Add(v.glint(s, lobe, g, lamp, u, w).Scale(weight))
		}
	}
	metallic := 0.0
	if g.Lobe.Metal {
		metallic = 1
	}
	finish := newFinish(metallic, math.Sqrt(lobe.alpha))
	return nits.Scale(1 / finish.at(s.Cosine))
}

func (v *Viewer) promiseGlints(s *Glossy, lobe *ggx) (sum float64) {
	// Beyond so many widths of the lobe lies under 1% of its light.
	const widths = 24
	mirror := mirrorOf(s.out, s.Normal).Scale(-1)
	for i, lamp := range v.baked {
		v.promises[i] = 0
		offset := lamp.Centre.Sub(s.Point)
		squared, along := offset.Dot(offset), offset.Dot(mirror)
		aside := lamp.Radius + widths*lobe.alpha*math.Abs(along)
		isAside := widths*lobe.alpha < 1 && (along < -lamp.Radius || squared-along*along > aside*aside)
		if isAside || offset.Dot(s.plane) < -lamp.Radius || lamp.lamp.light.Range > 0 && math.Sqrt(squared) > float64(lamp.lamp.light.Range)+lamp.Radius {
			continue
		}
		a := v.draw(lamp, s.Point, 0.5, 0.5)
		wide := ggx{normal: lobe.normal, out: lobe.out, alpha: min(lobe.alpha+lamp.Radius/a.metres/2, 1)}
		value, _, _ := wide.toward(a.toward)
		v.promises[i] = value * strength(a.lux)
		sum += v.promises[i]
	}
	return sum
}

func (v *Viewer) glint(s *Glossy, lobe *ggx, g *Gaze, lamp *source, u, w float64) (nits lighting.RGB) {
	a := v.draw(lamp, s.Point, u, w)
	value, density, facetCosine := lobe.toward(a.toward)
	value *= 1 - g.raysShare(a.density, density)
	if value == 0 || isBlack(a.lux) {
		return nits
	}
	return a.lux.Mul(v.passed(lamp, s.off, &a)).Scale(value * g.Lobe.fresnel(facetCosine))
}
