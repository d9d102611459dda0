// Package pigment bleaches and regenerates the rods' and the cones' photopigment, in exact steps of any length.
package pigment

import "math"

// The time constants of the pupil's area, in seconds.
const (
	ConstrictionSeconds = 0.3
	DilationSeconds     = 3.0
)

// Exposure is a steady light outside the eye. Pigment bleaches by its dose, however
// fast it regenerates, and never past the steady state of the settled pupil.
type Exposure struct {
	// Trolands is the retinal illuminance once the pupil has settled.
	Trolands, Seconds float64
	// DoseSeconds is how long the settled pupil would need to pass as much light as the moving one.
	DoseSeconds float64
}

// AdvancePupil relaxes the pupil's area towards its settled one. It returns the
// new area, and the integral of area over settled area, which is Exposure.DoseSeconds.
func AdvancePupil(mm2, settledMm2, seconds float64) (mm2After, doseSeconds float64) {
	tau := DilationSeconds
	if mm2 > settledMm2 {
		tau = ConstrictionSeconds
	}
	moved := (mm2 - settledMm2) * -math.Expm1(-seconds/tau)
	return mm2 - moved, seconds + tau*moved/settledMm2
}
