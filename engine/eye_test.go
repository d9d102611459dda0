package engine

import (
	"fmt"
	"image"
	"math"
	"strings"
	"testing"

	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo"
	"lumenwalk/internal/testkit/testscene"
	"lumenwalk/tonemap"
	"lumenwalk/tonemap/vision"
)

// settings applies "name=value" words to the defaults.
func settings(t testing.TB, words string) *tonemap.Settings {
	t.Helper()
	s := tonemap.DefaultSettings()
	for word := range strings.FieldsSeq(words) {
		name, value, _ := strings.Cut(word, "=")
		if err := s.Apply([]param.Assignment{{Name: name, Value: value}}); err != nil {
			t.Fatal(err)
		}
	}
	return &s
}

func picture(e *Eye) *image.NRGBA {
	var s Screen
	defer s.Delete()
	e.Report(true)
	e.Show(&s, image.Rectangle{})
	return s.Read()
}

// fieldRound returns a visual field of a picture's colours, with a veil from its upper right.
func fieldRound(m *hdrimage.Image, veilNits float64) *vision.Field {
	field := &vision.Field{}
	for i := range 100 {
		p := m.At(i, i)
		field.Cells = append(field.Cells, [4]float32{2 * p[0], p[1], p[2], float32(i) / 100})
	}
	for i := range field.Veil {
		nits := float32(veilNits) * float32(1+i%vision.FieldCols) / float32(20+i)
		field.Veil[i] = [4]float32{nits, nits, nits / 2, 0.05}
	}
	return field
}

func TestShadersMatchTheReference(t *testing.T) {
	testscene.Slow(t)
	d := open(t)
	cases := []string{
		"", "glare=cie age=70", "glare=none night=false", "observer=rietz glare_sigma=1.3", "display=projector metering=center",
		"metering=cursor cursor_x=0.2 pool=500", "room_light=300 gamma=2.4 fixation=0 dither=false", "adapted=true",
		"observer=calibrated", "observer=calibrated age=80 low_vision=mild", "low_vision=severe night=false", "low_vision=cataract glare=cie age=90",
		"target_size=4 field_factor=1 color_adaptation=false", "rod_pigment=1 cone_pigment=2 rod_slow=0.3 cone_slow=0.2",
		"fovea=true metering=cursor cursor_y=0.3 pupil=3 rod_offset=-0.4 cone_offset=0.5", "filter=red eccentricity=0 metering=field",
	}
	for _, operator := range param.Operators[1:] {
		cases = append(cases, "operator="+string(operator))
	}
	var frame Frame
	for seed, words := range cases {
		s := settings(t, words)
		for _, light := range [][2]float64{{0.003, 2}, {3, 6}, {2000, 1}} {
			m := testscene.Patchwork(uint64(seed), 151, 101, light[0], light[1])
			m.FOV = 9
			frame.Load(m, 1)
			eye, reference := NewEye(d, s), tonemap.NewMapper(s)
			field := fieldRound(m, light[0])
			eye.SetField(field)
			reference.SetField(field)
			// Still, then some way into adapting from another level.
			for _, dt := range []unit.Seconds{0, 0.4} {
				if dt > 0 {
					eye.AdaptTo(30)
					reference.AdaptTo(30)
				}
				eye.Look(&frame, dt, dt)
				reference.Look(m, dt)
				if off := testscene.Furthest(picture(eye), reference.Picture()); off > 1 {
					t.Errorf("%q at %v after %v s: %d/255 apart", words, light, dt, off)
				}
			}
			eye.Delete()
		}
	}
}

func TestLightAfterGlareMatchesTheReference(t *testing.T) {
	d := open(t)
	m := testscene.Patchwork(1, 320, 199, 10, 7)
	var frame, light Frame
	frame.Load(m, 1)
	for _, words := range []string{"glare=kawase", "glare=cie", "glare=none"} {
		eye, reference := NewEye(d, settings(t, words)), tonemap.NewMapper(settings(t, words))
		eye.Look(&frame, 0, 0)
		eye.Light(&light)
		reference.Look(m, 0)
		want, worst := reference.Light(), 0.0
		for i, v := range light.Read().Pix {
			worst = max(worst, math.Abs(float64(v/want.Pix[i])-1))
		}
		if !(worst < 0.005) {
			t.Errorf("%s: %v apart", words, worst)
		}
	}
}

func TestThresholdsHoldForHalfAnHour(t *testing.T) {
	testscene.Slow(t)
	d := open(t)
	var frame Frame
	m := testscene.Uniform(8, 8, 1e-4)
	m.FOV = 2
	frame.Load(m, 1)
	for _, c := range []struct {
		observer string
		fps      int
	}{{observer: "calibrated", fps: 5}, {observer: "calibrated", fps: 240}, {observer: "measured", fps: 5}, {observer: "measured", fps: 240}} {
		s, fps := settings(t, "glare=none observer="+c.observer), c.fps
		eye, reference := NewEye(d, s), tonemap.NewObserver(s, 1e4)
		eye.AdaptTo(1e4)
		dt, worst := unit.Seconds(1/float64(fps)), 0.0
		for range 30 {
			// Only the adaptation pass has a state, so it alone runs for every frame.
			eye.Look(&frame, dt, dt)
			for range 60*fps - 2 {
				d.passes.Program(pass.Variant{Shader: "adapt.comp", Features: pass.Observer(&s.Eye)}).Dispatch(1)
			}
			eye.Look(&frame, dt, dt)
			reference.Watch(1e-4, 60)
			cone, rod := reference.Thresholds(1e-4)
			got := eye.Report(true).Thresholds
			worst = max(worst, math.Abs(math.Log10(float64(got.Cone/cone))), math.Abs(math.Log10(float64(got.Rod/rod))))
		}
		t.Logf("%s, %d frames a second: %.2g log apart", c.observer, fps, worst)
		if !(worst < 1e-6) {
			t.Fail()
		}
	}
}

func TestFlashesAndTestLightsMatchTheReference(t *testing.T) {
	d := open(t)
	var frame Frame
	for _, words := range []string{"age=70", "pupil=6 target_wavelength=440 eccentricity=8 rod_pigment=900", "filter=red eccentricity=0"} {
		s := settings(t, "glare=none "+words)
		eye, reference := NewEye(d, s), tonemap.NewObserver(s, 0.001)
		eye.AdaptTo(0.001)
		for _, step := range [][2]float64{{1e7, 0.002}, {3000, 0.4}, {0.01, 0.1}, {0.01, 1}, {2e4, 0.5}, {3, 20}, {1e-4, 500}} {
			field, dt := unit.Nits(step[0]), unit.Seconds(step[1])
			frame.Load(testscene.Uniform(8, 8, step[0]), 1)
			eye.Look(&frame, dt, dt)
			reference.Watch(field, dt)
			got, what := eye.Report(true), fmt.Sprint(words, step)
			testscene.Near(t, what+" pupil", got.PupilMm2, reference.State().PupilMm2, 1e-4)
			cone, rod := reference.Thresholds(field)
			for _, pair := range [][2]unit.Nits{{got.Thresholds.Cone, cone}, {got.Thresholds.Rod, rod}} {
				if pair[0] != pair[1] { // both may be infinite
					testscene.Near(t, what, pair[0], float64(pair[1]), 1e-3)
				}
			}
		}
		eye.Delete()
	}
}

func TestBadPixelsDoNotReachTheState(t *testing.T) {
	testscene.Slow(t)
	d := open(t)
	good := testscene.Patchwork(2, 64, 48, 50, 3)
	var frame Frame
	for _, operator := range param.Operators {
		eye := NewEye(d, settings(t, "dither=false night_noise=0 operator="+string(operator)))
		frame.Load(good, 1)
		eye.Look(&frame, 0, 0)
		want := picture(eye)
		for _, bad := range []float64{math.NaN(), math.Inf(1), -1, 0, 3e38} {
			frame.Load(testscene.Uniform(64, 48, bad), 1)
			eye.Look(&frame, 1, 1)
			if report := fmt.Sprint(eye.Report(true).State, eye.Report(true).Curve); strings.Contains(report, "NaN") || strings.Contains(report, "Inf") {
				t.Fatalf("%s after %v: %.300s", operator, bad, report)
			}
		}
		frame.Load(good, 1)
		eye.Dwell(&frame, 1e5)
		if off := testscene.Furthest(picture(eye), want); off > 1 {
			t.Errorf("%s: %d/255 apart afterwards", operator, off)
		}
	}
}

func TestAPausedEyeKeepsItsStateAndFollowsTheView(t *testing.T) {
	d := open(t)
	eye := NewEye(d, settings(t, ""))
	var frame Frame
	frame.Load(testscene.Uniform(32, 32, 0.1), 1)
	eye.Look(&frame, 0, 0)
	before := *eye.Report(true)
	frame.Load(testscene.Patchwork(1, 32, 32, 1000, 3), 1)
	eye.Look(&frame, 0, 5)
	if after := eye.Report(true); after.Rod != before.Rod || after.Cone != before.Cone || after.Curve == before.Curve {
		t.Errorf("the rods went from %v to %v; the curve moved: %v", before.Rod, after.Rod, after.Curve != before.Curve)
	}
}

func TestSplitViewShowsEachObserver(t *testing.T) {
	d := open(t)
	a := NewObservers(d, settings(t, "observer=calibrated dither=false night_noise=0"))
	if err := a.Arrange(nil, []param.Assignment{{Name: "adapted", Value: "true"}}); err != nil {
		t.Fatal(err)
	}
	var frame Frame
	frame.Load(testscene.Uniform(64, 32, 0.01), 1)
	for _, observer := range a.Each() {
		observer.AdaptTo(5000)
		observer.Dwell(&frame, 2)
	}
	m := a.ShowSplit(0.5).Read()
	if arrived, adapted := m.NRGBAAt(31, 9).G, m.NRGBAAt(32, 9).G; arrived > 12 || adapted < 30 {
		t.Errorf("just arrived %d, adapted %d", arrived, adapted)
	}
}

func TestWaysToLook(t *testing.T) {
	d := open(t)
	s := settings(t, "false_low=1 false_high=100 isolines=false")
	var frame, part Frame
	var screen Screen
	frame.LoadForCrop(testscene.Painted(64, 8, func(x, _ int) float64 { return []float64{1, 100}[x/32] }))
	d.ShowFalseColor(&screen, &frame, s)
	if m := screen.Read(); m.NRGBAAt(0, 0).B != 41 || m.NRGBAAt(63, 0).R != 255 {
		t.Errorf("the scale runs from %v to %v", m.NRGBAAt(0, 0), m.NRGBAAt(63, 0))
	}
	d.ShowLinear(&screen, &frame, s, image.Rect(40, 0, 50, 8), 50, 150)
	if m := screen.Read(); m.NRGBAAt(45, 4).G != 188 || m.NRGBAAt(55, 4).R != 255 {
		t.Errorf("inside the window %v, outside %v", m.NRGBAAt(45, 4), m.NRGBAAt(55, 4))
	}
	d.Crop(&part, &frame, Area{Left: 0.75, Width: 0.25, Height: 0.5}, image.Pt(16, 4), 0.01)
	testscene.Near(t, "a dimmed crop", part.Read().Luminance(3, 3), 1, 1e-5)
	testscene.Near(t, "its pixels a degree", part.Grid().PxPerDegree, frame.Grid().PxPerDegree, 1e-9)
}

func TestVideoPlanesAreConvertedAsOnTheCPU(t *testing.T) {
	d := open(t)
	p := &hdrvideo.Planes{Width: 21, Height: 13, Bits: 11}
	for i := range p.Width * p.Height {
		p.Luma = append(p.Luma, uint16(i*7))
	}
	for i := range 11 * 7 {
		p.U, p.V = append(p.U, uint8(50+i*13%90)), append(p.V, uint8(150+i*7%70))
	}
	var frame Frame
	decoder, want := NewDecoder(d), p.Image()
	compare := func(got *hdrimage.Image, share float64) {
		for i, v := range got.Pix {
			if y := float64(want.Luminance(i/3%p.Width, i/3/p.Width)); math.Abs(float64(v)-share*float64(want.Pix[i])) > 0.003*y {
				t.Fatalf("value %d is %v, want %v × %v", i, v, share, want.Pix[i])
			}
		}
	}
	decoder.Decode(&frame, p, 0, 1)
	compare(frame.Read(), 1)
	// Motion blur mixes light, not codes.
	frame.Load(hdrimage.New(p.Width, p.Height), 1)
	decoder.Decode(&frame, p, 0, 0.25)
	compare(frame.Read(), 0.25)
}
