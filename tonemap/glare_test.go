package tonemap

import (
	"fmt"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/testkit/testscene"
	"lumenwalk/tonemap/vision"
)

func withGlare(model param.GlareModel, age unit.Years, m *hdrimage.Image) *hdrimage.Image {
	s := DefaultSettings()
	s.Glare.Model, s.Eye.Age = model, age
	return newRetina(m, &s, nil).withGlare()
}

// lamp returns a black 45° view with one pixel at its middle that gives the eye 1 lux.
func lamp(sidePx int) (m *hdrimage.Image, focalPx float64) {
	m, focalPx = hdrimage.New(sidePx, sidePx), float64(sidePx)/2/math.Tan(geom.Radians(22.5))
	l := float32(focalPx * focalPx)
	*m.At(sidePx/2, sidePx/2) = [3]float32{l, l, l}
	return m, focalPx
}

func sum(m *hdrimage.Image) (total float64) {
	for i := 1; i < len(m.Pix); i += 3 {
		total += float64(m.Pix[i])
	}
	return total
}

func TestCIEVeilFollowsTheFormula(t *testing.T) {
	for _, sidePx := range []int{360, 900} {
		for _, age := range []unit.Years{25, 70} {
			m, focalPx := lamp(sidePx)
			out, worst := withGlare(param.CIE, age, m), 0.0
			for angle := 1.0; angle <= 20.1; angle *= math.Pow(20, 1.0/24) {
				for bearing := 0.0; bearing < 6; bearing += math.Pi / 4 {
					radius := focalPx * math.Tan(geom.Radians(angle))
					dx, dy := math.Round(radius*math.Cos(bearing)), math.Round(radius*math.Sin(bearing))
					exact := geom.Degrees(math.Atan(math.Hypot(dx, dy) / focalPx))
					formula := 10/(exact*exact*exact) + (5/(exact*exact)+0.05/exact)*(1+math.Pow(float64(age)/62.5, 4)) + 0.00125
					worst = max(worst, math.Abs(float64(out.Luminance(sidePx/2+int(dx), sidePx/2+int(dy)))/formula-1))
				}
			}
			t.Logf("%d pixels, age %v: %.1f%% off at most", sidePx, age, 100*worst)
			if worst > 0.15 {
				t.Fail()
			}
			testscene.Near(t, "the light in the frame", sum(out), sum(m), 0.01)
		}
	}
}

func TestUniformFieldsStayUniform(t *testing.T) {
	for model, want := range map[param.GlareModel]float64{param.Kawase: 106, param.CIE: 100, param.NoGlare: 100} {
		out := withGlare(model, 25, testscene.Uniform(97, 61, 100))
		for _, at := range [][2]int{{0, 0}, {48, 30}, {96, 30}} {
			testscene.Near(t, fmt.Sprint(model, at), out.Luminance(at[0], at[1]), want, 1e-5)
		}
	}
}

func TestKawaseIsThreeGaussiansAtAnyResolution(t *testing.T) {
	for _, sidePx := range []int{400, 1000} {
		m, focalPx := lamp(sidePx)
		out := withGlare(param.Kawase, 25, m)
		// The maximum widens a point by 3/8 of its light along each axis.
		const gain = 1.375 * 1.375
		testscene.Near(t, "the light added", sum(out)/sum(m)-1, 0.06*gain, 0.01)
		for _, angle := range []float64{1, 2, 3} {
			px := math.Round(focalPx * geom.Radians(angle))
			want := 0.0
			for i, share := range []float64{8.0 / 14, 2.0 / 14, 4.0 / 14} {
				sigma := geom.Radians(0.45) * math.Exp2(float64(i))
				sigmas := px / focalPx / sigma
				want += 0.06 * gain * share * math.Exp(-sigmas*sigmas/2) / (2 * math.Pi * sigma * sigma)
			}
			// The halo is centred on the lamp's cell, so opposite sides are taken together.
			got := math.Sqrt(float64(out.Luminance(sidePx/2+int(px), sidePx/2) * out.Luminance(sidePx/2-int(px), sidePx/2)))
			testscene.Near(t, fmt.Sprintf("the veil at %v°", angle), got, want, 0.15)
		}
	}
}

func TestAMovingLampDoesNotTwinkle(t *testing.T) {
	least, most := math.Inf(1), 0.0
	for shift := range 7 {
		m := testscene.Painted(200, 200, func(x, y int) float64 {
			x -= 100 + shift
			if x >= 0 && x < 2 && y >= 100+shift && y < 102+shift {
				return 1e6
			}
			return 0
		})
		m.FOV = 14
		veil := sum(withGlare(param.Kawase, 25, m)) - sum(m)
		least, most = min(least, veil), max(most, veil)
	}
	testscene.Near(t, "the most glare over the least", most/least, 1, 0.03)
}

func TestAgeAddsGlare(t *testing.T) {
	grid := vision.NewGrid(800, 600, 45, true)
	for _, model := range []param.GlareModel{param.Kawase, param.CIE} {
		glare := DefaultSettings().Glare
		glare.Model = model
		if young, old := vision.NewVeil(glare, 25, grid), vision.NewVeil(glare, 70, grid); old.Total < 1.5*young.Total {
			t.Errorf("%s scatters %v at 25 and %v at 70", model, young.Total, old.Total)
		}
		if oldest := vision.NewVeil(glare, 100, grid); oldest.Direct() < 0.2 {
			t.Errorf("%s leaves %v of the light at 100", model, oldest.Direct())
		}
	}
}
