package media

import (
	"cmp"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"sync"

	"lumenwalk/internal/base/system"
	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo"
	"lumenwalk/internal/task"
)

// Output writes frames while the caller makes the next one.
type Output struct {
	Format
	// mutex lets another goroutine Abort.
	mutex   sync.Mutex
	name    string
	number  int
	pending chan error
	// video is nil for pictures.
	video *video
	ended bool
	// lostView is set once a frame had a view that a video cannot hold.
	lostView bool
	// lostClock is set once a picture after the first came by a clock that it cannot hold.
	lostClock bool
	first     int
}

// CheckOutput reports whether a name can take that many frames.
func CheckOutput(name string, frames int) (Format, error) {
	format, err := FormatOf(name)
	if err == nil && frames > 1 && !format.Video && !IsPattern(name) {
		err = fmt.Errorf("%s: %d frames need a video, or a name with a number in it such as frame%%04d%s", name, frames, filepath.Ext(name))
	}
	return format, err
}

// CheckFiles finds out that the frames from first up to end cannot be written,
// or would overwrite one of some inputs.
func CheckFiles(name string, first, end int, inputs ...string) error {
	format, _ := FormatOf(name) // CheckOutput reports that
	if format.Video || !IsPattern(name) {
		return atomicfile.Check(name, inputs...)
	}
	return atomicfile.CheckAll(func(yield func(string) bool) {
		for frame := first; frame < end; frame++ {
			if !yield(Numbered(name, frame)) {
				return
			}
		}
	}, inputs...)
}

// NewOutput returns an output whose first frame has that number. Close or
// Abort must follow.
func NewOutput(name string, first int, options VideoOptions) (*Output, error) {
	format, err := FormatOf(name)
	if err != nil {
		return nil, err
	}
	// Found now, before minutes of work.
	err = CheckFiles(name, first, first+1)
	if err != nil {
		return nil, err
	}
	o := &Output{Format: format, name: name, number: first, first: first}
	if format.Video {
		o.video, err = newVideo(name, options)
		if err != nil {
			return nil, o.named(err)
		}
	}
	return o, nil
}

// WriteHDR queues a frame for an HDR format. An error may be an earlier frame's.
func (o *Output) WriteHDR(f Frame) error {
	if !o.Video {
		path := Numbered(o.name, o.number)
		if f.input.needs(path, f.index+1) {
			return fmt.Errorf("%s: is an input that has not been read yet", path)
		}
		o.lostClock = o.lostClock || o.number > o.first && hdrvideo.ClockOf(f.Annotation) != 1
		return o.queue(func() error { return hdrimage.Write(path, f.Image) })
	}
	// An input is replaced only by a video that is complete.
	if first := o.video.size == (image.Point{}); first && f.input.needs(o.name, 0) {
		o.video.file.direct = false
	}
	if f.Projection == hdrimage.StereographicFisheye {
		f.Image = &hdrimage.Image{Width: f.Width, Height: f.Height, Pix: f.Pix}
		o.lostView = true
	}
	return o.queueVideo(image.Pt(f.Width, f.Height), func() error { return o.video.hdr.Write(f.Image, f.Seconds, f.Annotation) })
}

// Write queues a picture for a displayable format. An error may be an earlier frame's.
func (o *Output) Write(m *image.NRGBA) error {
	if o.Video {
		return o.queueVideo(m.Rect.Size(), func() error { return o.video.display.write(m) })
	}
	path := Numbered(o.name, o.number)
	return o.queue(func() error { return WritePicture(path, m) })
}

func (o *Output) queueVideo(size image.Point, write func() error) error {
	if o.video.size == (image.Point{}) {
		const encoderBytesPerPixel = 16
		err := system.CheckPicture(size.X, size.Y, encoderBytesPerPixel)
		if err != nil {
			return o.named(err)
		}
	}
	if err := o.video.checkSize(size); err != nil {
		return o.named(err)
	}
	return o.queue(func() error { return o.named(write()) })
}

func (o *Output) queue(write func() error) error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if err := o.wait(); err != nil {
		return err
	}
	if o.ended {
		return o.named(os.ErrClosed)
	}
	done := make(chan error, 1)
	o.number, o.pending = o.number+1, done
	go func() { done <- task.Catch(write) }()
	return nil
}

func (o *Output) wait() (err error) {
	if o.pending != nil {
		err, o.pending = <-o.pending, nil
	}
	return err
}

func (o *Output) named(err error) error {
	if err == nil {
		return nil
	}
	return atomicfile.Named(o.name, err)
}

// Close finishes the output.
func (o *Output) Close() error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	err := o.wait()
	if o.Video && !o.ended {
		err = cmp.Or(err, o.named(o.video.close()))
	}
	o.ended = true
	return err
}

// Abort ends a run that failed. A .hdrv keeps the frames so far, and an older
// .mkv or .mp4 stays as it was.
func (o *Output) Abort() error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	err := o.wait()
	if o.Video && !o.ended {
		o.video.abort()
	}
	o.ended = true
	return err
}

// Warnings tells, after Close, what the output could not hold.
func (o *Output) Warnings() (warnings []string) {
	if o.lostClock {
		warnings = append(warnings, o.name+": pictures cannot hold the speed of the eye's clock, so tone mapping them runs it in real time; .hdrv and .mkv keep it")
	}
	if o.lostView {
		warnings = append(warnings, o.name+": a video cannot hold a stereographic view, so its view is left unknown")
	}
	if o.Video && o.HDR {
		for _, warning := range o.video.hdr.Warnings() {
			warnings = append(warnings, o.name+": "+warning)
		}
	}
	return warnings
}
