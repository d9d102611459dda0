// Package report works out all that is known of a lit building, and writes it as one HTML page.
package report

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"lumenwalk/engine"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/task"
	"lumenwalk/lighting"
	"lumenwalk/lighting/measure"
	"lumenwalk/scene"
	"lumenwalk/scene/stage"
)

// Request says what a report is about.
type Request struct {
	// Name is the scene's, as its warnings give it, and Program says what wrote the report.
	Name, Program string
	Credits       Credits
	// Views are pictured. With none, the scene's first viewpoints are.
	Views []scene.Camera
	// Way is nil for a report with no route.
	Way   *stage.Tour
	Route stage.RouteOptions
	// OnDevice runs some drawing on the thread that owns a device, and waits for it.
	OnDevice func(draw func(*engine.Device) error) error
}

// Credits say what a report is about, for whom and by whom. Any may be empty.
type Credits struct{ Project, Client, Author string }

// Report is plain data.
type Report struct {
	Title, Program string
	Credits        Credits
	Made           time.Time
	Views          []View
	Storeys        []stage.Storey
	Rooms          []stage.RoomFigures
	Lamps          []geom.Vec3
	Schedule       []stage.LuminaireType
	// Route is nil if there is none.
	Route       *stage.Route
	Moments     []Moment
	Assumptions []Assumption
	Warnings    []string
}

// Ages returns the observers that a route is shown for: that of the settings, and one of 80 or of 25 to compare.
func Ages(own unit.Years) []unit.Years {
	const young, middle, old = 25, 60, 80
	if own < middle {
		return []unit.Years{own, old}
	}
	return []unit.Years{young, own}
}

// Make does the work, and tells ctx's tracker of its progress. It switches the stage's hand lamp off, and poses its animation.
func Make(ctx context.Context, s *stage.Stage, request Request) (*Report, error) {
	s.SetHandLamp(false)
	r := &Report{
		Title:    cmp.Or(request.Credits.Project, titleOf(request.Name)),
		Program:  request.Program,
		Credits:  request.Credits,
		Made:     time.Now(),
		Schedule: s.Schedule(),
		Lamps:    lampsOf(s),
	}
	faults := s.Check()
	err := s.Solve(ctx, task.Begin(ctx, "indirect light"))
	if err != nil {
		return nil, err
	}
	err = r.measureRooms(ctx, s, task.Begin(ctx, "rooms"))
	if err == nil && request.Way != nil {
		r.Route, err = s.FollowRoute(ctx, request.Way, request.Route, task.Begin(ctx, "route"))
	}
	if err == nil {
		err = r.takePictures(ctx, s, &request, task.Begin(ctx, "pictures"))
	}
	if err != nil {
		return nil, err
	}
	r.Assumptions = assumptionsOf(s, &request)
	r.collectWarnings(s, request.Name, faults)
	return r, nil
}

func titleOf(name string) string {
	name = filepath.Base(strings.TrimPrefix(name, "builtin:"))
	return strings.TrimSuffix(name, filepath.Ext(name))
}

func lampsOf(s *stage.Stage) (places []geom.Vec3) {
	for _, l := range s.Lights() {
		if l.Kind != lighting.Directional && !l.Animated {
			places = append(places, l.Position())
		}
	}
	return places
}

func (r *Report) measureRooms(ctx context.Context, s *stage.Stage, progress func(float64)) error {
	r.Storeys = s.Building().Storeys()
	surveyor, err := s.RoomSurvey()
	if err == nil {
		r.Rooms, err = surveyor.Figures(ctx, progress)
	}
	return err
}

func (r *Report) collectWarnings(s *stage.Stage, name string, faults []stage.Finding) {
	add := func(line string) {
		// Whoever gets the page has no use for the author's folders.
		line = strings.TrimPrefix(line, name+": ")
		if !slices.Contains(r.Warnings, line) {
			r.Warnings = append(r.Warnings, line)
		}
	}
	if s.LitByDefault() {
		add("has no lights, so it is lit by daylight")
	}
	for _, fault := range faults {
		// The notes have the warnings.
		if !fault.Mended && fault.Kind != "warning" {
			add(fault.Problem + " (" + fault.Remedy + ")")
		}
	}
	lines := slices.Concat(s.Notes(), measure.Warnings(r.Rooms))
	if r.Route != nil {
		lines = append(lines, r.Route.Warnings...)
	}
	for _, line := range lines {
		add(line)
	}
}
