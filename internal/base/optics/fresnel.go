// Package optics holds the laws by which surfaces reflect and pass light. The
// ray tracer uses them, and they are the shaders' reference.
package optics

import "math"

// The refractive indices of window glass, and of glTF's other glossy surfaces.
const (
	GlassIndex = 1.52
	GlossIndex = 1.5
)

// polarised returns the reflectances of one interface for the two
// polarisations, and the cosine of the refracted ray.
func polarised(cosine, index float64) (across, along, refracted float64) {
	refracted = math.Sqrt(1 - (1-cosine*cosine)/(index*index))
	across = (cosine - index*refracted) / (cosine + index*refracted)
	along = (index*cosine - refracted) / (index*cosine + refracted)
	return across * across, along * along, refracted
}

// Fresnel returns the share of unpolarised light that a glossy surface mirrors.
func Fresnel(cosine float64) float64 {
	across, along, _ := polarised(cosine, GlossIndex)
	return (across + along) / 2
}

// Slab is the thin dielectric BSDF with absorption: what a pane transmits and reflects at a cosine of incidence,
// with all its inner reflections. normal is its transmittance at normal incidence, which is 0.918 for glass that
// absorbs nothing.
func Slab(normal, cosine float64) (passed, mirrored float64) {
	across, along, refracted := polarised(max(cosine, 1e-6), GlassIndex)
	crossing := innerTransmittance(normal)
	if crossing > 0 && crossing < 1 {
		crossing = math.Exp(math.Log(crossing) / refracted)
	}
	for _, r := range [2]float64{across, along} {
		through := (1 - r) * (1 - r) * crossing / (1 - r*r*crossing*crossing)
		passed += through / 2
		mirrored += r * (1 + crossing*through) / 2
	}
	return passed, mirrored
}

// innerTransmittance solves T = (1 − r)²τ/(1 − r²τ²) for τ.
func innerTransmittance(normal float64) float64 {
	const r = (GlassIndex - 1) * (GlassIndex - 1) / ((GlassIndex + 1) * (GlassIndex + 1))
	const entering = (1 - r) * (1 - r)
	return min(2*normal/(entering+math.Sqrt(entering*entering+4*r*r*normal*normal)), 1)
}
