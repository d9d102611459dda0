package model

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/srgb"
)

// Matrix is three rows.
type Matrix [3][3]float64

// Apply returns m·v.
func (m *Matrix) Apply(v [3]float64) (out [3]float64) {
	for i, row := range m {
		out[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return out
}

// Mul returns m·n.
func (m *Matrix) Mul(n *Matrix) (out Matrix) {
	for j := range 3 {
		column := m.Apply([3]float64{n[0][j], n[1][j], n[2][j]})
		out[0][j], out[1][j], out[2][j] = column[0], column[1], column[2]
	}
	return out
}

// Diagonal returns the matrix that scales by v.
func Diagonal(v [3]float64) *Matrix { return &Matrix{{0: v[0]}, {1: v[1]}, {2: v[2]}} }

// ConesFromRGB gives CAT16's three signals, scaled to 1 for the display's white. RGBFromCones undoes it.
var (
	ConesFromRGB = conesFromRGB()
	RGBFromCones = inverse(ConesFromRGB)
)

func conesFromRGB() Matrix {
	cat16 := Matrix{{0.401288, 0.650173, -0.051461}, {-0.250268, 1.204414, 0.045854}, {-0.002079, 0.048952, 0.953127}}
	xyzFromRGB := Matrix{{0.4124, 0.3576, 0.1805}, {srgb.RedY, srgb.GreenY, srgb.BlueY}, {0.0193, 0.1192, 0.9505}}
	forward := cat16.Mul(&xyzFromRGB)
	white := forward.Apply([3]float64{1, 1, 1})
	return Diagonal([3]float64{1 / white[0], 1 / white[1], 1 / white[2]}).Mul(&forward)
}

func inverse(m Matrix) (back Matrix) {
	row := func(i int) geom.Vec3 { return geom.V(m[i][0], m[i][1], m[i][2]) }
	for j := range 3 {
		column := row((j + 1) % 3).Cross(row((j + 2) % 3))
		column = column.Scale(1 / column.Dot(row(j)))
		back[0][j], back[1][j], back[2][j] = column.X, column.Y, column.Z
	}
	return back
}

// Colour adaptation. A chroma is ln(L/M) and ln(S/M) of those three signals.
const (
	// Lamps and daylight lie near the line ln(L/M) = LocusSlope·s, in s = ln(S/M).
	LocusSlope = -0.172
	// LocusWidth is how far off it a colour is mostly taken for paint.
	LocusWidth = 0.033
	// Past these ends of s, at about 2000 K and 9000 K, a colour is paint or blue sky. They fade over LocusFade.
	WarmestLight = -1.7
	CoolestLight = 0.25
	LocusFade    = 0.25
	// Warm or cool colours count for TintedWeight of those within about NeutralWidth of white, as wood would pass for lamplight.
	TintedWeight = 0.2
	NeutralWidth = 0.3
	// SurfaceColorWeight is the weight with which colours off that locus vote for an unchanged white.
	SurfaceColorWeight = 0.04
	// AdaptedShare of CAT16's degree of adaptation is reached, which leaves a warm lamp a little warm.
	AdaptedShare = 0.85
	// WhiteHalfLife is that of the slow half of adaptation, in seconds (Rinner and Gegenfurtner 2000).
	WhiteHalfLife = 20.0
)

// Colour comes in between these shares of the cones. They were tuned by eye.
const (
	ColorlessShare = 0.25
	ColorfulShare  = 0.95
)

// Mesopic returns CIE 191's share m of the cones, and its luminance, for a
// photopic luminance and a ratio of scotopic to photopic.
func Mesopic(photopic, sp float64) (m, luminance float64) {
	const r = 683.0 / 1699
	m = 0.5
	for range 32 {
		luminance = photopic * (m + (1-m)*r*sp) / (m + (1-m)*r)
		m = geom.Clamp(0.767+0.3334*math.Log10(luminance), 0, 1)
	}
	return m, luminance
}

// MesopicParabola holds the terms in log L of a parabola through CIE 191's m for
// white light, which spares every pixel the iteration.
var MesopicParabola = func() [3]float64 {
	const middle, half = -1.0, 1.4
	at := func(logL float64) float64 {
		m, _ := Mesopic(math.Pow(10, logL), WhiteSP)
		return m
	}
	low, mid, high := at(middle-half), at(middle), at(middle+half)
	slope, bend := (high-low)/(2*half), (high-2*mid+low)/(2*half*half)
	return [3]float64{mid - slope*middle + bend*middle*middle, slope - 2*bend*middle, bend}
}()

// MesopicShare returns that m at a local log luminance.
func MesopicShare(logL float64) float64 {
	// The parabola is monotonic only in this range.
	logL = geom.Clamp(logL, -3, 1)
	return geom.Clamp(MesopicParabola[0]+logL*(MesopicParabola[1]+logL*MesopicParabola[2]), 0, 1)
}
