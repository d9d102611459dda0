package stage

import (
	"context"
	"fmt"
	"image"
	"math"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
)

func luxAt(t *testing.T, s *Stage, at, normal geom.Vec3) float64 {
	t.Helper()
	return float64(surveyed(t, s, 0.005, Sensor{Position: at, Normal: normal}).Readings[0].Total())
}

func TestLightNearAPanelIsItsAreaIntegral(t *testing.T) {
	ts.Slow(t)
	for _, depth := range []float64{0.02, 0.1, 0.5, 3} {
		at := geom.V(0.3, 5-depth, 0.05)
		panel := relit(t, ground(), aloft+"length = 1.2; width = 0.2; candela = 240")
		want := ts.UnderCorner(0.9, 0.15, depth) + ts.UnderCorner(0.3, 0.15, depth) + ts.UnderCorner(0.9, 0.05, depth) + ts.UnderCorner(0.3, 0.05, depth)
		ts.Near(t, fmt.Sprint("a rectangle from ", depth), luxAt(t, panel, at, up), 1000*want, 0.005)
		disc := relit(t, ground(), aloft+"diameter = 0.6; candela = 100")
		ts.Near(t, fmt.Sprint("a disc from ", depth), luxAt(t, disc, geom.V(0, 5-depth, 0), up), 100/(0.09+depth*depth), 0.005)
	}
}

func TestAPanelCastsAPenumbra(t *testing.T) {
	ts.Slow(t)
	f := ground()
	f.Quad(ts.Matt(0), geom.V(-2, 2.5, 0), geom.V(0, 0, 2), geom.V(2, 0, 0))
	s := relit(t, f, aloft+"length = 1.2; width = 0.2; candela = 240")
	// The edge at x = 0 hides all of the panel that is left of −x.
	for _, x := range []float64{-0.4, 0, 0.25} {
		want := 2000 * (ts.UnderCorner(0.6-x, 0.1, 5) + ts.UnderCorner(2*x, 0.1, 5))
		ts.Near(t, fmt.Sprint("at ", x), luxAt(t, s, geom.V(x, 0, 0), up), want, 0.006)
	}
}

func TestAMountedLuminaireLightsNoOtherRoom(t *testing.T) {
	ts.Slow(t)
	f := room(0.5)
	f.Room(ts.Matt(0.5), geom.V(-2, 3, -2), geom.V(2, 6, 2))
	f.Room(ts.Matt(0.5), geom.V(2, 0, -2), geom.V(6, 3, 2))
	s := relit(t, f, "luminaire = 'box.ies'; position = [1.45, 3, 0]")
	s.Settings.Shading.Indirect = true
	found := surveyed(t, s, 0.02,
		Sensor{Position: up, Normal: up}, Sensor{Position: geom.V(1, 4, 0), Normal: up.Scale(-1)}, Sensor{Position: geom.V(3, 1, 0), Normal: up})
	if r := found.Readings; r[0].Total() < 50 || r[1].Total() != 0 || r[2].Total() != 0 {
		t.Errorf("its own room has %v lx, the one above %v, and the next %v", r[0].Total(), r[1].Total(), r[2].Total())
	}
}

// The figures are Radiance's for a pane of 0.88.
func TestAPaneFiltersEveryLightByAngle(t *testing.T) {
	ts.Slow(t)
	for degrees, share := range map[float64]float64{0: 0.88, 30: 0.876, 60: 0.8, 70: 0.684, 80: 0.424, 85: 0.219} {
		sin, cos := math.Sincos(geom.Radians(degrees))
		toward := geom.V(sin, cos, 0)
		across, along := toward.Perpendiculars()
		for name, light := range map[string]func(*ts.File){
			"sun":  func(f *ts.File) { f.Sun(1, toward.Scale(-1)) },
			"lamp": func(f *ts.File) { f.Point("", 400, toward.Scale(20)) },
			"emitter": func(f *ts.File) {
				f.Quad(ts.TwoSided(ts.Glowing(40000)), toward.Scale(20), across.Scale(0.05), along.Scale(0.05))
			},
		} {
			f := &ts.File{}
			f.Floor(ts.Glass(0.88, 0), 0.5, 10)
			light(f)
			ts.Near(t, fmt.Sprint(name, " at ", degrees), luxAt(t, open(t, Source{Path: f.Save(t, "")}), geom.Vec3{}, toward), share, 0.006)
		}
	}
}

func TestADiffuserGlowsEvenly(t *testing.T) {
	ts.Slow(t)
	f := &ts.File{}
	f.Floor(ts.Diffuser(0.8, 0.75), 1, 0.5)
	f.Sun(1000, geom.V(0, -1, 0))
	s := open(t, Source{Path: f.Save(t, "")})
	ts.Near(t, "behind", luxAt(t, s, geom.Vec3{}, up), 600/math.Pi*4*ts.UnderCorner(0.5, 0.5, 1), 0.006)
	ts.Near(t, "in front", luxAt(t, s, geom.V(0, 2, 0), up.Scale(-1)), 200/math.Pi*4*ts.UnderCorner(0.5, 0.5, 1), 0.006)
}

func TestATracedPictureShowsLampsAndWhatAPaneMirrors(t *testing.T) {
	f := &ts.File{}
	f.Floor(ts.Glass(1, 0), 0, 10)
	s := relit(t, f, aloft+"length = 1.2; width = 0.2; candela = 240")
	nits := func(eye, target geom.Vec3) float64 {
		picture, err := s.Meter().Trace(context.Background(), scene.LookAt(eye, target, 0.2), image.Pt(2, 2), 0.01, nil)
		if err != nil {
			t.Fatal(err)
		}
		return float64(picture.Luminance(0, 0))
	}
	ts.Near(t, "the panel", nits(geom.V(1, 1, 0), geom.V(0.5, 5, 0)), 1000, 0.005)
	ts.Near(t, "through the pane", nits(geom.V(0.1, -1, 0), geom.V(0, 5, 0)), 918, 0.005)
	// Two faces of index 1.52 mirror 2R/(1 + R), where R is 4.26%.
	ts.Near(t, "in the pane", nits(geom.V(0.1, 1, 0), geom.V(0, -5, 0)), 81.7, 0.01)
}

func TestGlareCountsADimLampAtItsTrueSize(t *testing.T) {
	ts.Slow(t)
	// In a glowing black room the background is known, and straight ahead the position index is 1.
	const background, nits, side, metres = 20.0, 1500.0, 0.1, 3.0
	want := 8 * math.Log10(0.25/background*nits*nits*side*side/(metres*metres))
	f := &ts.File{}
	f.Room(ts.Matt(0.5), geom.V(-4, -4, -4), geom.V(4, 4, 4))
	s := relit(t, f, fmt.Sprintf("position = [%g, 0, 0]; tilt = -90; length = %g; width = %g; candela = %g", metres, side, side, nits*side*side))
	s.Settings.Shading.Ambient = 2 * background * math.Pi
	got, _, err := s.Meter().Glare(context.Background(), scene.LookAt(geom.Vec3{}, geom.V(1, 0, 0), 180), 2000, nil)
	if err != nil || len(got.Sources) != 1 {
		t.Fatal(got, err)
	}
	ts.Near(t, "solid angle", got.Sources[0].SolidAngle, side*side/(metres*metres), 0.002)
	ts.Near(t, "UGR", got.UGR, want, 0.01)
}

func TestALimitThatAffectsAResultIsTold(t *testing.T) {
	ts.Slow(t)
	lit := func(reflectance float64) *ts.File {
		f := room(reflectance)
		f.Point("Bulb", 100, geom.V(0, 2, 0))
		return f
	}
	outshone := lit(0.5)
	outshone.Box(ts.Glowing(1e5), geom.V(-0.1, 1.9, -0.1), geom.V(0.1, 2.1, 0.1))
	for want, f := range map[string]*ts.File{"": lit(0.8), "at most 0.95": lit(1), "counts as its shade": outshone} {
		told := surveyed(t, open(t, Source{Path: f.Save(t, "")}), 0.05, Sensor{Normal: up}).Warnings
		if want == "" && len(told) > 0 || !strings.Contains(strings.Join(told, "\n"), want) {
			t.Errorf("warnings %q, want %q", told, want)
		}
	}
	_, told, _ := open(t, Source{Path: lit(0.2).Save(t, "")}).Meter().Glare(context.Background(), scene.LookAt(geom.V(0, 1, 1.5), up, 180), 2000, nil)
	if !strings.Contains(strings.Join(told, "\n"), `"Bulb" is in view but has no size`) {
		t.Errorf("glare's warnings: %q", told)
	}
}
