package viewer

import (
	"context"

	"lumenwalk/engine/viewer/internal/panels"
	"lumenwalk/internal/files/desktop"
	"lumenwalk/internal/task"
)

// chooser shows the system's file dialog on another goroutine, so that the window goes on.
type chooser struct {
	// answers is nil while no dialog is open.
	answers chan choice
	cancel  context.CancelFunc
}

type choice struct {
	path string
	err  error
}

func (v *viewer) chooseFile(folder string) {
	if v.chooser.answers != nil {
		return
	}
	v.capture(false)
	ctx, cancel := context.WithCancel(context.Background())
	answers := make(chan choice, 1)
	v.chooser = chooser{answers: answers, cancel: cancel}
	question := desktop.FileQuestion{Folder: folder, Extensions: panels.Openable, Owner: v.window.handle()}
	go func() {
		var c choice
		c.err = task.Catch(func() (err error) {
			c.path, err = desktop.ChooseFile(ctx, question)
			return err
		})
		answers <- c
	}()
}

// collectChoice opens the file that was chosen. If the system's dialog fails, the panels' own takes over.
func (v *viewer) collectChoice() {
	select {
	case c := <-v.chooser.answers:
		v.chooser.close()
		v.wake()
		if c.err != nil {
			v.session.Warn(c.err.Error())
			v.panels.SystemDialog = nil
			v.panels.Browse()
		} else if c.path != "" {
			v.panels.OpenChosen(c.path)
		}
	default:
	}
}

func (c *chooser) close() {
	if c.answers != nil {
		c.cancel()
		*c = chooser{}
	}
}
