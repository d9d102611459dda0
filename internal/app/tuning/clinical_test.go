package tuning

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	ts "lumenwalk/internal/testkit/testscene"
)

// expectFigure takes NaN for a figure that must be missing.
func expectFigure(t *testing.T, name string, got *Estimate, want, within float64) {
	t.Helper()
	if (got == nil) != math.IsNaN(want) || got != nil && math.Abs(got.Value-want) > within {
		t.Errorf("%s is %+v, want %g", name, got, want)
	}
}

// The files were made from formulas, with noise of 0.07 log.
func TestAHealthyEyeAPatientAndAnInstrument(t *testing.T) {
	ts.Slow(t)
	skipIfShort(t)
	none, bleach := math.NaN(), Protocol{From: 5000, For: 300, To: 1e-5}
	for _, c := range []struct {
		file                                     string
		age                                      unit.Years
		plateau, breaks, slope, intercept, final float64
		leastPigment, mostPigment                unit.Seconds
	}{
		{file: "normal", age: 25, plateau: -2, breaks: 10, slope: 0.24, intercept: 12.9, final: -5.2, leastPigment: 300, mostPigment: 500},
		{file: "amd", age: 72, plateau: -1.8, breaks: 20, slope: 0.12, intercept: 27.4, final: -4.7, leastPigment: 600, mostPigment: 900},
		{file: "adaptdx", age: 25, plateau: none, breaks: none, slope: 0.28, intercept: 6.5, final: none, leastPigment: 200, mostPigment: 400},
	} {
		data, err := Load("testdata/" + c.file + ".csv")
		if err != nil {
			t.Fatal(err)
		}
		settings, trial := param.Defaults(), Trial{Data: data, Protocol: bleach}
		settings.Eye.Age = c.age
		if data.Relative {
			trial.Protocol, trial.AssumedExposure = Usual(), true
		}
		fit := fitOf(t, trial, settings)
		if pigment := fit.Settings.Eye.Rod.Pigment; fit.After.RMSLog > 0.12 || pigment < c.leastPigment || pigment > c.mostPigment {
			t.Errorf("%s: %s, with rod_pigment %g", c.file, fit.After.Verdict(), pigment)
		}
		expectFigure(t, c.file+"'s plateau", fit.Clinical.ConePlateauLog, c.plateau, 0.05)
		expectFigure(t, c.file+"'s break", fit.Clinical.BreakMinutes, c.breaks, 0.05*c.breaks)
		expectFigure(t, c.file+"'s slope", fit.Clinical.S2LogPerMinute, c.slope, 0.1*c.slope)
		expectFigure(t, c.file+"'s intercept", fit.Clinical.RodInterceptMinutes, c.intercept, 0.3)
		expectFigure(t, c.file+"'s final threshold", fit.Clinical.FinalLog, c.final, 0.1)
	}
}

func noisy(seed uint64, minutes float64, shape func(minutes float64) float64) Trial {
	dice, d := rand.New(rand.NewPCG(seed, 0)), &Data{Path: "made", Name: "made"}
	for at := 0.25; at < minutes; at += 0.5 {
		d.Samples = append(d.Samples, Sample{Seconds: unit.Seconds(60 * at), Log: shape(at) + 0.07*dice.NormFloat64()})
	}
	return Trial{Data: d, Protocol: Usual()}
}

func textbook(minutes float64) float64 {
	return min(-2+1.5*math.Exp(-minutes/1.3), -2-0.24*(minutes-10))
}

func TestTheErrorsAreTheFiguresScatter(t *testing.T) {
	ts.Slow(t)
	const subjects = 40
	eye := param.Defaults().Eye
	var breaks, slopes residuals
	for seed := range uint64(subjects) {
		c := noisy(seed, 20, textbook).clinical(t.Context(), &eye)
		breaks = append(breaks, (c.BreakMinutes.Value-10)/c.BreakMinutes.Error)
		slopes = append(slopes, (c.S2LogPerMinute.Value-0.24)/c.S2LogPerMinute.Error)
		expectFigure(t, fmt.Sprint("the final threshold of ", seed), c.FinalLog, math.NaN(), 0)
	}
	ts.Near(t, "the breaks' RMS miss, in their errors", breaks.rms(), 1, 0.3)
	ts.Near(t, "the slopes'", slopes.rms(), 1, 0.3)
}

func TestARecordingThatEndsOnThePlateauHasNoRodFigures(t *testing.T) {
	eye := param.Defaults().Eye
	for seed := range uint64(20) {
		c := noisy(seed, 9.5, textbook).clinical(t.Context(), &eye)
		expectFigure(t, fmt.Sprint("the plateau of ", seed), c.ConePlateauLog, -2, 0.1)
		for _, figure := range []*Estimate{c.BreakMinutes, c.S2LogPerMinute, c.RodInterceptMinutes, c.FinalLog} {
			expectFigure(t, fmt.Sprint("a figure of the rods of ", seed), figure, math.NaN(), 0)
		}
	}
}

func TestWhatIsNoDarkAdaptationGetsNoConstants(t *testing.T) {
	ts.Slow(t)
	skipIfShort(t)
	for name, shape := range map[string]func(float64) float64{
		"a rise": func(minutes float64) float64 { return -4 + 0.15*minutes },
		"a wave": func(minutes float64) float64 { return -3 + 0.4*math.Sin(minutes) },
	} {
		fit := fitOf(t, noisy(1, 15, shape), param.Defaults())
		if text := fit.TOML(); !strings.HasSuffix(text, "version = 1\n") || !strings.Contains(text, "cannot describe") || strings.Contains(text, "±") {
			t.Errorf("%s gives\n%s", name, text)
		}
	}
}
