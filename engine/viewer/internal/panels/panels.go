// Package panels draws the window's widgets. It is the only code that uses ImGui.
// Each panel is a type in a file of its name, and this file lays them out.
package panels

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/base/unit"
)

// Panels shows a session, and changes it as the user asks.
type Panels struct {
	// Visible shows the side panel, the plots and the status line.
	Visible, Help bool
	Plan          PlanView
	Timeline      Timeline
	*toolkit
	*dialogs

	s         *session.Session
	showPlots bool
	plots     *plots
	marks     *marks
	rooms     roomsView
}

// New starts ImGui on the current context.
func New(s *session.Session, scale float64) *Panels {
	kit := &toolkit{scale: float32(scale), messages: &s.Messages}
	kit.start()
	return &Panels{
		Visible:   s.Demo == nil,
		toolkit:   kit,
		dialogs:   &dialogs{toolkit: kit, s: s},
		s:         s,
		showPlots: true,
		plots:     &plots{toolkit: kit, s: s},
		marks:     &marks{toolkit: kit, s: s},
	}
}

// Cancel closes the dialogs and the help.
func (p *Panels) Cancel() {
	p.Help = false
	p.cancel()
}

// Draw draws over the window's picture.
func (p *Panels) Draw(size image.Point, dt unit.Seconds) {
	kit, s := p.toolkit, p.s
	kit.begin(size, dt)
	kit.bind(s.Settings)
	if s.Walk != nil {
		s.Walk.Editor.Active = false
	}
	// free is the part of the window that the panels leave.
	free := area{max: kit.size}
	var planRight float32
	if p.Visible {
		planRight = p.drawEdges(&free)
	}
	p.marks.draw()
	captions{kit, s, p.plots, p.Visible}.draw(free.rightOf(planRight, kit.px(360)))
	if s.Walk != nil && p.Visible {
		rooms := roomsPanel{kit, s.Walk, lightsTab{kit, s.Walk, p.dialogs}, &p.rooms}
		modelPanels{kit, s.Walk, rooms}.draw(&free)
	}
	status := statusBar{kit, s, p.Visible}
	status.activities(free)
	status.draw(free)
	if p.Help {
		helpSheet{kit, s}.draw()
	}
	p.drawModals()
	if s.Walk != nil && !imgui.IsAnyItemActive() {
		s.Walk.Stage.EndGesture()
	}
	kit.end()
}

// drawEdges draws the panels along the window's edges, and returns where the plan ends.
func (p *Panels) drawEdges(free *area) (planRight float32) {
	kit, s := p.toolkit, p.s
	view := viewTab{kit, s, &p.showPlots, &p.marks.showMetering}
	sidePanel{kit, s, p.dialogs, view}.draw(free)
	showsRoute := timelinePanel{kit, s, &p.Timeline}.draw(free)
	if !showsRoute && p.showPlots {
		p.plots.draw(free)
	}
	tuningPanel{kit, s, p.plots}.draw(free)
	planRight = planPanel{kit, s.Walk, &p.Plan}.draw(*free)
	if s.Video != nil {
		playerBar(kit, s.Video, free)
	}
	return planRight
}
