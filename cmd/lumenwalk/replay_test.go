package main

import (
	"image"
	"image/png"
	"math"
	"os"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/hdrvideo"
	ts "lumenwalk/internal/testkit/testscene"
)

// blockLevels returns the mean grey, from 0 to 255, of each 8×8 pixels of a picture.
func blockLevels(t *testing.T, path string) []float64 {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	m, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	blocks := m.Bounds().Size().Div(8)
	means := make([]float64, blocks.X*blocks.Y)
	for i := range 64 * len(means) {
		block, pixel := i/64, i%64
		at := image.Pt(block%blocks.X*8+pixel%8, block/blocks.X*8+pixel/8)
		r, g, b, _ := m.At(at.X, at.Y).RGBA()
		means[block] += (0.2126*float64(r) + 0.7152*float64(g) + 0.0722*float64(b)) / 257 / 64
	}
	return means
}

// The bounds are the figures of docs/video.md.
func TestAReplayLooksLikeTheScene(t *testing.T) {
	ts.Slow(t)
	inFolder(t)
	const quiet = " --fov 60 --dither=false --set night_noise=0 -o "
	for _, view := range []struct {
		scene, scale string
		// hdrv and mkv bound the RMS error of the blocks, in levels.
		hdrv, mkv float64
	}{
		{scene: "builtin:house --camera Cellar", scale: "1", hdrv: 0.12, mkv: 0.16},
		{scene: "builtin:house --camera Cellar", scale: "0.033", hdrv: 0.12, mkv: 0.15},
		{scene: "builtin:house --camera Corridor", scale: "1", hdrv: 0.16, mkv: 0.19},
		{scene: "builtin:house --camera Terrace", scale: "1", hdrv: 0.31, mkv: 0.34},
		{scene: "builtin:street --indirect=false", scale: "1", hdrv: 0.17, mkv: 0.23},
	} {
		lumenwalk(t, "render "+view.scene+" --size 320x184 -o scene.pfm")
		lumenwalk(t, "tonemap scene.pfm --scale "+view.scale+quiet+"scene.png")
		want := blockLevels(t, "scene.png")
		for video, bound := range map[string]float64{"a.hdrv": view.hdrv, "a.mkv": view.mkv} {
			lumenwalk(t, "convert scene.pfm --scale "+view.scale+" -o "+video)
			lumenwalk(t, "tonemap "+video+quiet+"replay%d.png")
			squares := 0.0
			for i, got := range blockLevels(t, "replay0.png") {
				squares += (got - want[i]) * (got - want[i])
			}
			rms := math.Sqrt(squares / float64(len(want)))
			t.Logf("%s × %s in %s: %.3f levels", view.scene, view.scale, video, rms)
			if !(rms <= bound) {
				t.Errorf("%s × %s in %s: the blocks are %.3f levels off, want at most %g", view.scene, view.scale, video, rms, bound)
			}
		}
	}
}

func TestAVideoKeepsAToursClock(t *testing.T) {
	ts.Slow(t)
	inFolder(t)
	var f ts.File
	f.Room(ts.Glowing(0.001), geom.V(-9, 0, -9), geom.V(9, 3, 9))
	ts.Write(t, ".", "dim.gltf", string(f.Bytes()))
	ts.Write(t, ".", "wait.toml", "[[key]]\neye = [0, 1.6, 0]\ntarget = [0, 1.6, -9]\n[[key]]\nseconds = 0.5\nclock = 1000\n[[key]]\nseconds = 2")
	const render, eye = "render dim.gltf --indirect=false --tour wait.toml --fps 1 --size 64x64 ", " --from 5000 --set night_noise=0 -o "
	lumenwalk(t, render+eye+"direct%d.png")
	for _, video := range []string{"a.hdrv", "a.mkv"} {
		lumenwalk(t, render+"-o "+video)
		lumenwalk(t, "tonemap "+video+eye+"replay%d.png")
		for _, frame := range []string{"1.png", "2.png"} {
			within(t, video+", frame "+frame, blockLevels(t, "replay"+frame)[27]-blockLevels(t, "direct"+frame)[27], -0.5, 0.5)
		}
	}
	if level := blockLevels(t, "direct2.png")[27]; level < 3 {
		t.Errorf("after 25 minutes the room is at level %g, so nothing was tried", level)
	}
	if _, _, stderr := try("convert a.hdrv -o lost%d.pfm"); !strings.Contains(stderr, "cannot hold the speed of the eye's clock") {
		t.Errorf("pictures lose the clock in silence: %q", stderr)
	}
}

func TestLightThatHasPassedAFilterIsNotFilteredAgain(t *testing.T) {
	inFolder(t)
	var f ts.File
	f.Room(ts.Glowing(100), geom.V(-9, 0, -9), geom.V(9, 3, 9))
	ts.Write(t, ".", "lit.gltf", string(f.Bytes()))
	lumenwalk(t, "render lit.gltf --indirect=false --eye 0,1.6,0 --target 0,1.6,-9 --size 32x32 --set filter=red -o worn.hdrv")
	lumenwalk(t, "tonemap worn.hdrv --operator none -o passed.hdrv")
	for name, want := range map[string]int{"worn.hdrv": 1, "passed.hdrv": 0} {
		video, err := hdrvideo.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		if got := video.Frames[0].Annotation; len(got) != want {
			t.Errorf("%s is annotated with %v", name, got)
		}
		video.Close()
	}
}
