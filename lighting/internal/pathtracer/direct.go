package pathtracer

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// The sun's and the moon's disc.
var (
	sunCosine     = math.Cos(geom.Radians(optics.SunRadiusDeg))
	sunSteradians = 2 * math.Pi * (1 - sunCosine)
)

// lit returns the normal of the side that takes light, or zero if both do.
func (s *surface) lit() geom.Vec3 {
	if s.isTwoSided() {
		return geom.Vec3{}
	}
	return s.normal
}

// lit returns the luminance that a surface has straight from the suns and from one source.
func (w *walker) lit(r *segment, s *surface) (nits lighting.RGB) {
	imaged := r.diffused && w.guide.hasMirror(w.mirrors.numberOf(s.triangle))
	if !s.scatters() && (!s.shines() || imaged && len(w.sources) == w.lamps) {
		return nits
	}
	for i := range w.suns {
		a := arrival{toward: w.suns[i].toward, metres: ray.Far, lux: w.suns[i].lux, density: w.sunDensity()}
		perLux, _ := s.diffuse(a.toward)
		var glint lighting.RGB
		if !imaged {
			glint = s.glint(r, &a)
		}
		if !isBlack(perLux) || !isBlack(glint) {
			lux := a.lux.Mul(w.Passed(rayAlong(s.off(a.toward), a.toward, ray.Far), nil))
			nits = nits.Add(lux.Mul(perLux.Add(glint)))
			w.tallyBlur(r, s, lux.Mul(glint))
		}
	}
	u, v := w.random.pair(r.depth+1, forSource)
	c := w.choose(w.guide.sources, s.point, s.lit(), u)
	if c.source == nil {
		return nits
	}
	a := w.draw(c.source, s.point, c.U, v)
	if isBlack(a.lux) {
		return nits
	}
	var perLux, glint lighting.RGB
	if c.lamp == nil {
		perLux = s.underEmitter(&a)
	} else {
		perLux = w.underLamp(r, s, c.source, &a).Add(w.sheen(r, s, c.lamp, &a))
		if !imaged && !s.isCoverOf(&a) {
			glint = s.glint(r, &a)
		}
	}
	if isBlack(perLux) && isBlack(glint) {
		return nits
	}
	passed := w.passed(c.source, s.off(a.toward), &a)
	w.pilot.tried(c.Index, strength(passed))
	lux := a.lux.Mul(passed).Scale(1 / c.PMF)
	w.tallyBlur(r, s, lux.Mul(glint))
	return nits.Add(lux.Mul(perLux.Add(glint)))
}

// sunDensity is infinite where there is no sky for a disc to be seen in.
func (t *Transport) sunDensity() float64 {
	if t.lighting.Sky == nil {
		return math.Inf(1)
	}
	return 1 / sunSteradians
}

// underEmitter shares an emitter's light with the rays that find it.
func (s *surface) underEmitter(a *arrival) lighting.RGB {
	perLux, density := s.diffuse(a.toward)
	perLux = perLux.Scale(a.density / (a.density + density))
	if !s.shines() || s.alpha < perfectAlpha {
		return perLux
	}
	glossy, density := s.glossy(a.toward, s.alpha)
	return perLux.Add(glossy.Scale(a.density / (a.density + density)))
}

// underLamp shares a crowded lamp's light with the relay.
func (t *Transport) underLamp(r *segment, s *surface, lamp *source, a *arrival) lighting.RGB {
	perLux, _ := s.diffuse(a.toward)
	if state := t.patchAt(s.triangle); state != nil && t.isFixture(s.triangle, a.metres) {
		// All of the lamp's light goes through its shade, so none comes back.
		if state.shadeOf != nil && !r.seen {
			return lighting.RGB{}
		}
		return perLux
	}
	if !lamp.crowded || !r.diffused || !isBlack(s.clear) || a.metres > relayMetres+optics.LampNear {
		return perLux
	}
	own := r.density * s.cosine() / (r.metres * r.metres)
	return perLux.Scale(own / (own + relayDensity(lamp.Centre.Sub(s.point), s.plane)))
}

// glint returns the lobe's luminance for each lux of a lamp or a sun.
func (s *surface) glint(r *segment, a *arrival) (perLux lighting.RGB) {
	// A highlight of a bare point is this wide, since it would otherwise fall between pixels.
	const pointAlpha = 0.01
	switch {
	case !s.shines():
	case !r.seen || s.alpha > sharpAlpha:
		perLux, _ = s.glossy(a.toward, max(s.alpha, blurredAlpha))
	case s.alpha < perfectAlpha:
	case math.IsInf(a.density, 1):
		perLux, _ = s.glossy(a.toward, max(s.alpha, pointAlpha))
	default:
		glossy, density := s.glossy(a.toward, s.alpha)
		perLux = glossy.Scale(a.density / (a.density + density))
	}
	return perLux
}

// tallyBlur counts the light that a blurred mirror sends straight to the sensor.
func (w *walker) tallyBlur(r *segment, s *surface, nits lighting.RGB) {
	if r.turns == 0 && !r.seen && s.alpha < blurredAlpha/2 {
		w.tally.Blurred += r.weight.Mul(nits).Luminance()
	}
}

// sighted returns the light of the lamps and suns that a ray looks at before it has gone some length.
func (w *walker) sighted(r *segment, length float64) (light lighting.RGB) {
	share := func(density float64) float64 {
		if r.density == 0 {
			return 1
		}
		return r.density / (r.density + density)
	}
	look := func(p *lamp) {
		if nits, metres := p.seen(r.from, r.dir, length); !isBlack(nits) {
			light = light.Add(nits.Scale(share(p.density(p.local(r.dir), r.metres+metres))))
		}
	}
	if r.straight {
		for _, p := range w.found {
			look(p)
		}
		return r.weight.Mul(light)
	}
	for i := range w.lamps {
		look(w.sources[i].lamp)
	}
	if length >= ray.Far && w.lighting.Sky != nil {
		if i := slices.IndexFunc(w.suns, func(s sun) bool { return s.toward.Dot(r.dir) > sunCosine }); i >= 0 {
			light = light.Add(w.suns[i].lux.Scale(share(1/sunSteradians) / sunSteradians))
		}
	}
	return r.weight.Mul(light)
}
