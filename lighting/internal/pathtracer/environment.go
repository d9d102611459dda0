package pathtracer

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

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
	nits, _ := o.viewer.luminance(o.eye.at, dir, lighting.Grey(1), 0)
	return unit.Nits(nits.Luminance())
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
