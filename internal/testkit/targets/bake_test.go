//go:build linux

package targets

import (
	"cmp"
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"lumenwalk/assets"
	"lumenwalk/engine"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/hdrimage"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene/stage"
)

// percentsOff returns the sorted errors of the means of 3×3 pixels, where a picture has no edge.
func percentsOff(got, want *hdrimage.Image) (off []float64) {
	const edgeContrast = 1.3
	around := func(m *hdrimage.Image, x, y int) (mean, contrast float64) {
		least, most := math.Inf(1), 0.0
		for k := range 9 {
			nits := float64(m.Luminance(x-1+k%3, y-1+k/3))
			mean, least, most = mean+nits/9, min(least, nits), max(most, nits)
		}
		return mean, most / least
	}
	for y := 1; y < got.Height-1; y++ {
		for x := 1; x < got.Width-1; x++ {
			ours, contrast := around(got, x, y)
			theirs, _ := around(want, x, y)
			if contrast < edgeContrast {
				off = append(off, 100*math.Abs(ours/theirs-1))
			}
		}
	}
	slices.Sort(off)
	return off
}

// shrunk returns the means of a picture's squares of pixels.
func shrunk(m *hdrimage.Image, factor int) *hdrimage.Image {
	small := hdrimage.New(m.Width/factor, m.Height/factor)
	for i := range m.Width * m.Height {
		x, y := i%m.Width, i/m.Width
		for k, nits := range m.At(x, y) {
			small.At(x/factor, y/factor)[k] += nits / float32(factor*factor)
		}
	}
	return small
}

// behindBlinds writes a room 6 m deep under an overcast sky, whose window has level slats.
func behindBlinds(b *testing.B) (path string) {
	var f ts.File
	f.Box(ts.Matt(0.2), geom.V(-0.2, -0.2, -6.2), geom.V(4.2, 0, 0.2))
	f.Box(ts.Matt(0.7), geom.V(-0.2, 3, -6.2), geom.V(4.2, 3.2, 0.2))
	for _, wall := range [][6]float64{
		{-0.2, 0, -6, 0, 3, 0}, {4, 0, -6, 4.2, 3, 0}, {-0.2, 0, -6.2, 4.2, 3, -6},
		{-0.2, 0, 0, 0.5, 3, 0.2}, {3.5, 0, 0, 4.2, 3, 0.2}, {0.5, 0, 0, 3.5, 0.9, 0.2}, {0.5, 2.6, 0, 3.5, 3, 0.2},
	} {
		f.Box(ts.Matt(0.5), geom.V(wall[0], wall[1], wall[2]), geom.V(wall[3], wall[4], wall[5]))
	}
	for y := 0.92; y < 2.6; y += 0.045 {
		f.Quad(ts.TwoSided(ts.Matt(0.7)), geom.V(2, y, 0.04), geom.V(1.49, 0, 0), geom.V(0, 0, -0.025))
	}
	return f.Save(b, "[daylight]\nsky = 'overcast'\n[[viewpoint]]\nname = 'Back'\neye = [3.2, 1.6, -5]\ntarget = [1.6, 1.3, 0]")
}

// settled returns a first view at rest, and the seconds that it takes once the light is baked and the shaders are compiled.
func settled(b *testing.B, source stage.Source) (picture *hdrimage.Image, seconds float64) {
	s, err := stage.Open(source)
	check(b, err)
	defer s.Close()
	camera := s.Start()
	s.Arrive(camera)
	s.Update(camera)
	check(b, s.Solve(b.Context(), nil))
	device, err := engine.Open()
	check(b, err)
	defer device.Close()
	renderer := engine.NewRenderer(device, &s.Settings)
	defer renderer.Delete()
	var frame engine.Frame
	defer frame.Delete()
	for _, size := range []image.Point{{320, 180}, {1280, 720}} {
		began := time.Now()
		renderer.Draw(&frame, &s.Scene, engine.View{Camera: camera, Size: size})
		picture, seconds = frame.Read(), time.Since(began).Seconds()
	}
	return picture, seconds
}

// BenchmarkBakeBesideTrace compares a view at rest with render --trace, whose own noise counts as error.
// A trace takes many minutes, so it is kept in the folder that LUMENWALK_KEEP names, and used again.
func BenchmarkBakeBesideTrace(b *testing.B) {
	compare := func(b *testing.B, source stage.Source, model ...string) {
		traced := filepath.Join(cmp.Or(os.Getenv("LUMENWALK_KEEP"), b.TempDir()), filepath.Base(b.Name())+".pfm")
		if _, err := os.Stat(traced); err != nil {
			lumenwalk(b, "render --trace --error 4 --size 320x180 -o", append([]string{traced}, model...)...)
		}
		picture, seconds := settled(b, source)
		off := percentsOff(shrunk(picture, 4), read(b, traced))
		against(b, off[len(off)/2], 4, "median-%")
		against(b, off[len(off)*95/100], 12, "p95-%")
		against(b, seconds, 5, "settled-s")
	}
	b.Run("house", func(b *testing.B) {
		model, settings, _ := assets.Scene("house")
		compare(b, stage.Source{Path: "house", Model: model, ModelSettings: settings}, "builtin:house")
	})
	for name, path := range map[string]string{"duplex": duplex, "living": "gltf/scenes/living-room/living_room.glb", "sponza": largeSponza} {
		b.Run(name, func(b *testing.B) { compare(b, stage.Source{Path: ts.Corpus(b, path)}, ts.Corpus(b, path)) })
	}
	b.Run("restaurant", func(b *testing.B) {
		// With no daylight of its own it gets the hand lamp, whose bounce only the trace has.
		model, day := ts.Corpus(b, restaurant), ts.Write(b, b.TempDir(), "day.toml", "[daylight]\nsky = 'clear'")
		compare(b, stage.Source{Path: model, SettingsPath: day}, model, "--settings", day)
	})
	b.Run("blinds", func(b *testing.B) {
		model := behindBlinds(b)
		compare(b, stage.Source{Path: model}, model)
	})
}
