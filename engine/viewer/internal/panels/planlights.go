package panels

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/internal/base/geom"
	"lumenwalk/lighting"
)

// planDrag is a press on the plan, while the lights are being edited.
type planDrag struct {
	from geom.Vec3
	// lamp is the one that was pressed, or "". A drag moves the selection if there is one, and else draws a box.
	lamp  string
	moved bool
}

// planLights draws the storey's lamps, and lets them be selected and dragged.
// It follows the sheet's button, and reports whether it has taken the click.
func (p planPanel) planLights(list *imgui.DrawList, cursor geom.Vec3) (taken bool) {
	w := p.walk
	var offset geom.Vec3
	if w.Editor.Active {
		offset, taken = p.dragOnPlan(list, cursor)
	}
	if !w.Editor.Active && !w.Design.Shown {
		return false
	}
	radius := geom.Clamp(float32(0.25*p.Plan.pxPerMetre), p.px(1.2), p.px(4))
	for _, l := range w.Stage.Lights() {
		switch {
		case !w.Plan.Shows(&l):
		case w.Editor.IsSelected(l.Name):
			list.AddCircleFilled(p.Plan.at(l.Position().Add(offset)), radius+p.px(1), packed(accent))
		default:
			list.AddCircleFilled(p.Plan.at(l.Position()), radius, packed(lampInk))
		}
	}
	return taken
}

var lampInk = imgui.NewVec4(0.92, 0.92, 0.80, 1)

// dragOnPlan returns how far the selection is being dragged. The edit is made when the button is let go.
func (p planPanel) dragOnPlan(list *imgui.DrawList, cursor geom.Vec3) (offset geom.Vec3, taken bool) {
	editor, drag := &p.walk.Editor, &p.Plan.drag
	extend := p.io.KeyCtrl() || p.io.KeyShift()
	if imgui.IsItemActivated() {
		*drag = planDrag{from: cursor, lamp: p.lampAt(cursor)}
	}
	released := imgui.IsItemDeactivated()
	if !imgui.IsItemActive() && !released {
		return offset, false
	}
	drag.moved = drag.moved || cursor.Sub(drag.from).Len()*p.Plan.pxPerMetre > float64(p.px(4))
	switch {
	case drag.lamp != "" && drag.moved:
		if !editor.IsSelected(drag.lamp) {
			editor.Pick(drag.lamp, extend)
		}
		offset = cursor.Sub(drag.from)
		if released {
			editor.MoveBy("", offset)
			offset = geom.Vec3{}
		}
	case drag.moved:
		list.AddRect(p.Plan.at(drag.from), p.Plan.at(cursor), packed(accent))
		if released {
			p.selectOnPlan(geom.EmptyBox().Grow(drag.from).Grow(cursor), extend)
		}
	case drag.lamp != "" && released:
		editor.Pick(drag.lamp, extend)
	}
	return offset, drag.moved || drag.lamp != ""
}

func (p planPanel) selectOnPlan(box geom.Box, extend bool) {
	w := p.walk
	w.Editor.SelectWhere(func(l *lighting.Light) bool {
		at := l.Position()
		return w.Plan.Shows(l) && box.Distance(geom.V(at.X, box.Min.Y, at.Z)) == 0
	}, extend)
}

// lampAt returns the nearest lamp that is under a point of the plan, or "".
func (p planPanel) lampAt(point geom.Vec3) (name string) {
	const widestMetres = 0.5
	w := p.walk
	nearest := min(float64(p.px(7))/p.Plan.pxPerMetre, widestMetres)
	for _, l := range w.Stage.Lights() {
		offset := l.Position().Sub(point)
		offset.Y = 0
		if w.Plan.Shows(&l) && offset.Len() < nearest {
			name, nearest = l.Name, offset.Len()
		}
	}
	return name
}
