package main

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/system"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/media"
	"lumenwalk/internal/format/tour"
	"lumenwalk/internal/overlay"
)

// demoFilm renders a demo to files.
type demoFilm struct {
	filming
	demo    *demo
	watcher *pipeline.Watcher
	size    image.Point
	course  chart.Course
}

func renderDemo(c *cobra.Command, w *windowFlags, output *outputFlags) (err error) {
	format, err := output.format(c)
	if err != nil {
		return err
	}
	if format.HDR {
		return usagef("a demo shows what is seen; render --tour builtin:%s writes its light", w.demo.name)
	}
	f, err := openDemo(w, output.fps)
	if err != nil {
		return err
	}
	defer f.Stage.Close()
	sheet := !format.Video && !media.IsPattern(output.name)
	if sheet && !c.Flags().Changed("fps") {
		f.fps = 4
	}
	if sheet && !c.Flags().Changed("size") {
		f.size = image.Pt(800, 450)
	}
	out, err := output.open(frameRange{first: 0, end: 1}, f.Stage.Files()...)
	if err != nil {
		return err
	}
	defer func() { err = finish(c, out, err) }()
	err = f.begin(c)
	if err != nil {
		return err
	}
	defer f.device.Close()
	if sheet {
		return f.writeSheet(c, out)
	}
	return f.play(c, func(int) bool { return true }, out.Write)
}

// openDemo reads the tour and the scene. The caller closes the stage.
func openDemo(w *windowFlags, fps float64) (f *demoFilm, err error) {
	f = &demoFilm{demo: w.demo, size: w.view.size, filming: filming{view: &w.view, fps: fps}}
	f.playhead.Tour, err = loadTour(builtinPrefix + w.demo.name)
	if err != nil {
		return nil, err
	}
	f.Stage, err = loadScene(builtinPrefix+w.demo.scene, &w.settings)
	return f, err
}

// begin opens the device, which the caller closes, and gives each observer a part of the picture.
func (f *demoFilm) begin(c *cobra.Command) error {
	f.view.size = image.Pt(max(f.size.X/max(len(f.demo.observers), 1), 1), f.size.Y)
	if f.demo.curve {
		f.view.size.X = chart.WidthBeside(f.size.X)
	}
	system.UseLargePagesInC()
	err := f.start(c)
	if err != nil {
		return err
	}
	f.watcher, err = new(observerFlags).watcher(f.device, &f.Stage.Settings)
	if err == nil && f.demo.observers != nil {
		err = f.watcher.Arrange(f.demo.observers...)
	}
	if err != nil {
		f.device.Close()
	}
	return err
}

// play shows the observers every frame, and passes on the pictures that are wanted.
func (f *demoFilm) play(c *cobra.Command, wanted func(frame int) bool, use func(*image.NRGBA) error) error {
	return f.each(c, frameRange{first: 0, end: f.playhead.Tour.Frames(f.fps)}, func(i int) error {
		f.showTo(f.watcher)
		report := f.watcher.First().Report(true)
		f.course.Add(chart.MomentOf(f.playhead.EyeSeconds, report.State, report.Thresholds))
		if !wanted(i) {
			return nil
		}
		picture, err := f.compose()
		err = cmp.Or(checkDevice(c, f.device), err)
		if err != nil {
			return err
		}
		return use(picture)
	})
}

func (f *demoFilm) compose() (*image.NRGBA, error) {
	picture := image.NewNRGBA(image.Rectangle{Max: f.size})
	pen, width := overlay.NewPen(picture, f.size.Y/28), f.view.size.X
	pen.Fill(picture.Rect, color.Black)
	for i, o := range f.watcher.Each() {
		o.Show(&o.Screen, image.Rectangle{})
		draw.Draw(picture, image.Rect(i*width+min(i, 1)*2, 0, (i+1)*width, f.size.Y), o.Screen.Read(), image.Pt(min(i, 1)*2, 0), draw.Src)
		if f.demo.observers != nil {
			pen.Label(o.Settings.Describe(f.demo.observers[i]), image.Pt(i*width+width/2, 2*pen.LinePx), width)
		}
	}
	if f.demo.curve {
		return picture, f.drawColumn(picture, pen)
	}
	if f.playhead.Caption != "" {
		pen.Label(f.playhead.Caption, image.Pt(f.size.X/2, f.size.Y*39/40), f.size.X*19/20)
	}
	return picture, nil
}

// drawColumn puts the stopwatch, the curve and the caption beside the view, where they cover nothing.
func (f *demoFilm) drawColumn(picture *image.NRGBA, pen *overlay.Pen) error {
	column := image.Rect(f.view.size.X, 0, f.size.X, f.size.Y)
	area := image.Rect(column.Min.X, f.size.Y*11/100, column.Max.X, f.size.Y*72/100)
	if area.Empty() {
		return nil
	}
	cut := f.playhead.Tour.FirstCut()
	axes := chart.DarkAdaptation(f.playhead.Tour.EyeDuration() - cut)
	figure, err := f.course.Since(cut).Picture(axes, area.Size())
	if err != nil {
		return err
	}
	pen.Fill(column, chart.Ground)
	draw.Draw(picture, area, figure, image.Point{}, draw.Src)
	middle := (column.Min.X + column.Max.X) / 2
	pen.Text(chart.Stopwatch(f.playhead.EyeSeconds-cut, f.playhead.Clock), image.Pt(middle, area.Min.Y/2), overlay.Ink)
	pen.Label(f.playhead.Caption, image.Pt(middle, f.size.Y*95/100), column.Dx())
	return nil
}

// writeSheet puts the main moments side by side in one picture.
func (f *demoFilm) writeSheet(c *cobra.Command, out *media.Output) error {
	frames := mainFrames(f.playhead.Tour, f.fps)
	cols := sheetColumns(len(frames))
	sheet := image.NewNRGBA(image.Rect(0, 0, cols*f.size.X, len(frames)/cols*f.size.Y))
	draw.Draw(sheet, sheet.Rect, image.Black, image.Point{}, draw.Src)
	placed := 0
	err := f.play(c, func(i int) bool { return slices.Contains(frames, i) }, func(m *image.NRGBA) error {
		corner := image.Pt(placed%cols*f.size.X, placed/cols*f.size.Y)
		draw.Draw(sheet, m.Rect.Add(corner).Inset(2), m, image.Pt(2, 2), draw.Src)
		placed++
		return nil
	})
	if err != nil {
		return err
	}
	return out.Write(sheet)
}

// sheetColumns returns the width of the squarest grid that some pictures fill.
func sheetColumns(pictures int) int {
	cols := int(math.Ceil(math.Sqrt(float64(pictures))))
	for pictures%cols != 0 {
		cols++
	}
	return cols
}

// mainFrames returns the frame in the middle of each caption, or with none, four spread evenly.
func mainFrames(t *tour.Tour, fps float64) (frames []int) {
	count, began := t.Frames(fps), 0
	caption := func(i int) string { return t.At(unit.Seconds(float64(i) / fps)).Caption }
	for i := 1; i <= count; i++ {
		if i == count || caption(i) != caption(began) {
			if caption(began) != "" {
				frames = append(frames, (began+i-1)/2)
			}
			began = i
		}
	}
	if len(frames) < 2 {
		return slices.Compact([]int{0, count / 4, count * 5 / 8, count - 1})
	}
	return frames
}
