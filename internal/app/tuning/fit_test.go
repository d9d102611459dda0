package tuning

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"

	ts "lumenwalk/internal/testkit/testscene"
)

// ownData returns an eye's own thresholds at times that grow by a ratio, up to 45 minutes.
func ownData(settings param.Values, p Protocol, first, ratio unit.Seconds) *Data {
	d, run := &Data{Path: "own", Name: "own"}, p.Start(&settings)
	for t := first; t < 2700; t *= ratio {
		m := run.At(t)
		d.Samples = append(d.Samples, Sample{Seconds: t, Log: math.Log10(float64(min(m.Cone, m.Rod)))})
	}
	return d
}

func fitOf(t *testing.T, trial Trial, settings param.Values) *Fit {
	t.Helper()
	fit, err := trial.Fit(t.Context(), settings)
	if err != nil {
		t.Fatal(err)
	}
	t.Log("\n" + fit.TOML())
	return fit
}

func expectNear(t *testing.T, name string, got, want unit.Seconds, share float64) {
	t.Helper()
	if math.Abs(float64(got/want)-1) > share {
		t.Errorf("%s is %g, want %g", name, got, want)
	}
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("takes over a second")
	}
}

func TestFitRecoversKnownConstants(t *testing.T) {
	ts.Slow(t)
	skipIfShort(t)
	for _, observer := range []param.Observer{param.Measured, param.Calibrated} {
		for _, p := range []Protocol{Usual(), {From: 20000, For: 60, To: 0.001}} {
			for _, relative := range []bool{false, true} {
				given := param.Defaults()
				given.Eye.Observer = observer
				known := given
				known.Eye.Cone = param.TimeConstants{Fast: 0.15, Slow: 12, Pigment: 170}
				known.Eye.Rod.Pigment, known.Eye.RodOffsetLog = 290, -0.4
				data := ownData(known, p, 0.05, 1.15)
				data.Relative = relative
				for i := range data.Samples {
					if relative {
						data.Samples[i].Log += 3
					}
				}
				fit := fitOf(t, Trial{Data: data, Protocol: p}, given)
				got := fit.Settings.Eye
				expectNear(t, "cone_fast", got.Cone.Fast, 0.15, 0.01)
				if observer == param.Calibrated {
					// In the dark, measured's bleached cones hide their slow stage.
					expectNear(t, "cone_slow", got.Cone.Slow, 12, 0.01)
				}
				expectNear(t, "cone_pigment", got.Cone.Pigment, 170, 0.01)
				expectNear(t, "rod_pigment", got.Rod.Pigment, 290, 0.01)
				if math.Abs(got.RodOffsetLog-got.ConeOffsetLog+0.4) > 0.003 {
					t.Errorf("the offsets are %g and %g", got.ConeOffsetLog, got.RodOffsetLog)
				}
				if fit.After.RMSLog > 0.001 || fit.Before.RMSLog < 0.05 {
					t.Errorf("%s, %s: the error went from %g to %g", observer, p, fit.Before.RMSLog, fit.After.RMSLog)
				}
			}
		}
	}
}

func TestFitFindsTheSlowConesWhenALightComesOn(t *testing.T) {
	known := param.Defaults()
	known.Eye.Cone.Slow = 12
	p := Protocol{From: 0.01, For: Forever, To: 1000}
	fit := fitOf(t, Trial{Data: ownData(known, p, 1, 1.15), Protocol: p}, param.Defaults())
	expectNear(t, "cone_slow", fit.Settings.Eye.Cone.Slow, 12, 0.01)
	if !strings.Contains(fit.TOML(), "# rod_pigment is left") {
		t.Error("saturated rods were fitted")
	}
}

func TestFitOfNoisyDataLeavesWhatTheyDoNotDetermine(t *testing.T) {
	ts.Slow(t)
	skipIfShort(t)
	known := param.Defaults()
	known.Eye.Cone.Pigment = 60
	known.Eye.Rod.Pigment = 600
	data := ownData(known, Usual(), 30, 1.05)
	dice := rand.New(rand.NewPCG(1, 2))
	for i := range data.Samples {
		data.Samples[i].Log += 0.08 * dice.NormFloat64()
	}
	fit := fitOf(t, Trial{Data: data, Protocol: Usual()}, param.Defaults())
	expectNear(t, "cone_pigment", fit.Settings.Eye.Cone.Pigment, 60, 0.15)
	// The rods' pace trades against their level, which the fit frees too.
	rods := fit.Fitted[slices.IndexFunc(fit.Fitted, func(c Constant) bool { return c.Name == "rod_pigment" })]
	if rods.Error > 0.03*rods.Value || math.Abs(rods.Value-600) > 2.5*rods.Error {
		t.Errorf("rod_pigment is %+v, want 600", rods.Estimate)
	}
	text := fit.TOML()
	if !strings.Contains(text, "# cone_fast is left at 0.08") || !strings.Contains(text, "# rod_fast is left at 0.15") || strings.Contains(text, "oubtful") {
		t.Error("the fast constants are not left, or a sound fit is doubted")
	}
}

func TestFitStaysInRange(t *testing.T) {
	ts.Slow(t)
	skipIfShort(t)
	known := param.Defaults()
	known.Eye.RodOffsetLog = -4.05
	fit := fitOf(t, Trial{Data: ownData(known, Usual(), 1, 1.2), Protocol: Usual()}, param.Defaults())
	if !strings.Contains(fit.TOML(), "rod_offset = -4 # doubtful: at the end of its range") {
		t.Error("the limit is not kept, or not told")
	}
}

func TestPughsRodBranchIsMetAndAFitMeetsTheWholeCurve(t *testing.T) {
	ts.Slow(t)
	data, err := Load(Pugh)
	if err != nil {
		t.Fatal(err)
	}
	settings := param.Defaults()
	rods := Trial{Data: data, Protocol: Usual(), Skip: 660}.Compare(&settings)
	if rods.RMSLog > 0.25 || len(rods.Points()) != 18 {
		t.Errorf("%s over %d points", rods.Verdict(), len(rods.Points()))
	}
	fit := fitOf(t, Trial{Data: data, Protocol: Usual()}, settings)
	if fit.After.RMSLog > 0.15 || !strings.Contains(fit.TOML(), "free offset") {
		t.Error("the curve is missed, or its free offset is not told")
	}
}

func TestTheErrorIsTheRMSOfTheLogs(t *testing.T) {
	settings := param.Defaults()
	data := ownData(settings, Usual(), 100, 10)
	data.Samples[0].Log += 0.1
	data.Samples[1].Log += 0.7
	trial := Trial{Data: data, Protocol: Usual()}
	absolute := trial.Compare(&settings)
	data.Relative = true
	relative := trial.Compare(&settings)
	if math.Abs(absolute.RMSLog-0.5)+math.Abs(absolute.OffsetLog)+math.Abs(relative.RMSLog-0.3)+math.Abs(relative.OffsetLog+0.4) > 1e-9 {
		t.Errorf("in cd/m²: %+v; relative: %+v", absolute, relative)
	}
}

func TestSaturationIsTold(t *testing.T) {
	settings := param.Defaults()
	data := &Data{Samples: []Sample{{Seconds: 0, Log: 5}, {Seconds: 100, Log: 4}}}
	c := Trial{Data: data, Protocol: Protocol{For: Forever, To: 1e6}}.Compare(&settings)
	if math.IsInf(c.RMSLog, 0) || !strings.Contains(strings.Join(c.Coverage(), " "), "saturated at 1 of") {
		t.Error(c.Verdict(), c.Coverage())
	}
}

func TestAnInterruptedFitIsNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Trial{Data: ownData(param.Defaults(), Usual(), 1, 2), Protocol: Usual()}.Fit(ctx, param.Defaults())
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
