// Package stage sets a model up for viewing. It applies the settings files,
// lights what has no light, finds a first view, computes the indirect light in
// the background, and answers what needs rays: meters, picking and walking.
// A Stage belongs to one goroutine.
package stage

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/bake"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/compose"
)

// Stage is a model with its lighting.
type Stage struct {
	// Scene is what to draw. Update, Pose and the editing methods change it.
	Scene scene.Scene
	// Settings starts as the files and the overrides give it. A change to it, or
	// to Scene.Dimmers, is an edit like any other.
	Settings param.Values

	source Source
	// generator is the program that wrote the model.
	generator string
	// readWith holds the notes from reading the model and its settings.
	readWith []string

	notebook
	model
	editor
	checker
	viewpoints
	lamp  handLamp
	poser poser
	field visualField
	baker *bake.Baker
	// scales are those that the last composition was tried with.
	scales compose.Scales
	// ownOption is the user's while a tour has another in force.
	ownOption *string
	// tourTime is the time of day that a tour has set, or "".
	tourTime sidecar.Clock
}

func newStage(source Source, generator string) *Stage {
	s := &Stage{source: source, generator: generator}
	s.notebook = notebook{path: source.Path}
	s.model = model{scene: &s.Scene}
	s.checker = checker{model: &s.model, notes: &s.notebook}
	s.viewpoints = viewpoints{model: &s.model, notes: &s.notebook, checker: &s.checker}
	return s
}

// placeLights lists the fittings, the daylight and the hand lamp in the scene.
func (s *Stage) placeLights() {
	s.composition.PlaceLights(&s.Scene)
	s.Scene.Lights = s.lamp.appendTo(s.Scene.Lights)
}

func (s *Stage) wantedScales() compose.Scales {
	return compose.Scales{LightScale: s.Settings.Shading.LightScale, EmissiveScale: s.Settings.Shading.EmissiveScale}
}

func (s *Stage) inputs(documents []*Document) compose.Inputs {
	return compose.Inputs{Documents: documents, Overrides: s.source.Overrides, Time: s.tourTime, Scales: s.wantedScales()}
}

// compose rebuilds the scene from the model and the settings. After an error
// the scene is as it was.
func (s *Stage) compose(documents []*Document) error {
	s.scales = s.wantedScales()
	next, err := s.composer.Compose(s.inputs(documents))
	if err != nil {
		return err
	}
	if s.baker == nil {
		s.baker = bake.New(&s.Scene, world.HandleOf(next.Geometry.Geometry), s.source.CacheDir, s.warn)
	}
	s.baker.Reshape(world.HandleOf(next.Geometry.Geometry))
	s.composition = next
	s.baker.Relight()
	s.placeLights()
	next.PlaceCameras(&s.Scene)
	return nil
}

// Update readies the scene to be drawn from a camera. It follows changes to
// Settings, moves the hand lamp, and takes up what indirect light is ready,
// starting the computation if need be. It does not wait.
func (s *Stage) Update(camera scene.Camera) {
	s.edits.Commit()
	if s.scales != s.wantedScales() {
		if err := s.compose(s.edits.Documents()); err != nil {
			s.note("%v", err)
		}
	}
	s.baker.Watch(camera.Position())
	s.baker.Poll(&s.Settings.Shading)
	s.lamp.at = camera
	s.placeLights()
	s.Scene.Ambient = 0
	// One bounce stands in for indirect light that is on its way, so that shadows are
	// not black. It also lights a model with no light of its own when indirect light is off.
	if s.Progress() < 1 || s.Scene.Baked == nil && s.LitByDefault() {
		s.Scene.Ambient = firstBounce(s.world(), &s.Scene, camera.Position())
	}
}

// Progress returns the share of the indirect light that is computed: 1 when it
// is finished or not wanted.
func (s *Stage) Progress() float64 { return s.baker.Progress() }

// Solve waits for the indirect light, and reports its progress if asked to.
func (s *Stage) Solve(ctx context.Context, progress func(done float64)) error {
	s.Scene.Ambient = 0
	err := s.baker.Wait(ctx, &s.Settings.Shading, progress)
	if errors.As(err, new(*task.Fault)) {
		return fmt.Errorf("%s: %w", s.source.Path, err)
	}
	return err
}

// Pose moves the scene's animation to a time.
func (s *Stage) Pose(t unit.Seconds) {
	if !s.Animated() || t == s.poser.time {
		return
	}
	s.poser.time = t
	model := s.composer.Model
	model.Animation.Pose(model, t)
	s.composition.PlaceMovers(&s.Scene)
	s.placeLights()
	s.composition.PlaceCameras(&s.Scene)
}

// Close stops the work in the background.
func (s *Stage) Close() {
	if s.baker != nil {
		s.baker.Stop()
	}
}

// RoomTargets returns the [[room]] entries of all the settings, in the order that they apply.
// An entry for a room's doubled name is given for its present one.
func (s *Stage) RoomTargets() (entries []RoomEntry) {
	renamed := s.composer.Building.Renamed
	formerNames := slices.Sorted(maps.Keys(renamed))
	for _, d := range s.edits.Documents() {
		for _, entry := range d.Rooms {
			pattern := entry.Name
			if renamed[pattern] == "" {
				entries = append(entries, entry)
			}
			for _, former := range formerNames {
				entry.Name = renamed[former]
				if sidecar.Matches(pattern, former) && !sidecar.Matches(pattern, entry.Name) {
					entries = append(entries, entry)
				}
			}
		}
	}
	return entries
}
