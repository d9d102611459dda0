package tonemap

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"lumenwalk/internal/base/unit"
	ts "lumenwalk/internal/testkit/testscene"
)

// dice draws eyes, levels and times for the properties of bleaching.
type dice struct{ *rand.Rand }

const draws = 4000

func newDice() dice { return dice{rand.New(rand.NewPCG(27, 1))} }

func (d dice) decades(lowLog, highLog float64) float64 {
	return math.Pow(10, lowLog+(highLog-lowLog)*d.Float64())
}

func (d dice) nits(lowLog, highLog float64) unit.Nits { return unit.Nits(d.decades(lowLog, highLog)) }

func (d dice) seconds(lowLog, highLog float64) unit.Seconds {
	return unit.Seconds(d.decades(lowLog, highLog))
}

var defaults = DefaultSettings()

func (d dice) eye() *Settings {
	s := defaults
	s.Eye.Age = unit.Years(5 + d.IntN(96))
	s.Eye.TargetSize = unit.Arcminutes(d.decades(-0.3, 3))
	return &s
}

// worstCase keeps the largest of some figures, and the case that gave it.
type worstCase struct {
	log  float64
	when string
}

func (w *worstCase) note(log float64, s *Settings, format string, figures ...float64) {
	if log > w.log {
		w.log, w.when = log, fmt.Sprintf("age %g, %.3g′, %s %.4g", s.Eye.Age, s.Eye.TargetSize, format, figures)
	}
}

func TestAStrongerOrLongerBleachNeverLeavesALowerThreshold(t *testing.T) {
	d := newDice()
	var usual, tiny worstCase
	for i := range draws {
		s, field, worst := d.eye(), d.nits(-6, 3), &usual
		if s.Eye.TargetSize < 4 {
			worst = &tiny
		}
		bleach, lasts, later := field*d.nits(0, 8), d.seconds(-3, 3.5), d.seconds(-2, 3.5)
		after := func(bleach unit.Nits, lasts unit.Seconds) unit.Nits {
			o := NewObserver(s, field)
			o.Watch(bleach, lasts)
			o.Watch(field, later)
			return min(o.Thresholds(field))
		}
		more := 1 + d.decades(-2, 2)
		harder := after(bleach*unit.Nits(more), lasts)
		if i%2 == 0 {
			harder = after(bleach, lasts*unit.Seconds(more))
		}
		worst.note(logOf(after(bleach, lasts)/harder), s, "field, bleach, length, time, factor", float64(field), float64(bleach), float64(lasts), float64(later), more)
	}
	within(t, "the largest fall, at "+usual.when, usual.log, 0, 1e-6)
	// Crumey's own fit dips by 2% near 0.04 cd/m² for the smallest discs.
	within(t, "the largest fall for a tiny disc, at "+tiny.when, tiny.log, 0, 0.01)
}

func TestMoreBackgroundNeverRevealsMore(t *testing.T) {
	d, worst := newDice(), worstCase{}
	for i := range draws / 4 {
		s, bleach, lasts, later := d.eye(), d.nits(-4, 8), d.seconds(-2, 5), d.seconds(-3, 3.5)
		bleached := NewObserver(s, 0)
		bleached.Watch(bleach, lasts)
		var highest unit.Nits
		for field := d.nits(-6, -5); field < 1e5; field *= 3 {
			o := *bleached
			// Half of the eyes recover on the background, and half meet it only for the test.
			o.Watch(field*unit.Nits(i%2), later)
			threshold := min(o.Thresholds(field))
			highest = max(highest, threshold)
			worst.note(logOf(highest/threshold), s, "bleach, length, time, field, on it", float64(bleach), float64(lasts), float64(later), float64(field), float64(i%2))
		}
	}
	within(t, "the largest fall, at "+worst.when, worst.log, 0, 0.1)
}

func TestConesLeadForThreeMinutesAfterSunlight(t *testing.T) {
	d, worst := newDice(), worstCase{log: math.Inf(-1)}
	for range draws {
		s, from, to := d.eye(), 5000*d.nits(-1, 5), d.nits(-6, 5)
		from, later := max(from, 5000), min(d.seconds(-2, 3), 180)
		cone, rod := thresholdsAfter(*s, from, to, later)
		worst.note(logOf(cone/rod), s, "from, to, time", float64(from), float64(to), float64(later))
	}
	within(t, "the cones' log threshold over the rods', at "+worst.when, worst.log, math.Inf(-1), 0)
}

func TestABleachShowsOnALitBackground(t *testing.T) {
	ratio := thresholdAfter(defaults, 1e7, 10, 1) / thresholdAfter(defaults, 1e4, 10, 1)
	within(t, "the threshold after 1e7 over that after 1e4", float64(ratio), 5, 20)
}

func TestRedLightSparesTheRods(t *testing.T) {
	_, final := thresholdsAfter(defaults, dark, dark, 0)
	minutesAfter := func(r, g, b float32) (minutes float64) {
		frame, s := small(ts.Uniform(8, 8, 1)), with(t, "glare=none")
		for i := range 64 {
			*frame.At(i%8, i/8) = [3]float32{300 * r, 300 * g, 300 * b}
		}
		m := NewMapper(&s)
		m.Look(frame, 0)
		o := ResumeObserver(&s, m.Report().State)
		for ; ; minutes += 0.1 {
			if _, rod := o.Thresholds(dark); logOf(rod/final) < 0.5 {
				return minutes
			}
			o.Watch(dark, 6)
		}
	}
	red, white, blue := minutesAfter(1/0.2126, 0, 0), minutesAfter(1, 1, 1), minutesAfter(0, 0, 1/0.0722)
	within(t, "the minutes that red saves", white-red, 3, 15)
	within(t, "the minutes that blue costs", blue-white, 3, 15)
}

func TestAColorAndGogglesAreTheSameLight(t *testing.T) {
	goggles := with(t, "filter=red")
	wearing, under := NewObserver(&goggles, 0), NewObserver(&defaults, 0)
	under.SetColor(0.8, 0.005, 0.005)
	const passed = 0.8*0.2126 + 0.005*0.7874
	under.Watch(1000*passed, 600)
	wearing.Watch(1000, 600)
	ts.Near(t, "the rods' bleach", 1-wearing.state.Rod.Pigment, 1-under.state.Rod.Pigment, 1e-3)
	ts.Near(t, "a visibility level", wearing.VisibilityLevel(900, 1000), under.VisibilityLevel(900*passed, 1000*passed), 1e-3)
}

func TestAFlashMeetsAnOpenPupil(t *testing.T) {
	bleach := func(words string, nits unit.Nits, seconds unit.Seconds) float64 {
		s := with(t, words)
		o := NewObserver(&s, 0)
		o.Watch(nits, seconds)
		return 1 - o.state.Rod.Pigment
	}
	byDose := func(mm float64) float64 { return -math.Expm1(-1e5 * discArea(mm) * 2.46 / 1e7) }
	ts.Near(t, "1 ms of 1e8 cd/m²", bleach("", 1e8, 1e-3), byDose(pupilMm(0, 25)), 0.005)
	ts.Near(t, "through a pupil of 3 mm", bleach("pupil=3", 1e8, 1e-3), byDose(3), 0.001)
	within(t, "100 s of 1000 cd/m²", bleach("", 1000, 100), 0.07, 0.08)
}

func TestTheTestLightGivesTheTextbooksFamily(t *testing.T) {
	gap := func(words string) float64 {
		cone, rod := thresholdsAfter(with(t, words), dark, dark, 0)
		return logOf(cone / rod)
	}
	white := gap("target_wavelength=0")
	ts.Near(t, "what 500 nm gains", gap("target_wavelength=500")-white, math.Log10(1700*0.982/(683*0.323)/2.46), 1e-6)
	within(t, "the gap for violet", gap("target_wavelength=430"), 3.5, 3.8)
	within(t, "for deep red", gap("target_wavelength=680"), -0.1, 0.1)
	within(t, "at the fovea", gap("eccentricity=0"), math.Inf(-1), -9)
	within(t, "what 2° off it loses", white-gap("eccentricity=2"), 0.3, 0.7)
	within(t, "what 15° off it gains", gap("eccentricity=15")-white, 0.2, 0.7)
	ts.Near(t, "what offsets add", gap("cone_offset=0.3 rod_offset=-0.5")-white, 0.8, 1e-9)
}

// Nothing was fitted to these. The bounds hold the figures that the manual gives.
func TestThreeChecksAgainstPeople(t *testing.T) {
	overAdapted := func(o *Observer, field unit.Nits) unit.Nits {
		return min(o.Thresholds(field)) / thresholdAfter(defaults, field, field, 0)
	}
	for field, want := range map[unit.Nits]float64{1: 1.25, 10: 1.4, 100: 1.8} {
		o := NewObserver(&defaults, 10*field)
		o.Watch(field, 0.3)
		ts.Near(t, fmt.Sprint("Boynton: 0.3 s after a tenfold fall to ", field), overAdapted(o, field), want, 0.02)
	}
	for minutes, want := range map[float64]float64{3.5: 1.95, 21: 0.29} {
		const steps = 700
		o, most := NewObserver(&defaults, 1000), 0.0
		for i := range steps {
			field := fromLog(3 - 7*float64(i+1)/steps)
			o.Watch(field, unit.Seconds(60*minutes/steps))
			most = max(most, logOf(overAdapted(o, field)))
		}
		ts.Near(t, fmt.Sprint("Spillmann: the log rise as 1000 cd/m² wanes by 7 log in minutes: ", minutes), most, want, 0.03)
	}
	fovea := with(t, "eccentricity=0")
	for _, c := range []struct{ millilamberts, seconds, want float64 }{{11300, 150, 0.3}, {1130, 15, 0.03}} {
		curve := func(factor float64, later unit.Seconds) float64 {
			o := NewObserver(&fovea, 0)
			o.Watch(unit.Nits(3.183*c.millilamberts/factor), unit.Seconds(c.seconds*factor))
			o.Watch(0, later)
			return logOf(min(o.Thresholds(0)))
		}
		most := 0.0
		for later := unit.Seconds(5); later <= 600; later += 5 {
			most = max(most, math.Abs(curve(1, later)-curve(2, later)))
		}
		ts.Near(t, fmt.Sprint("Mote and Riopelle: half of ", c.millilamberts, " mL for twice the time"), most, c.want, 0.1)
	}
}
