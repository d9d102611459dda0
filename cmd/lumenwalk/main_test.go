package main

import (
	"context"
	"encoding/json"
	"image"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo/ffmpeg"
	ts "lumenwalk/internal/testkit/testscene"
)

// asProgram is the variable that makes the tests' binary the program itself.
const asProgram = "LUMENWALK_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	cache, err := os.MkdirTemp("", "lumenwalk-test")
	if err != nil || os.Setenv("LUMENWALK_CACHE", cache) != nil {
		panic(err)
	}
	code := m.Run()
	_ = os.RemoveAll(cache)
	os.Exit(code)
}

// try runs a command line, whose words have no spaces.
func try(line string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	code = run(context.Background(), strings.Fields(line), &out, &errs)
	return code, out.String(), errs.String()
}

func lumenwalk(t *testing.T, line string) (stdout string) {
	t.Helper()
	code, stdout, stderr := try(line)
	if runtime.GOOS == "windows" && strings.Contains(stderr, ffmpeg.ErrMissing.Error()) && !t.Failed() {
		t.Skip("the rest needs an ffmpeg for Windows")
	}
	if code != 0 {
		t.Fatalf("%s: exit %d: %s", line, code, stderr)
	}
	return stdout
}

func numbers(t *testing.T, line string) map[string]float64 {
	t.Helper()
	var all map[string]any
	if err := json.Unmarshal([]byte(lumenwalk(t, line+" --json")), &all); err != nil {
		t.Fatal(err)
	}
	found := map[string]float64{}
	for name, value := range all {
		found[name], _ = value.(float64)
	}
	return found
}

// inFolder moves to a new folder that holds floor.gltf, a floor under a lamp.
func inFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	var f ts.File
	f.Floor(ts.Matt(0.5), 0, 10)
	f.Point("Lamp", 400, geom.V(0, 2, 0))
	ts.Write(t, ".", "floor.gltf", string(f.Bytes()))
}

const fromAbove = " --eye 0,3,0 --target 0,0,0 --size 65x49 "

func readHDR(t *testing.T, path string) *hdrimage.Image {
	t.Helper()
	m, err := hdrimage.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func writeHDR(t *testing.T, path string, m *hdrimage.Image) {
	t.Helper()
	if err := hdrimage.Write(path, m); err != nil {
		t.Fatal(err)
	}
}

// levels returns the mean and the standard deviation of a picture's green, from 0 to 255.
func levels(t *testing.T, path string) (mean, spread float64) {
	t.Helper()
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	m, _, err := image.Decode(f)
	if err != nil {
		t.Fatal(err)
	}
	size := m.Bounds().Size()
	for i := range size.X * size.Y {
		_, g, _, _ := m.At(i%size.X, i/size.X).RGBA()
		mean, spread = mean+float64(g>>8)/float64(size.X*size.Y), spread+float64(g>>8*(g>>8))/float64(size.X*size.Y)
	}
	return mean, math.Sqrt(max(spread-mean*mean, 0))
}

func TestMistakesGetOneLineAndTheirExitCode(t *testing.T) {
	inFolder(t)
	ts.Write(t, ".", "cut.glb", "glTF\x02\x00\x00\x00\xff\xff\x00\x00")
	ts.Write(t, ".", "cut.pfm", "PF\n100 100\n-1\n")
	ts.Write(t, ".", "notes.txt", "hello")
	ts.Write(t, ".", "bad.toml", "\nagee = 3")
	ts.Write(t, ".", "keep.png", "older")
	writeHDR(t, "a.pfm", ts.Uniform(8, 8, 1))
	for line, want := range map[string]string{
		"render missing.glb -o keep.png":                    "1 missing.glb: no such file",
		"render cut.glb -o keep.png":                        "1 cut.glb: ",
		"render builtin:castle -o keep.png":                 "1 house",
		"render floor.gltf --camera x -o keep.png":          "1 floor.gltf: no camera",
		"render floor.gltf --settings bad.toml -o keep.png": `1 bad.toml: line 2: unknown setting "agee"; the nearest is "age"`,
		"render floor.gltf -o no/a.png":                     "1 no/a.png: ",
		"render floor.gltf --tour notes.txt -o keep.png":    "1 notes.txt: line 1",
		"tonemap cut.pfm -o keep.png":                       "1 cut.pfm: ",
		"tonemap f%04d.pfm -o keep.png":                     "1 f%04d.pfm: ",
		"measure floor.gltf --points notes.txt":             "1 notes.txt: ",
		"glare a.pfm":                                       "1 a.pfm: ",
		"info notes.txt":                                    "1 notes.txt: is not a",
		"info .":                                            "1 is a folder",
		"missing.glb":                                       "1 ",
		"rendr":                                             `2 the nearest is "render"`,
		"view floor.gltf":                                   "2 a command or one file",
		"render floor.gltf":                                 "2 needs --output",
		"render floor.gltf -o a.gif":                        "2 a.gif: ",
		"render floor.gltf -o a.png --size 0x5":             "2 1280x720",
		"render floor.gltf -o a.png --eye 1,2":              "2 three numbers",
		"render floor.gltf -o a.png --set rod_slw=1":        `2 the nearest is "rod_slow"`,
		"render floor.gltf -o a.png --operator aces":        "2 irawan, ward94",
		"render floor.gltf -o a.png --frames 0:2":           "2 needs --tour",
		"tonemap a.pfm a.pfm -o a.png":                      "2 2 frames need",
		"tonemap a.pfm -o b.pfm":                            "2 --operator none",
		"convert a.pfm -o a.png":                            "2 cannot hold luminance",
		"adapt --from 1 --at 1":                             "2 needs --to",
		"adapt --from -1 --to 1 --at 1":                     "2 from 0",
		"route floor.gltf":                                  "2 needs --tour, or --start and --end",
		"route floor.gltf --start 0,0,0":                    "2 both --start and --end",
		"route floor.gltf --start 0,0,0 --end attic":        `1 floor.gltf: no room "attic"`,
		"route floor.gltf --start 0,0,0 --end 90,0,0":       "1 floor.gltf: there is no floor",
		"report floor.gltf -o a.pdf":                        "2 must end in .html",
		"report floor.gltf --ages 30,70 -o a.html":          "2 --ages needs a route",
		"report floor.gltf -o no/a.html":                    "1 no/a.html: ",
		"demo x":                                            "2 dark-adaptation",
	} {
		code, stdout, stderr := try(line)
		if code != int(want[0]-'0') || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want[2:]) {
			t.Errorf("%s: exit %d, %q, %q", line, code, stdout, stderr)
		}
	}
	if kept, _ := os.ReadFile("keep.png"); string(kept) != "older" {
		t.Error("a failure changed an older file")
	}
	if left, _ := filepath.Glob(".*tmp*"); left != nil {
		t.Errorf("left %v", left)
	}
}

func TestAnInterruptKeepsTheOlderFile(t *testing.T) {
	ts.Slow(t)
	inFolder(t)
	ts.Write(t, ".", "a.mp4", "older")
	ts.Write(t, ".", "walk.toml", "[[key]]\neye = [0, 1, 0]\ntarget = [0, 0, 1]\n[[key]]\nseconds = 3000")
	ctx, cancel := context.WithCancel(context.Background())
	time.AfterFunc(time.Second, cancel)
	var stderr strings.Builder
	code := run(ctx, strings.Fields("render floor.gltf --indirect=false --size 64x48 --tour walk.toml -o a.mp4"), &stderr, &stderr)
	if kept, _ := os.ReadFile("a.mp4"); code != exitInterrupted || string(kept) != "older" {
		t.Errorf("exit %d, %q: %s", code, kept[:5], stderr.String())
	}
}

func TestAFullDiskIsReported(t *testing.T) {
	inFolder(t)
	for _, name := range []string{"full.png", "full.pfm", "full.exr"} {
		if err := os.Symlink("/dev/full", name); err != nil {
			t.Fatal(err)
		}
		if code, _, stderr := try("render floor.gltf --indirect=false" + fromAbove + "-o " + name); code != 1 || stderr != "lumenwalk: "+name+": no space left on device\n" {
			t.Errorf("exit %d: %s", code, stderr)
		}
	}
}

func TestNamesFromFilesCannotSteerTheTerminal(t *testing.T) {
	inFolder(t)
	ts.Write(t, ".", "floor.lumenwalk.toml", "[[viewpoint]]\nname = \"a\\u001b[2J\\nb\"\neye = [0,1,0]\ntarget = [0,0,1]")
	if out := lumenwalk(t, "info floor.gltf"); strings.Contains(out, "\x1b") || !strings.Contains(out, "[2J") {
		t.Errorf("%q", out)
	}
}
