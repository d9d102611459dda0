package panels

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/stage"
)

// planRoute draws the part of the route that is on the storey shown, and the stretches along it.
func (p planPanel) planRoute(list *imgui.DrawList) {
	w := p.walk
	if found := w.Routes.Found; found != nil {
		for i := len(found.Courses) - 1; i >= 0; i-- {
			course := &found.Courses[i]
			lapses := func(step *stage.RouteStep) bool { return course.Lapses(step.Seconds) }
			p.planTrail(list, course.Steps, lapses, vec4(chart.AgeColor(i)), p.px(float32(5+5*i)))
		}
		p.planTrail(list, found.Courses[0].Steps, func(*stage.RouteStep) bool { return true }, imgui.NewVec4(1, 1, 1, 1), p.px(1.5))
	}
	for _, end := range w.Routes.Ends {
		if w.Plan.ShowsEye(end.Add(geom.V(0, 1, 0))) {
			list.AddCircleFilled(p.Plan.at(end), p.px(3), packed(ink))
		}
	}
}

func (p planPanel) planTrail(list *imgui.DrawList, steps []stage.RouteStep, wanted func(*stage.RouteStep) bool, c imgui.Vec4, widthPx float32) {
	const leastPx = 2
	colour, drawing := packed(c), false
	var last imgui.Vec2
	for i := range steps {
		step := &steps[i]
		at, shown := p.Plan.at(step.Eye), wanted(step) && p.walk.Plan.ShowsEye(step.Eye)
		if shown && drawing && !step.AfterCut {
			if max(at.X-last.X, last.X-at.X, at.Y-last.Y, last.Y-at.Y) < leastPx {
				continue
			}
			list.AddLineV(last, at, colour, widthPx)
		}
		if shown {
			list.AddCircleFilled(at, widthPx/2, colour)
		}
		last, drawing = at, shown
	}
}
