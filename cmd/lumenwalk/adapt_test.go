package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

func TestAdaptForIsTheLengthOfTheFirstExposure(t *testing.T) {
	const line = "adapt --to 1e-5 --at 1,60,900 "
	full, dark := lumenwalk(t, line+"--from 5000"), lumenwalk(t, line+"--from 0")
	none, brief, long := lumenwalk(t, line+"--from 5000 --for 0"), lumenwalk(t, line+"--from 5000 --for 20"), lumenwalk(t, line+"--from 5000 --for 1e5")
	if none != dark || long != full || brief == dark || brief == full {
		t.Errorf("after 0, 20 and 1e5 s:\n%s%s%swhere the dark and full adaptation give\n%s%s", none, brief, long, dark, full)
	}
}

func TestAdaptFitsItsOwnOutputAndPrintsSettings(t *testing.T) {
	inFolder(t)
	const times = " --at 5,10,20,40,60,90,120,180,240,300,420,600,750,900,1050,1200,1500,1800,2400"
	for _, observer := range []string{"measured", "calibrated"} {
		line := "adapt --from 8000 --for 300 --to 0.0001 --set observer=" + observer
		own := lumenwalk(t, line+" --set cone_pigment=150 --set rod_pigment=500"+times)
		ts.Write(t, ".", "own.csv", own)
		fitted := lumenwalk(t, line+" --fit own.csv")
		ts.Write(t, ".", "fit.toml", fitted)
		for _, want := range []string{"\ncone_pigment = 150 #", "\nrod_pigment = 500 #", "# cone_fast is left", "0.000 after"} {
			if !strings.Contains(fitted, want) {
				t.Errorf("%s: no %q in\n%s", observer, want, fitted)
			}
		}
		verdict := lumenwalk(t, line+" --settings fit.toml --data own.csv")
		if !strings.HasPrefix(verdict, "RMS error 0.000 log") || strings.Contains(verdict, "offset") {
			t.Errorf("%s, with the fitted settings: %s", observer, verdict)
		}
	}
}

func TestAdaptPlotsPughAndKeepsItsTablePlain(t *testing.T) {
	inFolder(t)
	code, stdout, stderr := try("adapt --data builtin:pugh --skip 660 --at 60 --plot a.svg")
	if code != 0 || stdout != lumenwalk(t, "adapt --from 5000 --to 1e-5 --at 60") || !strings.Contains(stderr, "assumed to go from 5000 to 1e-5") {
		t.Fatalf("exit %d: %s%s", code, stdout, stderr)
	}
	plot, _ := os.ReadFile("a.svg")
	for _, want := range []string{"RMS error 0.", "18 of the 26 points of Pugh 1975, 11:42 to 46:48", "free offset"} {
		if !strings.Contains(string(plot), want) || !strings.Contains(stderr, want) {
			t.Errorf("the plot or the message lacks %q: %s", want, stderr)
		}
	}
}

func TestAdaptRefusesBadData(t *testing.T) {
	inFolder(t)
	ts.Write(t, ".", "bad.csv", "minutes,threshold\n1,2\n2,oops\n")
	ts.Write(t, ".", "few.svg", "minutes,threshold\n1,2\n2,1\n")
	for flags, want := range map[string]struct {
		code  int
		cause string
	}{
		"--fit bad.csv":                  {code: 1, cause: `bad.csv: line 3: "oops"`},
		"--fit none.csv":                 {code: 1, cause: "none.csv: "},
		"--fit few.svg":                  {code: 1, cause: "few.svg: a fit needs at least 8 points, not 2"},
		"--data few.svg --plot few.svg":  {code: 1, cause: "few.svg: "},
		"--data builtin:hecht":           {code: 1, cause: "builtin:pugh"},
		"--data builtin:pugh --skip 1e4": {code: 1, cause: "fewer than two points"},
		"--fit builtin:pugh --at 1":      {code: 2, cause: "no --at"},
		"--fit bad.csv --data bad.csv":   {code: 2, cause: "no --data"},
		"--at 1 --skip 1":                {code: 2, cause: "--skip needs"},
	} {
		code, stdout, stderr := try("adapt --from 100 --to 0 " + flags)
		if code != want.code || stdout != "" || !strings.Contains(stderr, want.cause) || code == 1 && strings.Count(stderr, "\n") != 1 {
			t.Errorf("%s: exit %d: %s%s", flags, code, stdout, stderr)
		}
	}
}

func TestAProtocolOfStepsIsTheFlagsExperiment(t *testing.T) {
	inFolder(t)
	ts.Write(t, ".", "steps.csv", "Time (min);Luminance (cd/m²)\r\n-2;0\r\n-2;3000\r\n0;3000\r\n0;0,01\r\n")
	got, want := lumenwalk(t, "adapt --protocol steps.csv --at 0:0.3:0.1,600,5"), lumenwalk(t, "adapt --from 3000 --for 120 --to 0.01 --at 0,0.1,0.2,0.3,600,5")
	if got != want {
		t.Errorf("the table gives\n%sand the flags\n%s", got, want)
	}
}

func TestAProtocolInterpolatesTheLogarithm(t *testing.T) {
	inFolder(t)
	ts.Write(t, ".", "slow.csv", "seconds,cd_m2\n0,100\n1e7,0.01\n")
	threshold := func(line string) float64 { return numberIn(t, rowsOf(t, lumenwalk(t, line))[0], "threshold") }
	ts.Near(t, "half way down a slow ramp", threshold("adapt --protocol slow.csv --at 5e6"), threshold("adapt --from 1 --to 1 --at 0"), 0.005)
	ts.Write(t, ".", "fast.csv", "seconds,cd_m2\n0,1000\n100,0.1\n")
	alone, among := lumenwalk(t, "adapt --protocol fast.csv --at 70"), lumenwalk(t, "adapt --protocol fast.csv --at 0:70:7")
	if !strings.HasSuffix(among, strings.SplitN(alone, "\n", 2)[1]) {
		t.Errorf("other times change a row:\n%s%s", alone, among)
	}
}

func TestAdaptRefusesBadProtocolsAndTimes(t *testing.T) {
	inFolder(t)
	ts.Write(t, ".", "back.csv", "seconds,cd_m2\n5,1\n2,1\n")
	ts.Write(t, ".", "below.csv", "seconds,cd_m2\n0,-1\n")
	for flags, cause := range map[string]string{
		"--protocol back.csv --at 1":          "back.csv: line 3: the time goes back",
		"--protocol below.csv --at 1":         "below.csv: line 2: a luminance must be",
		"--protocol back.csv --to 1 --at 1":   "takes no --from",
		"--from 1 --to 1 --at 5:1:1":          "rising range",
		"--from 1 --to 1 --at 0:1e9:1":        "limit",
		"--from 1 --to 1 --at 1 --json":       "need --fit",
		"--fit builtin:pugh --criterion 1000": "written as the data are",
	} {
		if code, stdout, stderr := try("adapt " + flags); code == 0 || stdout != "" || !strings.Contains(stderr, cause) {
			t.Errorf("%s: exit %d: %s%s", flags, code, stdout, stderr)
		}
	}
}

func TestAFitAsJSONHasNullForWhatIsNotFixed(t *testing.T) {
	_, stdout, _ := try("adapt --fit ../../internal/app/tuning/testdata/adaptdx.csv --criterion 2.5 --json")
	var fit fitResult
	if err := json.Unmarshal([]byte(stdout), &fit); err != nil || !strings.Contains(stdout, `"break_min": null`) || fit.Settings["rod_pigment"] == 0 {
		t.Fatal(err, stdout)
	}
	within(t, "the minutes to a log sensitivity of 2.5", *fit.RodInterceptMin, 4.4, 4.9)
	within(t, "their error", *fit.Errors.RodInterceptMin, 0.03, 0.2)
}
