// Package meter measures with whole paths of light: illuminance, pictures and glare.
package meter

import (
	"fmt"
	"math"
	"sync"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/internal/pathtracer"
	"lumenwalk/scene"
)

// shapes is a scene's surfaces at one moment, made ready for rays when they are
// first needed. It is safe for concurrent use.
type shapes struct {
	instances []scene.Instance
	whole     func() *pathtracer.Model
	// far holds the models that are measured from places far from the building.
	far   map[geom.Vec3]*pathtracer.Model
	mutex sync.Mutex
}

func newShapes(g *world.Geometry) *shapes {
	return &shapes{
		instances: g.Instances,
		whole:     sync.OnceValue(func() *pathtracer.Model { return pathtracer.NewModel(g.World()) }),
		far:       map[geom.Vec3]*pathtracer.Model{},
	}
}

// near returns the surfaces measured from close to a point, where float32 is precise.
func (s *shapes) near(p geom.Vec3) *pathtracer.Model {
	const stepMetres, mostCached = 500, 4
	whole := s.whole()
	offset := p.Sub(whole.Origin)
	if offset.Len() < stepMetres {
		return whole
	}
	round := func(x float64) float64 { return math.Round(x/stepMetres) * stepMetres }
	origin := whole.Origin.Add(geom.V(round(offset.X), round(offset.Y), round(offset.Z)))
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.far[origin] == nil {
		if len(s.far) == mostCached {
			clear(s.far)
		}
		half := geom.V(stepMetres, stepMetres, stepMetres).Scale(0.5)
		s.far[origin] = pathtracer.NewModel(world.NewWorld(world.NewSoupOf(s.instances, geom.Box{Min: origin.Sub(half), Max: origin.Add(half)})))
	}
	return s.far[origin]
}

// Meter is surfaces in one light. It is safe for concurrent use.
type Meter struct {
	shapes   *shapes
	lighting pathtracer.Lighting
	ambient  unit.Lux

	mutex sync.Mutex
	last  *pathtracer.Transport
}

// New takes a lighting that will not change.
func New(g *world.Geometry, lighting pathtracer.Lighting, ambient unit.Lux) *Meter {
	return &Meter{shapes: world.Derived(g, newShapes), lighting: lighting, ambient: ambient}
}

func (m *Meter) near(p geom.Vec3) *pathtracer.Transport {
	model := m.shapes.near(p)
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.last == nil || m.last.Model != model {
		m.last = pathtracer.New(model, m.lighting)
	}
	return m.last
}

// doubts returns the limits that any result in this light has.
func (m *Meter) doubts(t *pathtracer.Transport) (doubts []string) {
	if !t.Painted() && len(t.Triangles) > 0 && m.lighting.Indirect {
		doubts = append(doubts, fmt.Sprintf("has no materials, so every surface is taken to reflect %g", world.UnknownReflectance))
	}
	for _, name := range t.OutshoneLamps() {
		const doubt = "the glowing surface at the light %q counts as its shade and lights nothing, though it is the brighter of the two"
		doubts = append(doubts, fmt.Sprintf(doubt, name))
	}
	return doubts
}
