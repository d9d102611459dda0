package viewer

import (
	"image"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"lumenwalk/internal/format/windowstate"
)

// picture returns where the window's inside is on the desktop.
func (w *window) picture() image.Rectangle {
	return image.Rectangle{Max: image.Pt(w.GetSize())}.Add(image.Pt(w.GetPos()))
}

// notePlace keeps where the window is, unless it is maximised, minimised or fills the screen.
func (w *window) notePlace() {
	if w.GetMonitor() != nil || w.GetAttrib(glfw.Iconified) == glfw.True {
		return
	}
	w.maximised = w.GetAttrib(glfw.Maximized) == glfw.True
	if !w.maximised {
		w.windowed = w.picture()
	}
}

func (w *window) place() *windowstate.Place {
	return &windowstate.Place{
		LeftPx:    w.windowed.Min.X,
		TopPx:     w.windowed.Min.Y,
		WidthPx:   w.windowed.Dx(),
		HeightPx:  w.windowed.Dy(),
		Maximised: w.maximised,
	}
}

// moveTo puts the window at a place, or for nil leaves it, but in either case wholly on a screen.
func (w *window) moveTo(place *windowstate.Place) {
	const leastPx = 100
	wanted := w.picture()
	if place != nil && min(place.WidthPx, place.HeightPx) >= leastPx {
		wanted = image.Rect(0, 0, place.WidthPx, place.HeightPx).Add(image.Pt(place.LeftPx, place.TopPx))
	}
	w.windowed = onAScreen(wanted, w.roomOnScreens())
	// A new window is at the origin until a window manager finds it a place.
	leftToManager := place == nil && wanted == image.Rectangle{Max: w.windowed.Size()}
	if w.windowed != w.picture() && !leftToManager {
		// Moving to a screen of another density scales the window, so the size comes second.
		w.SetPos(w.windowed.Min.X, w.windowed.Min.Y)
		w.SetSize(w.windowed.Dx(), w.windowed.Dy())
	}
	w.maximised = place != nil && place.Maximised
}

// roomOnScreens returns what task bars and the window's frame leave of each screen, the main one first.
func (w *window) roomOnScreens() (rooms []image.Rectangle) {
	left, top, right, bottom := w.GetFrameSize()
	for _, monitor := range glfw.GetMonitors() {
		x, y, width, height := monitor.GetWorkarea()
		rooms = append(rooms, image.Rect(x+left, y+top, x+width-right, y+height-bottom))
	}
	return rooms
}

// onAScreen shrinks and moves a rectangle into the screen that holds most of it, or else the first.
func onAScreen(wanted image.Rectangle, screens []image.Rectangle) image.Rectangle {
	var best image.Rectangle
	mostPixels := -1
	for _, screen := range screens {
		shared := screen.Intersect(wanted)
		pixels := shared.Dx() * shared.Dy()
		if pixels > mostPixels {
			best = screen
			mostPixels = pixels
		}
	}
	if best.Empty() {
		return wanted
	}
	size := image.Pt(min(wanted.Dx(), best.Dx()), min(wanted.Dy(), best.Dy()))
	left := min(max(wanted.Min.X, best.Min.X), best.Max.X-size.X)
	top := min(max(wanted.Min.Y, best.Min.Y), best.Max.Y-size.Y)
	return image.Rectangle{Max: size}.Add(image.Pt(left, top))
}

// slowestRefresh returns the longest that any screen shows a frame, or 0 if none tells.
func slowestRefresh() (longest time.Duration) {
	for _, monitor := range glfw.GetMonitors() {
		if mode := monitor.GetVideoMode(); mode != nil && mode.RefreshRate > 0 {
			longest = max(longest, time.Second/time.Duration(mode.RefreshRate))
		}
	}
	return longest
}
