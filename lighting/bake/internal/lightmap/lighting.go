package lightmap

import (
	"math"
	"slices"

	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// Lighting is all that lights a scene and stands still, sorted into groups. Each is solved fully on.
type Lighting struct {
	Groups   []string
	Lights   []lighting.Light
	Sky      lighting.Sky
	SkyGroup string
	// Without Specular every surface but glass is Lambertian.
	Specular bool

	members map[string]members
}

type members struct{ Lamps, Suns []lighting.Light }

// LightingOf returns the static lighting of a scene.
func LightingOf(s *scene.Scene, specular bool) *Lighting {
	l := &Lighting{Sky: s.Sky, SkyGroup: s.SkyGroup, Specular: specular, members: map[string]members{}}
	note := func(group string) members {
		own, known := l.members[group]
		if !known {
			l.Groups, l.members[group] = append(l.Groups, group), own
		}
		return own
	}
	if s.Sky != nil {
		note(s.SkyGroup)
	}
	for _, light := range s.Lights {
		if light.Animated {
			continue
		}
		own := note(light.Group)
		if light.Kind == lighting.Directional {
			own.Suns = append(own.Suns, light)
		} else {
			own.Lamps = append(own.Lamps, light)
		}
		l.Lights, l.members[light.Group] = append(l.Lights, light), own
	}
	for i := range s.Instances {
		if in := &s.Instances[i]; !in.Animated && in.Mesh.Material.Emissive.Luminance() > 0 {
			note(in.Mesh.Material.Group)
		}
	}
	return l
}

// Equal reports whether two lightings have the same solution.
func (l *Lighting) Equal(other *Lighting) bool {
	return l.Sky == other.Sky && l.Specular == other.Specular && slices.Equal(l.Groups, other.Groups) && slices.Equal(l.Lights, other.Lights)
}

// LampsOf returns those of a group.
func (l *Lighting) LampsOf(group string) []lighting.Light { return l.members[group].Lamps }

// Suns returns the directional lights.
func (l *Lighting) Suns() []lighting.Light {
	return slices.DeleteFunc(slices.Clone(l.Lights), func(light lighting.Light) bool { return light.Kind != lighting.Directional })
}

func (l *Lighting) skyOf(group string) lighting.Sky {
	if group != l.SkyGroup {
		return nil
	}
	return l.Sky
}

func (l *Lighting) hasDaylight(group string) bool {
	return l.skyOf(group) != nil || l.members[group].Suns != nil
}

// HasLampsOf reports whether a group has the same lamps in another lighting.
func (l *Lighting) HasLampsOf(other *Lighting, group string) bool {
	return l == other || slices.Equal(l.LampsOf(group), other.LampsOf(group))
}

// LampsUnlike counts the lamps of the groups that differ in another lighting.
func (l *Lighting) LampsUnlike(other *Lighting) (lamps int) {
	for _, group := range l.Groups {
		if !l.HasLampsOf(other, group) {
			lamps += len(l.LampsOf(group))
		}
	}
	return lamps
}

// HasDaylightOf reports whether a group has the same sky and suns in another lighting.
func (l *Lighting) HasDaylightOf(other *Lighting, group string) bool {
	return l.skyOf(group) == other.skyOf(group) && slices.Equal(l.members[group].Suns, other.members[group].Suns)
}

// DaylightLux returns about what a group's sky and suns give open ground.
func (l *Lighting) DaylightLux(group string) (lux float64) {
	const samples = 64
	above := ray.NewHemisphere(ray.Up)
	for k := uint32(0); k < samples && l.skyOf(group) != nil; k++ {
		lux += math.Pi * l.Sky.Luminance(above.Direction(ray.Sobol(k, 0)).Wide()).Luminance() / samples
	}
	for _, sun := range l.members[group].Suns {
		lux += float64(sun.Illuminance) * sun.Color.Luminance() * math.Abs(sun.Direction().Y)
	}
	return lux
}
