package panels

import (
	"fmt"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/base/param"
)

// measureTab holds the meters.
type measureTab struct {
	*toolkit
	s *session.Session
}

func (p measureTab) draw() {
	s, report := p.s, p.s.Report()
	imgui.SeparatorText("Luminance")
	p.reading("At the cursor", amount(s.Watcher.First().Probed(), "cd/m²"))
	p.reading("Log mean", amount(math.Pow(10, report.Histogram.MeanLog), "cd/m²"))
	p.reading("Threshold", amount(report.Thresholds.Observer(), "cd/m²"))
	if s.Walk != nil {
		imgui.SeparatorText("Illuminance")
		p.luxMeter(&s.Walk.Meters)
		p.planeMeter(&s.Walk.Meters)
		imgui.SeparatorText("Discomfort glare")
		p.glareMeter(&s.Walk.Meters)
	}

	imgui.SeparatorText("Visibility")
	if on := s.Settings.View.Mode == param.Visibility; p.check("Mark edges that are hard to see", "Red marks the edges that this observer cannot see now; orange and yellow those that are close to that", &on) {
		s.Settings.View.Mode = param.Seen
		if on {
			s.Settings.View.Mode = param.Visibility
		}
	}
	if p.latch("Probe an edge", "Then click an edge, to learn how visible it is, or when it will be", s.Edge.Choosing) {
		s.Edge = session.EdgeProbe{Choosing: !s.Edge.Choosing}
	}
	if s.Edge.Chosen {
		imgui.SameLine()
		if p.button("Clear##edge", "Remove the probe") {
			s.Edge.Chosen = false
		}
		text(amount(s.Edge.Dark, "") + " against " + amount(s.Edge.Bright, "cd/m²") + ", on a thing of " + amount(s.Edge.Size/60, "°") + ": " + edgeVerdict(&s.Edge))
	}
}

func edgeVerdict(e *session.EdgeProbe) string {
	level := "visibility level " + amount(math.Round(e.Level*10)/10, "")
	switch {
	case !e.Ever:
		return level + ", never visible in this light"
	case e.Wait == 0:
		return level + ", visible now"
	}
	return fmt.Sprintf("%s, visible in %.0f s (%s)", level, math.Ceil(float64(e.Wait)), chart.Clock(e.Wait+0.999))
}
