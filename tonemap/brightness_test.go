package tonemap

import (
	"image"
	"math"
	"testing"

	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting"
)

func TestABrighterSceneIsNeverShownDarker(t *testing.T) {
	ts.Slow(t)
	skipIfShort(t)
	scenes := map[string]func(mean float64) *hdrimage.Image{
		"a plain wall": func(mean float64) *hdrimage.Image { return ts.Uniform(36, 28, mean) },
		"a room":       func(mean float64) *hdrimage.Image { return ts.Patchwork(1, 36, 28, mean, 1.5) },
		"a wide range": func(mean float64) *hdrimage.Image { return ts.Patchwork(2, 36, 28, mean, 6) },
		"a dark corner": func(mean float64) *hdrimage.Image {
			return ts.Painted(36, 28, func(x, _ int) float64 { return mean * min(0.01*float64(1+x*x*x), 1) })
		},
		"a window": func(mean float64) *hdrimage.Image {
			return ts.Painted(36, 28, func(x, y int) float64 { return mean * (1 + float64(y)/28 + 300*float64(x/30)) })
		},
	}
	for name, scene := range scenes {
		for _, words := range []string{"", "age=80", "low_vision=moderate"} {
			s := with(t, "dither=false night_noise=0 "+words)
			brightest := 0.0
			for logMean := -5.0; logMean <= 5; logMean += 0.25 {
				got := level(seen(&s, small(scene(math.Pow(10, logMean)))))
				if got < brightest-0.25 {
					t.Errorf("%s, %q: at 10^%g cd/m² the mean level is %.1f, after %.1f", name, words, logMean, got, brightest)
				}
				brightest = max(brightest, got)
			}
		}
	}
}

func TestBlackStaysBlack(t *testing.T) {
	s := with(t, "glare=none dither=false night=false")
	for _, nits := range []float64{1e-4, 0.01, 1, 100} {
		// The black patch is too small to fill a cell of the histogram.
		wall := small(ts.Uniform(96, 96, nits))
		*wall.At(50, 50) = [3]float32{}
		if m := seen(&s, wall); m.NRGBAAt(50, 50).G > 0 || m.NRGBAAt(9, 9).G < 2 {
			t.Errorf("on %v cd/m², black is at %v and the wall at %v", nits, m.NRGBAAt(50, 50), m.NRGBAAt(9, 9))
		}
	}
}

func TestLeavingTheDarkIsAWhiteOutThatClears(t *testing.T) {
	ts.Slow(t)
	skipIfShort(t)
	s := DefaultSettings()
	day := small(ts.Patchwork(1, 36, 28, 3000, 1.5))
	m, adapted := NewMapper(&s), level(seen(&s, day))
	m.AdaptTo(0.02)
	after := func(seconds int) float64 {
		for range 10 * seconds {
			m.Look(day, 0.1)
		}
		return level(m.Picture())
	}
	within(t, "the level after 1 s", after(1), 215, 255)
	within(t, "after 20 s, over the adapted level", after(19)-adapted, 0, 12)
}

func tinted(m *hdrimage.Image, c lighting.RGB) *hdrimage.Image {
	c = c.Scale(1 / c.Luminance())
	for i := 0; i < len(m.Pix); i += 3 {
		m.Pix[i], m.Pix[i+1], m.Pix[i+2] = m.Pix[i]*float32(c.R), m.Pix[i+1]*float32(c.G), m.Pix[i+2]*float32(c.B)
	}
	return small(m)
}

func blueOverRed(m *image.NRGBA) float64 {
	c := m.NRGBAAt(18, 14)
	return float64(c.B) / float64(c.R)
}

func TestTheEyeAdaptsToTheLightAndNotToThePaint(t *testing.T) {
	wall := func(words string, nits float64, c lighting.RGB) float64 {
		s := with(t, "dither=false "+words)
		return blueOverRed(seen(&s, tinted(ts.Uniform(36, 28, nits), c)))
	}
	warm := lighting.Blackbody(3000)
	within(t, "blue over red under 3000 K at 10 cd/m²", wall("", 10, warm), 0.76, 0.79)
	within(t, "at 300 cd/m²", wall("", 300, warm), 0.86, 0.89)
	within(t, "with the switch off", wall("color_adaptation=false", 50, warm), 0.4, 0.43)
	within(t, "for the calibrated observer", wall("observer=calibrated", 50, warm), 0.4, 0.43)
	within(t, "under white light", wall("", 50, lighting.Grey(1)), 1, 1)
	for name, paint := range map[string]lighting.RGB{
		"red": {R: 0.6, G: 0.1, B: 0.1}, "pink": {R: 0.8, G: 0.45, B: 0.45}, "green": {R: 0.2, G: 0.5, B: 0.15}, "blue": {R: 0.1, G: 0.2, B: 0.7},
	} {
		ts.Near(t, "a "+name+" room", wall("", 50, paint), wall("color_adaptation=false", 50, paint), 0.01)
	}
}

func TestHalfOfColorAdaptationComesAtOnce(t *testing.T) {
	s := with(t, "dither=false")
	warm, m := tinted(ts.Uniform(36, 28, 50), lighting.Blackbody(3000)), NewMapper(&s)
	m.AdaptTo(50)
	goal := chromaOf([3]float64{float64(warm.Pix[0]), float64(warm.Pix[1]), float64(warm.Pix[2])})[1]
	m.Look(warm, 20)
	ts.Near(t, "the fast half", m.Report().FastWhite[1], goal, 0.01)
	ts.Near(t, "the slow half after its half-life", m.Report().SlowWhite[1], goal/2, 0.01)
}

func TestAnOldLensIsYellow(t *testing.T) {
	white := func(words string) float64 {
		s := with(t, "dither=false glare=none "+words)
		return blueOverRed(seen(&s, small(ts.Uniform(36, 28, 50))))
	}
	within(t, "blue over red of a white wall at 80", white("age=80"), 0.85, 0.95)
	within(t, "the same without adaptation", white("age=80 color_adaptation=false"), 0.6, 0.72)
}

// barContrast returns how far apart bars of some cycles a degree are shown, over how far wide ones are.
func barContrast(m *Mapper, nits float64, cycles int, dt unit.Seconds) float64 {
	const pxPerDegree = 32
	periodPx := pxPerDegree / cycles
	frame := ts.Painted(256, 32, func(x, _ int) float64 { return nits * (1 + float64(x*2/periodPx%2)) })
	frame.FOV = 1
	m.Look(frame, dt)
	blurred := m.light.blurred(blurOf(m.observer.settings, &m.report))
	return float64(blurred.at(128+periodPx*3/4, 16)[1]-blurred.at(128+periodPx/4, 16)[1]) / nits
}

func TestAcuityFollowsTheEyesState(t *testing.T) {
	s := DefaultSettings()
	dazzled := NewMapper(&s)
	dazzled.AdaptTo(5000)
	within(t, "bars of 8 cycles a degree, to an adapted eye", barContrast(NewMapper(&s), 0.3, 8, 0), 0.9, 1.15)
	within(t, "to a dazzled one", barContrast(dazzled, 0.3, 8, 5), 0, 0.3)
}

func TestLowVisionBlursAndACataractVeils(t *testing.T) {
	for preset, want := range map[string][2]float64{"none": {0.95, 1.05}, "mild": {0.2, 0.6}, "moderate": {-0.01, 0.05}} {
		s := with(t, "night=false low_vision="+preset)
		within(t, "bars of 4 cycles a degree with "+preset, barContrast(NewMapper(&s), 100, 4, 0), want[0], want[1])
	}
	for _, glare := range []string{"kawase", "cie"} {
		veil := func(preset string) float64 {
			s := with(t, "glare="+glare+" low_vision="+preset)
			lamp, m := small(ts.Uniform(96, 96, 0)), NewMapper(&s)
			*lamp.At(48, 48) = [3]float32{1e6, 1e6, 1e6}
			m.Look(lamp, 0)
			return float64(m.Light().Luminance(64, 48))
		}
		ts.Near(t, glare+"'s veil", veil("cataract"), 4*veil("none"), 1e-6)
	}
}

func TestAnOldEyesHaloLooksLarger(t *testing.T) {
	haloPixels := func(age string) (count float64) {
		s, street := with(t, "glare=cie dither=false night_noise=0 age="+age), ts.Patchwork(1, 120, 120, 0.5, 1.5)
		street.FOV = 24
		*street.At(60, 60) = [3]float32{3e4, 3e4, 3e4}
		m := seen(&s, street)
		for i := range 120 * 120 {
			if m.Pix[4*i+1] > 150 && math.Hypot(float64(i%120-60), float64(i/120-60)) < 15 {
				count++
			}
		}
		return count
	}
	within(t, "its bright area at 70 over that at 25", haloPixels("70")/haloPixels("25"), 1.05, 2)
}

func TestThePurkinjeShiftComesWithTheBreak(t *testing.T) {
	s, frame := with(t, "glare=none dither=false night_noise=0"), small(ts.Uniform(48, 24, 0.01))
	for i := range 16 * 24 {
		*frame.At(i%16, i/16) = [3]float32{0.01 / srgb.RedY}
	}
	redOverGrey := func(minutes unit.Seconds) float64 {
		m := NewMapper(&s)
		m.AdaptTo(5000)
		m.Look(frame, 60*minutes)
		picture := m.Picture()
		red, grey := picture.NRGBAAt(4, 12), picture.NRGBAAt(40, 12)
		return float64(red.R) / float64(grey.R)
	}
	within(t, "red over an equal grey, on the cones' plateau", redOverGrey(8), 1.5, 5)
	within(t, "and after the break", redOverGrey(25), 0, 0.6)
}

func TestAFaintStarVanishesWhereTheGazeIs(t *testing.T) {
	standsOut := func(words string, nits float32, x int) float64 {
		s, sky := with(t, "dither=false night_noise=0 "+words), small(ts.Uniform(96, 96, 3e-4))
		*sky.At(x, 48) = [3]float32{nits, nits, nits}
		m := seen(&s, sky)
		return float64(m.NRGBAAt(x, 48).G) - float64(m.NRGBAAt(x, 90).G)
	}
	const faint, bright, middle, aside = 0.02, 2, 48, 80
	plain := standsOut("", faint, middle)
	within(t, "the star's levels above the sky", plain, 10, 255)
	within(t, "at the fovea", standsOut("fovea=true", faint, middle), 0, 1)
	within(t, "what it loses 4° off", plain-standsOut("fovea=true", faint, aside), -1, 1)
	within(t, "with the gaze moved onto it", standsOut("fovea=true metering=cursor spot_size=90 cursor_x=0.84", faint, aside), 0, 1)
	within(t, "what a bright star loses at the fovea", standsOut("", bright, middle)-standsOut("fovea=true", bright, middle), 0, 1)
}
