package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

const (
	// maxDepth bounds a path between two mirrors.
	maxDepth = 400
	// leastSeenWeight is that below which an eye's ray goes on only by chance. What
	// it sees in a faint mirror may be much brighter than the rest.
	leastSeenWeight = 0.03
	// Paths are split, up to mostSplits times, or ended by chance, so that each brings about usualShare of the result.
	usualShare, mostSplits = 0.35, 8
	// sharpAlpha is the width up to which a lobe shows images.
	sharpAlpha = 0.15
)

// integrator follows paths, on one goroutine.
type integrator struct {
	*Transport
	guide   *Guide
	sampler sampler
	// expected is about the result, as weight times luminance. It is 0 while that is unknown.
	expected float64
	// pilot, if set, learns from the paths.
	trainer *trainer
	// sensor is where paths start, if not at an eye. loan is set while it lends them.
	sensor *Sensor
	shared *SharedPaths
	// ambient is a light on all that an eye sees.
	ambient float64
	// visibleLamps holds the lamps that rays straight from the eye look for.
	visibleLamps []*lamp
	// known, if set, spares the paths from what an eye looks straight at.
	cache ProbeCache
	tally Tally
	// emittedToEye sums what emitters send straight to an eye.
	emittedToEye float64
}

// segment is a step of a path, against the way of the light.
type segment struct {
	from, dir geom.Vec3
	// throughput is the factor on its luminance in the result, and worth how much brighter than usual that may be.
	throughput lighting.RGB
	brightness float64
	// depth counts the surfaces so far, and turns those that changed its direction.
	depth, bounces int
	// metres is the way since the last turn. density is that of its direction
	// there, where that surface also drew a source, and otherwise 0.
	metres, pdf float64
	// clampRatio is the factor that MostReflectance has taken from weight.
	clampRatio float64
	// cameraRay is set until the path has been scattered. Only then does it find lamps and suns.
	cameraRay bool
	// afterDiffuse is set if the last turn was diffuse, and so took images and relays.
	afterDiffuse bool
	// primary is set until the path first turns, after a sensor or an eye.
	primary bool
	// culls has it pass the backs of single-sided surfaces.
	culls bool
}

// contribution returns some light as a share of the result. The light is weight times the usual luminance.
func (it *integrator) contribution(weight float64) float64 {
	if it.expected == 0 || it.guide.meanNits == 0 {
		return weight
	}
	return weight * it.guide.meanNits / it.expected
}

// survives plays Russian roulette with a ray that a lobe sends, and raises its weight if it goes on.
func (it *integrator) survives(r *segment) bool {
	chance := average(r.throughput) / leastSeenWeight
	if !r.cameraRay {
		chance = it.contribution(average(r.throughput)*r.brightness) / usualShare
	}
	if chance >= 1 {
		return true
	}
	if it.sampler.get1D() >= chance {
		return false
	}
	r.throughput = r.throughput.Scale(1 / chance)
	return true
}

// trace returns the light that comes along a ray, times its weight.
func (it *integrator) trace(r *segment) (light lighting.RGB) {
	line := rayAlong(r.from, r.dir, ray.Far)
	h, found := it.FirstSurface(line)
	length := ray.Far
	if found {
		length = float64(h.T)
	}
	if r.cameraRay {
		light = it.lightsAlong(r, length)
	}
	if !found {
		light = light.Add(it.addEmission(r, it.sky(r.dir)))
		it.trainer.note(r, length, nil, light)
		return light
	}
	r.metres += length
	var s surface
	it.interact(&s, &line, h, r.cameraRay)
	if r.culls && it.SeesInside(h) {
		s = surface{point: s.point, geoNormal: s.geoNormal, normal: s.normal, wo: s.wo, rayOffset: s.rayOffset, triangle: s.triangle, specularT: lighting.Grey(1), clampRatio: 1}
	}
	if it.sensor != nil && r.depth == 0 {
		if it.shared != nil {
			it.shareHit(r, &s)
			return light
		}
		own := it.sensor.ownShare(&s)
		s.diffuseR, s.diffuseT, s.ownShare = s.diffuseR.Scale(own), s.diffuseT.Scale(own), own
	}
	light = light.Add(it.emission(r, &s, h))
	if r.depth < maxDepth {
		light = light.Add(it.outgoing(r, &s))
	}
	it.trainer.note(r, length, &s, light)
	return light
}

// addEmission weights a source's luminance along a ray.
func (it *integrator) addEmission(r *segment, nits lighting.RGB) lighting.RGB {
	light := r.throughput.Mul(nits)
	if r.primary {
		it.tally.Direct += light.Luminance()
	}
	it.tally.Clamped += (r.clampRatio - 1) * light.Luminance()
	return light
}

func (it *integrator) emission(r *segment, s *surface, h ray.Hit) (light lighting.RGB) {
	state := it.emitterAt(h.Triangle)
	if state == nil || state.shadeOf != nil && !r.cameraRay {
		return light
	}
	nits, pdf := it.emitted(h, r.metres, s.wo.Dot(s.geoNormal))
	if r.primary && r.cameraRay {
		it.emittedToEye += r.throughput.Mul(nits).Luminance()
	}
	if r.pdf > 0 && state.shadeOf == nil {
		nits = nits.Scale(r.pdf / (r.pdf + pdf))
	}
	return it.addEmission(r, nits)
}

// outgoing returns the light that a surface sends along a ray, but for its own.
func (it *integrator) outgoing(r *segment, s *surface) (light lighting.RGB) {
	if !isBlack(s.specularT) {
		on := *r
		on.from, on.throughput, on.depth = s.spawn(r.dir), r.throughput.Mul(s.specularT), r.depth+1
		light = it.trace(&on)
	}
	if !it.lighting.Indirect && !r.cameraRay {
		return light
	}
	if r.cameraRay {
		light = light.Add(r.throughput.Mul(s.diffuseR.Add(s.diffuseT)).Scale(it.ambient / math.Pi))
	}
	next := segment{throughput: r.throughput, brightness: r.brightness, depth: r.depth + 1, bounces: r.bounces + 1, clampRatio: r.clampRatio * s.clampRatio}
	lit := r.throughput.Mul(it.sampleDirect(r, s))
	it.tally.Clamped += (next.clampRatio - 1) * lit.Luminance()
	light = light.Add(lit)
	if s.hasDiffuse() {
		light = light.Add(it.diffuseIndirect(r, s, next))
	}
	if it.cache != nil && r.primary {
		// What a dark floor mirrors matters more than its weight says.
		it.expected = max(average(light), leastSeenWeight*it.guide.meanNits)
	}
	if s.hasSpecular() {
		next.clampRatio = r.clampRatio
		next.cameraRay = r.cameraRay && s.alpha <= sharpAlpha
		light = light.Add(it.sampleSpecular(s, next))
	}
	return light
}

// splitOrRoulette scatters from a surface as often as its light is worth, which may be once in many times.
func (it *integrator) splitOrRoulette(s *surface, next segment) (light lighting.RGB) {
	entry, weight := adjointEntry(s.point, s.geoNormal), average(next.throughput)
	times := weight * 2 * (average(s.diffuseR) + average(s.diffuseT)) / usualShare
	if it.guide.adjoint != nil {
		times = it.contribution(weight*float64(it.guide.adjoint[entry])/it.guide.meanNits) / usualShare
	}
	times *= s.ownShare
	if times < 1 && it.sampler.get1D() >= times {
		return light
	}
	if times >= 1 {
		times = math.Floor(min(times, mostSplits))
	}
	if times > 1 {
		next.depth = max(next.depth, sobolDepth) // or all would go the same way
	}
	next.throughput = next.throughput.Scale(1 / times)
	for range int(math.Ceil(times)) {
		one := it.sampleDiffuse(s, next)
		it.trainer.scattered(entry, average(one)*times/weight)
		light = light.Add(one)
	}
	return light
}

// sampleDiffuse goes on from a surface's diffuse part. next has all that does not depend on the direction.
func (it *integrator) sampleDiffuse(s *surface, next segment) lighting.RGB {
	return it.mirrorLight(s, next).Add(it.smoothLight(s, next))
}

// mirrorLight is the part of scatter that has sharp edges.
func (it *integrator) mirrorLight(s *surface, next segment) (light lighting.RGB) {
	if it.lighting.Indirect {
		light = next.throughput.Mul(it.sampleMirrors(s, next.depth))
		it.tally.Clamped += (next.clampRatio - 1) * light.Luminance()
	}
	return light
}

// smoothLight is the rest of it.
func (it *integrator) smoothLight(s *surface, next segment) (light lighting.RGB) {
	next.afterDiffuse = true
	if it.lighting.Indirect {
		light = next.throughput.Mul(it.traceFromLamp(s, next.depth))
		it.tally.Clamped += (next.clampRatio - 1) * light.Luminance()
	}
	var portals portalSampler
	it.guide.weighPortals(&portals, s, it.contribution(average(next.throughput)))
	u, v := it.sampler.get2D(next.depth, dimDiffuse)
	if !isBlack(s.diffuseR) {
		light = light.Add(it.traceDiffuse(s, &portals, next, sampleCosine(s.normal, u, v), 1))
	}
	if !isBlack(s.diffuseT) {
		light = light.Add(it.traceDiffuse(s, &portals, next, sampleCosine(s.normal.Scale(-1), u, v), -1))
	}
	if portals.chance > 0 {
		u, v = it.sampler.get2D(next.depth, dimPortal)
		if dir, drawn := portals.sample(u, v); drawn {
			light = light.Add(it.traceDiffuse(s, &portals, next, dir, dir.Dot(s.geoNormal)))
		}
	}
	return light
}

// traceDiffuse follows a direction on one side, weighted by the balance heuristic between the cosine and the targets.
func (it *integrator) traceDiffuse(s *surface, portals *portalSampler, next segment, dir geom.Vec3, side float64) (light lighting.RGB) {
	perLux, pdf := s.evalDiffuse(dir)
	if pdf == 0 || side*dir.Dot(s.geoNormal) <= 0 {
		return light
	}
	portalPDF, brightness := portals.pdf(dir)
	next.from, next.dir, next.pdf = s.spawn(dir), dir, pdf
	next.throughput = next.throughput.Mul(perLux).Scale(1 / (pdf + portalPDF))
	next.brightness = max(brightness, 1)
	return it.trace(&next)
}

// sampleSpecular goes on from a surface's lobe.
func (it *integrator) sampleSpecular(s *surface, next segment) (light lighting.RGB) {
	if s.alpha < perfectAlpha {
		next.dir = reflect(s.wo, s.normal).Scale(-1)
		next.from, next.throughput = s.spawn(next.dir), next.throughput.Mul(s.fresnel(s.cosine()))
		if next.dir.Dot(s.geoNormal) <= 0 || !it.survives(&next) {
			return light
		}
		return it.trace(&next)
	}
	lobe := ggx{normal: s.normal, wo: s.wo, alpha: s.alpha}
	dir := lobe.sample(it.sampler.get2D(next.depth, dimGlossy))
	if dir.Dot(s.geoNormal) <= 0 {
		return light
	}
	light = it.traceGlossy(s, next, dir)
	if !isBlack(s.glossyT) && reflect(dir, s.normal).Dot(s.geoNormal) < 0 {
		light = light.Add(it.traceGlossy(s, next, reflect(dir, s.normal)))
	}
	return light
}

func (it *integrator) traceGlossy(s *surface, next segment, dir geom.Vec3) (light lighting.RGB) {
	perLux, pdf := s.evalGlossy(dir, s.alpha)
	if pdf == 0 {
		return light
	}
	next.from, next.dir, next.pdf = s.spawn(dir), dir, pdf
	next.throughput = next.throughput.Mul(perLux).Scale(1 / pdf)
	if !it.survives(&next) {
		return light
	}
	return it.trace(&next)
}
