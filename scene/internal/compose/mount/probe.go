package mount

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

const (
	// headroom is the least that a room measures, and so the most that a slab does.
	headroom = 1.2
	// farthest is beyond the far side of any room.
	farthest = 100
	// parallel is the cosine from which two surfaces count as parallel.
	parallel = 0.995
	headings = 8
)

var worldAxes = []geom.Vec3{{Y: -1}, {Y: 1}, {X: -1}, {X: 1}, {Z: -1}, {Z: 1}}

// Opaque reports whether lamps are moved out of a material. What glows or lets
// light through may be the lamp's own shade.
func Opaque(m *scene.Material) bool {
	solid := m.AlphaMode == scene.Opaque || m.BaseColorMap.Texture == nil && m.Alpha >= m.SolidFrom()
	return solid && m.Transmission == 0 && m.DiffuseTransmission == 0 && m.Emissive.Luminance() == 0
}

// probe feels for opaque surfaces.
type probe struct{ world *world.World }

// crossing is where a ray meets a surface.
type crossing struct {
	distance float64
	// onward is the normal of the far side.
	onward geom.Vec3
	// fromBehind is set at the back of a face, and oneSided if the face has no second side.
	fromBehind, oneSided bool
}

// cast returns the first opaque surface along a unit direction.
func (p probe) cast(from, dir geom.Vec3, length float64) (crossing, bool) {
	const mostPanes = 16
	w, travelled := p.world, 0.0
	for range mostPanes {
		h, found := w.Nearest(w.RayAlong(from.Add(dir.Scale(travelled)), dir, max(length-travelled, 0)))
		if !found {
			break
		}
		travelled += float64(h.T)
		m := w.Material(h.Triangle)
		if Opaque(m) {
			return crossing{distance: travelled, onward: w.Facing(h).Wide().Scale(-1), fromBehind: h.Back, oneSided: !m.DoubleSided}, true
		}
		travelled += hair / 4
	}
	return crossing{}, false
}

func (p probe) blocked(from, dir geom.Vec3, length float64) bool {
	_, found := p.cast(from, dir, length)
	return found
}

// across returns unit vectors all round a normal.
func across(normal geom.Vec3) (around [headings]geom.Vec3) {
	u, v := normal.Perpendiculars()
	for i := range around {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / headings)
		around[i] = u.Scale(cos).Add(v.Scale(sin))
	}
	return around
}

// isFlat reports whether the surface at a point goes on as a plane, as a lamp's globe does not.
func (p probe) isFlat(point, normal geom.Vec3) bool {
	const radius, unevenness, leastHeadings = 0.3, 0.01, 2
	count := 0
	for _, side := range across(normal) {
		c, found := p.cast(point.Add(side.Scale(radius)).Sub(normal.Scale(unevenness)), normal, 2*unevenness)
		if found && c.onward.Dot(normal) > parallel {
			count++
		}
	}
	return count >= leastHeadings
}

// strides are the distances at which a surface is searched for an edge.
var strides = []float64{0.3, 0.7, 1.5}

// hasEdge reports whether a short way leads round a layer, from a point on one
// side to the point opposite. A shelf has one, and a ceiling none.
func (p probe) hasEdge(near, normal geom.Vec3, thickness float64) bool {
	for _, side := range across(normal) {
		for _, stride := range strides {
			beside := near.Add(side.Scale(stride))
			if p.blocked(near, side, stride) {
				break
			}
			if !p.blocked(beside, normal, thickness) && !p.blocked(beside.Add(normal.Scale(thickness)), side.Scale(-1), stride) {
				return true
			}
		}
	}
	return false
}

// roomToward reports whether a surface lies a room's depth away.
func (p probe) roomToward(from, dir geom.Vec3) bool {
	c, found := p.cast(from, dir, farthest)
	return found && c.distance >= headroom
}

// opensOnRoom is roomToward that also looks from beside the point, as over the lip of a cove.
func (p probe) opensOnRoom(from, dir geom.Vec3) bool {
	for _, side := range across(dir) {
		for _, stride := range strides {
			if !p.blocked(from, side, stride) && p.roomToward(from.Add(side.Scale(stride)), dir) {
				return true
			}
		}
	}
	return p.roomToward(from, dir)
}

// insideSolid reports whether the way ahead soon ends at the back of a face.
func (p probe) insideSolid(from, dir geom.Vec3) bool {
	c, found := p.cast(from, dir, headroom)
	return found && c.fromBehind
}
