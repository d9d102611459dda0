package session

import (
	"context"
	"slices"

	"lumenwalk/engine"
	"lumenwalk/internal/app/report"
	"lumenwalk/internal/files/desktop"
	"lumenwalk/internal/task"
	"lumenwalk/scene"
)

// WriteReport writes one in the background, with the present view first, and the route if there is one.
func (w *Walk) WriteReport() {
	device, find := w.device, w.Routes.finder()
	present := w.Camera
	present.Name = "Chosen view"
	views := slices.Clone(w.Stage.Scene.Cameras)
	if !slices.ContainsFunc(views, func(c scene.Camera) bool { return c.WorldFromCamera == present.WorldFromCamera }) {
		views = slices.Insert(views, 0, present)
	}
	request := report.Request{
		Name:    w.name,
		Program: "Lumenwalk",
		Credits: w.Credits,
		Views:   views[:min(len(views), report.MostViews)],
		Route:   w.Routes.question().options(),
	}
	w.reporting.Start(func(ctx context.Context, _ func(string)) (path string, err error) {
		request.OnDevice = func(draw func(*engine.Device) error) error {
			return task.OnOwner(ctx, func() error { return draw(device) })
		}
		request.Way, err = find(ctx)
		if err != nil {
			return "", err
		}
		twin, _, err := forkWhenLit(ctx, &w.Shot)
		if err != nil {
			return "", err
		}
		defer twin.Close()
		made, err := report.Make(ctx, twin, request)
		if err != nil {
			return "", err
		}
		path = unusedPath(request.Name, ".html")
		return path, made.Save(path)
	})
}

func (w *Walk) collectReport() {
	got, arrived := w.reporting.Poll()
	if arrived && !w.messages.Failed(got.Err) {
		w.LastReport = got.Value
		w.messages.Say("Saved %s", got.Value)
	}
}

// OpenReport hands the last one to the system's browser.
func (w *Walk) OpenReport() { w.messages.Failed(desktop.Open(w.LastReport)) }
