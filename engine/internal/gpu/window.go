package gpu

import (
	"cmp"
	"image"

	"github.com/go-gl/gl/v4.5-core/gl"
)

// ClearWindow paints the window black.
func (c *Context) ClearWindow(size image.Point) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
	Clear(image.Rectangle{Max: size}, gl.COLOR_BUFFER_BIT, 0, 1)
}

// Present copies t into an area of a window, measured from its top left.
func (t *Target) Present(area image.Rectangle, window image.Point) {
	t.presentTo(0, image.Rect(area.Min.X, window.Y-area.Max.Y, area.Max.X, window.Y-area.Min.Y))
}

// presentTo takes an area that is measured from the bottom left.
func (t *Target) presentTo(framebuffer uint32, area image.Rectangle) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, framebuffer)
	var multisampled int32
	gl.GetIntegerv(gl.SAMPLE_BUFFERS, &multisampled)
	if multisampled == 0 {
		t.blit(framebuffer, upsideDown(area))
		return
	}
	// A driver's control panel can force antialiasing on the window, and then a blit may not scale.
	t.scaled = cmp.Or(t.scaled, &Target{})
	t.scaled.Allocate(Layout{Size: area.Size(), Format: t.Color.Format})
	t.blit(t.scaled.id, upsideDown(image.Rectangle{Max: area.Size()}))
	t.scaled.blit(framebuffer, area)
}

func upsideDown(r image.Rectangle) image.Rectangle {
	r.Min.Y, r.Max.Y = r.Max.Y, r.Min.Y
	return r
}

func (t *Target) blit(framebuffer uint32, to image.Rectangle) {
	size, filter := t.Size(), uint32(gl.LINEAR)
	if size == to.Canon().Size() {
		filter = gl.NEAREST
	}
	gl.BlitNamedFramebuffer(t.id, framebuffer, 0, 0, int32(size.X), int32(size.Y),
		int32(to.Min.X), int32(to.Min.Y), int32(to.Max.X), int32(to.Max.Y), gl.COLOR_BUFFER_BIT, filter)
}
