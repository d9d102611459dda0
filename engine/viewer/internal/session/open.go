package session

import (
	"fmt"
	"image"
	"path/filepath"

	"lumenwalk/internal/app/tuning"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo"
	"lumenwalk/internal/format/tour"
	"lumenwalk/scene"
	"lumenwalk/scene/stage"
)

// Content is what a file holds. One of its pointers, or Luminaire, is set.
type Content struct {
	Name string
	// Settings are those of the command line and the settings files.
	Settings param.Values
	Stage    *stage.Stage
	// Camera is the first view of a stage.
	Camera  scene.Camera
	Picture *hdrimage.Image
	Video   *hdrvideo.Reader
	// Luminaire tells that Name is one, to be placed in the scene that is open.
	Luminaire bool
	// Tour is to be played in the scene that is open, or that comes with it.
	Tour *tour.Tour

	// thresholds are to be compared with the eye, whatever is open.
	thresholds *tuning.Data
}

// Opener reads a file. It is called on another goroutine.
type Opener func(path string) (Content, error)

// Question holds an action that would lose unsaved edits.
type Question struct {
	Path    string
	proceed func()
}

// Answer saves or discards the edits, and goes on. To cancel, set Question to nil.
func (s *Session) Answer(save bool) {
	q := s.Question
	s.Question = nil
	if !save {
		s.Walk.Recovery.discard()
	} else if !s.Walk.Editor.Save() {
		return
	}
	q.proceed()
}

func (s *Session) unlessUnsaved(proceed func()) {
	if s.Walk != nil && s.Walk.Stage.Unsaved() {
		s.Question = &Question{Path: s.Walk.Stage.Document().Path, proceed: proceed}
	} else {
		proceed()
	}
}

// AskToQuit quits, once unsaved edits are dealt with.
func (s *Session) AskToQuit() { s.unlessUnsaved(func() { s.Quit = true }) }

// Loading reports whether a file is being read.
func (s *Session) Loading() bool { return s.opening.busy() || s.reloading.busy() }

// Open reads a file in the background. What is open stays until that succeeds.
func (s *Session) Open(path string) {
	read := s.opener
	if tuning.IsData(path) {
		read = readThresholds
	}
	s.opening.start(path, func() (Content, error) { return read(path) })
}

func (s *Session) reload() {
	reopen, name := s.Walk.Stage.Reopener(), s.Name
	s.reloading.start(name, func() (Content, error) {
		st, err := reopen()
		return Content{Name: name, Stage: st}, err
	})
}

// collectLoaded takes up the files that have been read, and reports whether there were any.
func (s *Session) collectLoaded() bool {
	again, reloaded := s.reloading.collect()
	if reloaded && !s.Failed(again.err) {
		s.takeReloaded(again.Stage)
	}
	other, opened := s.opening.collect()
	if opened && !s.Failed(other.err) {
		s.Dismiss()
		s.take(other)
	}
	return reloaded || opened
}

func (s *Session) takeReloaded(next *stage.Stage) {
	if next.ChangedOnDisk() {
		// It was read in the middle of an export, or before a save.
		s.reload()
		return
	}
	s.Dismiss()
	if s.Walk.replaceStage(next) {
		s.useSettings(&next.Settings)
		s.Say("Reloaded %s", filepath.Base(s.Name))
	}
}

func (s *Session) take(l loaded) {
	switch {
	case l.Stage != nil || l.Picture != nil || l.Video != nil:
		s.unlessUnsaved(func() { s.Failed(s.present(l.Content)) })
	case l.thresholds != nil:
		s.Warn(l.thresholds.Warnings...)
		s.Tuning.show(l.thresholds)
	case s.Walk == nil:
		s.Failed(fmt.Errorf("%s: open a scene first", l.Name))
	case l.Tour != nil:
		s.Walk.Tours.Last = l.Tour
		s.Walk.Tours.Play()
	default:
		s.Walk.Editor.Choose(l.Name)
		s.Say("Click a surface to place %s", filepath.Base(l.Name))
	}
}

// present replaces the content.
func (s *Session) present(c Content) error {
	size := image.Pt(1, 1)
	if c.Picture != nil {
		size = image.Pt(c.Picture.Width, c.Picture.Height)
	} else if c.Video != nil {
		size = image.Pt(c.Video.Width, c.Video.Height)
	}
	if err := s.device.CheckSize(size); err != nil {
		return fmt.Errorf("%s: %w", c.Name, err)
	}
	if s.content != nil {
		// The display is the user's own, whatever file is open.
		c.Settings.Display = s.Settings.Display
		s.closeContent()
	}
	s.Name = c.Name
	s.Recent.add(c.Name)
	s.Watcher.Arriving = true
	switch {
	case c.Stage != nil:
		s.Failed(c.Stage.Override(c.Settings.Changes(c.Stage.Settings)))
		s.useSettings(&c.Stage.Settings)
		s.Walk = newWalk(c, &s.Messages, &s.Clock, &s.Pace)
		s.Walk.drawOn(s.device)
		s.Walk.Recovery.start(s.recoveryDir, c.Name)
		s.content = s.Walk
	case c.Picture != nil:
		s.useSettings(&c.Settings)
		s.Warn(c.Picture.Warnings...)
		s.Picture = newPicture(c.Picture, newLens(s.device, s.Settings))
		s.content = s.Picture
	default:
		s.useSettings(&c.Settings)
		s.Video = newVideo(c.Video, newLens(s.device, s.Settings), s.Watcher, &s.Messages)
		s.content = s.Video
	}
	return nil
}

// closeContent ends all that belongs to the open file.
func (s *Session) closeContent() {
	s.Recorder.Stop()
	s.content.close()
	s.Walk, s.Picture, s.Video = nil, nil, nil
	s.frame, s.screens = nil, nil
	s.reloading = loader{}
	s.Question = nil
	s.Pace.forgetMemory()
	s.Edge = EdgeProbe{}
	s.Demo = nil
	s.Watcher.Tiled, s.Watcher.Arrival = false, nil
	s.SetComparison(s.Comparison)
}

func (s *Session) useSettings(settings *param.Values) {
	s.Settings = settings
	s.Watcher.UseSettings(settings)
	s.screens = nil
}

// Title returns the window's title.
func (s *Session) Title() string {
	if s.Walk != nil && s.Walk.Stage.Unsaved() {
		return "*" + filepath.Base(s.Name) + " - lumenwalk"
	}
	return filepath.Base(s.Name) + " - lumenwalk"
}
