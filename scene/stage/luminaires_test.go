package stage

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting"
)

const tiltTable = "\n4\n0 45 90 180\n0.8 0.6 0.4 0.2\n"

// photometries are the files that the tests' settings may name.
var photometries = map[string]string{
	"down.ies":  iesText("NONE\n", "2 1 1 2 -.1 -.1 0", "0 90\n0\n900 0"),
	"point.ies": iesText("NONE\n", "2 1 1 2 0 0 0", "0 90\n0\n900 0"),
	"box.ies":   iesText("NONE\n", "2 1 1 2 .2 1.2 .08", "0 180\n0\n900 100"),
	// This is 1000 cd, and 10 cd more for each degree towards C0, or 5 cd towards C90.
	"throw.ies": iesText("NONE\n", "2 4 1 2 .01 .01 0", "0 90\n0 90 180 270\n1000 1900 1000 1450 1000 100 1000 550"),
	// This is 1000 cd, and 6 cd more for each degree of V, or 3 cd of H.
	"flood.ies": iesText("NONE\n", "2 2 2 2 .01 .01 0", "-90 90\n-90 90\n190 1270 730 1810"),
	"half.ies":  iesText("NONE\n", "2 2 2 2 .01 .01 0", "-90 90\n1 90\n1000 1000 1000 1000"),
	"tilt1.ies": iesText("INCLUDE\n1"+tiltTable, "2 1 1 2 0 0 0", "0 180\n0\n125 125"),
	"tilt2.ies": iesText("INCLUDE\n2"+tiltTable, "2 1 1 2 0 0 0", "0 180\n0\n125 125"),
	"tilt3.ies": iesText("INCLUDE\n3"+tiltTable, "2 1 1 2 0 0 0", "0 180\n0\n125 125"),
	"short.ies": iesText("INCLUDE\n1\n2\n0 90\n1 0.4\n", "2 1 1 2 0 0 0", "0 180\n0\n100 100"),
}

func iesText(tilt, shape, table string) string {
	return "IESNA:LM-63-2002\nTILT=" + tilt + "1 -1 1 " + shape + "\n1 1 0\n" + table + "\n"
}

// relit opens a model with an entry for the light "a" in each of one or two settings files.
func relit(t *testing.T, f *ts.File, layers ...string) *Stage {
	t.Helper()
	entry := func(keys string) string {
		return "indirect = false\n[[light]]\nname = 'a'\n" + strings.ReplaceAll(keys, "; ", "\n")
	}
	source := Source{Path: f.Save(t, entry(layers[0]))}
	folder := filepath.Dir(source.Path)
	for name, text := range photometries {
		if strings.Contains(strings.Join(layers, ""), name) {
			ts.Write(t, folder, name, text)
		}
	}
	if len(layers) > 1 {
		source.SettingsPath = ts.Write(t, folder, "over.toml", entry(layers[1]))
	}
	return open(t, source)
}

const aloft = "position = [0, 5, 0]; "

func TestAimedLuminairesGiveTheirClosedForms(t *testing.T) {
	ts.Slow(t)
	for _, c := range []struct {
		keys    string
		toward  geom.Vec3
		candela float64
	}{
		{"luminaire = 'throw.ies'; tilt = 5", geom.V(1, -1, 0), 1400},
		{"luminaire = 'throw.ies'; tilt = 5", geom.V(-1, -1, 0), 500},
		{"luminaire = 'throw.ies'; tilt = 5; orient = 90", geom.V(0, -1, -1), 1400},
		{"luminaire = 'throw.ies'; orient = 90", geom.V(-1, -1, 0), 1225},
		{"luminaire = 'throw.ies'; spin = 90", geom.V(0, -1, -1), 1450},
		{"luminaire = 'throw.ies'; spin = 90", geom.V(-1, -1, 0), 1225},
		{"luminaire = 'throw.ies'; tilt = 90; spin = 90", geom.V(1, 0, -1), 1450},
		{"luminaire = 'flood.ies'; orient = 90; tilt = 90", geom.V(0, 1, -1), 1270},
		{"luminaire = 'flood.ies'; orient = 90; tilt = 90", geom.V(1, 0, -1), 1135},
		{"luminaire = 'half.ies'", geom.V(0, -1, 0), 1000},
		{"luminaire = 'half.ies'", geom.V(0, -1, -1), 1000},
		{"luminaire = 'half.ies'", geom.V(0, -1, 1), 1000},
	} {
		s, dir := relit(t, ground(), aloft+c.keys), c.toward.Unit()
		sensor := Sensor{Position: geom.V(0, 5, 0).Add(dir.Scale(4)), Normal: dir.Scale(-1)}
		ts.Near(t, fmt.Sprint(c.keys, " towards ", c.toward), s.Measure([]Sensor{sensor}, 64)[0].Direct, c.candela/16, 0.002)
	}
}

func sameFrame(a, b geom.Mat4) bool {
	for i := range a {
		if math.Abs(a[i]-b[i]) > 1e-3 {
			return false
		}
	}
	return true
}

func TestAnUpperAimChangesOnlyWhatItGives(t *testing.T) {
	for _, c := range [][3]string{
		{"orient = 30; spin = 10", "tilt = 20", "orient = 30; tilt = 20; spin = 10"},
		{"tilt = 20; spin = 10", "orient = 30; spin = 5", "orient = 30; tilt = 20; spin = 15"},
		{"tilt = 20; spin = 10", "orient = 30; tilt = 0", "orient = 30"},
		{"orient = 30; tilt = 20; spin = 10", "direction = [0, -1, 0]", ""},
		{"direction = [0, 0, -1]", "orient = 0", "direction = [1, 0, 0]"},
		{"target = [5, 0, 0]", "orient = 90; tilt = 90", "direction = [0, 0, -1]; spin = 90"},
	} {
		got, want := relit(t, ground(), aloft+c[0], c[1]).Lights()[0], relit(t, ground(), aloft+c[2]).Lights()[0]
		if !sameFrame(got.WorldFromLight, want.WorldFromLight) {
			t.Errorf("%q and then %q give %v, not %v", c[0], c[1], got.WorldFromLight, want.WorldFromLight)
		}
	}
}

func TestANearlyVerticalDirectionIsToldWhereItBites(t *testing.T) {
	const leaning = "; direction = [0.02, -1, 0]"
	for keys, want := range map[string]bool{
		"luminaire = 'throw.ies'" + leaning:                  true,
		"luminaire = 'throw.ies'; target = [0, 9, 0.3]":      true,
		"luminaire = 'box.ies'" + leaning:                    true,
		"length = 1; width = 0.1" + leaning:                  true,
		"luminaire = 'down.ies'" + leaning:                   false,
		"diameter = 1" + leaning:                             false,
		"luminaire = 'throw.ies'; direction = [0, -1, 0]":    false,
		"luminaire = 'throw.ies'; direction = [0, -1, -0.1]": false,
		"luminaire = 'throw.ies'; direction = [1, -1, 0]":    false,
		"luminaire = 'throw.ies'; tilt = 1":                  false,
	} {
		if said(relit(t, ground(), aloft+keys), `"a" is aimed nearly vertically`) != want {
			t.Errorf("%s: a warning is wanted: %v", keys, want)
		}
	}
}

func TestSizesGiveOpenings(t *testing.T) {
	rectangle := lighting.Opening{Length: 1, Width: 0.5}
	disc := lighting.Opening{Shape: lighting.Disc, Length: 0.1, Width: 0.1}
	for _, c := range []struct {
		lower, upper string
		want         lighting.Opening
		hidden       bool
	}{
		{lower: "luminaire = 'down.ies'", want: disc},
		{lower: "luminaire = 'down.ies'; radius = 0", want: disc, hidden: true},
		{lower: "luminaire = 'down.ies'; radius = 0.2", want: lighting.Opening{Shape: lighting.Sphere, Length: 0.4, Width: 0.4, Height: 0.4}},
		{lower: "luminaire = 'box.ies'; length = 1; width = 0.5", want: rectangle},
		{lower: "radius = 0.2"},
		{lower: "diameter = 0.1; radius = 0", want: disc, hidden: true},
		{lower: "radius = 0", upper: "length = 1; width = 0.5", want: rectangle},
		{lower: "length = 1; width = 0.5", upper: "radius = 0.2"},
		{lower: "length = 1; width = 0.5", upper: "luminaire = 'down.ies'", want: disc},
	} {
		l := relit(t, ground(), aloft+c.lower, c.upper).Scene.Lights[0]
		if l.Opening != c.want || (l.Radius == 0) != c.hidden {
			t.Errorf("%q and then %q give %+v, with a radius of %v", c.lower, c.upper, l.Opening, l.Radius)
		}
	}
	for name, areaM2 := range map[string]float64{"street-light": 0.06, "low-beam": 0.01} {
		l := relit(t, ground(), aloft+"luminaire = 'builtin:"+name+"'").Lights()[0]
		ts.Near(t, name, l.Opening.ProjectedArea(geom.V(0, 0, -1)), areaM2, 1e-9)
	}
}

func TestAPlainLightWithASizeIsALambertianPanel(t *testing.T) {
	panel := relit(t, ground(), aloft+"length = 1; width = 0.5; lumens = 3000").Lights()[0]
	ts.Near(t, "the peak", panel.Intensity, 3000/math.Pi, 1e-4)
	ts.Near(t, "at 60°", panel.IntensityToward(geom.V(math.Sqrt(0.75), -0.5, 0)), 1500/math.Pi, 1e-4)
	disc := relit(t, ground(), aloft+"diameter = 1; candela = 100").Lights()[0]
	ts.Near(t, "the flux", disc.Flux(), 100*math.Pi, 1e-4)
	if panel.IntensityToward(geom.V(0.8, 0.6, 0)) != 0 || panel.Distribution != disc.Distribution {
		t.Errorf("the panel is %+v, and the disc %+v", panel, disc)
	}
	ts.Near(t, "a flux that stands below the size", relit(t, ground(), aloft+"lumens = 500", "diameter = 1").Lights()[0].Flux(), 500, 1e-9)
	spot := relit(t, ground(), aloft+"diameter = 1; inner_cone = 60; outer_cone = 60; candela = 100").Lights()[0]
	ts.Near(t, "a spot at 53°", spot.IntensityToward(geom.V(0.8, -0.6, 0)), 100, 1e-9)
}

func TestOutputFollowsTheLampsTilt(t *testing.T) {
	for keys, candela := range map[string]float64{
		"'tilt1.ies'":                            100,
		"'tilt1.ies'; tilt = 22.5; orient = 70":  87.5,
		"'tilt1.ies'; direction = [0, -1, 1]":    75,
		"'tilt1.ies'; tilt = 180":                25,
		"'tilt1.ies'; tilt = 90; lumens = 1000":  500 / (4 * math.Pi),
		"'tilt1.ies'; tilt = 90; candela = 1000": 500,
		"'tilt2.ies'; tilt = 45":                 100,
		"'tilt2.ies'; tilt = 45; spin = 90":      75,
		"'tilt3.ies'; tilt = -45":                75,
		"'tilt3.ies'; tilt = 135":                37.5,
		"'tilt3.ies'; tilt = 45; spin = 90":      100,
		"'tilt3.ies'; tilt = 90; spin = 90":      100,
		"'short.ies'; tilt = 135":                70,
	} {
		s := relit(t, ground(), aloft+"luminaire = "+keys)
		ts.Near(t, keys, s.Scene.Lights[0].Intensity, candela, 1e-6)
		if said(s, "tilt") {
			t.Errorf("%s gives a warning", keys)
		}
	}
}

func TestACopyKeepsItsAimAndSize(t *testing.T) {
	lower := []string{"", "orient = 30; spin = 10", "length = 1; width = 0.2", "diameter = 0.5; lumens = 700; tilt = 40",
		"luminaire = 'tilt1.ies'; radius = 0.1; target = [3, 0, 1]", "luminaire = 'box.ies'; radius = 0"}
	upper := []string{"", "tilt = 25", "orient = 5; tilt = 0; spin = 20", "direction = [1, -1, 0]", "diameter = 0.3", "radius = 0", "radius = 0.2",
		"luminaire = 'down.ies'", "outer_cone = 50", "length = 2; width = 1; level = 0.5"}
	inModel := ground()
	inModel.Light(ts.Object{"name": "a", "type": "point", "intensity": 50}, geom.V(0, 5, 0), geom.V(1e-5, -1, 0))
	for _, f := range []*ts.File{ground(), inModel} {
		for k := range len(lower) * len(upper) {
			below, above := lower[k%len(lower)], upper[k/len(lower)]
			s := relit(t, f, aloft+below, above)
			twin := s.EntryFor("a")
			twin.Name = "b"
			must(t, s.Edit("", func(d *Document) { d.Lights = append(d.Lights, twin) }))
			a, b := s.Lights()[0], s.Lights()[1]
			alike := a.Opening == b.Opening && a.Radius == b.Radius && a.Distribution == b.Distribution && math.Abs(float64(a.Intensity/b.Intensity)-1) < 1e-3
			if !alike || !sameFrame(a.WorldFromLight, b.WorldFromLight) {
				t.Errorf("with %q, then %q:\n%+v\n%+v", below, above, a, b)
			}
		}
	}
}

func TestAProfileInTheModelHasItsOpeningTiltAndWarnings(t *testing.T) {
	folder := t.TempDir()
	ts.Write(t, folder, "a.ies", iesText("INCLUDE\n1"+tiltTable, "2 1 1 2 100 1200 0", "0 180\n0\n125 125"))
	// A node that is not turned aims level.
	s := open(t, Source{Path: ts.Write(t, folder, "a.gltf", `{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
		"nodes": [{"extensions": {"EXT_lights_ies": {"light": 0}}}], "extensions": {"EXT_lights_ies": {"lights": [{"uri": "a.ies"}]}}}`)})
	l := s.Scene.Lights[0]
	ts.Near(t, "the length", l.Opening.Length, 1.2, 1e-9)
	ts.Near(t, "the peak", l.Intensity, 50, 1e-9)
	if !said(s, "taken as millimetres") {
		t.Error("there is no warning")
	}
}
