package stage

import (
	"fmt"

	"lumenwalk/internal/base/param"
	"lumenwalk/scene/internal/edits"
)

// editor is the part of a stage's editing that needs only the history.
type editor struct{ edits *edits.Edits }

// EndGesture makes the next edit a step of its own.
func (e *editor) EndGesture() { e.edits.EndGesture() }

// Undo takes back the last edit, and reports whether there was one.
func (e *editor) Undo() bool { return e.edits.Undo() }

// Redo makes the last edit that was undone again.
func (e *editor) Redo() bool { return e.edits.Redo() }

// Unsaved reports whether there are edits that Save has not written.
func (e *editor) Unsaved() bool { return e.edits.Unsaved() }

// Document returns the settings that edits go to. It must not be changed.
func (e *editor) Document() *Document { return e.edits.Document() }

// Override sets parameters as Source.Overrides does: it is no edit, and is not saved.
func (e *editor) Override(assignments []param.Assignment) error { return e.edits.Override(assignments) }

// Inherits reports whether a light comes from the model or from settings that
// are not edited, so that only an entry can remove it.
func (e *editor) Inherits(name string) bool { return e.edits.Inherits(name) }

// UnusedName returns stem and a number that no light or entry has.
func (e *editor) UnusedName(stem string) string {
	for n := 1; ; n++ {
		if name := fmt.Sprintf("%s %d", stem, n); !e.Inherits(name) && e.Document().Find(name) == nil {
			return name
		}
	}
}

// EndTour sets the dimmers back to the user's own, after Follow.
func (e *editor) EndTour() { e.edits.EndTour() }
