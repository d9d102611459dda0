package pathtracer

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/world"
)

// A surface within LampNear of a lamp is its own fitting, and casts no shadow. But an opening may be nearer than
// that to the ceiling or wall that it is mounted on, and that surface must still cast one.

// mountedNear is LampNear towards such a surface, in metres.
const mountedNear = 2e-4

// findMounts returns the normals, away from the lamp, of the wide surfaces that its opening all but touches.
func (t *Transport) findMounts(p *lamp) (normals []geom.Vec3) {
	if p.isPoint() {
		return nil
	}
	half := world.HalfSizes(&p.light.Opening)
	for _, axis := range []geom.Vec3{p.x, p.y, p.z, {X: 1}, {Y: 1}, {Z: 1}} {
		extent := geom.Times(p.local(axis), half)
		reach := extent.Max(extent.Scale(-1)).Dot(geom.V(1, 1, 1)) + optics.LampNear
		for _, dir := range []geom.Vec3{axis, axis.Scale(-1)} {
			h, found := t.FirstOpaque(rayAlong(p.centre, dir, reach), nil)
			if !found {
				continue
			}
			normal := t.Facing(h).Wide().Scale(-1)
			if t.isWide(t.Point(h).Wide(), normal) {
				normals = append(normals, normal)
			}
		}
	}
	return normals
}

// isWide reports whether a surface goes on further from a point than a fitting would.
func (t *Transport) isWide(point, normal geom.Vec3) bool {
	const asideMetres, unevenMetres = 0.3, 0.005
	u, v := tangents(normal)
	for _, aside := range []geom.Vec3{u, v, u.Scale(-1), v.Scale(-1)} {
		from := point.Add(aside.Scale(asideMetres)).Sub(normal.Scale(unevenMetres))
		if _, found := t.FirstOpaque(rayAlong(from, normal, 2*unevenMetres), nil); found {
			return true
		}
	}
	return false
}

// near returns how far the lamp's light goes in a direction before anything can stop it.
func (p *lamp) near(dir geom.Vec3) (metres float64) {
	for _, normal := range p.mounts {
		if dir.Dot(normal) > 0 {
			return mountedNear
		}
	}
	return optics.LampNear
}
