package pigment

import "math"

// Cone pigment has first-order kinetics, and 4.3 log trolands bleach half of it.
const (
	ConeSeconds    = 105.0
	ConeHalfBleach = 19953.0
)

// SteadyCone returns the unbleached share that a light leaves in the end.
func SteadyCone(trolands float64) float64 { return ConeHalfBleach / (ConeHalfBleach + trolands) }

// AdvanceCone returns the unbleached share after an exposure. tauSeconds is the time constant of regeneration in the dark.
func AdvanceCone(unbleached float64, e Exposure, tauSeconds float64) float64 {
	steady := SteadyCone(e.Trolands)
	timeConstants := e.Seconds / tauSeconds
	if unbleached > steady {
		timeConstants = e.DoseSeconds / ConeSeconds
	}
	return steady + (unbleached-steady)*math.Exp(-timeConstants/steady)
}
