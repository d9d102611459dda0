package engine

import (
	"image"

	"lumenwalk/engine/internal/renderthread"
	"lumenwalk/engine/internal/scenepass"
	"lumenwalk/internal/base/unit"
	"lumenwalk/scene"
	"lumenwalk/tonemap"
)

// View is what a Renderer draws.
type View struct {
	Camera scene.Camera
	Size   image.Point
	// Faintest is the smallest step in luminance that the observer can see,
	// which an automatic E_min stays below. Zero stands for any observer.
	Faintest unit.Nits
	// Illuminance asks for the lux on each surface instead of its luminance.
	Illuminance bool
	// Draft is for a view in motion, and is Live too. A software renderer then does
	// not filter lamps' shadows, and leaves out the highlights of rough surfaces. A
	// GPU draws it like any other, unless it is Slow.
	Draft bool
	// Slow tells that the GPU does not keep up.
	Slow bool
	// Live is for a view that someone is waiting for. Its reflections are at first
	// approximate, and on a slow GPU its edges are smoothed only when it is shown.
	// Drawn again unchanged, it is refined in the background: see Refinable.
	Live bool
	// Section hides the top of the scene from the eye. The light stays as it is.
	Section Section
	// Prompt lets Draw return before a slow frame is done, on a device that draws in the background.
	// It then reports false, and the frame keeps what it held, which may be nothing: see Frame.Backlog.
	Prompt bool
	// Filmed is for one of a film's many frames. Its contact shadows get fewer rays than a still's.
	Filmed bool
}

// Section is a level cut. While it is On, what is above its Height is not drawn.
type Section = scenepass.Section

// Renderer shades scenes in cd/m². It keeps what it can from one frame to the
// next, and notices for itself what has changed in the scene, except that a
// material must be replaced, not changed in place.
type Renderer struct {
	passes scenepass.Renderer
	// background takes the place of passes, on a device that has a thread for it.
	background *renderthread.Renderer
}

// NewRenderer returns a renderer that reads s at each use.
func NewRenderer(d *Device, s *tonemap.Settings) *Renderer {
	if d.thread != nil {
		return &Renderer{background: renderthread.NewRenderer(d.thread, s)}
	}
	return &Renderer{passes: scenepass.NewRenderer(&d.passes, s)}
}

// Draw shades a view of a scene into a frame. If nothing has changed since it
// last drew that frame, it does nothing and reports false.
func (r *Renderer) Draw(f *Frame, s *scene.Scene, v View) bool {
	if r.background != nil {
		if f.order == nil {
			f.order = new(renderthread.Order)
		}
		return r.background.Draw(&f.light, f.order, s, scenepass.View(v))
	}
	return r.passes.Draw(&f.light, s, scenepass.View(v))
}

// Refinable reports whether drawing the last Live view again would take it further.
func (r *Renderer) Refinable() bool {
	if r.background != nil {
		return r.background.Refinable()
	}
	return r.passes.Refinable()
}

// EMin returns the E_min of the last frame.
func (r *Renderer) EMin() unit.Lux {
	if r.background != nil {
		return r.background.EMin()
	}
	return r.passes.EMin()
}

// Delete frees the renderer's memory.
func (r *Renderer) Delete() {
	if r.background != nil {
		r.background.Delete()
		return
	}
	r.passes.Delete()
}
