package main

import (
	"cmp"
	"fmt"
	"image"

	"github.com/spf13/cobra"

	"lumenwalk/engine"
	"lumenwalk/internal/app/demo"
	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo"
	"lumenwalk/internal/format/media"
	"lumenwalk/internal/format/tour"
	"lumenwalk/internal/task"
	"lumenwalk/scene/stage"
)

// placeTour readies a tour, if there is one, for a scene.
func placeTour(c *cobra.Command, name string, walk *tour.Tour, s *stage.Stage) (*tour.Tour, error) {
	if walk == nil {
		return nil, nil
	}
	placed, warnings, err := demo.Place(name, walk, s)
	warn(c, warnings)
	return placed, err
}

// filming draws a scene from one view, or frame by frame along a tour.
type filming struct {
	pipeline.Shot
	name string
	// playhead has no tour for a single view.
	playhead pipeline.Playhead
	view     *viewFlags
	fps      float64
	fisheye  bool
	// traceWithin, if above 0, has frames traced to that error, and not rasterised.
	traceWithin float64
	traced      *hdrimage.Image

	device *engine.Device
	// eyeStep is the eye's time since the frame before.
	eyeStep unit.Seconds
	// frame is the number of the present one.
	frame int
}

// start opens the device, goes to the first view and waits for the indirect light.
func (f *filming) start(c *cobra.Command) (err error) {
	// Loading a driver takes about as long as finding a view.
	arrived := make(chan error)
	go func() { arrived <- task.Catch(f.arrive) }()
	f.device, err = openDevice()
	if err != nil {
		return cmp.Or(<-arrived, err)
	}
	f.Renderer = engine.NewRenderer(f.device, &f.Stage.Settings)
	err = cmp.Or(<-arrived, checkRoom(f.device, f.frameSize(), shadingBytesPerPixel))
	if err == nil && f.needsBake() {
		err = solve(c, f.Stage)
	}
	if err != nil {
		f.device.Close()
	}
	return err
}

// needsBake is unset for traced frames, unless the visual field round them is metered.
func (f *filming) needsBake() bool {
	return f.traceWithin == 0 || f.Stage.Settings.Meter.Pattern == param.Field && !f.fisheye
}

func (f *filming) frameSize() image.Point {
	if f.fisheye {
		return image.Pt(f.view.size.Y, f.view.size.Y)
	}
	return f.view.size
}

func (f *filming) arrive() (err error) {
	if f.playhead.Tour != nil {
		f.goTo(0)
	} else {
		f.Camera, err = f.view.camera(f.Stage)
	}
	if err != nil {
		return err
	}
	f.Stage.Arrive(f.Camera)
	return nil
}

func (f *filming) goTo(frame int) {
	f.frame = frame
	f.eyeStep = f.playhead.GoTo(unit.Seconds(float64(frame)/f.fps), &f.Shot)
	f.Camera.FOV = cmp.Or(f.view.fov, f.Camera.FOV)
}

// each readies the scene for each of some frames in turn, and calls shoot.
func (f *filming) each(c *cobra.Command, frames frameRange, shoot func(frame int) error) error {
	count := frames.end - frames.first
	progress := begin(c, "drawing")
	for i := frames.first; i < frames.end; i++ {
		if f.playhead.Tour != nil {
			f.goTo(i)
		}
		err := checkSuns(&f.Stage.Scene)
		if err != nil {
			return fmt.Errorf("frame %d: %w", i, err)
		}
		err = f.prepare(c, count == 1)
		if err != nil {
			return err
		}
		if err := cmp.Or(shoot(i), checkDevice(c, f.device)); err != nil {
			return err
		}
		progress(float64(i+1-frames.first) / float64(count))
	}
	return nil
}

// prepare readies the light of the present frame. Tracing one that is alone shows its own progress.
func (f *filming) prepare(c *cobra.Command, alone bool) (err error) {
	if f.needsBake() {
		// A dimmer that shares its solution with others needs a new one.
		err = f.Stage.Solve(c.Context(), nil)
		f.Step(f.view.time + f.playhead.Seconds)
	}
	if err != nil || f.traceWithin == 0 {
		return err
	}
	f.Stage.Pose(f.view.time + f.playhead.Seconds)
	warn(c, f.Stage.Notes())
	camera := f.Camera
	if f.fisheye {
		camera.FOV = 180
	}
	var progress func(done float64)
	if alone {
		progress = beginLogged(c, "tracing")
	}
	before := f.traced
	f.traced, err = f.Stage.Meter().Trace(c.Context(), camera, f.view.size, f.traceWithin, progress)
	if err == nil && (before == nil || len(before.Warnings) < len(f.traced.Warnings)) {
		warnAbout(c, f.name, f.traced.Warnings)
	}
	return err
}

func (f *filming) draw() {
	if f.fisheye || f.traced != nil {
		f.Frame.Load(f.light().Image, 1)
		return
	}
	f.Draw(engine.View{Size: f.view.size, Illuminance: f.Stage.Settings.View.Mode == param.Illuminance, Filmed: f.playhead.Tour != nil})
}

// showTo draws the present frame, and has some observers watch it.
func (f *filming) showTo(w *pipeline.Watcher) {
	f.draw()
	if !f.fisheye { // which holds the whole field itself
		w.Shot = &f.Shot
	}
	w.Cue(&f.playhead.Moment)
	w.Look(&f.Frame, f.eyeStep, unit.Seconds(1/f.fps))
}

// recorded returns the present frame as HDR files keep it, with the speed of the eye's clock since the one before.
func (f *filming) recorded() media.Frame {
	light := f.light()
	if walk := f.playhead.Tour; walk != nil && f.frame > 0 {
		before := walk.At(unit.Seconds(float64(f.frame-1) / f.fps))
		light.Annotation = hdrvideo.WithClock(light.Annotation, float64(f.playhead.EyeSeconds-before.EyeSeconds)*f.fps)
	}
	return light
}

// light returns the present frame in cd/m².
func (f *filming) light() media.Frame {
	if f.traced != nil {
		return media.Frame{Image: f.traced, Seconds: f.playhead.Seconds, Annotation: f.Stage.Settings.Annotation()}
	}
	if f.fisheye {
		fisheye := f.Renderer.Fisheye(&f.Stage.Scene, f.Camera, f.view.size.Y)
		return media.Frame{Image: fisheye, Seconds: f.playhead.Seconds, Annotation: f.Stage.Settings.Annotation()}
	}
	f.draw()
	return f.Record(f.playhead.Seconds)
}
