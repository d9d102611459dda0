package panels

import (
	"fmt"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/app/chart"
)

// statusBar tells what is going on.
type statusBar struct {
	*toolkit
	s           *session.Session
	panelsShown bool
}

// draw writes the status line and the messages at the top left.
func (p statusBar) draw(free area) {
	s := p.s
	top, margin := p.px(8), p.px(8)
	if line := p.statusLine(); line != "" {
		p.tag(line, imgui.NewVec2(margin, top), 0, ink)
		top += imgui.FontSize() + p.px(10)
	}
	if len(s.Lines) == 0 {
		return
	}
	var width float32
	for _, m := range s.Lines {
		width = max(width, imgui.CalcTextSize(m.Text).X+p.px(22))
	}
	p.panel("messages", imgui.NewVec2(margin, top), imgui.Vec2{}, imgui.NewVec2(max(min(width, free.width()-2*margin), 1), 0), func() {
		for _, m := range s.Lines {
			if m.Lasting {
				coloured(alarm, m.Text)
			} else {
				text(m.Text)
			}
		}
	})
}

// statusLine says what is going on even while the panels are hidden, and with them the readings too.
func (p statusBar) statusLine() string {
	s := p.s
	var parts []string
	add := func(shown bool, format string, args ...any) {
		if shown {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	add(p.panelsShown, "%.0f ms on %s", s.Pace.FrameTime.Seconds()*1000, shortName(s.Renderer()))
	add(p.panelsShown && s.Software(), "software rendering")
	add(p.panelsShown && s.Input.Pointing, "cursor %s", amount(s.Watcher.First().Probed(), "cd/m²"))
	add(p.panelsShown && s.Pace.Scale() < 1, "%.0f%% resolution", 100*s.Pace.Scale())
	add(p.panelsShown && s.Pace.Scale() == 1 && s.Pace.Moving() && s.Pace.Slow(), "draft")
	add(s.Clock.Paused, "paused")
	add(s.Clock.Speed != 1 && s.Demo == nil, "clock ×%.0f", s.Clock.Speed)
	add(s.Recorder.Active(), "recording video %s", chart.Clock(s.Recorder.Seconds))
	if w := s.Walk; w != nil {
		add(p.panelsShown && w.Renderer.EMin() > 0, "E_min %s", amount(w.Renderer.EMin(), "lx"))
		add(p.panelsShown && w.Steering.Flying, "flying")
		add(w.Tours.Recording(), "recording a tour")
		add(w.Stage.Progress() < 1, "indirect light %.1f%%", 100*w.Stage.Progress())
		add(w.Design.Laying.Working(), "%v", w.Design.Laying.Progress())
		add(w.Design.MeasuringAll(), "%v", w.Design.Surveying.Progress())
		add(w.Meters.Plane.Working(), "%v", w.Meters.Plane.Progress())
		add(w.Meters.Glare.Working(), "%v", w.Meters.Glare.Progress())
		add(w.Meters.Plane.Earlier || w.Meters.Glare.Earlier, "readings of an earlier moment")
		add(s.Demo != nil && (w.Tours.Ended() || w.Tours.Playing == nil), "P plays it again")
	}
	return strings.Join(parts, "   ·   ")
}

// shortName leaves out what drivers add to a card's name: their version, or the bus.
func shortName(renderer string) string {
	name, _, _ := strings.Cut(renderer, " (")
	name, _, _ = strings.Cut(name, "/")
	return name
}

// activities stand in the lower right corner of what is free, while there is long work.
func (p statusBar) activities(free area) {
	all := p.s.Activities()
	if len(all) == 0 {
		return
	}
	p.panel("activities", free.max.Sub(imgui.NewVec2(p.px(8), p.px(8))), imgui.NewVec2(1, 1), imgui.Vec2{}, func() {
		for i, activity := range all {
			imgui.PushIDInt(int32(i))
			progressBar(activity.Progress, p.px(260))
			imgui.SameLine()
			if p.button("Cancel##activity", "Stop this work") {
				activity.Cancel()
			}
			imgui.PopID()
		}
	})
}
