package tonemap

import (
	"flag"
	"image"
	"math"
	"os"
	"testing"

	"pgregory.net/rapid"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/testkit/testscene"
	"lumenwalk/tonemap/vision"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("takes over a second")
	}
}

// plain leaves the curve alone to decide the picture.
func plain(operator param.Operator) *Settings {
	s := DefaultSettings()
	s.Tone.Operator, s.Glare.Model, s.Display.Dither, s.Night.On = operator, param.NoGlare, false, false
	return &s
}

func seen(s *Settings, m *hdrimage.Image) *image.NRGBA {
	mapper := NewMapper(s)
	mapper.Look(m, 0)
	return mapper.Picture()
}

func level(m *image.NRGBA) (mean float64) {
	for i := 1; i < len(m.Pix); i += 4 {
		mean += float64(m.Pix[i]) * 4 / float64(len(m.Pix))
	}
	return mean
}

func small(m *hdrimage.Image) *hdrimage.Image {
	m.FOV = 12
	return m
}

func TestCurveIsMonotonicAndBinsKeepTheirCeilings(t *testing.T) {
	testscene.Slow(t)
	rapid.Check(t, func(t *rapid.T) {
		s := plain(rapid.SampledFrom(append(param.Operators, param.Irawan, param.Irawan, param.Irawan)).Draw(t, "operator"))
		s.Eye.Age = unit.Years(rapid.IntRange(5, 100).Draw(t, "age"))
		s.Eye.Observer = rapid.SampledFrom([]param.Observer{param.Measured, param.Calibrated, param.Rietz}).Draw(t, "observer")
		s.Meter.Pattern = rapid.SampledFrom([]param.Metering{param.WholeView, param.Center, param.Spot}).Draw(t, "metering")
		m := NewMapper(s)
		m.AdaptTo(fromLog(rapid.Float64Range(-6, 8).Draw(t, "from")))
		frame := testscene.Patchwork(rapid.Uint64().Draw(t, "seed"), 36, 28, math.Pow(10, rapid.Float64Range(-5, 7).Draw(t, "mean")), rapid.Float64Range(0, 9).Draw(t, "decades"))
		m.Look(small(frame), unit.Seconds(rapid.Float64Range(0, 100).Draw(t, "seconds")))
		r := m.Report()
		for i := range vision.CurveSteps {
			if !(r.Curve[i] >= 0 && min(r.Curve[i+1], 1) >= min(r.Curve[i], 1)-1e-12) {
				t.Fatalf("the curve goes from %v to %v at %v", r.Curve[i], r.Curve[i+1], vision.CurveLog(i))
			}
		}
		var used, room float64
		for i, ceiling := range r.Histogram.Ceilings {
			used, room = used+r.Histogram.Adjusted[i], room+ceiling
			if room > 0 && r.Histogram.Adjusted[i] > ceiling*(1+1e-9) {
				t.Fatalf("bin %d holds %v, above %v", i, r.Histogram.Adjusted[i], ceiling)
			}
		}
		// The measured observer's dark half may leave range unused, for the sake of the night's look.
		if param.MeasuredLook(s) && used > 1+1e-9 || s.Tone.Operator == param.Irawan && !param.MeasuredLook(s) && math.Abs(used-min(room, 1)) > 1e-9 {
			t.Fatalf("%v of the display is used, where the ceilings allow %v", used, room)
		}
	})
}

func TestBadFramesLeaveNoTrace(t *testing.T) {
	testscene.Slow(t)
	skipIfShort(t)
	good := small(testscene.Patchwork(1, 36, 28, 100, 3))
	for _, operator := range param.Operators {
		s := DefaultSettings()
		s.Tone.Operator = operator
		want := level(seen(&s, good))
		for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), -5, 0, 3e38} {
			m := NewMapper(&s)
			m.Look(small(testscene.Uniform(36, 28, bad)), 0)
			if got := level(m.Picture()); operator == param.Irawan && !(bad > 1 && bad < 1e39) && got > 10 {
				t.Errorf("a frame of %v is shown at level %v", bad, got)
			}
			for range 3 {
				m.Look(good, 1e5)
			}
			if got := level(m.Picture()); math.Abs(got-want) > 1 {
				t.Errorf("%s: level %v after a frame of %v, want %v", operator, got, bad, want)
			}
		}
	}
}

func TestUniformFieldsGrowBrighterWithTheirLuminance(t *testing.T) {
	last := -1.0
	for _, nits := range []float64{1e-4, 1e-2, 1, 100, 1e4} {
		got := level(seen(plain(param.Irawan), small(testscene.Uniform(16, 12, nits))))
		if got <= last || got > 230 {
			t.Errorf("%v cd/m² is shown at %v, after %v", nits, got, last)
		}
		last = got
	}
}

func TestOperatorsFollowTheirFormulas(t *testing.T) {
	// Two halves whose log mean is 100 cd/m².
	frame := small(testscene.Painted(48, 48, func(x, _ int) float64 { return []float64{2, 5000}[x/24] }))
	white := 0.18 * 50
	for operator, drive := range map[param.Operator]float64{
		param.Ward94:     2 * math.Pow((1.219+math.Pow(50, 0.4))/(1.219+math.Pow(100, 0.4)), 2.5) / 100,
		param.Reinhard:   0.0036 * (1 + 0.0036/(white*white)) / 1.0036,
		param.Drago:      math.Log(1.02) / math.Log(2+8*math.Pow(0.02/50, 0.23447)) / math.Log10(51),
		param.Linear:     0.0036,
		param.NoOperator: 0.02,
	} {
		m := NewMapper(plain(operator))
		m.Look(frame, 0)
		testscene.Near(t, string(operator), lookup(m.Report().Curve[:], curvePlace(math.Log10(2))), drive, 0.002)
		if got := float64(m.Picture().NRGBAAt(5, 5).G); math.Abs(got-255*srgb.Encode(drive)) > 0.6 {
			t.Errorf("%s shows level %v", operator, got)
		}
	}
}

func TestPattanaikBleachesToItsSteadyState(t *testing.T) {
	o := NewObserver(plain(param.Pattanaik), 0.01)
	for range 600 {
		o.Watch(2000, 1.0/60)
	}
	testscene.Near(t, "rods", o.state.RodBleach, 0.04/(0.04+2000), 1e-6)
	o.Watch(2e6, 1e4)
	testscene.Near(t, "cones", o.state.ConeBleach, 0.5, 1e-6)
}

func TestTheCurveIsSteady(t *testing.T) {
	testscene.Slow(t)
	skipIfShort(t)
	for observer, frameRateLevels := range map[param.Observer]float64{param.Measured: 0.12, param.Calibrated: 0.1} {
		t.Run(string(observer), func(t *testing.T) {
			s := plain(param.Irawan)
			s.Eye.Observer = observer
			noJumpAcrossTheLowDynamicRangeBorder(t, s)
			aLampEnteringMovesOtherPatchesSlowly(t, s)
			lightsOnIsTheSameAtAnyFrameRate(t, s, frameRateLevels)
		})
	}
}

func noJumpAcrossTheLowDynamicRangeBorder(t *testing.T, s *Settings) {
	m := NewMapper(s)
	var last, worst float64
	var low, high bool
	for i := range 200 {
		m.Look(small(testscene.Patchwork(3, 36, 28, 300*math.Pow(10, -0.02*float64(i)), 2.5)), 1.0/30)
		room := accumulate(m.Report().Histogram.Ceilings[:])[vision.Bins]
		now := level(m.Picture())
		low, high = low || room < 1, high || room > 1
		if i > 0 {
			worst = max(worst, math.Abs(now-last))
		}
		last = now
	}
	t.Logf("the level moves %.2f/255 a frame at most", worst)
	if worst > 2.8 || !low || !high {
		t.Errorf("crossed the border: %v", low && high)
	}
}

func aLampEnteringMovesOtherPatchesSlowly(t *testing.T, s *Settings) {
	worst := 0.0
	for _, nits := range []float64{0.1, 5, 200} {
		m, frame := NewMapper(s), testscene.Patchwork(4, 90, 56, nits, 2)
		frame.FOV = 25
		m.Look(frame, 0)
		last := m.Picture()
		for i := range 36 {
			*frame.At(i%6, i/6) = [3]float32{1e5, 1e5, 1e5}
		}
		for range 10 {
			m.Look(frame, 1.0/30)
			now := m.Picture()
			for i := 10 * now.Stride; i < len(now.Pix); i += 4 {
				worst = max(worst, math.Abs(float64(now.Pix[i+1])-float64(last.Pix[i+1])))
			}
			last = now
		}
	}
	t.Logf("a patch moves %v/255 a frame at most", worst)
	if worst > 8 {
		t.Fail()
	}
}

func lightsOnIsTheSameAtAnyFrameRate(t *testing.T, s *Settings, levels float64) {
	after := func(fps, frames int) float64 {
		m := NewMapper(s)
		m.Look(small(testscene.Patchwork(5, 36, 28, 0.01, 2)), 0)
		for range frames {
			m.Look(small(testscene.Patchwork(5, 36, 28, 300, 2)), unit.Seconds(1/float64(fps)))
		}
		return level(m.Picture())
	}
	slow, fast, first := after(5, 10), after(30, 60), after(30, 1)
	t.Logf("level %.2f at 5 and %.2f at 30 frames a second; %.0f at first", slow, fast, first)
	if math.Abs(slow-fast) > levels || first < 230 || fast > 210 {
		t.Fail()
	}
}

func TestMeteringWeights(t *testing.T) {
	// The central 15% of the view is a decade brighter than the rest.
	frame := testscene.Painted(160, 120, func(x, y int) float64 {
		if math.Pi*(math.Pow((float64(x)+0.5)/160-0.5, 2)+math.Pow((float64(y)+0.5)/120-0.5, 2)) < 0.15 {
			return 100
		}
		return 10
	})
	for _, pool := range []float64{0, 1000} {
		for pattern, want := range map[param.Metering]float64{param.WholeView: 1.15, param.Center: 1.75, param.Spot: 2, param.Cursor: 1} {
			s := plain(param.Ward94)
			s.Meter.Pattern, s.Meter.Pool, s.Meter.CursorX, s.Meter.CursorY = pattern, pool, 0.1, 0.1
			m := NewMapper(s)
			m.Look(frame, 0)
			testscene.Near(t, string(pattern), m.Report().Histogram.MeanLog, want, 0.015)
		}
	}
}

func TestPoolIsRenewedAPartEachFrame(t *testing.T) {
	s := plain(param.Ward97)
	s.Meter.Pool = 1000
	m := NewMapper(s)
	m.Look(small(testscene.Uniform(16, 12, 1)), 0)
	for frame := 1; frame <= 10; frame++ {
		m.Look(small(testscene.Uniform(16, 12, 1e4)), 0)
		testscene.Near(t, "log mean", m.Report().Histogram.MeanLog, 0.4*float64(frame), 1e-6)
		testscene.Near(t, "a seeded bin", m.Report().Histogram.Counts[5], 1.0/(1000+vision.Bins), 1e-9)
	}
}

func TestNightVision(t *testing.T) {
	s := plain(param.Linear)
	s.Night.On, s.Night.Noise = true, 0
	pair := func(nits float32) (red, blue [4]uint8) {
		frame := hdrimage.New(64, 32)
		for i := range 64 * 32 {
			*frame.At(i%64, i/64) = [][3]float32{{nits / srgb.RedY, 0, 0}, {0, 0, nits / srgb.BlueY}}[i%64/32]
		}
		m := seen(s, frame)
		return [4]uint8(m.Pix[m.PixOffset(8, 16):]), [4]uint8(m.Pix[m.PixOffset(56, 16):])
	}
	if red, _ := pair(100); red[1] > 0 || red[0] < 200 {
		t.Errorf("by day red is %v", red)
	}
	red, blue := pair(0.001)
	if red[2] <= red[0] || red[0] > red[1]+8 || int(blue[1]) < 2*int(red[1]) {
		t.Errorf("at night red is %v and blue is %v; want a blue-grey, with red the darker", red, blue)
	}

	// Bars of 8 cycles a degree are resolved by day, but not by moonlight.
	contrast := func(nits float64) int {
		frame := testscene.Painted(256, 64, func(x, _ int) float64 { return nits * (1 + 0.5*float64(x/2%2)) })
		frame.FOV = 2
		m := seen(s, frame)
		return int(m.NRGBAAt(130, 32).G) - int(m.NRGBAAt(128, 32).G)
	}
	if day, night := contrast(100), contrast(0.002); day < 20 || night > 1 {
		t.Errorf("the bars differ by %d by day and %d at night", day, night)
	}
}
