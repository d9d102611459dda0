package compose

import (
	"cmp"
	"strings"

	"lumenwalk/internal/base/prose"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/luminaire"
	"lumenwalk/scene/gltf"
)

// applyProfiles gives the model's EXT_lights_ies lights their photometry.
func (c *Composer) applyProfiles(profiles []gltf.Profile) {
	parsed := map[*byte]*luminaire.Luminaire{}
	c.profiles = map[int]*luminaire.Luminaire{}
	for _, p := range profiles {
		if len(p.Data) == 0 {
			continue
		}
		l, known := parsed[&p.Data[0]]
		if !known {
			l = c.decodeProfile(p)
			parsed[&p.Data[0]] = l
		}
		if light := &c.Model.Lights[p.Light]; l != nil {
			color := light.Color
			world.Install(light, l)
			c.profiles[p.Light] = l
			light.Intensity, light.Color = light.Intensity*unit.Candela(p.Multiplier), color
		}
	}
}

// decodeProfile returns nil for a profile that cannot be read.
func (c *Composer) decodeProfile(p gltf.Profile) *luminaire.Luminaire {
	l, err := luminaire.Decode(p.Data)
	if err != nil {
		c.Note("the light profile %q is left dark: %v", p.Name, err)
		return nil
	}
	for _, warning := range l.Warnings {
		c.Note("the light profile %q: %s", p.Name, warning)
	}
	return l
}

// nameLights makes names unique, so that settings can refer to them, and puts
// each light that has no switch on one: its own, or among many, one that it
// shares with the lights whose names differ only in a number.
func nameLights(lights []lighting.Light) {
	const ownSwitches = 8
	taken := prose.Names{}
	for i := range lights {
		l := &lights[i]
		stem := cmp.Or(strings.TrimRight(l.Name, "0123456789._- #"), "Lights")
		l.Name = taken.Unique(l.Name)
		if len(lights) <= ownSwitches {
			stem = l.Name
		}
		l.Group = cmp.Or(l.Group, stem)
	}
}
