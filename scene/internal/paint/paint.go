// Package paint is what the readers of models share for surfaces. It decodes textures, and makes
// materials of what formats other than glTF give: a colour for the screen, and a transparency.
package paint

import (
	"bytes"

	"lumenwalk/internal/base/srgb"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// Lambertian returns an opaque Lambertian material.
func Lambertian(name string, reflectance lighting.RGB) scene.Material {
	return scene.Material{Name: name, BaseColor: reflectance, Roughness: 1, Alpha: 1, NormalScale: 1, OcclusionStrength: 1}
}

// Unknown returns the material of a surface that has none.
func Unknown(name string) scene.Material { return Lambertian(name, lighting.Grey(0.5)) }

// FromScreen returns the reflectance of an sRGB colour.
func FromScreen(c lighting.RGB) lighting.RGB {
	return lighting.RGB{R: srgb.Decode(c.R), G: srgb.Decode(c.G), B: srgb.Decode(c.B)}
}

// SeeThrough makes a material pass a share of the light. From glassFrom on it
// is clear glass, with no tint: modellers colour glass blue so that it shows.
// One with a texture keeps it, as a cloth or a film.
func SeeThrough(m *scene.Material, transparency float64) {
	const glassFrom = 0.4
	transparency = min(transparency, 1)
	switch {
	case transparency >= glassFrom && m.BaseColorMap.Texture == nil:
		m.BaseColor = lighting.Grey(transparency)
		m.Transmission, m.Roughness, m.Metallic = 1, 0, 0
		m.AlphaMode, m.Alpha = scene.Opaque, 1
	case transparency > 0:
		m.AlphaMode, m.Alpha = scene.Blend, 1-transparency
	}
}

// IsLinear reports whether a file is from Blender, which writes reflectances
// where other programs write sRGB. It says so near the start.
func IsLinear(file []byte) bool {
	const headBytes = 4096
	return bytes.Contains(file[:min(len(file), headBytes)], []byte("Blender"))
}
