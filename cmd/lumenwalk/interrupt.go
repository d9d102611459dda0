package main

import (
	"sync/atomic"
	"time"

	"lumenwalk/internal/format/media"
)

// watchdog ends the program when a command does not heed an interrupt, as
// one cannot that is inside a driver's call or a library's reader.
type watchdog struct {
	// output is the sequence that is being written, if any.
	output atomic.Pointer[media.Output]
	// patient is set while the window is open, which first secures the user's edits.
	patient atomic.Bool
}

var interrupts watchdog

// expire is called at the interrupt. It reports whether the program must be ended, and has then readied that.
func (w *watchdog) expire() bool {
	const grace = 400 * time.Millisecond
	time.Sleep(grace)
	if w.patient.Load() {
		return false
	}
	if out := w.output.Load(); out != nil {
		_ = out.Abort() // the interrupt is what is reported
	}
	return true
}
