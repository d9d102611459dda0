package scenepass

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// mostAwaiting returns the light budget while a bake is running: how many lamps a view draws, or 0 for all.
// Hundreds with shadow maps would hold up the window, and that bake with it, for minutes.
func mostAwaiting(s *scene.Scene, v *View, slow bool) int {
	const onSlow, onCard = 16, 128
	switch {
	case !s.Baking || !v.IsLive():
		return 0
	case slow:
		return onSlow
	}
	return onCard
}

// lightBudget tells which of the lamps that are not baked are near enough to be drawn.
type lightBudget struct {
	eye       geom.Vec3
	farthest  float64
	distances []float64
}

// choose keeps all lamps, unless there are over twice the most.
func (b *lightBudget) choose(s *scene.Scene, light *baked.Light, eye geom.Vec3, most int) {
	b.eye, b.farthest, b.distances = eye, math.Inf(1), b.distances[:0]
	for i := 0; i < len(s.Lights) && most > 0; i++ {
		if l := &s.Lights[i]; l.Kind != lighting.Directional && !l.Animated && s.Level(l.Group) > 0 && !light.Holds(l) {
			b.distances = append(b.distances, world.Remoteness(l, eye))
		}
	}
	if len(b.distances) > 2*most {
		slices.Sort(b.distances)
		b.farthest = b.distances[most-1]
	}
}

func (b *lightBudget) leavesOut(l *lighting.Light) bool {
	return !l.Animated && world.Remoteness(l, b.eye) > b.farthest
}
