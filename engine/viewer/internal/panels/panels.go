// Package panels draws the window's widgets. It is the only code that uses ImGui.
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
	"lumenwalk/tonemap/vision"
)

// Panels shows a session, and changes it as the user asks.
type Panels struct {
	// Visible shows the side panel, the plots and the status line.
	Visible, Help bool
	// Pointed is the name of the parameter or button under the cursor, whose help is shown.
	Pointed  string
	Plan     PlanView
	Timeline Timeline
	// SystemDialog asks for a file in place of the panels' own dialog, unless it is nil.
	SystemDialog func(folder string)

	s  *session.Session
	io *imgui.IO
	// table is bound to the settings at tabled, which each file brings anew.
	table  param.Table
	tabled *param.Values
	scale  float32
	size   imgui.Vec2
	// covered holds the panels' places in the last frame.
	covered []image.Rectangle
	hint    string
	// moved is set when the cursor has moved since the last frame.
	moved bool

	showMetering, showPlots bool
	metering                vision.Meter
	browser                 browser
	rooms                   roomsView
	plots                   plotData
}

// New starts ImGui on the current context.
func New(s *session.Session, scale float64) *Panels {
	p := &Panels{Visible: s.Demo == nil, s: s, scale: float32(scale), showPlots: true}
	p.start()
	return p
}

func (p *Panels) start() {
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
func (p *Panels) Restart() {
	p.Close()
	p.start()
}

// SetScale enlarges the panels for a dense screen.
func (p *Panels) SetScale(scale float64) {
	p.scale = float32(scale)
	applyStyle(p.scale)
}

// Close stops ImGui.
func (p *Panels) Close() {
	opengl3.Shutdown()
	implot.DestroyContext()
	imgui.DestroyContext()
}

func (p *Panels) begin(size image.Point, dt unit.Seconds) {
	p.size, p.covered, p.moved = imgui.NewVec2(float32(size.X), float32(size.Y)), p.covered[:0], false
	p.io.SetDisplaySize(p.size)
	p.io.SetDeltaTime(float32(geom.Clamp(dt, 1e-4, 0.1)))
	opengl3.NewFrame()
	imgui.NewFrame()
}

func (p *Panels) end() {
	imgui.Render()
	opengl3.RenderDrawData(imgui.CurrentDrawData())
}

// Announce draws one line in the middle of the window, and nothing else.
func (p *Panels) Announce(size image.Point, line string) {
	p.begin(size, 0)
	defer p.end()
	imgui.ForegroundDrawListViewportPtr().AddTextVec2(p.size.Sub(imgui.CalcTextSize(line)).Div(2), packed(faint), line)
}

// Draw draws over the window's picture.
func (p *Panels) Draw(size image.Point, dt unit.Seconds) {
	p.begin(size, dt)

	if p.tabled != p.s.Settings {
		p.table, p.tabled = p.s.Settings.Table(), p.s.Settings
	}
	// free is the part of the window that the panels leave.
	free := area{max: p.size}
	if w := p.s.Walk; w != nil {
		w.Editor.Active = false
	}
	var planRight float32
	if p.Visible {
		p.sidePanel(&free)
		if !p.routePanel(&free) && p.showPlots {
			p.plotStrip(&free)
		}
		p.tuningPanel(&free)
		planRight = p.planPanel(free)
	}
	if p.s.Video != nil && p.Visible {
		p.playerBar(&free)
	}
	p.marks()
	p.captions(free.rightOf(planRight, p.px(360)))
	p.modelPanels(&free)
	p.activities(free)
	p.status(free)
	p.help()
	p.dialogs()
	if w := p.s.Walk; w != nil && !imgui.IsAnyItemActive() {
		w.Stage.EndGesture()
	}
	p.end()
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

func (p *Panels) px(points float32) float32 { return points * p.scale }

// panel draws a fixed window with a corner at a point. A zero size fits the contents.
func (p *Panels) panel(id string, at, corner, size imgui.Vec2, contents func()) {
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
