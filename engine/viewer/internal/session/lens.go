package session

import (
	"image"
	"math"

	"lumenwalk/engine"
	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/media"
)

// Lens picks the part of a picture that is shown, which is all that the eye sees.
type Lens struct {
	// Zoom is 1 when the whole picture fits.
	Zoom float64
	// centre is in shares of the picture.
	centre geom.Vec3
	area   engine.Area
	part   engine.Frame
	last   cropKey

	device   *engine.Device
	settings *param.Values
}

type cropKey struct {
	area  engine.Area
	size  image.Point
	scale float64
}

func newLens(d *engine.Device, settings *param.Values) Lens {
	l := Lens{device: d, settings: settings}
	l.Reset()
	return l
}

// Reset shows the whole picture.
func (l *Lens) Reset() { l.Zoom, l.centre = 1, geom.V(0.5, 0.5, 0) }

// fit finds the area that a window shows, and returns its aspect.
func (l *Lens) fit(window, picture image.Point) float64 {
	across, down := float64(window.X)/float64(picture.X), float64(window.Y)/float64(picture.Y)
	magnified := min(across, down) * l.Zoom
	width, height := min(across/magnified, 1), min(down/magnified, 1)
	l.centre = geom.V(geom.Clamp(l.centre.X, width/2, 1-width/2), geom.Clamp(l.centre.Y, height/2, 1-height/2), 0)
	l.area = engine.Area{Left: l.centre.X - width/2, Top: l.centre.Y - height/2, Width: width, Height: height}
	return width * float64(picture.X) / (height * float64(picture.Y))
}

// steer pans by dragging or the keys, and zooms on the cursor.
func (l *Lens) steer(t *tick) bool {
	byKeys := geom.V(t.Move.X, -t.Move.Z, 0).Scale(float64(min(t.dt, longestStep)))
	pan := byKeys.Sub(t.shares(t.Drag))
	zoom := geom.Clamp(l.Zoom*math.Pow(1.25, t.Wheel), 1, 64)
	if at, inside := t.cursorShare(); inside {
		pan = pan.Add(at.Sub(geom.V(0.5, 0.5, 0)).Scale(1 - l.Zoom/zoom))
	}
	l.Zoom = zoom
	l.centre = l.centre.Add(geom.V(pan.X*l.area.Width, pan.Y*l.area.Height, 0))
	return t.Move != geom.Vec3{}
}

func (l *Lens) crop(whole *engine.Frame, size image.Point, dimming float64, fresh bool) (*engine.Frame, bool) {
	scale := l.settings.Shading.PictureScale * dimming
	key := cropKey{area: l.area, size: size, scale: scale}
	if key == l.last && !fresh {
		return &l.part, false
	}
	l.last = key
	l.device.Crop(&l.part, whole, l.area, size, scale)
	return &l.part, true
}

func (l *Lens) record(seconds unit.Seconds) media.Frame {
	return pipeline.Record(&l.part, l.settings, seconds)
}

func (l *Lens) release() {
	l.part.Delete()
	l.last = cropKey{}
}
