package stage

import (
	"maps"
	"slices"
	"strings"

	"lumenwalk/scene/internal/edits"
)

// Reopener returns a function that reads the files again into a new stage. It
// may run on any goroutine.
func (s *Stage) Reopener() func() (*Stage, error) {
	source, formerLights := s.source, s.edits.InheritedLights()
	return func() (*Stage, error) { return openAgain(source, formerLights) }
}

// Inherit carries over from the stage that s replaces all that the user has
// done: edits, parameters, dimmers, their history, and the hand lamp. Edits
// follow a light that was renamed and not moved. After an error they are still
// in old.
func (s *Stage) Inherit(old *Stage) error {
	s.lamp = old.lamp
	s.Pose(old.poser.time)
	renames := edits.FindRenames(old.composer.Model.Lights, s.composer.Model.Lights)
	if len(renames.Lights) > 0 {
		// What opening found lacking may only have been renamed.
		s.retract(func(line string) bool {
			return strings.Contains(line, "no longer has the light") || strings.Contains(line, "for its dimmer")
		})
	}
	if err := s.edits.Inherit(old.edits, renames); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(renames.Lights)) {
		if now := renames.Lights[name]; old.Document().Find(name) != nil && s.Document().Find(name) == nil {
			s.note("now calls the light %q %q; its edits have followed", name, now)
		}
	}
	s.advise()
	return nil
}
