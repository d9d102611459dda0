package panels

import (
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
)

func (p *Panels) sidePanel(free *area) {
	margin, width := p.px(8), p.px(312)
	free.max.X -= width + margin
	p.panel("side", imgui.NewVec2(free.max.X, margin), imgui.Vec2{}, imgui.NewVec2(width, max(p.size.Y-2*margin, 1)), func() {
		p.Pointed, p.hint = "", ""
		if imgui.BeginTabBar("tabs") {
			p.tab("Eye", p.eyeTab)
			p.tab("View", p.viewTab)
			if p.s.Walk != nil {
				p.tab("Scene", p.sceneTab)
				p.tab("Lights", p.lightsTab)
			} else {
				p.tab("Picture", p.pictureTab)
			}
			p.tab("Measure", p.measureTab)
			if p.s.Walk != nil {
				p.tab("Route", p.routeTab)
			}
			imgui.EndTabBar()
		}
		imgui.Separator()
		if p.hint == "" {
			p.hint = "Tab hides the panels, and F1 lists the keys. Ctrl+click a slider to type a value."
		}
		coloured(faint, p.hint)
	})
}

func (p *Panels) tab(name string, contents func()) {
	// Six tabs fit only if they touch.
	imgui.PushStyleVarX(imgui.StyleVarItemInnerSpacing, p.px(1))
	open := imgui.BeginTabItem(name)
	imgui.PopStyleVar()
	p.explain(name, "")
	if !open {
		return
	}
	// The lines below are kept for the help on what is under the cursor.
	if imgui.BeginChildStrV(name, imgui.NewVec2(0, -3.4*imgui.FontSize()-p.px(4)), 0, imgui.WindowFlagsNoNav) {
		contents()
	}
	imgui.EndChild()
	imgui.EndTabItem()
}

func (p *Panels) eyeTab() {
	clock := &p.s.Clock
	imgui.SeparatorText("Clock")
	if p.latch("Pause", "Stop the eye's clock (Space)", clock.Paused) {
		clock.Paused = !clock.Paused
	}
	imgui.SameLine()
	if p.button("Adapt now", "Adapt fully to this view at once (N)") {
		clock.AdaptNow()
	}
	imgui.SameLine()
	if p.button("Restart", "Set the clock to zero and clear the threshold plot") {
		clock.Restart()
	}
	imgui.SameLine()
	imgui.TextUnformatted(chart.Clock(clock.Seconds))
	slider(p, "Speed", "How much faster than real time the eye adapts (- and +)", &clock.Speed, scale{lo: 1, hi: session.Speeds[len(session.Speeds)-1], unit: "×", log: true})

	imgui.SeparatorText("Observer")
	p.params("operator", "age")
	switch p.s.Settings.Tone.Operator {
	case param.Irawan:
		p.params("observer", "fixation", "curve_lag")
		if p.s.Settings.Eye.Observer == param.Measured {
			p.params("target_size", "field_factor", "color_adaptation")
		}
	case param.Reinhard, param.Linear:
		p.params("key", "smoothing")
	case param.Drago:
		p.params("drago_bias", "smoothing")
	case param.Ward94, param.Ward97:
		p.params("smoothing")
	}
	imgui.SeparatorText("Time constants")
	p.params("cone_fast", "cone_slow", "cone_pigment", "rod_fast", "rod_slow", "rod_pigment")
	p.dataButtons()
	imgui.SeparatorText("Low vision")
	p.params("low_vision", "acuity", "contrast_sensitivity", "straylight")
	imgui.SeparatorText("Glare and night vision")
	p.params("glare")
	if p.s.Settings.Glare.Model == param.Kawase {
		p.params("glare_strength", "glare_sigma")
	}
	p.params("night")
	if p.s.Settings.Night.On {
		p.params("night_noise")
	}
}

// comparisons are the split views on offer.
var comparisons = func() (all [][]param.Assignment) {
	all = [][]param.Assignment{nil}
	for _, words := range []string{
		"age=70", "low_vision=mild", "low_vision=moderate", "low_vision=severe", "low_vision=cataract",
		"adapted=true", "observer=calibrated", "observer=rietz", "color_adaptation=false", "night=false",
	} {
		name, value, _ := strings.Cut(words, "=")
		all = append(all, []param.Assignment{{Name: name, Value: value}})
	}
	for _, operator := range param.Operators {
		all = append(all, []param.Assignment{{Name: "operator", Value: string(operator)}})
	}
	return all
}()

func (p *Panels) comparisonName(differences []param.Assignment) string {
	if differences == nil {
		return "off"
	}
	other := *p.s.Settings
	other.ApplyKnown(differences)
	return other.Describe(differences)
}

func (p *Panels) viewTab() {
	s := p.s
	imgui.SeparatorText("Ways to look")
	p.params("view")
	if s.FalseColorUnit() != "" {
		p.params("false_low", "false_high", "isolines")
	}
	if imgui.BeginCombo(p.row("Split view"), p.comparisonName(s.Comparison)) {
		for _, c := range comparisons {
			if imgui.SelectableBoolV(p.comparisonName(c), slices.Equal(c, s.Comparison), 0, imgui.Vec2{}) {
				s.SetComparison(c)
			}
		}
		imgui.EndCombo()
	}
	p.explain("Split view", "Show the right part to another observer, or through another operator")
	if s.Comparison != nil {
		slider(p, "Split at", "Where the picture is divided", &s.Watcher.SplitShare, scale{lo: 0.02, hi: 0.98})
	}
	p.check("Linear window", "A window that shows a range of luminance linearly (X). Drag it; the wheel moves the range", &s.Explorer.On)
	if s.Explorer.On {
		slider(p, "Black at", "The luminance that the window shows as black", &s.Explorer.Low, scale{lo: 0, hi: 1e3, unit: "cd/m²", log: true})
		slider(p, "White at", "The luminance that the window shows as white", &s.Explorer.High, scale{lo: 1e-4, hi: 1e8, unit: "cd/m²", log: true})
	}
	p.check("Plots", "Show the histogram, the tone curve and the thresholds", &p.showPlots)

	imgui.SeparatorText("Metering")
	p.params("metering")
	if s.Settings.Meter.Pattern == param.Spot || s.Settings.Meter.Pattern == param.Cursor {
		p.params("spot_size")
	}
	p.params("pool")
	if s.Settings.Meter.Pool > 0 {
		p.params("pool_renewal", "bin_seed")
	}
	p.check("Show what is metered", "Dots that are as dense as the metering's weight", &p.showMetering)

	imgui.SeparatorText("Display")
	p.params("display", "display_peak", "display_black", "room_light", "screen_reflectance", "gamma", "dither")
}

func (p *Panels) fileButtons() {
	s := p.s
	if p.button("Open", "Open a scene, picture, video, tour or luminaire (Ctrl+O), or drop one on the window") {
		p.Browse()
	}
	imgui.SameLine()
	p.recentButton()
	imgui.SameLine()
	if p.button("Screenshot", "Save the picture without the panels (F12)") {
		s.Screenshot()
	}
	imgui.SameLine()
	if p.latch("Record video", "Record the light as HDR video (R)", s.Recorder.Active()) {
		s.ToggleRecording()
	}
}

func (p *Panels) pictureTab() {
	s := p.s
	p.fileButtons()
	imgui.SeparatorText("Picture")
	var lens *session.Lens
	if v := s.Video; v != nil {
		lens = &v.Lens
		text(fmt.Sprintf("%s, %d×%d, %d frames", v.Format, v.Width, v.Height, len(v.Frames)))
		slider(p, "Motion blur", "How long the light of a frame lingers", &v.Blur, scale{lo: 0, hi: 1, unit: "s", log: false})
		p.check("Author's choices", "Apply the operator and parameters stored with each shot", &v.Annotated)
	} else {
		lens = &s.Picture.Lens
		text(s.Picture.Format)
		slider(p, "Lights off", "Dim the picture by factors of ten, and watch the eye adapt", &s.Picture.DimLog, scale{lo: 0, hi: 8, unit: "decades", log: false})
	}
	p.params("scale")
	slider(p, "Zoom", "The wheel zooms, and dragging pans", &lens.Zoom, scale{lo: 1, hi: 64, unit: "×", log: true})
	if p.button("Fit", "Show the whole picture") {
		lens.Reset()
	}
}

func (p *Panels) playerBar(free *area) {
	v, margin, height := p.s.Video, p.px(8), imgui.FrameHeight()+p.px(16)
	free.max.Y -= height + margin
	p.panel("player", imgui.NewVec2(margin, free.max.Y), imgui.Vec2{}, imgui.NewVec2(max(free.width()-2*margin, 1), height), func() {
		if p.latch("Play", "Play or pause (Space)", v.Playing) {
			v.Toggle()
		}
		for i, label := range []string{"<", ">"} {
			imgui.SameLine()
			if imgui.Button(label) {
				v.Step(2*i - 1)
			}
		}
		imgui.SameLine()
		p.check("Loop", "Start again at the end", &v.Loop)
		imgui.SameLine()
		imgui.SetNextItemWidth(p.px(90))
		if slide("##speed", &v.Speed, scale{lo: 0.1, hi: 10, unit: "×", log: true}) {
			v.Speed = min(max(v.Speed, 0.01), 100)
		}
		imgui.SameLine()
		imgui.SetNextItemWidth(-1)
		at := float32(v.Seconds)
		if imgui.SliderFloatV("##seek", &at, 0, float32(v.Duration()), fmt.Sprintf("%%.2f s, frame %d", v.Index), imgui.SliderFlagsAlwaysClamp|imgui.SliderFlagsNoRoundToFormat) {
			v.Seek(unit.Seconds(at))
		}
	})
}
