package panels

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/AllenDang/cimgui-go/impl/opengl3"
	"github.com/AllenDang/cimgui-go/implot"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
)

// toolkit is ImGui, and the widgets that all panels are made of.
type toolkit struct {
	// Pointed is the name of the parameter or button under the cursor, and hint its help.
	Pointed, hint string

	io    *imgui.IO
	scale float32
	size  imgui.Vec2
	// covered holds the panels' places in the last frame.
	covered []image.Rectangle
	// moved is set when the cursor has moved since the last frame.
	moved bool
	// table is bound to the settings at tabled, which each file brings anew.
	table    param.Table
	tabled   *param.Values
	messages *session.Messages
}

func (p *toolkit) start() {
	imgui.CreateContext()
	implot.CreateContext()
	p.io = imgui.CurrentIO()
	p.io.SetIniFilename("")
	loadFonts()
	applyPlotStyle()
	applyStyle(p.scale)
	keepOpenGLLoaded()
	opengl3.InitV("#version 450 core")
}

// Restart starts ImGui afresh, as it cannot go on from a frame that was cut short.
func (p *toolkit) Restart() {
	p.Close()
	p.start()
}

// SetScale enlarges the panels for a dense screen.
func (p *toolkit) SetScale(scale float64) {
	p.scale = float32(scale)
	applyStyle(p.scale)
}

// Close stops ImGui.
func (p *toolkit) Close() {
	opengl3.Shutdown()
	implot.DestroyContext()
	imgui.DestroyContext()
}

func (p *toolkit) begin(size image.Point, dt unit.Seconds) {
	p.size, p.covered, p.moved = imgui.NewVec2(float32(size.X), float32(size.Y)), p.covered[:0], false
	p.io.SetDisplaySize(p.size)
	p.io.SetDeltaTime(float32(geom.Clamp(dt, 1e-4, 0.1)))
	opengl3.NewFrame()
	imgui.NewFrame()
}

func (p *toolkit) end() {
	imgui.Render()
	opengl3.RenderDrawData(imgui.CurrentDrawData())
}

// Announce draws one line in the middle of the window, and nothing else.
func (p *toolkit) Announce(size image.Point, line string) {
	p.begin(size, 0)
	defer p.end()
	imgui.ForegroundDrawListViewportPtr().AddTextVec2(p.size.Sub(imgui.CalcTextSize(line)).Div(2), packed(faint), line)
}

// area is a rectangle of the window.
type area struct{ min, max imgui.Vec2 }

func (a area) width() float32 { return a.max.X - a.min.X }

// rightOf returns the part that lies past x, or the whole if that part is too narrow.
func (a area) rightOf(x, leastWidth float32) area {
	if a.max.X-x >= leastWidth {
		a.min.X = max(a.min.X, x)
	}
	return a
}

func (p *toolkit) px(points float32) float32 { return points * p.scale }

// panel draws a fixed window with a corner at a point. A zero size fits the contents.
func (p *toolkit) panel(id string, at, corner, size imgui.Vec2, contents func()) {
	flags := imgui.WindowFlagsNoDecoration | imgui.WindowFlagsNoMove | imgui.WindowFlagsNoSavedSettings | imgui.WindowFlagsNoFocusOnAppearing | imgui.WindowFlagsNoNav
	imgui.SetNextWindowPosV(at, imgui.CondAlways, corner)
	imgui.SetNextWindowSize(size)
	if imgui.BeginV(id, nil, flags) {
		contents()
		from, to := imgui.WindowPos(), imgui.WindowPos().Add(imgui.WindowSize())
		p.covered = append(p.covered, image.Rect(int(from.X), int(from.Y), int(to.X), int(to.Y)))
	}
	imgui.End()
}

func (p *toolkit) modal(title string, wanted bool, contents func()) {
	if wanted {
		imgui.OpenPopupStr(title)
	}
	imgui.SetNextWindowPosV(p.size.Div(2), imgui.CondAlways, imgui.NewVec2(0.5, 0.5))
	imgui.SetNextWindowSize(imgui.NewVec2(p.px(520), 0))
	if !imgui.BeginPopupModalV(title, nil, imgui.WindowFlagsNoResize|imgui.WindowFlagsNoMove|imgui.WindowFlagsNoSavedSettings) {
		return
	}
	if wanted {
		contents()
	} else {
		imgui.CloseCurrentPopup()
	}
	imgui.EndPopup()
}
