package panels

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/base/prose"
)

// routeTab holds the route and the report.
type routeTab struct {
	*toolkit
	s *session.Session
}

func (p routeTab) draw() {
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
	slider(p.toolkit, "Speed", "A walk is about 1.2 m/s. From 4 m/s on, the path is driven", &r.MetresPerSecond, scale{lo: 0.3, hi: 40, unit: "m/s", log: true})
	p.params("age")
	slider(p.toolkit, "Other age", "The age of a second observer, who is shown beside the first", &r.OtherAge, scale{lo: 5, hi: 100, unit: "years"})
	slider(p.toolkit, "Level", "The visibility level that steps, kerbs and marked objects must keep. At 1 they are just seen", &r.Level, scale{lo: 0.5, hi: 50, log: true})
	p.check("Come from sunlight", fmt.Sprintf("Start adapted to %g cd/m², and not to the room that it starts in", session.Sunlight), &r.FromSunlight)
	imgui.SameLine()
	p.check("Both ways", "Go along a path and back, so that its stairs are judged both up and down", &r.BothWays)
	p.routeButtons()
	if r.Found != nil {
		p.routeVerdicts()
	}

	imgui.SeparatorText("Report")
	p.field("Project", "The report's title, in place of the file's name", &w.Credits.Project)
	p.field("Client", "Whom the report is for", &w.Credits.Client)
	p.field("Author", "Whom it is by", &w.Credits.Author)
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

func (p routeTab) routeButtons() {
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

func (p routeTab) routeVerdicts() {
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
