package scenepass

import (
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// lampTexels is how much of a lampRecord is in use.
const lampTexels = 5

// lampRecord is the Lamp struct of lamp.glsl, padded so that a table's row holds whole ones.
type lampRecord [8][4]float32

// newLampRecord returns a lamp with no end to its reach, and no shadows.
func newLampRecord(l *lighting.Light, candela lighting.RGB, eye geom.Vec3, p *profiles) lampRecord {
	scale, offset := l.ConeRamp()
	turn := geom.RotationOf(l.WorldFromLight)
	opening := openingOf(l)
	kind := float64(opening.Shape)
	if l.Headlamp {
		kind += 4
	}
	return lampRecord{
		xyzw(l.Position().Sub(eye), 0),
		rgba(candela, -1),
		{float32(turn.X), float32(turn.Y), float32(turn.Z), float32(turn.W)},
		{float32(scale), float32(offset), 1, float32(p.firstRow(l.Distribution))},
		xyzw(world.HalfSizes(&opening), kind+p.evenRadians(l)),
	}
}

func (r *lampRecord) setReach(reach unit.Metres) { r[0][3] = float32(1 / reach) }

func (r *lampRecord) setShadow(s *lampShadow) {
	if !s.inUse {
		return
	}
	r[1][3], r[3][2] = float32(s.firstTile), float32(s.scale)
	if s.faces == len(cubeFaces) {
		r[3][2] = -r[3][2] // lamps.glsl tells a cube by the sign
	}
}

func hasOpening(l *lighting.Light) bool {
	return l.Kind != lighting.Directional && l.Opening.Length > 0 && l.Opening.Width > 0
}

// openingOf returns a lamp's opening as the shaders take it, to which a point is a speck.
func openingOf(l *lighting.Light) lighting.Opening {
	const speck = 1e-6
	if !hasOpening(l) {
		return lighting.Opening{Length: speck, Width: speck}
	}
	opening := l.Opening
	if opening.Shape == lighting.Sphere && opening.Height == 0 {
		opening.Shape = lighting.Disc
	}
	return opening
}

// openingRadius returns how far from its position a lamp's light may start.
func openingRadius(l *lighting.Light) unit.Metres {
	if !hasOpening(l) {
		return 0
	}
	return unit.Metres(world.HalfSizes(&l.Opening).Len())
}

// nearFieldOf returns the distance from which near_field.glsl takes a lamp as a point.
func nearFieldOf(l *lighting.Light, p *profiles, draft bool) unit.Metres {
	if draft && openingRadius(l) < pass.DraftPointRadius {
		return 0
	}
	return 2 * openingRadius(l) / unit.Metres(max(pass.NearFieldEnd*p.evenRadians(l), pass.PointRadians))
}
