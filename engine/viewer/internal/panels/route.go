package panels

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/prose"
	"lumenwalk/scene/stage"
)

func (p *Panels) routeTab() {
	w := p.s.Walk
	r := &w.Routes
	imgui.SeparatorText("Route")
	if p.latch("Choose a path", "Then click its start and its end, on the plan or on a floor in the view", r.Choosing) {
		r.ToggleChoosing()
	}
	imgui.SameLine()
	imgui.BeginDisabledV(w.Tours.Last == nil)
	if p.button("Use the tour", "Follow the tour that was last opened or recorded") {
		r.UseTour()
	}
	imgui.EndDisabled()
	slider(p, "Speed", "A walk is about 1.2 m/s. From 4 m/s on, the path is driven", &r.MetresPerSecond, scale{lo: 0.3, hi: 40, unit: "m/s", log: true})
	p.params("age")
	slider(p, "Other age", "The age of a second observer, who is shown beside the first", &r.OtherAge, scale{lo: 5, hi: 100, unit: "years"})
	slider(p, "Level", "The visibility level that steps, kerbs and marked objects must keep. At 1 they are just seen", &r.Level, scale{lo: 0.5, hi: 50, log: true})
	p.check("Come from sunlight", fmt.Sprintf("Start adapted to %g cd/m², and not to the route's first view", session.Sunlight), &r.FromSunlight)
	p.routeButtons()
	if r.Found != nil {
		p.routeVerdicts()
	}

	imgui.SeparatorText("Report")
	if p.button("Write a report", "One page with views, plans, the rooms' figures, the luminaires and this route") {
		w.WriteReport()
	}
	if w.LastReport == "" {
		return
	}
	imgui.SameLine()
	if p.button("Open it", "Show the last report in the browser, which also prints it") {
		w.OpenReport()
	}
}

func (p *Panels) routeButtons() {
	r := &p.s.Walk.Routes
	if !r.CanFollow() {
		return
	}
	if p.latch("Follow again", "Work the route out for the scene as it is now", r.Outdated()) {
		r.Follow()
	}
	imgui.SameLine()
	if p.button("Clear##route", "Forget the route") {
		r.Clear()
	}
	if r.Found == nil || r.Ends == nil {
		return
	}
	imgui.SameLine()
	if p.button("Save as tour", "Keep the path in a file, for the route and report commands") {
		r.SaveWay()
	}
}

func (p *Panels) routeVerdicts() {
	const mostListed = 12
	found := p.s.Walk.Routes.Found
	for i := range found.Courses {
		course := &found.Courses[i]
		coloured(vec4(chart.AgeColor(i)), brokenAtSpaces(prose.Capital(found.Verdict(course))))
		for k, stretch := range course.Stretches[:min(len(course.Stretches), mostListed)] {
			label := fmt.Sprintf("%.1f s: %s, %s##%d %d", stretch.From, literal(stretch.Worst.Thing), stretch.Cause, i, k)
			if p.button(label, stretch.String()) {
				p.s.Scrub(stretch.Worst.Seconds)
			}
		}
		if found.Things == 0 {
			return
		}
	}
}

// planRoute draws the part of the route that is on the storey shown, and the stretches along it.
func (p *Panels) planRoute(list *imgui.DrawList) {
	w := p.s.Walk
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

func (p *Panels) planTrail(list *imgui.DrawList, steps []stage.RouteStep, wanted func(*stage.RouteStep) bool, c imgui.Vec4, widthPx float32) {
	const leastPx = 2
	colour, drawing := packed(c), false
	var last imgui.Vec2
	for i := range steps {
		step := &steps[i]
		at, shown := p.Plan.at(step.Eye), wanted(step) && p.s.Walk.Plan.ShowsEye(step.Eye)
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
