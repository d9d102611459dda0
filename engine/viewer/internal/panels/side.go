package panels

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
)

// sidePanel holds the tabs.
type sidePanel struct {
	*toolkit
	s     *session.Session
	files *dialogs
	view  viewTab
}

func (p sidePanel) draw(free *area) {
	margin, width := p.px(8), p.px(312)
	free.max.X -= width + margin
	p.panel("side", imgui.NewVec2(free.max.X, margin), imgui.Vec2{}, imgui.NewVec2(width, max(p.size.Y-2*margin, 1)), func() {
		p.Pointed, p.hint = "", ""
		if imgui.BeginTabBar("tabs") {
			p.tab("Eye", eyeTab{p.toolkit, p.s, p.files}.draw)
			p.tab("View", p.view.draw)
			if p.s.Walk != nil {
				p.tab("Scene", sceneTab{p.toolkit, p.s, p.files}.draw)
				p.tab("Lights", lightsTab{p.toolkit, p.s.Walk, p.files}.draw)
			} else {
				p.tab("Picture", pictureTab{p.toolkit, p.s, p.files}.draw)
			}
			p.tab("Measure", measureTab{p.toolkit, p.s}.draw)
			if p.s.Walk != nil {
				p.tab("Route", routeTab{p.toolkit, p.s}.draw)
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

func (p sidePanel) tab(name string, contents func()) {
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
