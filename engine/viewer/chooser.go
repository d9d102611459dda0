package viewer

import (
	"context"

	"lumenwalk/engine/viewer/internal/panels"
	"lumenwalk/internal/files/desktop"
)

// chooseFile shows the system's file dialog in the background, so that the window goes on.
func (v *viewer) chooseFile(folder string) {
	if v.choosing.Running() {
		return
	}
	v.capture(false)
	question := desktop.FileQuestion{Folder: folder, Extensions: panels.Openable, Owner: v.window.handle()}
	v.choosing.Start(func(ctx context.Context, _ func(string)) (string, error) { return desktop.ChooseFile(ctx, question) })
}

// collectChoice opens the file that was chosen. If the system's dialog fails, the panels' own takes over.
func (v *viewer) collectChoice() {
	chosen, arrived := v.choosing.Poll()
	if !arrived {
		return
	}
	v.wake()
	if chosen.Err != nil {
		v.session.Warn(chosen.Err.Error())
		v.panels.SystemDialog = nil
		v.panels.Browse()
	} else if chosen.Value != "" {
		v.panels.OpenChosen(chosen.Value)
	}
}
