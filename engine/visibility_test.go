package engine

import (
	"image"
	"math"
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/overlay"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/tonemap"
)

// gradeAt returns the grade that the overlay marks near a pixel, or their count for none.
func gradeAt(m *image.NRGBA, at image.Point) int {
	for dx := -2; dx <= 2; dx++ {
		for grade := range overlay.EdgeColors {
			if want, got := overlay.EdgeColor(grade), m.NRGBAAt(at.X+dx, at.Y); got.R-want.R+1 <= 2 && got.G-want.G+1 <= 2 && got.B-want.B+1 <= 2 {
				return grade
			}
		}
	}
	return len(overlay.EdgeColors)
}

func TestTheOverlayGradesThingsByTheirSizeAsTheProbeDoes(t *testing.T) {
	d := open(t)
	const nits, contrast = 0.002, 0.38
	var frame Frame
	var grades []int
	for _, diameterPx := range []float64{6, 14, 30, 272} {
		m := ts.Painted(400, 400, func(x, y int) float64 {
			if math.Hypot(float64(x)-199.5, float64(y)-199.5) < diameterPx/2 {
				return nits * (1 + contrast)
			}
			return nits
		})
		m.FOV = 25
		frame.Load(m, 1)
		s := settings(t, "view=visibility glare=none")
		eye := NewEye(d, s)
		eye.Look(&frame, 0, 0)
		rim := image.Pt(200+int(diameterPx/2), 200)
		grade := gradeAt(picture(eye), rim)
		grades = append(grades, grade)

		edge := overlay.EdgeNear(m, rim)
		s.Eye.TargetSize = edge.Size(m, frame.Grid().PxPerDegree)
		level := tonemap.ResumeObserver(s, eye.Report(true).State).VisibilityLevel(edge.Dark, edge.Bright)
		if want := geom.Clamp(int(math.Floor(math.Log2(level)))+1, 0, len(overlay.EdgeColors)); grade != want {
			t.Errorf("a disc of %.0f′ has the level %.2f, and the grade %d", s.Eye.TargetSize, level, grade)
		}
	}
	// The last is a patch of 17°, which is plain to see.
	if !slices.Equal(grades, []int{0, 1, 2, 3}) {
		t.Errorf("the grades are %v", grades)
	}
}

func TestAVeilHidesAnEdge(t *testing.T) {
	d := open(t)
	m := ts.Painted(400, 400, func(x, y int) float64 {
		switch {
		case math.Hypot(float64(x)-150, float64(y)-200) < 3:
			return 1e6
		case math.Hypot(float64(x)-199.5, float64(y)-199.5) < 10:
			return 0.2
		}
		return 0.1
	})
	m.FOV = 25
	var frame Frame
	frame.Load(m, 1)
	for glare, want := range map[string]int{"none": len(overlay.EdgeColors), "cie": 0} {
		eye := NewEye(d, settings(t, "view=visibility glare="+glare))
		eye.Look(&frame, 0, 0)
		if grade := gradeAt(picture(eye), image.Pt(210, 200)); grade != want {
			t.Errorf("with the glare %s the grade is %d", glare, grade)
		}
	}
}
