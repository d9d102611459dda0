package scenepass

import (
	"math"

	"github.com/go-gl/gl/v4.5-core/gl"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
)

// cubeFaces map a lamp's frame to each face's, in the order of lamps.glsl.
var cubeFaces = [6]geom.Mat4{
	{0: 1, 5: 1, 10: 1, 15: 1}, {0: 1, 5: 1, 10: -1, 15: 1},
	{4: 1, 9: 1, 2: 1, 15: 1}, {4: 1, 9: 1, 2: -1, 15: 1},
	{8: 1, 1: 1, 6: 1, 15: 1}, {8: 1, 1: 1, 6: -1, 15: 1},
}

// widestSingleFace is the half-angle up to which a spot needs one map, not six.
const widestSingleFace unit.Degrees = 62

// lampShadows keeps a shadow map for each face of each point and spot light.
// A map is drawn when its lamp is first seen, and again only if it is outdated.
type lampShadows struct {
	atlas atlas
	// lamps has an entry for each of the scene's lights.
	lamps  []lampShadow
	frames int
}

type lampShadow struct {
	firstTile, faces int
	worldFromLight   geom.Mat4
	// scale is 1/tan of a face's half-angle, with a margin for the filter.
	scale float64
	views [6]viewpoint
	// validTo is the distance up to which each face's map is right.
	validTo [6]float64
	drawn   [6]bool
	// inUse is set once the maps have been refreshed for this frame.
	inUse bool
}

func facesOf(l *lighting.Light) int {
	switch {
	case l.Kind == lighting.Directional || l.Shadowless:
		return 0
	case l.Kind == lighting.Spot && l.OuterCone <= widestSingleFace && !hasOpening(l):
		return 1
	}
	return 6
}

// lay gives each face a tile, unless the lamps have as many as before. A baked lamp needs none where nothing moves.
func (s *lampShadows) lay(d *pass.Device, lights []lighting.Light, light *baked.Light, m *model, q *quality, replaced bool) {
	facesNeeded := func(i int) int {
		if len(m.unbaked) == 0 && light.Holds(&lights[i]) {
			return 0
		}
		return facesOf(&lights[i])
	}
	fits := !replaced && s.atlas.cols > 0 && len(s.lamps) == len(lights)
	for i := 0; i < len(lights) && fits; i++ {
		fits = s.lamps[i].faces == facesNeeded(i)
	}
	if fits {
		return
	}
	s.lamps = s.lamps[:0]
	tiles := 0
	for i := range lights {
		s.lamps = append(s.lamps, lampShadow{firstTile: tiles, faces: facesNeeded(i)})
		tiles += s.lamps[i].faces
	}
	s.atlas.lay(d, q, tiles, 192, 1024)
}

// sync notes which maps the scene's changes have outdated.
func (s *lampShadows) sync(lights []lighting.Light, m *model) {
	s.frames++
	for i := range s.lamps {
		lamp := &s.lamps[i]
		lamp.inUse = false
		lamp.aim(&lights[i], s.atlas.tilePx)
		for _, box := range m.moved {
			distance := box.Distance(lights[i].Position())
			for face := range lamp.faces {
				if distance < lamp.validTo[face] && !box.OutsideClip(&lamp.views[face].clipFromWorld) {
					lamp.validTo[face] = distance
				}
			}
		}
	}
}

func (s *lampShadow) aim(l *lighting.Light, tilePx int) {
	scale := max(1-6/float64(tilePx), 0.5)
	if s.faces == 1 {
		scale /= math.Tan(geom.Radians(float64(max(l.OuterCone, 0.1))))
	}
	if scale == s.scale && l.WorldFromLight == s.worldFromLight {
		return
	}
	s.scale, s.worldFromLight, s.validTo = scale, l.WorldFromLight, [6]float64{}
	lightFromWorld := l.WorldFromLight.Inverse()
	for face := range s.faces {
		clipFromLight := perspective(scale, scale, optics.LampNear).Mul(cubeFaces[face])
		s.views[face] = viewpoint{origin: l.Position(), clipFromWorld: clipFromLight.Mul(lightFromWorld)}
	}
}

// refresh makes light i's maps right as far as its beam reaches. An
// outdated map may wait up to lateFrames for its turn.
func (s *lampShadows) refresh(c *caster, i int, l *lighting.Light, b *beam, lateFrames int) {
	lamp := &s.lamps[i]
	lamp.inUse = true
	for face := range lamp.faces {
		// Face 1 looks backwards.
		if lamp.validTo[face] >= b.reach || face == 1 && !lightsBehind(l, b) {
			continue
		}
		// Face 0 holds the main beam, and is all wrong once the lamp has moved.
		urgent := !lamp.drawn[face] || face == 0 && lamp.validTo[0] == 0
		if !urgent && (s.frames+lamp.firstTile/5+face)%(lateFrames+1) != 0 {
			continue
		}
		if !c.device.Yield.Pause() {
			return
		}
		s.atlas.begin(c.device, lamp.firstTile+face)
		lamp.drawn[face] = true
		lamp.validTo[face] = c.drawFace(&lamp.views[face], l, b.reach)
		// Every other face is a mirror image.
		s.atlas.drawGlass(c, lamp.firstTile+face, &lamp.views[face], face%2 == 0, nil)
	}
}

// drawFace draws one face of a lamp's shadows, and returns the distance up to which it is right.
func (c *caster) drawFace(from *viewpoint, l *lighting.Light, reachMetres float64) (validMetres float64) {
	// The corners of the near planes are √3 times as far as their middles.
	const touchingMetres = 2 * optics.LampNear
	// The slack saves a redraw each time that E_min lets the light reach farther.
	const slack = 1.5
	isMount := func(box *geom.Box) bool { return hasOpening(l) && box.Distance(from.origin) < touchingMetres }
	c.sight.look(c.device, c.model, from, castsShadow, slack*reachMetres)
	for _, o := range c.sight.objects {
		if !isMount(&o.box) {
			c.painter.addDepth(o, fixture(o, from.origin))
		}
	}
	c.painter.paint(c.device, depthJob(from, false), nil)

	// What an opening may be mounted on casts its shadow even from nearer than the near plane.
	c.model.walk(geom.Vec3{}, isMount, func(o *object) {
		if o.role&castsShadow != 0 {
			c.painter.addDepth(o, fixture(o, from.origin)|pass.Mount)
		}
	})
	aim := l.Direction()
	gl.Enable(gl.DEPTH_CLAMP)
	c.painter.paint(c.device, depthJob(from, false), func(p *gpu.Program, _ *state, _ bool) { p.Vec3("aim", aim.X, aim.Y, aim.Z) })
	gl.Disable(gl.DEPTH_CLAMP)
	return c.sight.beyondMetres
}

// lightsBehind reports whether a lamp may light what is within 55° of straight behind its centre.
func lightsBehind(l *lighting.Light, b *beam) bool {
	const cosOf92Degrees = -0.035
	return !b.isCone() || hasOpening(l) && (l.Opening.Height > 0 || b.cos < cosOf92Degrees)
}
