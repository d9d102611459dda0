// Package reflections finds what mirrors, glass and glossy surfaces reflect, by rays against the baked light.
package reflections

import (
	"context"
	"slices"
	"sync"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/lighting/bake/internal/detail"
	"lumenwalk/lighting/internal/pathtracer"
	"lumenwalk/scene"
)

// Tracer is the baked.Tracer of one geometry.
type Tracer struct {
	world func() *world.World
	model func() *pathtracer.Model
}

// New takes what builds the still surfaces, which it calls when it first needs them.
func New(build func() *world.World) *Tracer {
	return &Tracer{world: build, model: sync.OnceValue(func() *pathtracer.Model { return pathtracer.NewModel(build()) })}
}

// Sees reports whether a lamp's middle is in sight of a point.
func (t *Tracer) Sees(lamp *lighting.Light, from geom.Vec3) bool {
	w := t.world()
	return w.Sees(lamp, w.Local(from))
}

// lit is a scene in its present light.
type lit struct {
	*pathtracer.Transport
	light *baked.Light
	// mix is nil where nothing is baked.
	mix     *baked.Mix
	ambient lighting.RGB
}

// lit returns nil for a scene without baked light.
func (t *Tracer) lit(s *scene.Scene, lights []lighting.Light) *lit {
	if s.Baked == nil {
		return nil
	}
	return t.light(s, lights, true)
}

// light also takes a scene without baked light, which then has direct light alone.
func (t *Tracer) light(s *scene.Scene, lights []lighting.Light, glossy bool) *lit {
	light, isBaked := s.Baked.(*baked.Light)
	if !isBaked {
		light = &baked.Light{}
	}
	l := &lit{light: light, ambient: lighting.Grey(float64(s.Ambient))}
	sources := pathtracer.Lighting{Lights: lights, Sky: s.Sky, SkyGroup: s.SkyGroup, Dimmers: s.Dimmers, Specular: glossy}
	l.Transport = pathtracer.New(t.model(), sources)
	if len(light.Layers) > 0 {
		l.mix = light.Mix(s.Level)
	}
	return l
}

func stillLights(s *scene.Scene) []lighting.Light {
	return slices.DeleteFunc(slices.Clone(s.Lights), func(l lighting.Light) bool { return l.Animated })
}

func (l *lit) newViewer() *pathtracer.Viewer { return l.NewViewer(l.irradiance, l.light.Holds) }

// irradiance returns the baked illuminance at a hit: all of it, and the indirect part.
func (l *lit) irradiance(h ray.Hit) (all, indirect lighting.RGB) {
	if l.mix == nil {
		return l.ambient, l.ambient
	}
	lux := l.mix.AtHit(h, l.Triangles[h.Triangle].Corners, l.Point(h))
	indirect = lux.Indirect.RGB().Add(l.ambient)
	return indirect.Add(lux.Direct.RGB()), indirect
}

// Gather finds what the tiles in a view are too coarse for. It returns nil if ctx ends.
func (t *Tracer) Gather(ctx context.Context, s *scene.Scene, view baked.View) *baked.Detail {
	l := t.lit(s, stillLights(s))
	if l == nil {
		return nil
	}
	return detail.Gather(ctx, l.newViewer, l.ambient, view)
}

// Probes returns what makes an environment probe for each goroutine. The scene's light must not change.
func (t *Tracer) Probes(s *scene.Scene, glossy bool) func() func(at geom.Vec3) world.EnvironmentProbe {
	lit := sync.OnceValue(func() *lit { return t.light(s, s.Lights, glossy) })
	return func() func(geom.Vec3) world.EnvironmentProbe { return lit().newViewer().At }
}
