package engine

import (
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/gl/v4.5-core/gl"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
	"lumenwalk/tonemap/vision"
)

// sharedCache names a folder in which the runs on other drivers find this one's bakes.
const sharedCache = "LUMENWALK_TEST_BAKES"

func TestMain(m *testing.M) {
	gpu.Imitation.Card = ts.OnCard()
	if os.Getenv(sharedCache) != "" {
		os.Exit(m.Run())
	}
	dir, err := os.MkdirTemp("", "lumenwalk-bakes")
	if err != nil {
		panic(err)
	}
	_ = os.Setenv(sharedCache, dir)
	code := m.Run()
	_ = os.RemoveAll(dir)
	os.Exit(code)
}

func TestAgainOnAnImitatedCard(t *testing.T) { ts.RunOnCard(t, "^Test") }

func TestAgainOnZink(t *testing.T) { ts.RunOnZink(t, "^Test") }

func TestTheDriverIsTheOneAskedFor(t *testing.T) {
	d := open(t)
	if ts.OnCard() && d.Software() || ts.OnZink() != strings.Contains(d.Renderer, "zink") {
		t.Errorf("the renderer is %s", d.Renderer)
	}
}

func imitate[T any](t *testing.T, field *T, value T) {
	before := *field
	*field = value
	t.Cleanup(func() { *field = before })
}

func TestACardsReportsAreLateAndItsMemoryIsRubbish(t *testing.T) {
	d := open(t)
	imitate(t, &gpu.Imitation.Card, true)
	var frame Frame
	frame.light.Begin(vision.NewGrid(2, 2, 60, true), false)
	if l := frame.Read().Luminance(0, 0); l >= 0 {
		t.Errorf("a new frame holds %v", l)
	}
	eye := NewEye(d, settings(t, ""))
	var probed []unit.Nits
	for nits := range 4 {
		frame.Load(ts.Uniform(2, 2, float64(nits+1)), 1)
		eye.Look(&frame, 0, 0)
		d.Finish()
		eye.Report(false)
		probed = append(probed, unit.Nits(math.Round(float64(eye.Probed()))))
	}
	if !slices.Equal(probed, []unit.Nits{0, 0, 1, 2}) {
		t.Errorf("probed %v", probed)
	}
}

func TestANearlyOpaqueSurfaceShowsWhatIsBehindIt(t *testing.T) {
	d := open(t)
	f := &ts.File{}
	f.Floor(ts.Glowing(1e4), 0, 1)
	veil := ts.With(ts.Matt(0), "alphaMode", "BLEND")
	veil["pbrMetallicRoughness"].(ts.Object)["baseColorFactor"] = []float64{0, 0, 0, 0.995}
	f.Floor(veil, 1, 20)
	for _, toml := range []string{"", "antialias = false\n"} {
		s := newSet(t, d, f, direct+toml+"ambient = 50\n[daylight]\nsky = 'overcast'\nground_reflectance = 0")
		s.camera = scene.LookAt(geom.V(0, 5, 0), geom.V(0, 9, 1), 60)
		s.draw() // leaves the sky in the buffers
		s.camera = overhead
		m := s.render()
		ts.Near(t, "the lamp through it", m.Luminance(80, 80), 50, 0.001)
		if l := m.Luminance(2, 2); l != 0 {
			t.Errorf("the black ground through it is %v", l)
		}
		s.renderer.Draw(&s.frame, &s.Scene, View{Camera: s.camera, Size: s.size, Illuminance: true})
		ts.Near(t, "the light on it", s.frame.Read().Luminance(2, 2), 50, 0.001)
	}
}

// yard has a little of all that is drawn: sky, sun, lamps seen directly, shadows and glass.
func yard(t *testing.T, d *Device) *set {
	f := floor(0.4)
	f.Box(ts.Matt(0.7), geom.V(-1, 0, -1), geom.V(0, 2, 0))
	f.Quad(ts.With(ts.Matt(0.8), "extensions", ts.Object{"KHR_materials_transmission": ts.Object{"transmissionFactor": 1}}), geom.V(1, 1, 0), geom.V(1, 0, 0), geom.V(0, 1, 0))
	toml := direct + "view = 'visibility'\n[daylight]\ntime = '19:50'\n"
	for i := range 6 {
		toml += fmt.Sprintf("[[light]]\nname = '%d'\nposition = [%d, %d, 1]\ncandela = 900\nrange = 3\n", i, i-3, 1+i%3)
	}
	s := newSet(t, d, f, toml)
	s.camera = scene.LookAt(geom.V(0, 1.6, 6), geom.V(0, 1, 0), 60)
	return s
}

func TestALargeFrameIsShadedInBandsThatDoNotShow(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	s := yard(t, d)
	// The middle of a very wide frame shows what a narrow one of that height does.
	s.size = image.Pt(600, 600)
	whole := s.render()
	s.size.X = 4000
	banded, differing := s.render(), 0
	for i := range 600 * 600 {
		want := whole.Luminance(i%600, i/600)
		if math.Abs(float64(banded.Luminance(1700+i%600, i/600)-want)) > 0.01*float64(want) {
			differing++
		}
	}
	// Rounding moves a few samples across edges. One wrong row would be 600.
	if differing > 200 {
		t.Errorf("%d pixels differ", differing)
	}
}

func TestA4KFrameTakesHalfAGigabyte(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	before := gpu.TextureBytes()
	s := newSet(t, d, floor(0.5), direct+"ambient = 0.001")
	s.size = image.Pt(3840, 2160)
	s.draw()
	eye := NewEye(d, &s.Settings)
	defer eye.Delete()
	defer s.frame.Delete()
	eye.Look(&s.frame, 0, 0)
	eye.Report(true)
	var screen Screen
	defer screen.Delete()
	eye.Show(&screen, image.Rectangle{})
	ts.Near(t, "megabytes, with night vision", float64(gpu.TextureBytes()-before)/1e6, 400, 0.03)
}

func TestBakedLampsTakeNoRoomForShadowMaps(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	bytesFor := func(lamps int) float64 {
		f := &ts.File{}
		f.Floor(ts.Matt(0.5), 0, 1)
		for i := range lamps {
			f.Point("Lamp", 10, geom.V(float64(i)/20, 2, 0))
		}
		s, before := newSet(t, d, f, "contact_shadows = false"), gpu.TextureBytes()
		s.render()
		return float64(gpu.TextureBytes() - before)
	}
	ts.Near(t, "the textures of 20 lamps, against one's", bytesFor(20), bytesFor(1), 0.05)
}

func TestShortOfMemoryItLowersTheQualityAndSaysSo(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	before := gpu.TextureBytes()
	rich := yard(t, d)
	want := rich.luminance(geom.V(2, 0, 2))
	needed := gpu.TextureBytes() - before

	imitate(t, &gpu.Imitation.MemoryBytes, gpu.TextureBytes()+needed/10)
	poor := yard(t, d)
	ts.Near(t, "with a tenth of the memory", poor.luminance(geom.V(2, 0, 2)), float64(want), 0.01)
	if err, notes := d.Err(), d.Notes(); err != nil || len(notes) != 1 || !strings.Contains(notes[0], "short of memory, so edges are not smoothed") {
		t.Errorf("%v, with the notes %q", err, notes)
	}

	poor.size = image.Pt(4000, 4000)
	poor.draw()
	if err := d.Err(); !errors.Is(err, gpu.ErrOutOfMemory) {
		t.Errorf("a frame that cannot fit: %v", err)
	}
	poor.size = rich.size
	ts.Near(t, "after that", poor.luminance(geom.V(2, 0, 2)), float64(want), 0.01)
}

func TestACardThatCannotMultisampleSaysSo(t *testing.T) {
	d := open(t)
	imitate(t, &gpu.Imitation.NoSamples, true)
	s := newSet(t, d, floor(0.5), direct+"ambient = 100")
	ts.Near(t, "the floor", s.luminance(geom.Vec3{}), 50/math.Pi, 0.001)
	if notes := d.Notes(); len(notes) != 1 || !strings.Contains(notes[0], "cannot antialias") {
		t.Errorf("notes: %q", notes)
	}
}

func TestABufferThatCannotBeDrawnIntoIsNamed(t *testing.T) {
	d := open(t)
	var target gpu.Target
	defer target.Delete()
	target.Allocate(gpu.Layout{Size: image.Pt(8, 8), Format: gpu.Depth})
	target.Bind(d.Context)
	if err := d.Err(); err == nil || !strings.Contains(err.Error(), "cannot draw into a buffer of 8×8") {
		t.Errorf("error = %v", err)
	}
}

func TestADriversWarningIsNoError(t *testing.T) {
	d := open(t)
	gl.DebugMessageInsert(gl.DEBUG_SOURCE_THIRD_PARTY, gl.DEBUG_TYPE_UNDEFINED_BEHAVIOR, 1, gl.DEBUG_SEVERITY_MEDIUM, -1, gl.Str("odd\x00"))
	if err, notes := d.Err(), d.Notes(); err != nil || !slices.Equal(notes, []string{"the graphics driver warns: odd"}) {
		t.Errorf("%v, with the notes %q", err, notes)
	}
}

func TestASlowCardDrawsDrafts(t *testing.T) {
	d := open(t)
	s := yard(t, d)
	for _, slow := range []bool{false, true} {
		s.renderer.Draw(&s.frame, &s.Scene, View{Camera: s.camera, Size: s.size, Draft: true, Slow: slow})
		if smooth := s.frame.light.Edges; smooth != (!slow && !d.Software()) {
			t.Errorf("slow: %v; smooth: %v", slow, smooth)
		}
	}
}
