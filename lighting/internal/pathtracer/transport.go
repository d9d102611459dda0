// Package pathtracer is the light transport: it follows whole paths of light, from
// a sensor or an eye back to lamps, emitters, the sun and the sky. The meters
// and the traced picture use it whole, and the bake up to each matt surface.
package pathtracer

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/lightsampler"
	"lumenwalk/scene"
)

// Model is a world, with what is known of it in any light.
type Model struct {
	*world.World
	emitters emitters
	mirrors  mirrors
}

// NewModel finds a world's emitters and plane mirrors.
func NewModel(w *world.World) *Model {
	return &Model{World: w, emitters: findEmitters(w), mirrors: findMirrors(w)}
}

// Lighting is what lights a model, and which of its light is followed.
type Lighting struct {
	Lights   []lighting.Light
	Sky      lighting.Sky
	SkyGroup string
	// Dimmers holds the level of each group that is not fully on.
	Dimmers map[string]float64
	// Without Gloss every surface but glass is Lambertian.
	Specular bool
	// Without Bounces light ends on the first matt surface.
	Indirect bool
}

func (l *Lighting) level(group string) float64 {
	return (&scene.Scene{Dimmers: l.Dimmers}).Level(group)
}

// Transport is a model in some light. It never changes, so goroutines can share it.
// Its positions are measured from the model's origin.
type Transport struct {
	*Model
	lighting Lighting
	skyLevel float64
	suns     []sun
	// sources starts with the lamps, and ends with the emitters.
	sources []source
	lamps   int
	// emitterStates has an entry for each of the model's glowing patches.
	emitterStates []emitterState
	tree          lightsampler.Tree
	// plain is the guide for paths from nowhere in particular.
	plain *Guide
}

// sun is a directional light.
type sun struct {
	toward      geom.Vec3
	lux         lighting.RGB
	name, group string
}

// New lights a model.
func New(m *Model, l Lighting) *Transport {
	t := &Transport{Model: m, lighting: l}
	if l.Sky != nil {
		t.skyLevel = l.level(l.SkyGroup)
	}
	for i := range l.Lights {
		t.addLight(&l.Lights[i])
	}
	t.lamps = len(t.sources)
	t.addEmitters()
	for i := range t.lamps {
		t.sources[i].lamp.mounts = t.findMounts(t.sources[i].lamp)
		t.sources[i].lightTraced = t.needsLightTracing(&t.sources[i])
	}
	bounds := make([]*lightsampler.Bounds, len(t.sources))
	for i := range t.sources {
		bounds[i] = &t.sources[i].Bounds
	}
	t.tree = lightsampler.NewTree(bounds)
	t.plain = t.newGuide(func(int) float64 { return 1 })
	return t
}

func (t *Transport) addLight(l *lighting.Light) {
	color := l.Color.Scale(t.lighting.level(l.Group))
	switch {
	case color.Luminance() <= 0:
	case l.Kind == lighting.Directional && l.Illuminance > 0:
		t.suns = append(t.suns, sun{toward: l.Direction().Scale(-1), lux: color.Scale(float64(l.Illuminance)), name: l.Name, group: l.Group})
	case l.Kind != lighting.Directional && l.Intensity > 0:
		t.sources = append(t.sources, newLamp(l, color, t.Origin))
	}
}

func (t *Transport) sky(dir geom.Vec3) lighting.RGB {
	if t.skyLevel == 0 {
		return lighting.RGB{}
	}
	return t.lighting.Sky.Luminance(dir).Scale(t.skyLevel)
}

func rayAlong(from, dir geom.Vec3, length float64) ray.Ray {
	return ray.Ray{Origin: ray.Narrow(from), Dir: ray.Narrow(dir), Length: float32(length)}
}

func isBlack(c lighting.RGB) bool { return c.R+c.G+c.B <= 0 }

// average is the measure of a colour that chances are taken by. Unlike
// luminance it does not neglect blue.
func average(c lighting.RGB) float64 { return (c.R + c.G + c.B) * (1.0 / 3) }
