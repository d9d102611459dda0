package media

import (
	"fmt"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/task"
)

// Frame is one picture of a sequence.
type Frame struct {
	*hdrimage.Image
	// Name is the file that it came from.
	Name    string
	Seconds unit.Seconds
	// Annotation holds the parameters that a video's author chose for the frame.
	Annotation []param.Assignment

	// input and index tell an Output which files are still to be read.
	input *Input
	index int
}

// Input is a sequence of frames from HDR pictures and videos.
type Input struct {
	// Count is the number of frames.
	Count int
	// FPS is the mean rate of the first video, or else the rate of the pictures.
	FPS float64
	// Layer is the one to read of OpenEXR pictures, or "" for the finished picture.
	Layer string

	files    []inputFile
	hasVideo bool
	// end is when a frame after the last would start.
	end unit.Seconds
	// lastFrame is the last index that comes from each resolved path.
	lastFrame      map[string]int
	gaps, warnings []string
	// told holds the pictures' warnings without their names, so that a sequence tells each once.
	told map[string]bool
}

// inputFile is a picture or a video.
type inputFile struct {
	path   string
	video  bool
	frames int
	// offset is added to the file's own times.
	offset unit.Seconds
}

// OpenInput takes names of pictures and videos, and patterns, which run from their
// lowest number for as long as their files exist. Pictures are fps apart. Videos keep
// their own times, moved to follow what comes before them.
func OpenInput(names []string, fps float64) (*Input, error) {
	in := &Input{FPS: fps, lastFrame: map[string]int{}}
	for _, name := range names {
		paths, missing := expand(name)
		if len(paths) == 0 {
			return nil, fmt.Errorf("%s: no file matches", name)
		}
		if missing != "" {
			in.gaps = append(in.gaps, missing+": is missing, so the frames after it are left out")
		}
		for _, path := range paths {
			if err := in.add(path, fps); err != nil {
				return nil, err
			}
		}
	}
	return in, nil
}

func (in *Input) add(path string, fps float64) error {
	head, err := Head(path)
	if err != nil {
		return err
	}
	file := inputFile{path: path, video: IsVideo(head), frames: 1, offset: in.end}
	if !file.video {
		in.end += unit.Seconds(1 / fps)
	} else if err := in.measureVideo(&file); err != nil {
		return err
	}
	in.files, in.Count = append(in.files, file), in.Count+file.frames
	in.lastFrame[resolve(path)] = in.Count - 1
	return nil
}

// Paths returns the files that the frames come from.
func (in *Input) Paths() (paths []string) {
	for _, file := range in.files {
		paths = append(paths, file.path)
	}
	return paths
}

// resolve returns one name for all the paths that lead to a file.
func resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return path
}

// needs reports whether the frame of an index, or a later one, comes from path.
func (in *Input) needs(path string, index int) bool {
	if in == nil {
		return false
	}
	last, ok := in.lastFrame[resolve(path)]
	return ok && last >= index
}

// Warnings tells, after Frames has run, what was amiss with the files.
func (in *Input) Warnings() []string { return slices.Concat(in.gaps, in.warnings) }

// Frames yields the frames in order, reading one ahead. It ends after an
// error. The images are the caller's to keep or change.
func (in *Input) Frames() iter.Seq2[Frame, error] {
	type result struct {
		Frame
		err error
	}
	return func(yield func(Frame, error) bool) {
		results, stop := make(chan result), make(chan struct{})
		go func() {
			defer close(results)
			send := func(f Frame, err error) bool {
				select {
				case results <- result{Frame: f, err: err}:
					return err == nil
				case <-stop:
					return false
				}
			}
			fault := task.Try(func() {
				in.read(send)
			})
			if fault != nil {
				send(Frame{}, fault)
			}
		}()
		defer func() {
			close(stop)
			// Closed once the reader has let go of its file.
			for open := true; open; {
				_, open = <-results
			}
		}()
		for r := range results {
			if !yield(r.Frame, r.err) {
				return
			}
		}
	}
}

func (in *Input) read(yield func(Frame, error) bool) {
	in.warnings = nil
	in.told = map[string]bool{}
	index := 0
	for _, file := range in.files {
		for f, err := range in.framesOf(file) {
			f.Name, f.Seconds, f.input, f.index = file.path, f.Seconds+file.offset, in, index
			index++
			if !yield(f, err) {
				return
			}
		}
	}
}

func (in *Input) framesOf(file inputFile) iter.Seq2[Frame, error] {
	return func(yield func(Frame, error) bool) {
		if !file.video {
			yield(in.readPicture(file.path))
		} else if in.Layer != "" {
			yield(Frame{}, fmt.Errorf("%s: a video has no layers", file.path))
		} else if err := in.readVideo(file, yield); err != nil {
			yield(Frame{}, err)
		}
	}
}

func (in *Input) readPicture(path string) (Frame, error) {
	m, err := hdrimage.ReadLayer(path, in.Layer)
	if err != nil {
		return Frame{}, err
	}
	for _, warning := range m.Warnings {
		cause := strings.TrimPrefix(warning, path)
		if !in.told[cause] {
			in.told[cause] = true
			in.warnings = append(in.warnings, warning)
		}
	}
	return Frame{Image: m}, nil
}
