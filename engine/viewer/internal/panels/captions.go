package panels

import (
	"fmt"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/overlay"
)

// captions writes what belongs to the picture, and stays when the panels are hidden.
func (p *Panels) captions(free area) {
	s := p.s
	p.observerLabels()
	if units := s.FalseColorUnit(); units != "" {
		p.legend(&free, units)
	} else if s.Watcher.GradesEdges() {
		p.edgeLegend(&free)
	}
	if s.Walk == nil || s.Walk.Tours.Playing == nil {
		return
	}
	// A lecture's text grows with the screen.
	letters := max(p.size.Y/30/p.scale, fontPx)
	// The panels take the column's place, and have a threshold plot of their own.
	if s.ShowsCurve() && !p.Visible {
		p.demoColumn(letters)
		return
	}
	if caption := s.Walk.Tours.Playing.Caption; caption != "" {
		imgui.PushFont(imgui.CurrentFont(), letters)
		width := min(imgui.CalcTextSize(caption).X+p.px(24), free.width()-p.px(32))
		p.panel("caption", imgui.NewVec2((free.min.X+free.max.X)/2, free.max.Y-p.px(16)), imgui.NewVec2(0.5, 1), imgui.NewVec2(max(width, 1), 0), func() { text(caption) })
		imgui.PopFont()
	}
}

func (p *Panels) observerLabels() {
	s, top := p.s, float32(p.s.Area.Min.Y)+p.px(48)
	if s.Tiles > 1 {
		imgui.PushFont(imgui.CurrentFont(), max(p.size.Y/32/p.scale, fontPx))
		defer imgui.PopFont()
		for i, o := range s.Watcher.Each() {
			edge := float32(s.Area.Min.X + s.Area.Dx()*i/s.Tiles)
			imgui.BackgroundDrawList().AddLineV(imgui.NewVec2(edge, 0), imgui.NewVec2(edge, p.size.Y), packed(ground), p.px(3*float32(min(i, 1))))
			p.tag(o.Settings.Describe(s.Demo.Seats[i]), imgui.NewVec2(edge+float32(s.Area.Dx()/s.Tiles)/2, top), 0.5, ink)
		}
	} else if len(s.Watcher.Each()) > 1 && s.FalseColorUnit() == "" {
		x := float32(s.Area.Min.X) + float32(int(s.Watcher.SplitShare*float64(s.Area.Dx())))
		imgui.BackgroundDrawList().AddLine(imgui.NewVec2(x, float32(s.Area.Min.Y)), imgui.NewVec2(x, float32(s.Area.Max.Y)), packed(faint))
		for i, o := range s.Watcher.Each() {
			p.tag(o.Settings.Describe(s.Comparison), imgui.NewVec2(x+p.px(float32(12*i-6)), top), float32(1-i), ink)
		}
	}
}

func (p *Panels) edgeLegend(free *area) {
	free.max.Y -= imgui.FontSize() + p.px(24)
	p.panel("edges", imgui.NewVec2((free.min.X+free.max.X)/2, free.max.Y), imgui.NewVec2(0.5, 0), imgui.Vec2{}, func() {
		imgui.TextUnformatted("visibility level")
		for grade, label := range overlay.EdgeLabels {
			imgui.SameLineV(0, p.px(16))
			imgui.TextColored(vec4(overlay.EdgeColor(grade)), label)
		}
	})
}

func (p *Panels) legend(free *area, units string) {
	const steps = 64
	width, height := min(free.width()-p.px(16), p.px(640)), p.px(52)
	free.max.Y -= height + p.px(8)
	p.panel("legend", imgui.NewVec2((free.min.X+free.max.X)/2, free.max.Y), imgui.NewVec2(0.5, 0), imgui.NewVec2(max(width, 1), height), func() {
		list, corner, length := imgui.WindowDrawList(), imgui.CursorScreenPos().Add(imgui.NewVec2(p.px(14), 0)), width-p.px(100)
		along := func(place float64, down float32) imgui.Vec2 {
			return corner.Add(imgui.NewVec2(float32(place)*length, p.px(down)))
		}
		for i := range steps {
			from, to := float64(i)/steps, float64(i+1)/steps
			left, right := packed(vec4(overlay.FalseColor(from))), packed(vec4(overlay.FalseColor(to)))
			list.AddRectFilledMultiColor(along(from, 0), along(to, 14), left, right, right, left)
		}
		for _, tick := range overlay.Ticks(p.s.Settings.View.RangeLog()) {
			list.AddLine(along(tick.Place, 14), along(tick.Place, 19), packed(ink))
			list.AddTextVec2(along(tick.Place, 21).Sub(imgui.NewVec2(imgui.CalcTextSize(tick.Label).X/2, 0)), packed(ink), tick.Label)
		}
		list.AddTextVec2(along(1, 0).Add(imgui.NewVec2(p.px(22), 0)), packed(ink), units)
	})
}

// demoColumn puts the stopwatch, the curve and the caption beside the view, where they cover nothing.
func (p *Panels) demoColumn(letters float32) {
	playing := p.s.Walk.Tours.Playing
	cut := playing.Tour.FirstCut()
	left := float32(chart.WidthBeside(int(p.size.X)))
	p.panel("demo", imgui.NewVec2(left, 0), imgui.Vec2{}, imgui.NewVec2(max(p.size.X-left, 1), p.size.Y), func() {
		imgui.PushFont(imgui.CurrentFont(), letters)
		defer imgui.PopFont()
		text(chart.Stopwatch(playing.EyeSeconds-cut, playing.Clock))
		imgui.PushFont(imgui.CurrentFont(), max(letters*0.66, fontPx))
		size := imgui.NewVec2(imgui.ContentRegionAvail().X, p.size.Y*0.66)
		p.thresholds(p.s.Clock.Course.Since(cut), 0, chart.DarkAdaptation(playing.Tour.EyeDuration()-cut), size)
		imgui.PopFont()
		imgui.Dummy(imgui.NewVec2(0, p.size.Y/40))
		text(playing.Caption)
	})
}

// status writes the status line and the messages at the top left.
func (p *Panels) status(free area) {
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
func (p *Panels) statusLine() string {
	s := p.s
	var parts []string
	add := func(shown bool, format string, args ...any) {
		if shown {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	add(p.Visible, "%.0f ms on %s", s.Pace.FrameTime.Seconds()*1000, shortName(s.Renderer()))
	add(p.Visible && s.Software(), "software rendering")
	add(p.Visible && s.Input.Pointing, "cursor %s", amount(s.Watcher.First().Probed(), "cd/m²"))
	add(p.Visible && s.Pace.Scale() < 1, "%.0f%% resolution", 100*s.Pace.Scale())
	add(p.Visible && s.Pace.Scale() == 1 && s.Pace.Moving() && s.Pace.Slow(), "draft")
	add(s.Clock.Paused, "paused")
	add(s.Clock.Speed != 1 && s.Demo == nil, "clock ×%.0f", s.Clock.Speed)
	add(s.Recorder.Active(), "recording video %s", chart.Clock(s.Recorder.Seconds))
	if w := s.Walk; w != nil {
		add(p.Visible && w.Renderer.EMin() > 0, "E_min %s", amount(w.Renderer.EMin(), "lx"))
		add(p.Visible && w.Steering.Flying, "flying")
		add(w.Tours.Recording(), "recording a tour")
		add(w.Stage.Progress() < 1, "indirect light %.0f%%", 100*w.Stage.Progress())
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
func (p *Panels) activities(free area) {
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
