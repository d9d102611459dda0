package scenepass

import (
	"slices"

	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// mostOnCard is how many lamps a card draws forward while they await their bake.
const mostOnCard = 128

// lightBudget keeps a live view quick while very many lamps await their bake.
// Drawn forward with shadow maps, they would hold up the picture, and that bake with it, for minutes.
type lightBudget struct {
	// takesRough is set if the view shows the rough light of such lamps.
	takesRough bool
	standIn    scene.Scene
	lights     []lighting.Light
}

// fit returns the scene to draw. Until a crowd of lamps has some light,
// that has the lighting which was baked last, or else lacks those lamps.
func (b *lightBudget) fit(s *scene.Scene, v *View, slow bool) *scene.Scene {
	b.takesRough, b.standIn = false, scene.Scene{}
	if !s.Baking || !v.IsLive() {
		return s
	}
	most := mostOnCard
	if slow {
		most = baked.FewLamps
	}
	if countAwaited(s) > most {
		s = b.asLastBaked(s)
		if countAwaited(s) > most {
			s.Lights = slices.DeleteFunc(s.Lights, func(l lighting.Light) bool { return isAwaited(s, &l) })
		}
	}
	light, _ := s.Baked.(*baked.Light)
	rough := light.RoughLamps()
	b.takesRough = rough > most || rough > 0 && slow
	return s
}

// asLastBaked returns a copy of a scene, with the still lighting that its baked light was solved for, if it has any.
func (b *lightBudget) asLastBaked(s *scene.Scene) *scene.Scene {
	b.standIn, b.lights = *s, append(b.lights[:0], s.Lights...)
	if light, _ := s.Baked.(*baked.Light); light != nil {
		was := light.AsSolved
		b.standIn.Baked, b.standIn.Sky, b.standIn.SkyGroup, b.standIn.Ambient = was.Baked, was.Sky, was.SkyGroup, 0
		b.lights = slices.DeleteFunc(b.lights, func(l lighting.Light) bool { return !l.Animated })
		b.lights = append(b.lights, was.Lights...)
	}
	b.standIn.Lights = b.lights
	return &b.standIn
}

func countAwaited(s *scene.Scene) (lamps int) {
	for i := range s.Lights {
		if isAwaited(s, &s.Lights[i]) {
			lamps++
		}
	}
	return lamps
}

func isAwaited(s *scene.Scene, l *lighting.Light) bool {
	light, _ := s.Baked.(*baked.Light)
	return l.Kind != lighting.Directional && !l.Animated && s.Level(l.Group) > 0 && !light.Holds(l)
}
