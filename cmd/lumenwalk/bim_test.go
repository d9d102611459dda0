package main

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

// amongExports moves to a copy of the small files that each have one trait of real exports.
func amongExports(t *testing.T) {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../../scene/testdata/bim")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
}

// figuresOf returns a column of the table that a command prints.
func figuresOf(t *testing.T, line, heading string) (values []float64) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(lumenwalk(t, line))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		value, err := strconv.ParseFloat(row[slices.Index(rows[0], heading)], 64)
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		values = append(values, value)
	}
	return values
}

func kindsFound(t *testing.T, line string) string {
	t.Helper()
	var result struct{ Findings []finding }
	if err := json.Unmarshal([]byte(lumenwalk(t, line+" --json")), &result); err != nil {
		t.Fatal(err)
	}
	var kinds []string
	for _, f := range result.Findings {
		kinds = append(kinds, f.Kind)
	}
	return strings.Join(kinds, " ")
}

func TestExportedWindowsLetTheSunInAfterRepair(t *testing.T) {
	ts.Slow(t)
	amongExports(t)
	for model, want := range map[string]struct {
		found, left string
		lux         float64
	}{
		"constituent-glass/a.ifc":    {lux: 8000},
		"second-body-context/a.ifc":  {lux: 8000},
		"window-without-glass/a.ifc": {lux: 8000, found: "opaque-window warning", left: "warning"},
		"opening-leaves-skin/a.ifc":  {lux: 8000, found: "blocked-window"},
		"window-in-uncut-wall/a.ifc": {lux: 8000, found: "blocked-window"},
		"mtl-tr-one/a.obj":           {found: "warning", left: "warning"},
	} {
		found := kindsFound(t, "check "+model+" -o "+model[:len(model)-3]+"lumenwalk.toml")
		left := kindsFound(t, "check "+model)
		if found != want.found || left != want.left {
			t.Errorf("%s has %q, and after its repair %q", model, found, left)
		}
		lux := figuresOf(t, "measure "+model+" --settings sun.toml --points p.txt --indirect=false", "total_lx")
		ts.Near(t, model, lux[0], want.lux, 0.01)
	}
}

func TestExportsGiveTheRightLux(t *testing.T) {
	ts.Slow(t)
	amongExports(t)
	const direct = " --indirect=false"
	for line, want := range map[string]float64{
		"many-openings/a.ifczip --settings sun.toml --points many-openings/p.txt" + direct:                       10000,
		"closed-sweep/a.ifc --settings down.toml --points closed-sweep/p.txt" + direct:                           0,
		"ifc-light-source/a.ifc --settings ifc-light-source/night.toml --points ifc-light-source/p.txt" + direct: 192,
		"colour-by-face/a.ifc --settings down.toml --points colour-by-face/p.txt":                                7850,
	} {
		ts.Near(t, line, figuresOf(t, "measure "+line, "total_lx")[0], want, 0.02)
	}
	for _, c := range []struct {
		model, heading string
		want           float64
	}{
		{"layer-set/layers.ifc", "mean_lx", 396},
		{"layer-set/air-gap.ifc", "daylight_factor_percent", 0},
		{"bonsai-colours/linear.ifc", "mean_lx", 396},
		{"bonsai-colours/dark.ifc", "ugr", 23.9},
		{"provision/provision.ifc", "mean_lx", 396},
		{"face-styles/per-face.ifc", "daylight_factor_percent", 3.3},
	} {
		ts.Near(t, c.model, figuresOf(t, "rooms "+c.model+" --settings lamps.toml", c.heading)[0], c.want, 0.03)
	}
}

func TestExportsHaveTheirSizesAndRooms(t *testing.T) {
	ts.Slow(t)
	amongExports(t)
	for model, want := range map[string]struct{ sizeM, areasM2 []float64 }{
		"body-under-other-name/a.ifc":    {sizeM: []float64{4, 1.1, 4}},
		"curved-faces/a.ifc":             {sizeM: []float64{6, 2, 6}},
		"degrees-undeclared/a.ifc":       {sizeM: []float64{5, 0.2, 5}},
		"trimmed-by-parameter/a.ifc":     {sizeM: []float64{4, 1.2, 3}},
		"grid-placement/a.ifc":           {sizeM: []float64{6.2, 3.2, 5.2}},
		"sliver-after-cut/a.ifc":         {sizeM: []float64{4.5, 3, 0.25}},
		"size-of-turned-shape/a.ifc":     {sizeM: []float64{10, 0.2, 10}},
		"plan-symbol-warning/a.ifc":      {sizeM: []float64{0.6, 0.15, 0.5}},
		"federated-files/a.zip":          {sizeM: []float64{6, 3.2, 4}},
		"escaped-apostrophe/a.ifc":       {sizeM: []float64{4.4, 3.2, 5.4}, areasM2: []float64{20}},
		"record-repeated/a.ifc":          {sizeM: []float64{4.4, 3.2, 5.4}, areasM2: []float64{20}},
		"flat-void-drops-element/a.ifc":  {areasM2: []float64{20}},
		"segment-backwards/a.ifc":        {areasM2: []float64{30.28}},
		"gross-area-space/a.ifc":         {areasM2: []float64{20, 20}},
		"space-without-body/a.ifc":       {areasM2: []float64{20}},
		"space-without-body/control.ifc": {areasM2: []float64{21}},
		"roof-as-room/double.glb":        {areasM2: []float64{20.4, 20, 20, 20, 20}},
	} {
		var got struct {
			SizeM []float64  `json:"size_m"`
			Rooms []roomInfo `json:"rooms"`
		}
		_, stdout, stderr := try("info --json " + model)
		if err := json.Unmarshal([]byte(stdout), &got); err != nil || stderr != "" || len(got.Rooms) != len(want.areasM2) {
			t.Fatalf("%s has the rooms %v: %s, %v", model, got.Rooms, stderr, err)
		}
		for i, metres := range want.sizeM {
			ts.Near(t, model, got.SizeM[i], metres, 0.005)
		}
		for i, areaM2 := range want.areasM2 {
			ts.Near(t, model, got.Rooms[i].AreaM2, areaM2, 0.005)
		}
	}
	lumenwalk(t, "layout space-without-body/a.ifc --lux 200 -o laid.toml")
	laid := figuresOf(t, "rooms space-without-body/a.ifc --settings laid.toml", "mean_lx")
	if laid[0] < 0.97*200 {
		t.Errorf("a room with only a footprint is laid out to %v lx", laid)
	}
}

func TestArchivesThatAreNotReadSayToUnpackThem(t *testing.T) {
	amongExports(t)
	for _, archive := range []string{"zipped-obj/a.zip", "zip-deflate64/a.zip"} {
		code, _, stderr := try("info " + archive)
		if code != exitBadInput || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, archive) || !strings.Contains(stderr, "unpack it") {
			t.Errorf("exit %d: %s", code, stderr)
		}
	}
}

func TestAllEmittersOfAVariantShine(t *testing.T) {
	amongExports(t)
	for file, want := range map[string][2]float64{
		"gldf-two-emitters/a.gldf":                             {5000, 40},
		"gldf-geometry-references/both-geometries.gldf#v-high": {6000, 50},
	} {
		got := numbers(t, "info "+file)
		ts.Near(t, file, got["flux_lm"], want[0], 1e-3)
		ts.Near(t, file, got["watts"], want[1], 1e-3)
	}
}

func TestTheSunFollowsTheMapAndTheTimeZone(t *testing.T) {
	ts.Slow(t)
	amongExports(t)
	const points = " --points points.txt --indirect=false"
	ts.Write(t, ".", "zone.toml", "[daylight]\ntimezone = 'Europe/Madrid'")
	for line, twin := range map[string]string{
		"map-only/sydney.ifc":                         "map-only/right.ifc",
		"summer-time/madrid.ifc --settings zone.toml": "summer-time/madrid.ifc --settings summer-time/right.toml",
	} {
		want := figuresOf(t, "measure "+twin+points, "total_lx")
		for i, lux := range figuresOf(t, "measure "+line+points, "total_lx") {
			ts.Near(t, line, lux, want[i], 0.005)
		}
	}
	sydney, _ := os.ReadFile("map-only/sydney.ifc")
	ts.Write(t, ".", "unknown.ifc", strings.Replace(string(sydney), "EPSG:7856", "Site grid", 1))
	ts.Write(t, ".", "wrong.toml", "[daylight]\ntimezone = 'Europe/Madird'")
	for line, want := range map[string]string{
		"summer-time/madrid.ifc": "assumed to be UTC+00:00",
		"unknown.ifc":            "the place is assumed",
		"summer-time/madrid.ifc --settings wrong.toml": `wrong.toml: daylight: timezone "Europe/Madird"`,
	} {
		if _, _, stderr := try("measure " + line + points); !strings.Contains(stderr, want) {
			t.Errorf("%s says %q", line, stderr)
		}
	}
}

func TestCheckListsAWarningAboutTheSettings(t *testing.T) {
	amongExports(t)
	ts.Write(t, ".", "odd.toml", "[[object]]\nname = 'Piano'\nhidden = true")
	if found := kindsFound(t, "check constituent-glass/a.ifc --settings odd.toml"); found != "warning" {
		t.Errorf("it finds %q", found)
	}
}
