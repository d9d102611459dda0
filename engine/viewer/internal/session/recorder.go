package session

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/files/desktop"
	"lumenwalk/internal/format/hdrvideo"
	"lumenwalk/internal/format/media"
)

// unusedPath returns a numbered name in the output folder that no file has,
// for something that is made from the content of that name.
func unusedPath(content, suffix string) string {
	stem := strings.TrimPrefix(filepath.Base(content), "builtin:")
	stem = strings.TrimSuffix(stem, filepath.Ext(stem))
	folder := desktop.OutputFolder()
	for n := 1; ; n++ {
		path := filepath.Join(folder, fmt.Sprintf("%s-%03d%s", stem, n, suffix))
		if _, err := os.Lstat(path); err != nil {
			return path
		}
	}
}

// Recorder writes the frames' light to an HDR video.
type Recorder struct {
	Seconds  unit.Seconds
	messages *Messages
	out      *media.Output
	path     string
	size     image.Point
	// written is the time of the last frame, or negative before the first.
	written unit.Seconds
	// eyeSeconds have passed for the eye since then.
	eyeSeconds unit.Seconds
}

// recordingFPS is the most frames a second that are recorded.
const recordingFPS = 30

// Active reports whether a recording is running.
func (r *Recorder) Active() bool { return r.out != nil }

func (r *Recorder) start(path string, size image.Point) {
	out, err := media.NewOutput(path, 0, media.VideoOptions{FPS: recordingFPS})
	if !r.messages.Failed(err) {
		*r = Recorder{messages: r.messages, out: out, path: path, size: size, written: -1}
	}
}

// Stop ends the video, if one is being recorded.
func (r *Recorder) Stop() {
	out := r.out
	r.out, r.Seconds = nil, 0
	if out != nil && !r.messages.Failed(out.Close()) {
		r.messages.Say("Saved %s", r.path)
		r.messages.Warn(out.Warnings()...)
	}
}

// add lets dt pass, and writes the frame that record returns if one is due.
func (r *Recorder) add(dt unit.Seconds, record func(unit.Seconds) media.Frame) {
	if !r.Active() {
		return
	}
	if r.written >= 0 {
		r.Seconds += dt
		if r.Seconds-r.written < 0.9/recordingFPS {
			return
		}
	}
	frame := record(r.Seconds)
	if r.written >= 0 {
		frame.Annotation = hdrvideo.WithClock(frame.Annotation, float64(r.eyeSeconds/(r.Seconds-r.written)))
	}
	if err := r.out.WriteHDR(frame); err != nil {
		r.Stop()
		r.messages.Failed(err)
		return
	}
	r.written, r.eyeSeconds = r.Seconds, 0
}
