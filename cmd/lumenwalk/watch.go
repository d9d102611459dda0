package main

import (
	"image"

	"github.com/spf13/cobra"

	"lumenwalk/engine"
	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/overlay"
)

// observerFlags say who watches, and what they have seen before.
type observerFlags struct {
	// from is nil for an observer who is adapted to the first frame.
	from  *unit.Nits
	after unit.Seconds
	split []param.Assignment
}

func (f *observerFlags) register(c *cobra.Command) {
	registerFrom(c, &f.from)
	c.Flags().Var(numberFlag(&f.after, "seconds", 0, 1e9), "after", "how long the observer has seen the first frame")
	c.Flags().Var(assignmentFlag(&f.split, "", "name=value"), "split", "show the right half with this parameter changed")
}

// registerFrom leaves into nil until the flag is given.
func registerFrom(c *cobra.Command, into **unit.Nits) {
	c.Flags().Var(&flagValue{kind: "cd/m²", parse: func(text string) error {
		l, err := parseNumber[unit.Nits](text, 0, 1e10)
		*into = &l
		return err
	}}, "from", "luminance that the observer was adapted to (default: the first frame)")
}

// arrival returns nil for an observer who is adapted to the first frame.
func (f *observerFlags) arrival() *pipeline.Arrival {
	if f.from == nil {
		return nil
	}
	return &pipeline.Arrival{From: *f.from, After: f.after}
}

// watcher returns the observers that the flags ask for.
func (f *observerFlags) watcher(d *engine.Device, settings *param.Values) (*pipeline.Watcher, error) {
	w := pipeline.NewWatcher(d, settings)
	w.Waits, w.Arrival = true, f.arrival()
	if f.split != nil {
		return w, w.Arrange(nil, f.split)
	}
	return w, nil
}

// picture returns the last frame as it was seen, with the halves of a split named, or in false colour.
func (f *observerFlags) picture(w *pipeline.Watcher, frame *engine.Frame) *image.NRGBA {
	m := w.Picture(w.Show(frame))
	if f.split == nil || w.First().Settings.View.FalseColorUnit() != "" {
		return m
	}
	size := m.Rect.Size()
	pen := overlay.NewPen(m, size.Y/40)
	pen.Fill(image.Rect(size.X/2, 0, size.X/2+1, size.Y), overlay.Ink)
	for i, o := range w.Each() {
		pen.Label(o.Settings.Describe(f.split), image.Pt(size.X*(2*i+1)/4, 2*pen.LinePx), size.X/2)
	}
	return m
}
