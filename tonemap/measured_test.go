package tonemap

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"lumenwalk/internal/base/unit"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/vision"
)

const dark = 1e-5

func with(t *testing.T, words string) Settings {
	t.Helper()
	s := DefaultSettings()
	for word := range strings.FieldsSeq(words) {
		name, value, _ := strings.Cut(word, "=")
		if err := s.Apply([]Assignment{{Name: name, Value: value}}); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func logOf(l unit.Nits) float64 { return math.Log10(float64(l)) }

func thresholdAfter(s Settings, from, to unit.Nits, seconds unit.Seconds) unit.Nits {
	return min(thresholdsAfter(s, from, to, seconds))
}

func within(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	t.Logf("%s: %.3g", what, got)
	if !(got >= low && got <= high) {
		t.Errorf("%s is %.4g, not from %g to %g", what, got, low, high)
	}
}

// humanData reads a table of the shared references, after its source and its header.
func humanData(t *testing.T, name string) (rows [][]float64) {
	text, err := os.ReadFile(ts.Corpus(t, "../reference/human/"+name))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Fields(strings.SplitN(string(text), "\n", 3)[2]) {
		var row []float64
		for field := range strings.SplitSeq(line, ",") {
			x, err := strconv.ParseFloat(field, 64)
			if err != nil {
				t.Fatal(err)
			}
			row = append(row, x)
		}
		rows = append(rows, row)
	}
	return rows
}

// spread returns the RMS of some differences, and that about their mean.
func spread(differences []float64) (rms, aboutMean float64) {
	var sum, squares float64
	for _, d := range differences {
		sum, squares = sum+d, squares+d*d
	}
	n := float64(len(differences))
	return math.Sqrt(squares / n), math.Sqrt(squares/n - sum*sum/n/n)
}

func TestBlackwellsTable(t *testing.T) {
	s := with(t, "field_factor=1")
	var differences []float64
	for _, row := range humanData(t, "blackwell-1946.csv") {
		field := unit.Nits(row[0])
		s.Eye.TargetSize = unit.Arcminutes(row[1])
		differences = append(differences, logOf(thresholdAfter(s, field, field, 0)/field)-row[2])
	}
	rms, _ := spread(differences)
	within(t, "the log RMS error", rms, 0.06, 0.065)
}

func TestAdaptedThresholdsAreCrumeys(t *testing.T) {
	for _, size := range []unit.Arcminutes{1, 10, 60, 360} {
		s := DefaultSettings()
		s.Eye.TargetSize = size
		for l := unit.Nits(dark); l < 1e9; l *= 3.7 {
			// The little pigment that the field itself bleaches adds to the rods' threshold.
			ts.Near(t, fmt.Sprint(size, "′ on ", l), thresholdAfter(s, l, l, 0)/l, 2.4*model.Contrast(float64(l), model.Steradians(size)), 0.02)
		}
	}
}

// Adrian's 1989 model was fitted to other observers, and is a second opinion.
func TestAdriansThresholdsAreNear(t *testing.T) {
	adrian := func(l, arcminutes float64) float64 {
		p, w := math.Log10(4.1925*math.Pow(l, 0.1556))+0.1684*math.Pow(l, 0.5867), 0.05946*math.Pow(l, 0.466)
		root := p/arcminutes + w
		return 2.6 * root * root
	}
	ts.Near(t, "Adrian's own", adrian(1, 10), 0.049908, 1e-4)
	for _, l := range []unit.Nits{1, 10, 100, 1000} {
		for _, size := range []unit.Arcminutes{4, 10, 60} {
			s := with(t, fmt.Sprint("field_factor=2.6 target_size=", size))
			within(t, fmt.Sprint(size, "′ on ", l), logOf(thresholdAfter(s, l, l, 0))-math.Log10(adrian(float64(l), float64(size))), -0.16, 0.03)
		}
	}
}

func TestPughsRodBranch(t *testing.T) {
	const branchMinutes = 11
	for from, most := range map[unit.Nits]float64{5000: 0.12, 1e4: 0.12, 1e6: 0.22} {
		var differences []float64
		for _, row := range humanData(t, "pugh-1975.csv") {
			if row[0] > branchMinutes {
				_, rod := thresholdsAfter(DefaultSettings(), from, dark, unit.Seconds(60*row[0]))
				differences = append(differences, logOf(rod)-row[1])
			}
		}
		_, rms := spread(differences)
		within(t, fmt.Sprint("the log RMS error from ", from), rms, 0.1, most)
	}
}

func rodSlope(s Settings) (logAMinute float64) {
	_, early := thresholdsAfter(s, 1e4, dark, 12*60)
	_, late := thresholdsAfter(s, 1e4, dark, 20*60)
	return logOf(early/late) / 8
}

func TestRodsRecoverAtALimitedRate(t *testing.T) {
	within(t, "the slope", rodSlope(DefaultSettings()), 0.2, 0.21)
	final := thresholdAfter(DefaultSettings(), dark, dark, 0)
	within(t, "the log threshold over the final one after 23 minutes", logOf(thresholdAfter(DefaultSettings(), 5000, dark, 23*60)/final), 0.95, 1.05)
}

func TestMeasuredTimeCanBeDividedAnyWay(t *testing.T) {
	s := with(t, "age=60")
	for _, fields := range [][2]unit.Nits{{5000, 0.01}, {1e-4, 80}, {1e7, 1}, {1, 1e5}} {
		once, often := NewObserver(&s, fields[0]), NewObserver(&s, fields[0])
		once.Watch(fields[1], 600)
		for range 2400 {
			often.Watch(fields[1], 0.25)
		}
		cone, rod := once.Thresholds(dark)
		oftenCone, oftenRod := often.Thresholds(dark)
		ts.Near(t, fmt.Sprint("cones ", fields), oftenCone, float64(cone), 1e-9)
		ts.Near(t, fmt.Sprint("rods ", fields), oftenRod, float64(rod), 1e-9)
	}
}

func TestTheNeuralStages(t *testing.T) {
	s := DefaultSettings()
	before, _ := thresholdsAfter(s, 16, 16, 0)
	after, _ := thresholdsAfter(s, 16, 0, 0.2)
	within(t, "the cones' fall in 0.2 s after 16 cd/m²", float64(before/after), 7.3, 7.7)
	for to, most := range map[unit.Nits]float64{100: 1.03, 1000: 1.23} {
		within(t, fmt.Sprint("the threshold over its steady state, 15 s after ", to, " cd/m² come on"),
			float64(thresholdAfter(s, 0.001, to, 15)/thresholdAfter(s, to, to, 0)), 1, most)
	}
}

func TestEachTimeConstantSlowsItsOwnSystem(t *testing.T) {
	for name, seconds := range map[string]unit.Seconds{
		"cone_fast=0.16": 0.5, "cone_slow=60": 60, "cone_pigment=220": 200,
		"rod_fast=0.3": 1.5, "rod_slow=120": 400, "rod_pigment=800": 900,
	} {
		cone, rod := thresholdsAfter(DefaultSettings(), 3000, dark, seconds)
		slowCone, slowRod := thresholdsAfter(with(t, name), 3000, dark, seconds)
		own, other := slowCone/cone, slowRod/rod
		if strings.HasPrefix(name, "rod") {
			own, other = other, own
		}
		if own < 1.01 || other != 1 {
			t.Errorf("%s raises its own system's threshold %.3f times, and the other's %.3f", name, own, other)
		}
	}
	// The pigments' constants scale time and nothing else.
	cone, rod := thresholdsAfter(DefaultSettings(), 5000, dark, 1500)
	slowCone, slowRod := thresholdsAfter(with(t, "cone_pigment=220 rod_pigment=800"), 5000, dark, 3000)
	ts.Near(t, "cones", slowCone, float64(cone), 1e-3)
	ts.Near(t, "rods", slowRod, float64(rod), 1e-3)
}

func TestAgeInFull(t *testing.T) {
	young, old := DefaultSettings(), with(t, "age=75")
	rise := func(l unit.Nits) float64 { return logOf(thresholdAfter(old, l, l, 0) / thresholdAfter(young, l, l, 0)) }
	within(t, "the log rise in the dark", rise(dark), 0.93, 0.97)
	within(t, "the log rise by day", rise(100), 0.2, 0.22)
	recovery := func(s Settings) float64 {
		o := NewObserver(&s, 1e4)
		bleach := 1 - o.state.Cone.Pigment
		o.Watch(0, 100)
		return 100 / math.Log(bleach/(1-o.state.Cone.Pigment))
	}
	within(t, "the cones' later recovery, in seconds", recovery(old)-recovery(young), 81.9, 82.1)
	if rodSlope(old) > rodSlope(young)-0.01 {
		t.Errorf("the rods recover by %v log a minute at 25, and %v at 75", rodSlope(young), rodSlope(old))
	}
}

func TestATunnelLitToCIE88KeepsItsTargetVisible(t *testing.T) {
	s := with(t, "target_size=7")
	o, needed := NewObserver(&s, 5000), 0.0
	for seconds := 0.0; seconds < 90; seconds += 0.05 {
		road := unit.Nits(250)
		if seconds > 4 {
			road = max(road*unit.Nits(math.Pow(1.9+seconds-4, -1.4)), 3)
		}
		o.Watch(road, 0.05)
		needed = max(needed, float64(min(o.Thresholds(road))/road))
	}
	within(t, "the contrast needed", needed, 0.12, 0.13)
}

func TestLowVisionRaisesThresholdsMostForSmallThings(t *testing.T) {
	loss := func(words string) float64 {
		return float64(thresholdAfter(with(t, words+" low_vision=moderate"), 100, 100, 0) / thresholdAfter(with(t, words), 100, 100, 0))
	}
	// A score of 1.2 leaves 0.154 of the sensitivity, and logMAR 0.75 needs 31.6 times the area.
	ts.Near(t, "for a large thing", loss("target_size=3000"), 1/0.1543, 0.01)
	ts.Near(t, "for a small thing", loss("target_size=0.1"), 31.6/0.1543, 0.02)
	ts.Near(t, "for the calibrated observer", loss("observer=calibrated"), 1/0.1543, 0.001)
}

func TestAVisibilityLevelIsTheStepOverTheThreshold(t *testing.T) {
	s := with(t, "target_size=10 field_factor=1")
	ts.Near(t, "10% on 1 cd/m²", NewObserver(&s, 1).VisibilityLevel(1.1, 1), 0.1/0.014622, 0.001)
}

func TestTheManualsFigures(t *testing.T) {
	s := DefaultSettings()
	for field, contrast := range map[unit.Nits]float64{100: 0.007, 1: 0.011, 0.001: 0.25} {
		ts.Near(t, fmt.Sprint("the contrast needed on ", field), thresholdAfter(s, field, field, 0)/field, contrast, 0.025)
	}
	ts.Near(t, "the display's JNDs", vision.NewDisplay(&s).JNDs, 344, 0.005)
	cone, rod := thresholdsAfter(s, dark, dark, 0)
	within(t, "the cones' plateau over the final threshold, in log", logOf(cone/rod), 2.35, 2.45)
	cone, rod = thresholdsAfter(s, 5000, dark, 13.6*60)
	ts.Near(t, "the rods at the break", rod, float64(cone), 0.05)
}
