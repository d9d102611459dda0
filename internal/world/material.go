package world

import (
	"lumenwalk/internal/base/optics"
	"lumenwalk/scene"
)

// frostedFrom is the roughness from which glass scatters what it passes.
const frostedFrom = 0.2

// IsBlendedPane reports whether a material is glass as older exporters write it.
// Its transmittance at normal incidence is 1 − alpha.
func IsBlendedPane(m *scene.Material) bool {
	return m.Transmission == 0 && m.DiffuseTransmission == 0 &&
		m.AlphaMode == scene.Blend && m.Alpha < optics.SolidAlpha && m.BaseColorMap.Texture == nil
}

// IsPane reports whether a material is a thin dielectric, and so follows optics.Slab.
func IsPane(m *scene.Material) bool { return m.Transmission > 0 || IsBlendedPane(m) }

// IsFrosted reports whether a pane scatters what it passes. A map of roughness
// mostly holds smudges, and leaves a pane clear.
func IsFrosted(m *scene.Material) bool {
	return m.Transmission > 0 && m.Roughness >= frostedFrom && m.MetalRoughMap.Texture == nil
}

// IsGlazing reports whether a material transmits light. Glazing acts once: a stage makes a lone face double-sided
// and the two faces of a thin box single-sided, and light passes the back of single-sided glazing unchanged.
func IsGlazing(m *scene.Material) bool { return IsPane(m) || m.DiffuseTransmission > 0 }

// UnknownReflectance stands for a model that has no materials. In glTF's
// default, a perfect white, every corner would be as bright as every other.
const UnknownReflectance = 0.5
