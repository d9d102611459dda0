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
	lamp  *lamp
	patch *patch
	group string

	lightsampler.Bounds
	// crowded is set for a lamp with surfaces close by, which its light is relayed from.
	crowded bool
}

// draw draws a point on a source.
func (t *Transport) draw(s *source, at geom.Vec3, u, v float64) arrival {
	if s.lamp != nil {
		return s.lamp.shine(&s.lamp.light.Opening, at, u, v)
	}
	return t.glow(s.patch, at, u, v)
}

// passed returns the share of an arrival that nothing stops.
func (t *Transport) passed(s *source, at geom.Vec3, a *arrival) lighting.RGB {
	if s.lamp == nil {
		return t.Passed(rayAlong(at, a.toward, a.metres), nil)
	}
	r := rayAlong(at, a.toward, a.metres-s.lamp.near(a.toward.Scale(-1)))
	if len(t.patches) == 0 {
		return t.Passed(r, nil)
	}
	return t.Passed(r, func(h ray.Hit) bool {
		return t.isFixture(h.Triangle, a.metres-float64(h.T))
	})
}

// isFixture reports whether a glowing surface at some distance from a lamp is its bulb or shade.
func (t *Transport) isFixture(triangle int32, metres float64) bool {
	return metres < optics.FixtureRadius || metres < 2*optics.FixtureRadius && t.patchAt(triangle).shadeOf != nil
}

// choice is a source that the light sampler has picked. The source is nil if none can light the point.
type choice struct {
	*source
	lightsampler.Sample
}

func (t *Transport) choose(weights lightsampler.Weights, at, normal geom.Vec3, u float64) choice {
	sample := t.tree.Sample(weights, at, normal, u)
	if sample.PMF == 0 {
		return choice{}
	}
	return choice{source: &t.sources[sample.Index], Sample: sample}
}
