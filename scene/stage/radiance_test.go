package stage

import (
	"context"
	"encoding/csv"
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/survey"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting/measure"
	"lumenwalk/scene"
)

func referenceRoom(t *testing.T, name string) *Stage {
	t.Helper()
	return open(t, Source{Path: filepath.Join("testdata", "radiance", name, "scene.gltf")})
}

func referenceRows(t *testing.T, name, file string) (rows [][]float64) {
	t.Helper()
	f, err := os.Open(filepath.Join("testdata", "radiance", name, file))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	records, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		row := make([]float64, len(record))
		for i, cell := range record {
			row[i], err = strconv.ParseFloat(cell, 64)
			if err != nil {
				t.Fatal(err)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// The reference is off at a point in the office's penumbra, where the closed form decides.
var doubted = map[string]geom.Vec3{"office": {X: 1.6, Y: 0.001, Z: 1.62}}

// The bounds stand just above the figures of docs/light.md, in percent.
func TestLuxAgreesWithRadiance(t *testing.T) {
	ts.Slow(t)
	const doubtedPercent = 7.2
	for _, kind := range []struct {
		percent float64
		rooms   []string
	}{
		{2.4, []string{"nearfield", "office", "recessed-in1cm", "glare-emissive-1900"}},
		{0.5, []string{"tilt-5deg", "typeb-aimed-level", "typeb-starts-at-1", "orient-chiral-spin90"}},
		{1.3, []string{"cover-glass-tinted", "shade-glass-clear", "shade-opal-difftrans"}},
		{1.7, []string{"day-overcast-open", "sky-roof-1x1"}},
		{2.2, []string{"day-overcast-pane", "day-overcast-white-glass", "day-glancing-pane", "day-overcast-pane-facing-out", "day-overcast-box-doublesided"}},
		{2.1, []string{"day-overcast-blinds-closed", "day-overcast-blinds-closed-4strips"}},
		{2.6, []string{"mirror-lightshelf", "day-clear-lightshelf", "glossy-floor"}},
	} {
		for _, name := range kind.rooms {
			worst, atDoubted := percentOff(t, name)
			t.Logf("%s: %.2f%%, and %.2f%% at a doubted point", name, worst, atDoubted)
			if !(worst <= kind.percent && atDoubted <= doubtedPercent) {
				t.Errorf("%s is too far off", name)
			}
		}
	}
}

func besideReference(t *testing.T, name string) (got []Reading, want []float64) {
	var sensors []Sensor
	for _, r := range referenceRows(t, name, "lux.csv") {
		sensors = append(sensors, Sensor{Position: geom.V(r[0], r[1], r[2]), Normal: geom.V(r[3], r[4], r[5]).Unit()})
		want = append(want, r[6])
	}
	return surveyed(t, referenceRoom(t, name), 0.02, sensors...).Readings, want
}

// The reference has five points within 20 cm at each depth, which its noise sets up to 6% apart.
func TestADeepRoomAgreesWithRadiance(t *testing.T) {
	ts.Slow(t)
	got, want := besideReference(t, "deep-overcast")
	for first := 0; first < len(got); first += 5 {
		var ours, theirs float64
		for i := first; i < first+5; i++ {
			ts.Near(t, "a point", got[i].Total(), want[i], 0.067)
			ours, theirs = ours+float64(got[i].Total()), theirs+want[i]
		}
		ts.Near(t, "five points", ours, theirs, 0.036)
	}
}

// percentOff judges a point by its own value, or by 2% of the room's peak if that is more.
func percentOff(t *testing.T, name string) (worst, atDoubted float64) {
	got, want := besideReference(t, name)
	for i, r := range got {
		off := 100 * math.Abs(float64(r.Total())-want[i]) / max(want[i], 0.02*slices.Max(want))
		if at, listed := doubted[name]; listed && at == r.Position {
			atDoubted = off
		} else {
			worst = max(worst, off)
		}
	}
	return worst, atDoubted
}

func TestTheOfficesPenumbraIsItsClosedForm(t *testing.T) {
	ts.Slow(t)
	s, at := referenceRoom(t, "office"), doubted["office"]
	s.Scene.Lights = s.Scene.Lights[:1]
	// The desk's edge, at y = 0.75 and z = 1.4, hides a part of 1.2 × 0.1 m at y = 2.2 and z = 1.
	depth := 2.2 - at.Y
	hiddenFrom := (at.Z - 1.4) * depth / (0.75 - at.Y)
	want := 1300 / 0.12 * 2 * (ts.UnderCorner(0.6, hiddenFrom, depth) - ts.UnderCorner(0.6, at.Z-1.05, depth))
	ts.Near(t, "direct light", surveyed(t, s, 0.002, Sensor{Position: at, Normal: up}).Readings[0].Direct, want, 0.003)
}

func TestGlareAgreesWithCIE117AndEvalglare(t *testing.T) {
	ts.Slow(t)
	camera := scene.LookAt(geom.V(2, 1.2, -5.7), geom.V(2, 1.2, 0), 180)
	for name, want := range map[string]struct{ ugr, dgp float64 }{
		"glare-panel-3333":    {20.8, 0.215},
		"glare-linear":        {ugr: 24.8},
		"glare-emissive-1900": {ugr: 18.8},
		"glare-window":        {30.0, 0.344},
	} {
		s := referenceRoom(t, name)
		s.Settings.Shading.Specular = false
		got, _, err := s.Meter().Glare(context.Background(), camera, measure.UsualGlareThreshold, nil)
		t.Logf("%s: UGR %.2f, DGP %.4f", name, got.UGR, got.DGP)
		if err != nil || !(math.Abs(got.UGR-want.ugr) < 0.3) || want.dgp > 0 && !(math.Abs(got.DGP-want.dgp) < 0.005) {
			t.Errorf("%s: UGR %.2f and DGP %.3f, want %v; %v", name, got.UGR, got.DGP, want, err)
		}
	}
}

func TestATracedPictureAgreesWithRadiance(t *testing.T) {
	ts.Slow(t)
	for name, c := range map[string]struct {
		eye, target geom.Vec3
		gloss       bool
		percent     float64
	}{
		"office":       {geom.V(5.5, 1.6, 0.5), geom.V(2, 1.2, 3.2), false, 1.9},
		"glossy-floor": {geom.V(2, 1.2, -5.5), geom.V(2, 0.4, -2.5), true, 2.2},
	} {
		s := referenceRoom(t, name)
		s.Settings.Shading.Specular = c.gloss
		picture, err := s.Meter().Trace(context.Background(), scene.LookAt(c.eye, c.target, 60), image.Pt(480, 270), 0.05, nil)
		if err != nil {
			t.Fatal(err)
		}
		var off []float64
		for _, r := range referenceRows(t, name, "pixels.csv") {
			off = append(off, 100*math.Abs(float64(picture.Luminance(int(r[0]), int(r[1])))/r[2]-1))
		}
		slices.Sort(off)
		t.Logf("%s: median %.2f%%, 95th percentile %.2f%%", name, off[len(off)/2], off[len(off)*95/100])
		if !(off[len(off)/2] < c.percent) {
			t.Errorf("%s: the median pixel is %.2f%% off", name, off[len(off)/2])
		}
	}
}

func TestWhatIsFarAwayChangesNoReading(t *testing.T) {
	ts.Slow(t)
	read := func(name, model string) Survey {
		folder := filepath.Join("testdata", "far", name)
		points, err := survey.LoadPoints(filepath.Join(folder, "points.txt"))
		if err != nil {
			t.Fatal(err)
		}
		s := open(t, Source{Path: filepath.Join(folder, model)})
		if away := s.Start().Position().Sub(points.Sensors[0].Position).Len(); away > 3.7 {
			t.Errorf("%s/%s: the first view is %.3g m from the room's middle", name, model, away)
		}
		return surveyed(t, s, 0.01, points.Sensors...)
	}
	for _, model := range []string{"day.gltf", "lamp.gltf"} {
		want := read("clean", model)
		for _, name := range []string{"site-offset-500km", "stray-origin-marker", "terrain-10km"} {
			got := read(name, model)
			for i, r := range got.Readings {
				ts.Near(t, name+"/"+model, r.Total(), float64(want.Readings[i].Total()), 0.02)
			}
		}
	}
}
