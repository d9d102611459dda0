package stage

import (
	"slices"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/format/sidecar"
)

// Edit changes the settings document and relights the scene. Edits in a row
// with the same gesture, if it is not empty, are undone together. After an
// error nothing has changed.
func (s *Stage) Edit(gesture string, change func(*Document)) error {
	before := len(s.Scene.Lights)
	err := s.edits.Edit(gesture, change)
	if len(s.Scene.Lights) > before {
		s.adviseOnSuns()
	}
	return err
}

// Save writes the edits, the dimmers, and the parameters that were changed
// since opening, to the settings file. It keeps what has been changed there meanwhile.
func (s *Stage) Save() error {
	if err := s.edits.Save(); err != nil {
		return err
	}
	path := s.Document().Path
	s.composer.Files.Watch(path)
	if s.source.Model != nil {
		s.source.SettingsPath = path
	}
	return nil
}

// keepDaylight writes down the daylight that an unlit model is seen in, as a
// file that sets ambient would otherwise open without it.
func (s *Stage) keepDaylight(d *Document) {
	setsAmbient := slices.ContainsFunc(d.Params, func(a param.Assignment) bool { return param.SameName(a.Name, "ambient") })
	if s.LitByDefault() && setsAmbient && d.Daylight == nil {
		d.Daylight = &DaylightEntry{Sky: sidecar.Clear}
	}
}

// EntryFor returns an entry that would add a light like the one of that name,
// which must exist.
func (s *Stage) EntryFor(name string) LightEntry {
	return s.composer.EntryFor(name, s.inputs(s.edits.Documents()))
}
