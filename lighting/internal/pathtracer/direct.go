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

// receivingNormal returns the normal of the side that takes light, or zero if both do.
func (s *surface) receivingNormal() geom.Vec3 {
	if s.isTwoSided() {
		return geom.Vec3{}
	}
	return s.normal
}

// sampleDirect is next-event estimation, pbrt's SampleLd: it samples every sun, and one source from the light BVH.
func (it *integrator) sampleDirect(r *segment, s *surface) (nits lighting.RGB) {
	// The previous vertex has counted this mirror's highlights, as virtual lights.
	imaged := r.afterDiffuse && it.guide.hasMirror(it.mirrors.numberOf(s.triangle))
	if !s.hasDiffuse() && (!s.hasSpecular() || imaged && len(it.sources) == it.lamps) {
		return nits
	}
	for i := range it.suns {
		a := lightSample{wi: it.suns[i].toward, metres: ray.Far, lux: it.suns[i].lux, pdf: it.sunPDF()}
		perLux, _ := s.evalDiffuse(a.wi)
		var highlight lighting.RGB
		if !imaged {
			highlight = s.highlight(r, &a)
		}
		if !isBlack(perLux) || !isBlack(highlight) {
			lux := a.lux.Mul(it.transmittance(s.spawn(a.wi), a.wi, ray.Far))
			nits = nits.Add(lux.Mul(perLux.Add(highlight)))
			it.tallyBlur(r, s, lux.Mul(highlight))
		}
	}
	u, v := it.sampler.get2D(r.depth+1, dimLight)
	c := it.chooseLight(it.guide.sources, s.point, s.receivingNormal(), u)
	if c.source == nil {
		return nits
	}
	a := it.sampleLight(c.source, s.point, c.U, v)
	if isBlack(a.lux) {
		return nits
	}
	var perLux, highlight lighting.RGB
	if c.lamp == nil {
		perLux = s.underEmitter(&a)
	} else {
		perLux = it.underLamp(r, s, c.source, &a).Add(it.sheen(r, s, c.lamp, &a))
		if !imaged && !s.isCoverOf(&a) {
			highlight = s.highlight(r, &a)
		}
	}
	if isBlack(perLux) && isBlack(highlight) {
		return nits
	}
	passed := it.visibility(c.source, s.spawn(a.wi), &a)
	it.trainer.tried(c.Index, average(passed))
	lux := a.lux.Mul(passed).Scale(1 / c.PMF)
	it.tallyBlur(r, s, lux.Mul(highlight))
	return nits.Add(lux.Mul(perLux.Add(highlight)))
}

// sunPDF is infinite, as for a delta light, where there is no sky to see the disc in.
func (t *Transport) sunPDF() float64 {
	if t.lighting.Sky == nil {
		return math.Inf(1)
	}
	return 1 / sunSteradians
}

// underEmitter returns f·cos θ for a sample of an emitter, weighted by MIS against BSDF sampling.
func (s *surface) underEmitter(a *lightSample) lighting.RGB {
	perLux, pdf := s.evalDiffuse(a.wi)
	perLux = perLux.Scale(balanceHeuristic(a.pdf, pdf))
	if !s.hasSpecular() || s.alpha < perfectAlpha {
		return perLux
	}
	glossy, pdf := s.evalGlossy(a.wi, s.alpha)
	return perLux.Add(glossy.Scale(balanceHeuristic(a.pdf, pdf)))
}

// underLamp returns the diffuse f·cos θ for a sample of a lamp, weighted by MIS against light tracing.
func (t *Transport) underLamp(r *segment, s *surface, lamp *source, a *lightSample) lighting.RGB {
	perLux, _ := s.evalDiffuse(a.wi)
	if state := t.emitterAt(s.triangle); state != nil && t.isFixture(s.triangle, a.metres) {
		// All of the lamp's light goes through its shade, so none comes back.
		if state.shadeOf != nil && !r.cameraRay {
			return lighting.RGB{}
		}
		return perLux
	}
	if !lamp.lightTraced || !r.afterDiffuse || !isBlack(s.specularT) || a.metres > lightTracingMetres+optics.LampNear {
		return perLux
	}
	own := r.pdf * s.cosine() / (r.metres * r.metres)
	return perLux.Scale(balanceHeuristic(own, lightTracingPDF(lamp.Centre.Sub(s.point), s.geoNormal)))
}

// highlight returns the GGX lobe's f·cos θ for a sample of a lamp or a sun. Indirect rays get a wider lobe (path
// regularisation), as they would otherwise give fireflies.
func (s *surface) highlight(r *segment, a *lightSample) (perLux lighting.RGB) {
	// A highlight of a bare point is this wide, since it would otherwise fall between pixels.
	const pointAlpha = 0.01
	switch {
	case !s.hasSpecular():
	case !r.cameraRay || s.alpha > sharpAlpha:
		perLux, _ = s.evalGlossy(a.wi, max(s.alpha, blurredAlpha))
	case s.alpha < perfectAlpha:
	case math.IsInf(a.pdf, 1):
		perLux, _ = s.evalGlossy(a.wi, max(s.alpha, pointAlpha))
	default:
		glossy, pdf := s.evalGlossy(a.wi, s.alpha)
		perLux = glossy.Scale(balanceHeuristic(a.pdf, pdf))
	}
	return perLux
}

// tallyBlur counts the light that a regularised mirror sends straight to the sensor.
func (it *integrator) tallyBlur(r *segment, s *surface, nits lighting.RGB) {
	if r.bounces == 0 && !r.cameraRay && s.alpha < blurredAlpha/2 {
		it.tally.Blurred += r.throughput.Mul(nits).Luminance()
	}
}

// lightsAlong returns the luminance of the lamps and suns that a camera ray hits within some length, weighted by
// MIS.
func (it *integrator) lightsAlong(r *segment, length float64) (light lighting.RGB) {
	share := func(pdf float64) float64 {
		if r.pdf == 0 {
			return 1
		}
		return balanceHeuristic(r.pdf, pdf)
	}
	look := func(p *lamp) {
		if nits, metres := p.intersect(r.from, r.dir, length); !isBlack(nits) {
			light = light.Add(nits.Scale(share(p.pdf(p.local(r.dir), r.metres+metres))))
		}
	}
	if r.primary {
		for _, p := range it.visibleLamps {
			look(p)
		}
		return r.throughput.Mul(light)
	}
	for i := range it.lamps {
		look(it.sources[i].lamp)
	}
	if length >= ray.Far && it.lighting.Sky != nil {
		if i := slices.IndexFunc(it.suns, func(s sun) bool { return s.toward.Dot(r.dir) > sunCosine }); i >= 0 {
			light = light.Add(it.suns[i].lux.Scale(share(1/sunSteradians) / sunSteradians))
		}
	}
	return r.throughput.Mul(light)
}

// sheen returns the luminance of a road for each lux of a headlamp. Only camera rays get it: like the
// rasteriser's, it lights nothing.
func (t *Transport) sheen(r *segment, s *surface, p *lamp, a *lightSample) lighting.RGB {
	if !p.light.Headlamp || !r.cameraRay || !t.lighting.Specular || a.wi.Dot(s.normal) <= 0 {
		return lighting.RGB{}
	}
	mirrorCosine := -reflect(a.wi, s.normal).Dot(s.wo)
	return s.diffuseR.Scale(t.Material(s.triangle).Sheen * optics.Sheen(mirrorCosine))
}
