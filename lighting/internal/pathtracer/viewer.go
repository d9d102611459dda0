package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// IrradianceCache returns the baked illuminance at a hit: all of it, and the part that is not straight from lamps.
type IrradianceCache func(h ray.Hit) (all, indirect lighting.RGB)

// Viewer is a Whitted-style ray tracer that takes diffuse light from an irradiance cache. It belongs to one
// goroutine.
type Viewer struct {
	*Transport
	irradiance IrradianceCache
	// baked lists the lamps whose direct light is in the cache, and forward the others.
	baked, forward []*source
	// importances is scratch, with an entry for each baked lamp.
	importances []float64
	panes       []GlossyHit
	// probeAt, if set, is the place of an environment probe. Rays then miss the emitters that are small from there.
	probeAt *geom.Vec3
}

// NewViewer takes the bake, and which lamps' direct light is in it.
func (t *Transport) NewViewer(irradiance IrradianceCache, holds func(*lighting.Light) bool) *Viewer {
	v := &Viewer{Transport: t, irradiance: irradiance}
	for i := range t.lamps {
		if s := &t.sources[i]; holds(&s.lamp.light) {
			v.baked = append(v.baked, s)
		} else {
			v.forward = append(v.forward, s)
		}
	}
	v.importances = make([]float64, len(v.baked))
	return v
}

// Luminance returns what is seen along a ray from a point of the world, apart
// from lamps and suns themselves, and how far off the first opaque surface is.
func (v *Viewer) Luminance(from, dir geom.Vec3) (nits lighting.RGB, metres float64) {
	return v.luminance(from.Sub(v.Origin), dir, lighting.Grey(1), 0)
}

// luminance is Luminance times a throughput, after so many mirror bounces.
func (v *Viewer) luminance(from, dir geom.Vec3, weight lighting.RGB, order int) (nits lighting.RGB, metres float64) {
	const mostPanes = 12
	for range mostPanes {
		line := rayAlong(from, dir, ray.Far)
		h, found := v.FirstSurface(line)
		if !found {
			return nits.Add(weight.Mul(v.sky(dir))), ray.Far
		}
		metres += float64(h.T)
		if h.Back && !v.Material(h.Triangle).DoubleSided {
			break
		}
		var s surface
		v.interact(&s, &line, h, true)
		nits = nits.Add(v.leaving(&s, h, weight, order))
		weight = weight.Mul(s.specularT.Add(s.glossyT))
		if isBlack(weight) {
			break
		}
		from = s.spawn(dir)
	}
	return nits, metres
}

func (v *Viewer) leaving(s *surface, h ray.Hit, weight lighting.RGB, order int) (nits lighting.RGB) {
	const mostOrders, leastSharpWeight = 4, 0.15
	if v.emitterAt(h.Triangle) != nil && !v.isProbeSource(h.Triangle) {
		nits, _ = v.emitted(h, 1, 1)
	}
	lobe := s.lobeAlbedo()
	if s.alpha <= sharpAlpha && order < mostOrders && average(weight.Mul(lobe)) > leastSharpWeight {
		dir := reflect(s.wo, s.normal).Scale(-1)
		image, metres := v.luminance(s.spawn(dir), dir, weight.Mul(lobe), order+1)
		nits = nits.Add(lobe.Mul(v.lampsAlong(s.spawn(dir), dir, metres, func(float64) float64 { return 1 })))
		return image.Add(weight.Mul(nits.Add(v.diffused(s, h, lighting.RGB{}))))
	}
	return weight.Mul(nits.Add(v.diffused(s, h, lobe)))
}

// lobeAlbedo estimates a surface's specular albedo.
func (s *surface) lobeAlbedo() lighting.RGB {
	if s.specularWeight == 0 {
		return s.paneR
	}
	metal := s.albedo.metallic
	return s.metalColor.Scale(metal).Add(lighting.Grey(1 - metal)).Scale(s.specularWeight * s.albedo.at(s.cosine()))
}

// diffused returns a surface's diffuse luminance. A lobe of some albedo is taken to reflect uniform surroundings.
func (v *Viewer) diffused(s *surface, h ray.Hit, lobe lighting.RGB) (nits lighting.RGB) {
	if !s.hasDiffuse() {
		if s.specularWeight > 0 {
			lux, _ := v.irradiance(h)
			nits = lux.Mul(lobe).Scale(1 / math.Pi)
		}
		return nits
	}
	lux, _ := v.irradiance(h)
	nits = lux.Mul(s.diffuseR.Add(lobe)).Scale(1 / math.Pi)
	if !isBlack(s.diffuseT) && v.Material(h.Triangle).DoubleSided {
		h.Back = !h.Back
		lux, _ = v.irradiance(h)
		nits = nits.Add(lux.Mul(s.diffuseT).Scale(1 / math.Pi))
	}
	for i := range v.suns {
		sun := &v.suns[i]
		if perLux, _ := s.evalDiffuse(sun.toward); !isBlack(perLux) {
			nits = nits.Add(perLux.Mul(sun.lux).Mul(v.transmittance(s.spawn(sun.toward), sun.toward, ray.Far)))
		}
	}
	return nits.Add(v.forwardLight(s, average(nits)))
}

// forwardLight returns the diffuse luminance from the lamps that are not baked. It skips those too dim to show
// beside the other light.
func (v *Viewer) forwardLight(s *surface, otherNits float64) (nits lighting.RGB) {
	const unseenShare = 0.005
	for _, lamp := range v.forward {
		a := v.sampleLight(lamp, s.point, 0.5, 0.5)
		perLux, _ := s.evalDiffuse(a.wi)
		if own := perLux.Mul(a.lux); average(own) > unseenShare*otherNits {
			nits = nits.Add(own.Mul(v.visibility(lamp, s.spawn(a.wi), &a)))
		}
	}
	return nits
}

// lampsAlong returns the luminance of the baked lamps that a ray hits, each times an MIS weight by its pdf.
func (v *Viewer) lampsAlong(from, dir geom.Vec3, length float64, share func(pdf float64) float64) (nits lighting.RGB) {
	for _, s := range v.baked {
		offset := s.Centre.Sub(from)
		along, radius := offset.Dot(dir), max(s.Radius, 2*float64(s.lamp.light.Radius))
		if offset.Dot(offset)-along*along > radius*radius {
			continue
		}
		if own, metres := s.lamp.intersect(from, dir, length); !isBlack(own) {
			passed := v.transmittance(from, dir, metres-s.lamp.near(dir.Scale(-1)))
			nits = nits.Add(own.Mul(passed).Scale(share(s.lamp.pdf(s.lamp.local(dir), metres))))
		}
	}
	return nits
}

// environmentProbe sees all round one point, in the baked light. Rays would sample small, bright sources badly, so
// those come as Sources.
type environmentProbe struct {
	viewer *Viewer
	eye    *Eye
}

// At puts the viewer at a point of the world, until the next call.
func (v *Viewer) At(position geom.Vec3) world.EnvironmentProbe {
	o := environmentProbe{viewer: v, eye: v.NewEye(position)}
	v.probeAt = &o.eye.at
	return o
}

// Luminance returns what is seen in a unit direction, apart from the Sources.
func (o environmentProbe) Luminance(dir geom.Vec3) unit.Nits {
	return unit.Nits(o.Light(dir).Luminance())
}

// Light is Luminance in colour.
func (o environmentProbe) Light(dir geom.Vec3) lighting.RGB {
	nits, _ := o.viewer.luminance(o.eye.at, dir, lighting.Grey(1), 0)
	return nits
}

// Sources returns the parts of the suns, the lamps and the small emitters that are in sight.
func (o environmentProbe) Sources() (all []world.Sighting) {
	const parts = 8
	small := func(p *emitter) bool { return p.isSmallFrom(o.eye.at) }
	o.eye.sightings(parts, small, func(_ Sighted, seen []world.Sighting) { all = append(all, seen...) })
	return all
}

// isProbeSource reports whether an emissive triangle is among the environment probe's Sources.
func (v *Viewer) isProbeSource(triangle int32) bool {
	return v.probeAt != nil && v.emitters.all[v.emitters.of[triangle].emitter-1].isSmallFrom(*v.probeAt)
}

func (p *emitter) isSmallFrom(at geom.Vec3) bool {
	const mostSteradians, mostM2 = 0.1, 0.5
	offset := at.Max(p.box.Min).Min(p.box.Max).Sub(at)
	return p.areaM2 < max(mostSteradians*offset.Dot(offset), mostM2)
}
