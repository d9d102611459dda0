package demo

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"image/draw"

	"lumenwalk/engine"
	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/overlay"
	"lumenwalk/internal/task"
)

// Film turns a tour into pictures, with its captions, labels and plot.
type Film struct {
	pipeline.Shot
	Playhead pipeline.Playhead
	Size     image.Point
	FPS      float64
	// OnDevice runs some drawing on the device's thread, and returns its error or the device's.
	OnDevice func(draw func(*engine.Device)) error

	watcher *pipeline.Watcher
	history History
}

// Play shows the observers every frame, and passes on the pictures that are wanted.
func (f *Film) Play(ctx context.Context, wanted func(frame int) bool, use func(*image.NRGBA) error) error {
	frames := f.Playhead.Tour.Frames(f.FPS)
	progress := task.Begin(ctx, "drawing")
	for i := range frames {
		views, err := f.shoot(ctx, i, wanted(i))
		if err == nil && views != nil {
			err = f.compose(views, use)
		}
		if err != nil {
			return err
		}
		progress(float64(i+1) / float64(frames))
	}
	return nil
}

// Release frees what Play has put on the GPU. It belongs on the device's thread.
func (f *Film) Release() {
	if f.watcher != nil {
		f.watcher.Delete()
		f.Renderer.Delete()
		f.Frame.Delete()
	}
}

func (f *Film) layout() Layout {
	t := f.Playhead.Tour
	return LayOut(image.Rectangle{Max: f.Size}, len(t.Observers), t.Plot)
}

// ViewSize returns that of one observer's part of the picture.
func (f *Film) ViewSize() image.Point {
	view := f.layout().View
	return image.Pt(max(view.Dx()/max(len(f.Playhead.Tour.Observers), 1), 1), view.Dy())
}

// Plot returns the thresholds so far.
func (f *Film) Plot() (*chart.Course, chart.Axes) { return f.history.Plot(&f.Playhead, f.watcher) }

// shoot has the observers watch a frame, and returns what each sees if that is wanted.
func (f *Film) shoot(ctx context.Context, frame int, wanted bool) (views []*image.NRGBA, err error) {
	eyeTime := f.Playhead.GoTo(unit.Seconds(float64(frame)/f.FPS), &f.Shot)
	// A dimmer that shares its solution with others needs a new one.
	err = cmp.Or(f.Stage.Solve(ctx, nil), ctx.Err())
	if err != nil {
		return nil, err
	}
	f.Step(f.Playhead.Seconds)
	err = f.OnDevice(func(d *engine.Device) {
		if f.watcher == nil {
			f.begin(d)
		}
		f.watcher.Cue(&f.Playhead.Moment)
		f.Draw(engine.View{Size: f.ViewSize(), Filmed: true})
		f.watcher.Look(&f.Frame, eyeTime, unit.Seconds(1/f.FPS))
		f.history.Add(&f.Playhead, f.watcher)
		for _, o := range f.watcher.Each() {
			if wanted {
				o.Show(&o.Screen, image.Rectangle{})
				views = append(views, o.Screen.Read())
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return views, nil
}

func (f *Film) begin(d *engine.Device) {
	f.Renderer = engine.NewRenderer(d, &f.Stage.Settings)
	f.watcher = pipeline.NewWatcher(d, &f.Stage.Settings)
	f.watcher.Waits, f.watcher.Shot = true, &f.Shot
	f.watcher.Seat(f.Playhead.Tour.Observers)
}

func (f *Film) compose(views []*image.NRGBA, use func(*image.NRGBA) error) error {
	const gapPx = 2
	picture := image.NewNRGBA(image.Rectangle{Max: f.Size})
	pen, layout, width := overlay.NewPen(picture, f.Size.Y/28), f.layout(), f.ViewSize().X
	pen.Fill(picture.Rect, color.Black)
	labels := f.watcher.Labels()
	for i, view := range views {
		gap := min(i, 1) * gapPx
		draw.Draw(picture, image.Rect(i*width+gap, 0, (i+1)*width, layout.View.Dy()), view, image.Pt(gap, 0), draw.Src)
		if len(views) > 1 {
			pen.Label(labels[i], image.Pt(i*width+width/2, pen.LinePx*3/4+pen.LabelHeight(labels[i], width)), width)
		}
	}
	caption := image.Rect(f.Size.X/40, f.Size.Y/2, f.Size.X*39/40, f.Size.Y)
	if !layout.Plot.Empty() {
		course, axes := f.Plot()
		figure, err := course.Picture(axes, layout.Plot.Size())
		if err != nil {
			return err
		}
		pen.Fill(layout.Beside, chart.Ground)
		draw.Draw(picture, layout.Plot, figure, image.Point{}, draw.Src)
		pen.Text(Stopwatch(&f.Playhead), layout.Stopwatch.Min.Add(layout.Stopwatch.Max).Div(2), overlay.Ink)
		caption = layout.Caption
	}
	caption.Max.Y -= f.Size.Y / 40
	overlay.Caption(picture, f.Playhead.Caption, caption, f.Size.Y/28)
	return use(picture)
}

// Now returns the first observer's latest thresholds.
func (f *Film) Now() chart.Moment { return f.history.Before(f.Playhead.Seconds).moments[0] }
