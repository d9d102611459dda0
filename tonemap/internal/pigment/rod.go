package pigment

import "math"

// Rhodopsin, after Mahroo, Lamb and Pugh: the bleached share B follows
// dB/dt = I(1 − B)/Q − v(1 + K)B/(B + K), under I scotopic trolands.
const (
	RodRegeneration = 0.094 / 60 // v, in shares a second
	RodMichaelis    = 0.17       // K
	RodBleachDose   = 1e7        // Q, in scotopic troland seconds
	ProductSeconds  = 432.0      // the time constant of the slow photoproduct, which follows B
	NewtonSteps     = 12
	// The photoproduct is integrated in panels of ln(u), until u is negligible.
	PanelWidth = 0.5
	SettledLn  = 30.0
	// LeastProductSeconds is the shortest decay that those panels resolve.
	LeastProductSeconds = 100.0
	// A bleach within SteadyTolerance of its steady state counts as rising, so that rounding cannot choose its clock.
	SteadyTolerance = 1e-12
)

// Five-point Gauss–Legendre quadrature from 0 to 1.
var (
	GaussNodes   = [5]float64{0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842, 0.953089922969332}
	GaussWeights = [5]float64{0.118463442528095, 0.239314335249683, 0.284444444444444, 0.239314335249683, 0.118463442528095}
)

// rodKinetics solves for B under a steady light. With u = B − steady and a = I/Q,
// the equation becomes du/dt = −u(au + root)/(u + steady + K).
// That integrates to the time as a function of x = ln(u/start).
type rodKinetics struct{ a, root, steady, start float64 }

func newRodKinetics(bleach, scotopicTrolands float64) rodKinetics {
	const k, w = RodMichaelis, RodRegeneration * (1 + RodMichaelis)
	c := rodKinetics{a: scotopicTrolands / RodBleachDose}
	b := w - c.a*(1-k)
	c.root = math.Sqrt(b*b + 4*c.a*c.a*k)
	// Each form of the quadratic's solution cancels where the other does not.
	if b > 0 {
		c.steady = 2 * c.a * k / (b + c.root)
	} else {
		c.steady = (c.root - b) / (2 * c.a)
	}
	c.start = bleach - c.steady
	return c
}

// timeConstant returns −dt/dx at some u.
func (c *rodKinetics) timeConstant(u float64) float64 {
	return (u + c.steady + RodMichaelis) / (c.a*u + c.root)
}

// secondsTo returns the time at which x is reached.
func (c *rodKinetics) secondsTo(x float64) float64 {
	linear := c.start * math.Expm1(x) / (c.a*c.start + c.root)
	if z := c.a * linear; z != 0 {
		linear *= math.Log1p(z) / z
	}
	return -c.timeConstant(0)*x - (1-c.a*c.timeConstant(0))*linear
}

// solve returns x at a time, by Newton's method. In the dark this is Lambert's W.
func (c *rodKinetics) solve(seconds float64) (x float64) {
	for range NewtonSteps {
		step := (c.secondsTo(x) - seconds) / c.timeConstant(c.start*math.Exp(x))
		x += step
		if math.Abs(step) <= 1e-9*-x {
			break // convergence is quadratic
		}
	}
	return x
}

// productGained convolves u with the photoproduct's decay, up to the time at which x is reached.
func (c *rodKinetics) productGained(x, seconds, productSeconds float64) (sum float64) {
	x = max(x, -SettledLn)
	panels := math.Ceil(-x / PanelWidth)
	for panel := range int(panels) {
		for i, node := range GaussNodes {
			at := x * (float64(panel) + node) / panels
			u := c.start * math.Exp(at)
			left := math.Exp(min(c.secondsTo(at)-seconds, 0) / productSeconds)
			sum += GaussWeights[i] * u * left * c.timeConstant(u)
		}
	}
	return sum * -x / max(panels, 1) / productSeconds
}

// AdvanceRod returns the unbleached share and the photoproduct after an exposure in scotopic
// trolands. pace is the factor on the rates of regeneration and of the photoproduct.
func AdvanceRod(unbleached, product float64, e Exposure, pace float64) (unbleachedAfter, productAfter float64) {
	c := newRodKinetics(1-unbleached, e.Trolands)
	seconds, productSeconds := e.Seconds*pace, ProductSeconds
	if c.start < SteadyTolerance {
		seconds, productSeconds = e.DoseSeconds, max(ProductSeconds/pace, LeastProductSeconds)
	}
	seconds = min(seconds, 1e9) // Newton's method needs a finite time
	x := c.solve(seconds)
	productAfter = c.steady + (product-c.steady)*math.Exp(-seconds/productSeconds) + c.productGained(x, seconds, productSeconds)
	return unbleached - c.start*math.Expm1(x), productAfter
}
