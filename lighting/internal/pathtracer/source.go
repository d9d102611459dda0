package pathtracer

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/lightsampler"
)

// source is a lamp or a glowing patch, with what tells roughly where it shines.
type source struct {
	lamp    *lamp
	emitter *emitter
	group   string

	lightsampler.Bounds
	// lightTraced is set for a lamp with surfaces close by, which its light is relayed from.
	lightTraced bool
}

// sampleLight draws a point on a source.
func (t *Transport) sampleLight(s *source, at geom.Vec3, u, v float64) lightSample {
	if s.lamp != nil {
		return s.lamp.sample(&s.lamp.light.Opening, at, u, v)
	}
	return t.sampleEmitter(s.emitter, at, u, v)
}

// visibility returns the share of an arrival that nothing stops.
func (t *Transport) visibility(s *source, at geom.Vec3, a *lightSample) lighting.RGB {
	if s.lamp == nil {
		return t.Transmittance(rayAlong(at, a.wi, a.metres), nil)
	}
	r := rayAlong(at, a.wi, a.metres-s.lamp.near(a.wi.Scale(-1)))
	if len(t.emitterStates) == 0 {
		return t.Transmittance(r, nil)
	}
	return t.Transmittance(r, func(h ray.Hit) bool {
		return t.isFixture(h.Triangle, a.metres-float64(h.T))
	})
}

// isFixture reports whether a glowing surface at some distance from a lamp is its bulb or shade.
func (t *Transport) isFixture(triangle int32, metres float64) bool {
	return metres < optics.FixtureRadius || metres < 2*optics.FixtureRadius && t.emitterAt(triangle).shadeOf != nil
}

// chosenLight is a source that the light sampler has picked. The source is nil if none can light the point.
type chosenLight struct {
	*source
	lightsampler.Sample
}

func (t *Transport) chooseLight(weights lightsampler.Weights, at, normal geom.Vec3, u float64) chosenLight {
	sample := t.tree.Sample(weights, at, normal, u)
	if sample.PMF == 0 {
		return chosenLight{}
	}
	return chosenLight{source: &t.sources[sample.Index], Sample: sample}
}
