package world

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
	"lumenwalk/lighting/luminaire"
)

// Lamp is a fitting that is no sun, where it shines from.
type Lamp struct {
	lighting.Light
	// Luminaire is nil for a plain light. File is its name in the settings, if it is from there.
	Luminaire *luminaire.Luminaire
	File      string
	// Watts counts only if Rated is set.
	Watts float64
	Rated bool
	// Layout is the room whose layout placed it, if any.
	Layout string
}

// NewLight returns the light that an entry with only a name adds.
func NewLight(name string) lighting.Light {
	return lighting.Light{
		Name: name, Group: name, Color: lighting.Grey(1), Intensity: 80, InnerCone: 25, OuterCone: 35, Radius: 0.03,
		WorldFromLight: geom.Facing(geom.Vec3{}, geom.V(0, -1, 0)),
	}
}

// Install gives a light the photometry of a luminaire.
func Install(l *lighting.Light, from *luminaire.Luminaire) {
	l.Kind, l.Distribution, l.Intensity = lighting.Point, from.Distribution, from.Distribution.Peak()
	l.Opening, l.Radius = from.Opening, SeenRadius(from.Distribution.Area())
	if from.ColorTemperature > 0 {
		color := lighting.Blackbody(from.ColorTemperature)
		l.Color = color.Scale(1 / color.Luminance())
	}
}

// SeenRadius is that of the globe that stands for an opening, where the opening itself is not drawn.
func SeenRadius(areaM2 float64) unit.Metres {
	return geom.Clamp(unit.Metres(math.Sqrt(areaM2/math.Pi)), 0.02, 0.15)
}

// HalfSizes returns half an opening's length, width and height, in metres.
func HalfSizes(o *lighting.Opening) geom.Vec3 {
	return geom.V(float64(o.Length), float64(o.Width), float64(o.Height)).Scale(0.5)
}
