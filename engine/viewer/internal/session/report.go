package session

import (
	"context"
	"slices"

	"lumenwalk/engine"
	"lumenwalk/internal/app/report"
	"lumenwalk/internal/files/desktop"
	"lumenwalk/scene"
	"lumenwalk/scene/stage"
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
		Views:   views[:min(len(views), report.MostViews)],
		Route:   w.Routes.question().options(),
	}
	w.Errand.start(func(ctx context.Context, twin *stage.Stage, run *errandRun) (finish func(), err error) {
		request.Progress = run.report
		request.OnDevice = func(draw func(*engine.Device) error) error {
			return run.onFirstThread(ctx, func() error { return draw(device) })
		}
		request.Way, err = find(ctx, twin)
		if err == nil {
			err = run.awaitLight(ctx)
		}
		if err != nil {
			return nil, err
		}
		made, err := report.Make(ctx, twin, request)
		if err != nil {
			return nil, err
		}
		path := unusedPath(request.Name, ".html")
		return func() {
			w.LastReport = path
			w.messages.Say("Saved %s", path)
		}, made.Save(path)
	})
}

// OpenReport hands the last one to the system's browser.
func (w *Walk) OpenReport() { w.messages.Failed(desktop.Open(w.LastReport)) }
