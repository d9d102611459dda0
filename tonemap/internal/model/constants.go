// Package model holds the constants of the eye and the operators, for the
// float64 reference and for the shaders. Logarithms are base 10, and equation
// numbers are Rietz's.
package model

import (
	"math"

	"lumenwalk/internal/base/unit"
)

// The receptor model.
const (
	// ResponseExponent is n of the Naka–Rushton response (eq. 2.1).
	ResponseExponent = 0.9
	// NoticeableResponse is ΔR, the smallest change in response that is seen.
	NoticeableResponse = 0.013
	// HalfBleach is I₀ of eq. 3.9, in cd/m².
	HalfBleach = 1e4
	// RietzWeber is the display threshold of the thesis's own observer.
	RietzWeber = 0.06
	// ReferenceAge is the age that the thresholds were measured for.
	ReferenceAge = 25
)

// Subcells is the number of fine cells along the edge of a foveal cell.
const Subcells = 4

// DisplaySteps is the number of intervals in the display's table of drives.
const DisplaySteps = 256

// The histogram and the curve.
const (
	Bins = 128
	// The curve has CurveSteps+1 points from CurveLowLog to CurveHighLog.
	CurveSteps   = 1024
	CurveLowLog  = -6.0
	CurveHighLog = 10.0
	CurveStepLog = (CurveHighLog - CurveLowLog) / CurveSteps
	// The histogram's margins let a uniform frame work. They differ, to keep
	// round luminances off the bins' edges, where rounding would pick the bin.
	MarginBelowLog = 0.0107
	MarginAboveLog = 0.0093
	// Ward97Tolerance is the share of trimmings at which Ward's loop stops.
	Ward97Tolerance = 0.025
	Ward97Rounds    = 64
	// DragoLeastRange keeps a view of low contrast from turning white.
	DragoLeastRange = 20.0
	// CurveHeadroom lets a curve pass white, so that it is interpolated
	// correctly up to there.
	CurveHeadroom = 2.0
)

// Pattanaik 2000.
const (
	PattanaikExponent = 0.73
	// The constants k of dB/dt = (1−B)/τ − LB/k, in cd·s/m².
	PattanaikConeBleach = 2.2e8
	PattanaikRodBleach  = 16.0
	// Reference white and black, as multiples of the adaptation level.
	PattanaikWhite = 5.0
	PattanaikBlack = 5.0 / 32
)

// Night vision.
const (
	// Colour fades between these luminances (Ward 1997).
	ScotopicLog = -2.2518 // 0.0056 cd/m²
	PhotopicLog = 0.7482  // 5.6 cd/m²
	// BlurPerCycle is σ of the Gaussian that passes a tenth of the contrast of
	// a grating, in that grating's periods.
	BlurPerCycle = 0.3415
	// PixelBlurPx is σ of a pixel's own footprint, which counts towards the blur.
	PixelBlurPx = 0.3
	// BlurReach is how many σ of the wider Gaussian the taps span.
	BlurReach = 2.5
	// BlurTaps is the most taps on each side of a pixel.
	BlurTaps = 24
	// LowVisionTaps takes its place for low vision, whose blur is far wider.
	LowVisionTaps = 64
	// The pixels of a square tile are blurred alike, by the acuity at its middle.
	// The shaders are written for this size.
	BlurTilePx = 4
	// Thompson's difference of Gaussians.
	WideBlur     = 1.6
	EdgeExponent = 1 / 1.25
)

// NightTint is the colour of rod vision.
var NightTint = [3]float64{1.05, 0.97, 1.27}

// Sigmoid is one of eqs. 3.12 to 3.15: log σ = Gain·Lᵉ/(Lᵉ + Halfᵉ) + Offset.
type Sigmoid struct{ Gain, Exponent, Half, Offset float64 }

// System holds the constants of the cones or the rods.
type System struct {
	Fast, Slow Sigmoid
	TVI        TVI
	// BleachLog is the rise of log threshold for fully bleached pigment.
	BleachLog float64
	// SlowResidual is the share of the slow stage's loss of log gain that the measured observer
	// keeps when the light falls. It is below 1 as Irawan's stage includes some bleaching.
	SlowResidual float64
}

// The two systems. The rods' 0.008061 corrects eq. 3.14.
var (
	Cones = System{
		Fast:         Sigmoid{Gain: 2.027, Exponent: 0.6406, Half: 5.859, Offset: 0.01711},
		Slow:         Sigmoid{Gain: 1.929, Exponent: 0.8471, Half: 1048, Offset: 0.01820},
		TVI:          ConeTVI,
		SlowResidual: 0.3,
	}
	Rods = System{
		Fast:         Sigmoid{Gain: 2.311, Exponent: 0.3604, Half: 0.008061, Offset: -2.749},
		Slow:         Sigmoid{Gain: 1.735, Exponent: 0.9524, Half: 1.277, Offset: 0.005684},
		TVI:          RodTVI,
		BleachLog:    6,
		SlowResidual: 0.8,
	}
)

// CurveLog returns log L at a point of the curve's grid.
func CurveLog(i int) float64 { return CurveLowLog + float64(i)*CurveStepLog }

// AcuityBlur returns σ of the blur at a log luminance, from Shlaer's acuity
// in cycles a degree as Ward 1997 fits it.
func AcuityBlur(logL float64) unit.Degrees {
	return unit.Degrees(BlurPerCycle / (17.25*math.Atan(1.4*logL+0.35) + 25.72))
}

// BeyondPixel returns σ of the blur that makes up sigmaPx with a pixel's own.
func BeyondPixel(sigmaPx float64) float64 {
	return math.Sqrt(max(sigmaPx*sigmaPx-PixelBlurPx*PixelBlurPx, 1e-4))
}

// TapsFor returns the most taps on each side of a pixel, for an eye whose low vision adds some σ.
func TapsFor(ownDegrees float64) float64 {
	if ownDegrees > 0 {
		return LowVisionTaps
	}
	return BlurTaps
}
