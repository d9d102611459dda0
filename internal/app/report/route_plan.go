package report

import (
	"fmt"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/stage"
)

const belowEyeMetres = 0.8

// routePlans returns one for each storey that the route passes, or a bare one for a scene with no rooms.
func (r *Report) routePlans() (plans []*drawing) {
	const marginMetres = 1.5
	storeys := r.Storeys
	if len(storeys) == 0 {
		storeys = []stage.Storey{{Name: "From above", Bounds: geom.EmptyBox()}}
	}
	margin := geom.V(marginMetres, 0, marginMetres)
	for i := range storeys {
		isHere := func(step *stage.RouteStep) bool { return pipeline.StoreyAt(storeys, step.Eye.Y-belowEyeMetres) == i }
		passed, found := geom.EmptyBox(), false
		for _, step := range r.Route.Courses[0].Steps {
			if isHere(&step) {
				passed, found = passed.Grow(step.Eye.Sub(margin)).Grow(step.Eye.Add(margin)), true
			}
		}
		if found {
			s := newSheet(&storeys[i], passed)
			s.nameRooms(r.roomNumbers())
			s.drawWalls()
			s.drawRoute(r.Route, isHere)
			plans = append(plans, &s.drawing)
		}
	}
	return plans
}

func (s *sheet) drawRoute(route *stage.Route, isHere func(*stage.RouteStep) bool) {
	key := point{X: 4, Y: s.Size.Y - 14}
	// The older observer's stretches are the longer, so they lie below, and wider.
	for i := len(route.Courses) - 1; i >= 0; i-- {
		course, class := &route.Courses[i], fmt.Sprint("stretch stretch", min(i, 1))
		colour := hex(chart.AgeColor(i))
		s.trail(class, colour, course.Steps, func(step *stage.RouteStep) bool { return isHere(step) && course.Lapses(step.Seconds) })
		key = s.key(class, colour, point{X: key.X + 8, Y: key.Y}, fmt.Sprintf(" Too faint at age %g", course.Age))
	}
	steps := route.Courses[0].Steps
	s.trail("way", "", steps, isHere)
	s.key("way", "", key, "Route")
	for i, text := range map[int]string{0: "Start", len(steps) - 1: "End"} {
		if at := s.at(steps[i].Eye); isHere(&steps[i]) {
			s.shape("stop", "").through(at, at)
			s.label("room", point{X: at.X, Y: at.Y + 18}, text)
		}
	}
}

// trail draws the steps that are wanted, and no line across a cut.
func (s *sheet) trail(class, colour string, steps []stage.RouteStep, wanted func(*stage.RouteStep) bool) {
	line := s.shape(class, colour)
	for i := range steps {
		if !wanted(&steps[i]) {
			continue
		}
		if i == 0 || !wanted(&steps[i-1]) || steps[i].AfterCut {
			line.move(s.at(steps[i].Eye))
		}
		line.line(s.at(steps[i].Eye))
	}
}
