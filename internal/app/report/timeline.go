package report

import (
	"fmt"
	"math"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/overlay"
	"lumenwalk/scene/stage"
)

const plotLeft, plotRight, plotHeight, plotPitch = 64, 990, 120, 158

// strip is one logarithmic plot over a route's time.
type strip struct {
	*drawing
	top, seconds, lowLog, highLog float64
}

func (s *strip) x(seconds float64) float64 { return plotLeft + seconds/s.seconds*(plotRight-plotLeft) }

func (s *strip) y(value float64) float64 {
	return s.top + plotHeight*(1-geom.Clamp((math.Log10(value)-s.lowLog)/(s.highLog-s.lowLog), 0, 1))
}

func (s *strip) rule(class string, value float64) {
	s.shape(class, "").through(point{X: plotLeft, Y: s.y(value)}, point{X: plotRight, Y: s.y(value)})
}

func (s *strip) frame(title string) {
	s.label("start title", point{X: plotLeft, Y: s.top - 13}, title)
	for decade := s.lowLog; decade <= s.highLog; decade += math.Ceil((s.highLog - s.lowLog) / 6) {
		value := math.Pow(10, decade)
		s.rule("rule", value)
		s.label("end", point{X: plotLeft - 6, Y: s.y(value)}, overlay.Number(value))
	}
}

// curve has a gap where value returns NaN.
func (s *strip) curve(class, colour string, steps []stage.RouteStep, value func(*stage.RouteStep) float64) {
	line, drawing := s.shape(class, colour), false
	for i := range steps {
		v := value(&steps[i])
		at := point{X: s.x(float64(steps[i].Seconds)), Y: s.y(v)}
		switch {
		case math.IsNaN(v):
		case drawing:
			line.line(at)
		default:
			line.through(at, at)
		}
		drawing = !math.IsNaN(v)
	}
}

// fit chooses whole decades that hold some values, within limits.
func (s *strip) fit(r *stage.Route, least, most float64, values ...func(*stage.RouteStep) float64) {
	low, high := most, least
	for _, course := range r.Courses {
		for i := range course.Steps {
			for _, value := range values {
				if v := geom.Clamp(value(&course.Steps[i]), least, most); !math.IsNaN(v) {
					low, high = min(low, v), max(high, v)
				}
			}
		}
	}
	s.lowLog = math.Floor(math.Log10(low))
	s.highLog = max(math.Ceil(math.Log10(high)), s.lowLog+1)
}

func adaptation(s *stage.RouteStep) float64 { return float64(s.Adaptation) }
func floorAhead(s *stage.RouteStep) float64 { return float64(s.Ahead) }
func needed(s *stage.RouteStep) float64     { return 100 * s.ThresholdContrast }

func visibility(s *stage.RouteStep) float64 {
	if s.Thing == "" {
		return math.NaN()
	}
	return s.VisibilityLevel
}

// timeline plots the light, the contrast that is needed, and the visibility of things.
func timeline(r *stage.Route) *drawing {
	first := r.Courses[0].Steps
	d := &drawing{Title: "The route over time"}
	next := strip{drawing: d, top: 26, seconds: max(float64(first[len(first)-1].Seconds), 1)}
	add := func() strip {
		s := next
		next.top += plotPitch
		return s
	}
	light := add()
	light.fit(r, 1e-5, 1e6, adaptation, floorAhead)
	light.frame("Luminance, cd/m²")
	light.curve("curve", "", first, adaptation)
	light.curve("curve dashed", "", first, floorAhead)
	d.key("curve dashed", "", d.key("curve", "", point{X: 700, Y: light.top - 13}, "Visual field"), "Floor ahead")

	contrast := add()
	contrast.fit(r, 0.1, 1000, needed)
	contrast.frame("Contrast needed to see something on the floor ahead, %")
	key := point{X: 700, Y: contrast.top - 13}
	for i, course := range r.Courses {
		contrast.curve("curve", hex(chart.AgeColor(i)), course.Steps, needed)
		key = d.key("curve", hex(chart.AgeColor(i)), key, fmt.Sprint("Age ", course.Age))
	}
	if r.Things > 0 {
		things := add()
		things.plotThings(r)
	}
	bottom := next.top - plotPitch + plotHeight
	next.timeAxis(bottom)
	d.Size = point{X: sheetWidth, Y: bottom + 26}
	return d
}

func (s *strip) plotThings(r *stage.Route) {
	s.fit(r, r.Level/100, r.Level*100, visibility, func(*stage.RouteStep) float64 { return r.Level })
	for i, course := range r.Courses {
		shade := s.shape("shade", hex(chart.AgeColor(i)))
		for _, stretch := range course.Stretches {
			shade.box(point{X: s.x(float64(stretch.From)), Y: s.top}, point{X: s.x(float64(stretch.To)), Y: s.top + plotHeight})
		}
	}
	s.frame("Visibility level of the next step, kerb or marked object")
	s.rule("curve dashed", r.Level)
	s.key("curve dashed", "", point{X: 700, Y: s.top - 13}, fmt.Sprint("Level asked for, ", r.Level))
	for i, course := range r.Courses {
		s.curve("curve", hex(chart.AgeColor(i)), course.Steps, visibility)
	}
}

func (s *strip) timeAxis(y float64) {
	const mostTicks = 12
	step := math.Pow(10, math.Floor(math.Log10(s.seconds/mostTicks)))
	for i := 0; s.seconds/step > mostTicks; i++ {
		step *= [3]float64{2, 2.5, 2}[i%3]
	}
	for i := 0.0; i*step <= s.seconds; i++ {
		s.shape("curve", "").through(point{X: s.x(i * step), Y: y}, point{X: s.x(i * step), Y: y + 4})
		s.label("", point{X: min(s.x(i*step), plotRight-8), Y: y + 15}, fmt.Sprintf("%.4g s", i*step))
	}
}
