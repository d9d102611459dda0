package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/lightsampler"
)

// lamp is a point light, a spot light, or a luminaire with a luminous opening.
type lamp struct {
	light   lighting.Light
	centre  geom.Vec3
	x, y, z geom.Vec3
	// color is at the dimmer's level.
	color lighting.RGB
	// The cone's ramp, and the factor on the distribution.
	coneScale, coneOffset, gain float64
	// shape is what rays hit: the opening, or a sphere for a point. It is zero for a lamp that cannot be seen.
	shape lighting.Opening
	// mounts is what findMounts returns.
	mounts []geom.Vec3
}

func newLamp(l *lighting.Light, color lighting.RGB, origin geom.Vec3) source {
	m := &l.WorldFromLight
	p := &lamp{light: *l, centre: l.Position().Sub(origin), color: color, gain: float64(l.Intensity)}
	p.x, p.y, p.z = m.Column(0), m.Column(1), m.Column(2)
	p.coneScale, p.coneOffset = l.ConeRamp()
	if l.Distribution != nil {
		p.gain /= max(float64(l.Distribution.Peak()), 1e-30)
	}
	if l.Radius > 0 {
		p.shape = p.luminousShape()
	}
	s := source{lamp: p, group: l.Group}
	s.Centre, s.Axis, s.Radius = p.centre, l.Direction(), world.HalfSizes(&l.Opening).Len()
	s.Candela = float64(l.Flux()) / (4 * math.Pi) * average(color)
	s.Beam = p.beam(s.Candela)
	return s
}

// luminousShape returns the shape that a lamp's glare is rated by. It is zero for a bare point.
func (p *lamp) luminousShape() lighting.Opening {
	if !p.isPoint() || p.light.Radius == 0 {
		return p.light.Opening
	}
	across := 2 * p.light.Radius
	return lighting.Opening{Shape: lighting.Sphere, Length: across, Width: across, Height: across}
}

func (p *lamp) isPoint() bool { return p.light.Opening.Length == 0 }

func (p *lamp) local(v geom.Vec3) geom.Vec3 { return geom.V(v.Dot(p.x), v.Dot(p.y), v.Dot(p.z)) }

func (p *lamp) world(v geom.Vec3) geom.Vec3 {
	return p.x.Scale(v.X).Add(p.y.Scale(v.Y)).Add(p.z.Scale(v.Z))
}

// candela is Light.IntensityToward for a unit direction in the lamp's frame.
func (p *lamp) candela(dir geom.Vec3) float64 {
	ramp := geom.Clamp(p.coneOffset-dir.Z*p.coneScale, 0, 1)
	if ramp == 0 || p.light.Distribution == nil {
		return p.gain * ramp * ramp
	}
	return p.gain * ramp * ramp * float64(p.light.Distribution.Intensity(dir))
}

// fade is the windowing function that ends the lamp's light at its range.
func (p *lamp) fade(metres float64) float64 {
	if p.light.Range == 0 {
		return 1
	}
	return 1 - geom.Smoothstep(optics.FadeStart, 1, metres/float64(p.light.Range))
}

// beam bounds the intensity in each band round the axis, over the mean, for the light sampler.
func (p *lamp) beam(meanCandela float64) (b lightsampler.Beam) {
	const samples, floor = 24, 0.02
	for band := range b {
		for k := range samples {
			// Each band takes in half of its neighbours.
			fromAxis := geom.Clamp((float64(band)-0.5+2*float64(k)/(samples-1))/lightsampler.BeamBands, 0, 1)
			_, turn := math.Modf(float64(k) * math.Phi)
			b[band] = max(b[band], p.candela(sampleSphere(1-fromAxis, turn))*average(p.color)/meanCandela)
		}
		// A narrow beam would be taken for one that fills its band.
		b[band] = geom.Clamp(b[band], floor, 2*lightsampler.BeamBands)
	}
	return b
}

// lightSample is pbrt's LightLiSample: a point on a source, as it lights another point if nothing is in the way.
type lightSample struct {
	wi     geom.Vec3
	metres float64
	// lux is Li/pdf: an estimate of the source's illuminance on a surface that faces it.
	lux lighting.RGB
	// pdf approximates that of wi by solid angle, for MIS. It is infinite for a delta light.
	pdf float64
}

// sample samples a point on an opening of the lamp.
func (p *lamp) sample(o *lighting.Opening, at geom.Vec3, u, v float64) lightSample {
	offset, weight := p.local(at.Sub(p.centre)), 1.0
	var point, normal geom.Vec3
	switch {
	case o.Length == 0:
	case o.Height == 0 && o.Shape == lighting.Rectangle:
		point, weight = sampleRectangle(world.HalfSizes(o), offset, u, v)
	default:
		point, normal = sampleOpening(o, offset, u, v)
	}
	out := offset.Sub(point)
	metres := max(out.Len(), 1e-4)
	out = out.Scale(1 / metres)
	if o.Height > 0 {
		// The point was sampled by projected area along the line to the centre. Reweight it for its own direction.
		weight = max(normal.Dot(out)/(normal.Dot(offset)+1e-300), 0) * o.ProjectedArea(offset) / max(o.ProjectedArea(out), 1e-30)
	}
	lux := weight * p.candela(out) * p.fade(metres) / (metres * metres)
	return lightSample{wi: p.world(out).Scale(-1), metres: metres, lux: p.color.Scale(lux), pdf: p.pdf(out, metres)}
}

func (p *lamp) pdf(out geom.Vec3, metres float64) float64 {
	return metres * metres / p.shape.ProjectedArea(out)
}

// intersect returns the lamp's luminance and distance, if a ray hits it within some length.
func (p *lamp) intersect(from, dir geom.Vec3, length float64) (nits lighting.RGB, metres float64) {
	offset, half := p.centre.Sub(from), world.HalfSizes(&p.shape)
	along := offset.Dot(dir)
	if p.shape.Length == 0 || offset.Dot(offset)-along*along > half.Dot(half) {
		return nits, 0
	}
	local := p.local(dir)
	metres, found := entering(&p.shape, p.local(offset.Scale(-1)), local)
	if !found || metres > length+p.near(dir.Scale(-1)) {
		return nits, 0
	}
	return p.color.Scale(p.candela(local.Scale(-1)) / max(p.shape.ProjectedArea(local), 1e-30)), metres
}
