package optics

import "math"

// SheenShininess is sh of Petit and Brémond's eq. 4.
const SheenShininess = 64

// Sheen is their specular term, L = ρ·I·M·cos(α)^sh/(π·d²), for a road under a
// headlamp. It returns the luminance over ρ·M, for each lux that faces the lamp.
// mirrorCosine is cos α, between the mirrored light and the way to the eye.
// It has no cosine of incidence, so it keeps its strength under raking light.
func Sheen(mirrorCosine float64) float64 {
	return math.Pow(max(mirrorCosine, 0), SheenShininess) / math.Pi
}
