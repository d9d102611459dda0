package tonemap

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/testkit/testscene"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/vision"
)

func calibrated() Settings {
	s := DefaultSettings()
	s.Eye.Observer = param.Calibrated
	return s
}

func thresholdsAfter(s Settings, from, to unit.Nits, seconds unit.Seconds) (cone, rod unit.Nits) {
	o := NewObserver(&s, from)
	o.Watch(to, seconds)
	return o.Thresholds(to)
}

// checkRow takes from, to, seconds, cone and rod.
func checkRow(t *testing.T, row []float64) {
	t.Helper()
	cone, rod := thresholdsAfter(calibrated(), unit.Nits(row[0]), unit.Nits(row[1]), unit.Seconds(row[2]))
	if off := max(math.Abs(math.Log10(float64(cone)/row[3])), math.Abs(math.Log10(float64(rod)/row[4]))); !(off < 1e-4) {
		t.Errorf("%v: got cone %.5g and rod %.5g", row, cone, rod)
	}
}

func TestThresholds(t *testing.T) {
	for _, row := range [][]float64{
		{100, 1e-5, 10, 0.29105, 0.07253}, {1e4, 1e-5, 60, 3.1377, 45.1}, {1e4, 1e-5, 600, 0.19095, 0.020275},
		{3000, 0.1, 300, 0.23468, 1.2752}, {0.01, 100, 1, 5.8608, 195.78},
	} {
		checkRow(t, row)
	}
}

func TestReferenceThresholds(t *testing.T) {
	f, err := os.Open(testscene.Corpus(t, "../reference/thresholds.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatal(len(rows), err)
	}
	for _, fields := range rows[1:] {
		var row []float64
		for _, field := range fields {
			x, _ := strconv.ParseFloat(field, 64)
			row = append(row, x)
		}
		checkRow(t, row)
	}
}

func TestAdaptedThresholdsAreFerwerdas(t *testing.T) {
	for l := unit.Nits(1e-5); l < 1e6; l *= 7 {
		cone, rod := thresholdsAfter(calibrated(), l, l, 0)
		testscene.Near(t, "cones", cone, float64(model.ConeTVI.Threshold(l)), 1e-9)
		if l < 100 {
			testscene.Near(t, "rods", rod, float64(model.RodTVI.Threshold(l)), 1e-9)
		}
	}
}

func TestRietzObserverHasHisWeberFraction(t *testing.T) {
	s := calibrated()
	s.Eye.Observer = param.Rietz
	cone, _ := thresholdsAfter(s, 1000, 1000, 0)
	testscene.Near(t, "Weber fraction", cone/1000, 0.06, 0.02)
	// Without the bleaching term the rods lead at once.
	if cone, rod := thresholdsAfter(s, 1e4, 1e-5, 10); rod > cone {
		t.Errorf("after 10 s the rods are at %g and the cones at %g", rod, cone)
	}
}

func TestTimeCanBeDividedAnyWay(t *testing.T) {
	s := calibrated()
	o := NewObserver(&s, 5000)
	for range 2400 {
		o.Watch(0.01, 0.25)
	}
	_, want := thresholdsAfter(s, 5000, 0.01, 600)
	_, got := o.Thresholds(0.01)
	testscene.Near(t, "rods", got, float64(want), 1e-9)
}

func TestAgeRaisesThresholdsAndDelaysTheBreak(t *testing.T) {
	at := func(age unit.Years) (breakSeconds unit.Seconds, final unit.Nits) {
		s := calibrated()
		s.Eye.Age = age
		for cone, rod := unit.Nits(0), unit.Nits(1); rod > cone; breakSeconds++ {
			cone, rod = thresholdsAfter(s, 1e4, 1e-5, breakSeconds)
		}
		_, final = thresholdsAfter(s, 1e4, 1e-5, 1e5)
		return breakSeconds, final
	}
	youngBreak, youngFinal := at(25)
	oldBreak, oldFinal := at(70)
	testscene.Near(t, "the break at 25", youngBreak, 8*60, 0.02)
	// Watson and Yellott's pupils in the dark are 7.9 and 5.6 mm.
	testscene.Near(t, "the final threshold at 70 over that at 25", oldFinal/youngFinal, 2.04, 0.02)
	if oldBreak < youngBreak+20 {
		t.Errorf("the break comes at %v s at 25 and %v s at 70", youngBreak, oldBreak)
	}
}

func TestSecondsUntilVisible(t *testing.T) {
	s := calibrated()
	o := NewObserver(&s, 5000)
	wait, ever := o.SecondsUntilVisible(0.01, 0.03, 0.01)
	if !ever || wait < 300 {
		t.Fatalf("visible after %v s: %v", wait, ever)
	}
	o.Watch(0.01, wait)
	threshold := o.fixate(white(0.01), s.Eye.Fixation)
	testscene.Near(t, "the threshold by then", threshold.Observer(), 0.02, 1e-3)
	if wait, ever := o.SecondsUntilVisible(0.01, 1, 0.01); !ever || wait != 0 {
		t.Errorf("a strong edge takes %v s", wait)
	}
	if _, ever := o.SecondsUntilVisible(0.01, 0.0101, 0.01); ever {
		t.Error("an edge below the adapted threshold becomes visible")
	}
}

func TestDefaultDisplayHas45JNDs(t *testing.T) {
	s := calibrated()
	rietz := s
	rietz.Eye.Observer = param.Rietz
	testscene.Near(t, "JNDs", vision.NewDisplay(&s).JNDs, 45, 0.01)
	testscene.Near(t, "Rietz's JNDs", vision.NewDisplay(&rietz).JNDs, math.Log(100)/0.06, 1e-3)
	s.Display.RoomLight = 1000
	if lit := vision.NewDisplay(&s); lit.JNDs > 40 || lit.Output[0] != 0 || math.Abs(lit.Output[model.DisplaySteps]-1) > 1e-9 {
		t.Errorf("in a bright room: %v JNDs, drive from %v to %v", lit.JNDs, lit.Output[0], lit.Output[model.DisplaySteps])
	}
}
