package panels

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
)

// modelPanels stand beside the side panel: the rooms, or else the list of faults,
// the picked surface and the offer to light the model.
type modelPanels struct {
	*toolkit
	walk  *session.Walk
	rooms roomsPanel
}

func (p modelPanels) draw(free *area) {
	w := p.walk
	margin := p.px(8)
	// The status line runs along the top.
	at := imgui.NewVec2(free.max.X-margin, margin+imgui.FontSize()+p.px(10))
	size := imgui.NewVec2(max(min(p.px(330), free.width()-2*margin), 1), 0)
	add := func(id string, contents func()) {
		p.panel(id, at, imgui.NewVec2(1, 0), size, func() {
			p.hint = ""
			contents()
			p.hintAsTooltip()
			at.Y += imgui.WindowHeight() + margin
		})
		free.max.X = at.X - size.X
	}
	if w.Design.Shown {
		size.X = max(min(p.px(470), free.width()-2*margin), 1)
		add("rooms", p.rooms.draw)
		return
	}
	if w.Repairs.Shown {
		add("repairs", repairList{p.toolkit, &w.Repairs}.draw)
	}
	surface, picked := w.Surfaces.Selection()
	if picked {
		add("surface", func() { surfaceEditor{p.toolkit, &w.Surfaces}.draw(surface) })
	}
	if w.Design.Offered() {
		add("offer", p.rooms.nightOffer)
	}
}
