package panels

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/overlay"
)

// captions belong to the picture, and stay when the panels are hidden.
type captions struct {
	*toolkit
	s           *session.Session
	plots       *plots
	panelsShown bool
}

func (p captions) draw(free area) {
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
	if s.ShowsCurve() && !p.panelsShown {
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

func (p captions) observerLabels() {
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

func (p captions) edgeLegend(free *area) {
	free.max.Y -= imgui.FontSize() + p.px(24)
	p.panel("edges", imgui.NewVec2((free.min.X+free.max.X)/2, free.max.Y), imgui.NewVec2(0.5, 0), imgui.Vec2{}, func() {
		imgui.TextUnformatted("visibility level")
		for grade, label := range overlay.EdgeLabels {
			imgui.SameLineV(0, p.px(16))
			imgui.TextColored(vec4(overlay.EdgeColor(grade)), label)
		}
	})
}

func (p captions) legend(free *area, units string) {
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
func (p captions) demoColumn(letters float32) {
	playing := p.s.Walk.Tours.Playing
	cut := playing.Tour.FirstCut()
	left := float32(chart.WidthBeside(int(p.size.X)))
	p.panel("demo", imgui.NewVec2(left, 0), imgui.Vec2{}, imgui.NewVec2(max(p.size.X-left, 1), p.size.Y), func() {
		imgui.PushFont(imgui.CurrentFont(), letters)
		defer imgui.PopFont()
		text(chart.Stopwatch(playing.EyeSeconds-cut, playing.Clock))
		imgui.PushFont(imgui.CurrentFont(), max(letters*0.66, fontPx))
		size := imgui.NewVec2(imgui.ContentRegionAvail().X, p.size.Y*0.66)
		p.plots.thresholds(p.s.Clock.Course.Since(cut), 0, chart.DarkAdaptation(playing.Tour.EyeDuration()-cut), size)
		imgui.PopFont()
		imgui.Dummy(imgui.NewVec2(0, p.size.Y/40))
		text(playing.Caption)
	})
}
