package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/testkit/release"

	ts "lumenwalk/internal/testkit/testscene"
)

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	var facts []string
	root := newRoot()
	for _, c := range append([]*cobra.Command{root}, root.Commands()...) {
		facts = append(facts, "command "+c.Name())
		for _, argument := range c.ValidArgs {
			facts = append(facts, fmt.Sprintf("%s takes %s", c.Name(), argument))
		}
		c.Flags().VisitAll(func(f *pflag.Flag) {
			facts = append(facts, fmt.Sprintf("%s --%s %s, by default %q, alone %q", c.Name(), f.Name, f.Value.Type(), f.DefValue, f.NoOptDefVal))
			if f.Shorthand != "" {
				facts = append(facts, fmt.Sprintf("%s -%s is --%s", c.Name(), f.Shorthand, f.Name))
			}
		})
	}
	release.Check(t, "commands.txt", facts)
}

func TestReleasedParametersRemain(t *testing.T) {
	var facts []string
	for _, p := range new(param.Values).Table() {
		switch {
		case p.Toggle != nil:
			facts = append(facts, p.Name+" is a switch")
		case p.Choice != nil:
			for _, choice := range p.Choices {
				facts = append(facts, p.Name+" takes "+choice)
			}
		default:
			facts = append(facts, p.Name+" takes "+p.Takes())
		}
	}
	release.Check(t, "parameters.txt", facts)
}

// inRelease moves to a copy of the files that a release wrote or read,
// with what it made of them in results/.
func inRelease(t *testing.T, commit string) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join("testdata", commit))); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
}

func stored(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("results", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

var number = regexp.MustCompile(`-?\d+\.?\d*(e[-+]?\d+)?`)

// sameText compares words exactly, and numbers within a share.
func sameText(t *testing.T, what, got, want string, share float64) {
	t.Helper()
	if number.ReplaceAllString(got, "#") != number.ReplaceAllString(want, "#") {
		t.Errorf("%s gives\n%s\nand gave\n%s", what, got, want)
		return
	}
	wanted := number.FindAllString(want, -1)
	for i, text := range number.FindAllString(got, -1) {
		now, _ := strconv.ParseFloat(text, 64)
		then, _ := strconv.ParseFloat(wanted[i], 64)
		if math.Abs(now-then) > share*math.Abs(then) {
			t.Errorf("%s gives %s, and gave %s", what, text, wanted[i])
		}
	}
}

func TestReleasedTablesKeepTheirColumnsAndValues(t *testing.T) {
	ts.Slow(t)
	inRelease(t, release.First)
	// The release read lux off a coarse mesh. Radiance holds today's values: see scene/stage.
	const releasesOwnError = 0.085
	for name, c := range map[string]struct {
		line  string
		share float64
	}{
		"points.csv": {"measure room.gltf --points points.txt", releasesOwnError},
		"grid.csv":   {"measure room.gltf --grid 0,1,0 --spacing 1.5", releasesOwnError},
		"adapt.csv":  {"adapt --from 10000 --to 0.00001 --at 0,1,60,600,1800 --settings room.lumenwalk.toml", 0.002},
	} {
		sameText(t, c.line, lumenwalk(t, c.line), stored(t, name), c.share)
	}
}

func TestReleasedJSONKeepsItsKeysAndValues(t *testing.T) {
	ts.Slow(t)
	inRelease(t, release.First)
	for name, line := range map[string]string{
		"scene.json":     "info room.gltf",
		"picture.json":   "info slide.hdr",
		"luminaire.json": "info pendant.ies",
		"hdrv.json":      "info walk.hdrv",
		"mkv.json":       "info walk.mkv",
		"glare.json":     "glare room.gltf --camera Door --size 200x200",
		"bench.json":     "bench room.gltf --size 64x36 --frames 1",
	} {
		var now, then map[string]json.RawMessage
		if json.Unmarshal([]byte(lumenwalk(t, line+" --json")), &now) != nil || json.Unmarshal([]byte(stored(t, name)), &then) != nil {
			t.Fatalf("%s: not JSON", line)
		}
		for key, value := range then {
			switch {
			case now[key] == nil:
				t.Errorf("%s has lost %q", line, key)
			case name == "glare.json" && (key == "ev_lx" || key == "background_cd_m2"):
				sameText(t, line+": "+key, string(now[key]), string(value), 0.05)
			case name == "glare.json":
				// The release missed this view's sources, which are under 2000 cd/m².
			case name != "bench.json":
				sameText(t, line+": "+key, string(now[key]), string(value), 0.005)
			}
		}
	}
}

func TestReleasedVideosDecodeAsTheyDid(t *testing.T) {
	ts.Slow(t)
	inRelease(t, release.First)
	for _, format := range []string{"hdrv", "mkv"} {
		lumenwalk(t, fmt.Sprintf("convert walk.%s -o %[1]s%%d.pfm", format))
		for frame := range 3 {
			name := fmt.Sprintf("%s%d.pfm", format, frame)
			sameBytes(t, name, filepath.Join("results", name))
		}
	}
}

func TestReleasedSettingsAndToursRenderAsTheyDid(t *testing.T) {
	ts.Slow(t)
	inRelease(t, release.First)
	const tour = "render room.gltf --tour walk.toml --fps 0.5 "
	lumenwalk(t, tour+"--size 48x28 -o tour%d.pfm")
	// In a smaller picture, the lamp that is just outside the first frame would show and set the curve.
	lumenwalk(t, tour+"--size 160x90 -o tour%d.ppm")
	for frame := range 3 {
		name := fmt.Sprint("tour", frame)
		now, then := readHDR(t, name+".pfm"), readHDR(t, "results/"+name+".pfm")
		var shareApart float64
		for i, value := range then.Pix {
			shareApart += math.Abs(float64(now.Pix[i]-value)) / float64(max(value, 1e-3)) / float64(len(then.Pix))
		}
		seen, _ := os.ReadFile(name + ".ppm")
		was := stored(t, name+".ppm")
		if len(seen) != len(was) || !strings.HasPrefix(was, "P6") {
			t.Fatalf("%s.ppm has %d bytes, and had %d", name, len(seen), len(was))
		}
		var levelsApart float64
		for i, level := range seen {
			levelsApart += math.Abs(float64(level)-float64(was[i])) / float64(len(seen))
		}
		t.Logf("frame %d: the light is %.2g%% and the picture %.2g levels from the release's", frame, 100*shareApart, levelsApart)
		// The release drew the pendant as a point, and had blotches in its indirect light.
		if !(shareApart < 0.05 && levelsApart < 4) {
			t.Fail()
		}
	}
}

func TestTheSecondReleasesTablesKeepTheirColumnsAndValues(t *testing.T) {
	ts.Slow(t)
	inRelease(t, release.Second)
	const design = " room.gltf --settings design.toml "
	header := func(table string) string { return strings.SplitN(table, "\n", 2)[0] }
	for name, line := range map[string]string{
		"route.csv":     "route" + design + "--tour way.toml --fps 1",
		"stretches.csv": "route" + design + "--tour way.toml --stretches",
		"details.csv":   "measure" + design + "--points points.txt --details",
	} {
		sameText(t, line, header(lumenwalk(t, line)), header(stored(t, name)), 0)
	}
	sameText(t, "rooms", lumenwalk(t, "rooms"+design), stored(t, "rooms.csv"), 0.05)
	sameText(t, "layout", lumenwalk(t, "layout room.gltf --lux 1500 -o design.toml"), stored(t, "layout.csv"), 0.05)
}

// keysOf lists the paths to the leaves of decoded JSON or TOML. A list's items share one.
func keysOf(prefix string, value any) (keys []string) {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			keys = append(keys, keysOf(prefix+"."+key, inner)...)
		}
	case []any:
		for _, item := range value {
			keys = append(keys, keysOf(prefix, item)...)
		}
	}
	return append(keys, prefix)
}

func TestTheSecondReleasesJSONKeepsItsKeys(t *testing.T) {
	ts.Slow(t)
	inRelease(t, release.Second)
	const design = " room.gltf --settings design.toml "
	for name, line := range map[string]string{
		"rooms.json": "rooms" + design,
		"check.json": "check room.gltf",
		"scene.json": "info room.gltf",
		"glare.json": "glare" + design + "--eye 0,1.2,2 --target 0,1.2,0",
		"bench.json": "bench" + design + "--size 64x36 --frames 1",
	} {
		var now, then any
		if json.Unmarshal([]byte(lumenwalk(t, line+" --json")), &now) != nil || json.Unmarshal([]byte(stored(t, name)), &then) != nil {
			t.Fatalf("%s: not JSON", line)
		}
		for _, key := range keysOf("", then) {
			// The passes are the renderer's own.
			if !slices.Contains(keysOf("", now), key) && !strings.HasPrefix(key, ".passes_ms.") {
				t.Errorf("%s has lost %s", line, key)
			}
		}
	}
}

func TestTheSecondReleasesSettingsAreSavedWhole(t *testing.T) {
	inRelease(t, release.Second)
	read := func() (tables map[string]any) {
		text, _ := os.ReadFile("design.toml")
		if err := toml.Unmarshal(text, &tables); err != nil || len(tables) == 0 {
			t.Fatal(err)
		}
		return tables
	}
	then := read()
	d, err := sidecar.Load("design.toml")
	if err != nil || d.Save() != nil {
		t.Fatal(err)
	}
	if now := read(); !reflect.DeepEqual(now, then) {
		t.Errorf("%v has become %v", then, now)
	}
}
