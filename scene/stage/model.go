package stage

import (
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
	"lumenwalk/scene/internal/compose"
)

// model is a model under its present settings, and the scene that it is shown in.
type model struct {
	scene       *scene.Scene
	composer    *compose.Composer
	composition *compose.Composition
}

func (m *model) geometry() *world.Geometry { return m.composition.Geometry.Geometry }

// Building returns the rooms, doors and storeys. It is the same one until an edit changes the surfaces.
func (m *model) Building() *building.Building { return building.Of(world.HandleOf(m.geometry())) }

// Lights returns the lights that can be edited: all but the daylight and the hand lamp.
// They are where the user has put them; in Scene, those that are sunk have been moved out.
func (m *model) Lights() []lighting.Light { return m.composition.Fittings() }

// Daylight returns the settings of the sun and the sky that are in force.
func (m *model) Daylight() DaylightEntry { return m.composition.Daylight }

// LitByDefault reports whether the daylight is there only because nothing else
// lights the scene.
func (m *model) LitByDefault() bool { return m.composition.LitByDefault }

// Groups returns the names of the switches.
func (m *model) Groups() (groups []string) {
	seen := map[string]bool{handLampGroup: true}
	add := func(group string) {
		if !seen[group] {
			seen[group], groups = true, append(groups, group)
		}
	}
	if m.scene.Sky != nil {
		add(m.scene.SkyGroup)
	}
	for i := range m.scene.Lights {
		add(m.scene.Lights[i].Group)
	}
	for _, in := range m.composition.Geometry.Instances {
		if in.Mesh.Material.Emissive.Luminance() > 0 {
			add(in.Mesh.Material.Group)
		}
	}
	return groups
}

// Files returns the paths of the model and of every file that it or its
// settings name. A settings file that was looked for in vain is among them.
func (m *model) Files() []string { return m.composer.Files.Paths() }

// ChangedOnDisk reports whether a file that the stage was made from has
// changed since the last call.
func (m *model) ChangedOnDisk() bool { return m.composer.Files.Changed() }

// Animated reports whether anything in the scene moves.
func (m *model) Animated() bool { return m.composer.Model.Animation != nil }

func (m *model) world() *world.World { return m.composition.Geometry.World() }
