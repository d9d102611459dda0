package vision

import (
	"math"
	"testing"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	ts "lumenwalk/internal/testkit/testscene"
)

func TestCIEVeilIsTheStandardsFormula(t *testing.T) {
	// At 62.5 years the factor for age is 2.
	ts.Near(t, "at 10°", CIEVeil(10, 62.5), 0.01+(0.05+0.005)*2+0.00125, 1e-12)
}

func TestKawasesVeilAddsItsStrengthAndCIEsMovesLight(t *testing.T) {
	grid, glare := NewGrid(320, 200, 60, true), param.Defaults().Glare
	added := NewVeil(glare, 25, grid)
	ts.Near(t, "Kawase's light", added.Direct()+added.Total, 1+glare.Strength, 1e-12)
	glare.Model, glare.Straylight = param.CIE, 10
	moved := NewVeil(glare, 80, grid)
	ts.Near(t, "the unscattered share of the cloudiest eye", moved.Direct(), 0.1, 1e-9)
}

func TestDwellAddsUpToItsTime(t *testing.T) {
	tone := param.Defaults().Tone
	for _, total := range []unit.Seconds{0.5, 2, 1800} {
		var sum unit.Seconds
		for step := range Dwell(total, &tone) {
			sum += step.Eye
		}
		ts.Near(t, "the steps' sum", sum, float64(total), 1e-12)
	}
}

func TestASpotMetersADiscOfItsSize(t *testing.T) {
	settings := param.Defaults().Meter
	settings.Pattern, settings.SpotSize = param.Spot, 20
	taps, _, _ := new(Meter).Taps(settings, NewGrid(600, 600, 60, false), true)
	var cells float64
	for _, tap := range taps {
		cells += float64(tap.Weight) / FullWeight
	}
	ts.Near(t, "square degrees", cells, math.Pi*100, 0.01)
}
