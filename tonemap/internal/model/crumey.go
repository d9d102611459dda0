package model

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
)

// The range of luminance, in cd/m², beyond which Crumey's fit is held.
const (
	CrumeyDarkest   = 1e-5
	CrumeyBrightest = 1e4
)

// Hyperbola is √(k₁u² + k₂u + k₃) + k₄u + k₅, in u = L^(−1/4).
type Hyperbola [5]float64

func (k *Hyperbola) at(u float64) float64 { return math.Sqrt(k[0]*u*u+k[1]*u+k[2]) + k[3]*u + k[4] }

// The two limits of Crumey's fit: the root of Ricco's constant, which holds for
// small discs, and the contrast that a large one needs.
var (
	Ricco       = Hyperbola{5.949e-8, -2.389e-7, 2.459e-7, 4.120e-4, -4.225e-4}
	LargeTarget = Hyperbola{9.606e-6, -4.112e-5, 5.019e-5, 4.837e-3, -4.884e-3}
)

// Contrast returns ΔL/L at which an adapted young eye detects a disc of some
// solid angle half of the time: Crumey's 2014 fit to Blackwell's 1946 data.
func Contrast(l, steradians float64) float64 {
	l = geom.Clamp(l, CrumeyDarkest, CrumeyBrightest)
	u := math.Pow(l, -0.25)
	small, large := math.Pow(Ricco.at(u), 2)/steradians, LargeTarget.at(u)
	// q joins the two limits. Its three pieces meet at 0.193 and 3.40 cd/m².
	q := max(0.6, min(0.8861+0.4*math.Log10(l), 1.146-0.0885*math.Log10(l)))
	return large * math.Pow(1+math.Pow(small/large, q), 1/q)
}

// Steradians returns the solid angle of a small disc.
func Steradians(diameter unit.Arcminutes) float64 {
	return math.Pi * math.Pow(geom.Radians(float64(diameter)/120), 2)
}

// ConeStep returns the step that adapted cones need on a field, in cd/m².
func ConeStep(l, steradians float64) float64 { return l * Contrast(l, steradians) }

// RodStep is ConeStep for the rods, whose contrast improves no further once the cones take over.
func RodStep(l, steradians float64) float64 { return l * Contrast(min(l, ConeDarkLight), steradians) }

// The reference disc of 1° is on Weber's line from WeberElevationLog above its absolute threshold.
const (
	WeberElevationLog = 2.7
	elevationSteps    = 27
	ElevationStepLog  = WeberElevationLog / elevationSteps
)

// EquivalentLogs inverts RodStep for that disc, by bisection. Entry i is the log
// background that leaves its log threshold i·ElevationStepLog short of WeberElevationLog.
var EquivalentLogs = func() (logs [elevationSteps + 1]float64) {
	disc := Steradians(60)
	for i := range logs {
		goal := RodStep(CrumeyDarkest, disc) * math.Pow(10, float64(elevationSteps-i)*ElevationStepLog)
		logs[i] = math.Log10(CrumeyDarkest)
		for half := 4.0; half > 1e-9; half /= 2 {
			if RodStep(math.Pow(10, logs[i]+half), disc) < goal {
				logs[i] += half
			}
		}
	}
	return logs
}()

// EquivalentBackground is Crawford's transformation: the light, in cd/m², that would
// raise the rods' log threshold for the reference disc as much as a bleach does.
func EquivalentBackground(elevationLog float64) float64 {
	beyond := elevationLog - WeberElevationLog
	place := max(-beyond, 0) / ElevationStepLog
	i := min(int(place), elevationSteps-1)
	logL := EquivalentLogs[i] + (EquivalentLogs[i+1]-EquivalentLogs[i])*(place-float64(i))
	return max(math.Pow(10, logL+max(beyond, 0))-CrumeyDarkest, 0)
}
