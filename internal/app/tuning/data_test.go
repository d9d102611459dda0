package tuning

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lumenwalk/internal/base/param"
	ts "lumenwalk/internal/testkit/testscene"
)

func load(t *testing.T, text string) (*Data, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.csv")
	err := os.WriteFile(path, []byte(text), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	return Load(path)
}

func TestTheHeaderTellsTheUnits(t *testing.T) {
	// Each has 0.1 at 30 s and 0.01 at 120 s.
	for text, relative := range map[string]bool{
		"minutes,threshold\n0.5,0.1\n2,0.01":                      false,
		"Time (s),Threshold\n30,0.1\n120,0.01":                    false,
		"mins,threshold\n2,0.01\n0.5,0.1":                         false,
		"seconds,cone,rod,threshold\n30,1,inf,0.1\n120,1,2,0.01":  false,
		"Threshold (cd/m²);Time (min)\r\n0,1;0,5\r\n0,01;2":       false,
		"time_s\tlog10_threshold_cd_m2\n30\t-1\n120\t-2":          false,
		"time,threshold\nms,log cd/m2\n30000,-1\n120000,-2":       false,
		"# Mine\nminutes,log_threshold\n0.5,-1\n2,-2":             true,
		"# t_min log_threshold\n0.5 -1\n2 -2":                     true,
		"seconds,Threshold (log units)\n30,-1\n120,-2":            true,
		"seconds,threshold (relative)\n30,0.1\n120,0.01":          true,
		"Time (min),Log Sensitivity\n0.5,1\n2,2":                  true,
		"minutes,Sensitivity (log units)\n0.5,1\n2,2":             true,
		"minutes;Sensitivity (dB)\n0,5;10\n2;20":                  true,
		"time_s,dB\n30,10\n120,20":                                true,
		"minutes,sensitivity (relative)\n0.5,10\n2,100":           true,
		"minutes,log_sensitivity,threshold\n0.5,7,0.1\n2,8,0.01":  false,
		"Time in minutes,Threshold in log trolands\n0.5,−1\n2,−2": true,
	} {
		d, err := load(t, text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		first, last := d.Samples[0], d.Samples[1]
		wrong := first.Seconds != 30 || last.Seconds != 120 || math.Abs(first.Log+1)+math.Abs(last.Log+2) > 1e-9
		if wrong || d.Relative != relative || d.Warnings != nil {
			t.Errorf("%q gave %+v", text, d)
		}
	}
}

func TestABadTableGetsItsLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"1,2\n3,4":                               "line 1: there is no header",
		"time,threshold\n1,2\n3,4":               "line 2: the header above it gives the time no unit",
		"times,threshold\n1,2\n3,4":              "line 2: the header above it gives the time no unit",
		"minutes,level\n1,2\n3,4":                "line 1: the header has no column threshold",
		"minutes,threshold (mL)\n1,2\n3,4":       `line 1: "mL" is not a known unit`,
		"minutes,threshold\n1,2\n3,x":            `line 3: "x" is not a usable number`,
		"minutes,threshold\n1,2\n3,-4":           "line 3: a threshold must be above 0, not -4",
		"minutes,threshold\n1,2\n3,1e30":         "line 3: a threshold must be from",
		"minutes,log_threshold\n1,250\n3,4":      "line 2: 250 is no threshold's logarithm",
		"minutes,log_sensitivity\n1,25\n3,4":     "line 2: 25 is no sensitivity's logarithm",
		"minutes,sensitivity_db\n1,x\n3,4":       `line 2: "x" is not a usable number`,
		"minutes,log_threshold\n1e20,1\n3,4":     "line 2: the time is over",
		"minutes,log_threshold\n-1,1\n-2,1\n3,4": "at least two rows",
	} {
		_, err := load(t, text)
		if err == nil || !strings.Contains(err.Error(), "mine.csv: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

func TestRowsBeforeTimeZeroAreLeftOutWithAWarning(t *testing.T) {
	d, err := load(t, "minutes,log_threshold\n-0.05,0\n1,-1\n2,-2")
	if err != nil || len(d.Samples) != 2 || len(d.Warnings) != 1 || !strings.Contains(d.Warnings[0], "mine.csv: line 2") {
		t.Errorf("%+v, %v", d, err)
	}
}

func TestWhatIsAssumedOrLeftOutIsTold(t *testing.T) {
	for text, want := range map[string]string{
		"minutes,threshold (dB)\n1,10\n2,20":                            "taken as attenuation",
		"minutes,sensitivity\n1,10\n2,100":                              "taken as 1/threshold",
		"minutes,log_sensitivity,Fixation Error\n1,1,0\n1.5,9,1\n2,2,0": "line 3: rows with a fixation error",
	} {
		d, err := load(t, text)
		if err != nil || len(d.Samples) != 2 || d.Samples[1].Log != -2 || !strings.Contains(strings.Join(d.Warnings, ""), want) {
			t.Errorf("%q gives %+v, %v", text, d, err)
		}
	}
}

func TestScotopicThresholdsBecomePhotopic(t *testing.T) {
	d, err := load(t, "minutes,threshold (log scot cd/m²)\n1,-1\n2,-2")
	if err != nil {
		t.Fatal(err)
	}
	settings := param.Defaults()
	settings.Eye.TargetWavelength = 500
	first := Trial{Data: d, Protocol: Usual()}.Compare(&settings).Points()[0]
	ts.Near(t, "0.1 scotopic cd/m² at 500 nm", first.Threshold, 0.1*683*0.323/(1700*0.982), 1e-9)
}
