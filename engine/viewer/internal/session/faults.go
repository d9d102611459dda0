package session

import (
	"errors"
	"fmt"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/internal/task"
)

// CheckGraphics shows what the driver has reported since the last frame, each
// thing once. When memory has run out it lowers the resolution, and reports
// that the frame must be drawn again.
func (s *Session) CheckGraphics() (drawAgain bool) {
	err := s.device.Err()
	s.Warn(s.device.Notes()...)
	if errors.Is(err, gpu.ErrReset) && s.Lost == nil {
		s.Recorder.Stop()
		s.Lost = s.Survive(err)
		return false
	}
	if errors.Is(err, gpu.ErrOutOfMemory) && s.Pace.saveMemory() {
		s.Recorder.Stop()
		s.releaseGraphics()
		s.Warn(fmt.Sprintf("%v, so the picture is drawn at %.0f%% resolution", err, 100*s.Pace.Scale()))
		return true
	}
	if err != nil && !s.reported[err.Error()] {
		s.reported[err.Error()] = true
		s.Failed(fmt.Errorf("%w; the picture may be wrong", err))
	}
	return false
}

// releaseGraphics frees what the next frame can make again.
func (s *Session) releaseGraphics() {
	s.content.release()
	s.useSettings(s.Settings)
	s.frame = nil
	_ = s.device.Err() // what followed from the fault
}

// Survive goes on after a fault in the program. It first puts the edits on
// disk, and returns the fault with a word on them.
func (s *Session) Survive(fault error) error {
	if s.Walk != nil {
		_ = task.Try(func() { // a second fault must not hide the first
			switch unsaved := s.Walk.Stage.Unsaved(); {
			case unsaved && s.Walk.secure():
				fault = fmt.Errorf("%w; the unsaved changes are kept, and the next start offers them", fault)
			case unsaved:
				fault = fmt.Errorf("%w; save your changes now", fault)
			}
		})
	}
	gpu.ResetState()
	s.Failed(fault)
	return fault
}
