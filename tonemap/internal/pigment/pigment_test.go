package pigment

import (
	"fmt"
	"math"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

func steady(trolands, seconds float64) Exposure {
	return Exposure{Trolands: trolands, Seconds: seconds, DoseSeconds: seconds}
}

// The exact step is checked against small steps of the equations themselves.
func TestTheRodsPigmentFollowsItsEquation(t *testing.T) {
	const dt = 0.01
	for _, c := range []struct{ bleach, trolands float64 }{{1, 0}, {0.7, 30}, {0, 2e4}, {0.2, 3e5}, {0.9, 1e4}} {
		bleach, product := c.bleach, 0.1
		rate := func(b float64) float64 { return c.trolands*(1-b)/1e7 - 0.094/60*1.17*b/(b+0.17) }
		for range int(900 / dt) {
			halfway := bleach + rate(bleach)*dt/2
			product += (halfway - product - (bleach-product)/432*dt/2) / 432 * dt
			bleach += rate(halfway) * dt
		}
		pigment, exactProduct := AdvanceRod(1-c.bleach, 0.1, steady(c.trolands, 900), 1)
		ts.Near(t, fmt.Sprint("the bleach of ", c), 1-pigment, bleach, 1e-6)
		ts.Near(t, fmt.Sprint("the product of ", c), exactProduct, product, 1e-6)
	}
}

func TestAFlashBleachesRodsByItsDose(t *testing.T) {
	for _, pace := range []float64{0.3, 1, 3} {
		left, _ := AdvanceRod(1, 0, steady(1e10, 1e-3), pace)
		ts.Near(t, "the share left by 7 log troland seconds", left, 1/math.E, 1e-5)
	}
}

func TestConesRegenerateExponentiallyAndBleachToHalf(t *testing.T) {
	ts.Near(t, "after one time constant in the dark", AdvanceCone(0, steady(0, 200), 200), 1-1/math.E, 1e-12)
	ts.Near(t, "under 4.3 log trolands", AdvanceCone(1, steady(math.Pow(10, 4.3), 5000), 200), 0.5, 1e-4)
}

func TestAFlashMeetsTheOpenPupilWhichClosesInASecond(t *testing.T) {
	_, dose := AdvancePupil(48, 3, 1e-6)
	ts.Near(t, "the dose of a flash", dose, 16e-6, 1e-5)
	area, _ := AdvancePupil(48, 3, 0.9)
	ts.Near(t, "what is left of the way after 0.9 s", (area-3)/45, math.Exp(-3), 1e-9)
}
