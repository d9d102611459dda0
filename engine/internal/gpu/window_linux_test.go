package gpu

import (
	"image"
	"runtime"
	"slices"
	"testing"
)

func TestAPictureIsScaledIntoAWindowWithForcedAntialiasing(t *testing.T) {
	runtime.LockOSThread()
	c, err := Headless()
	if err != nil {
		t.Fatal(err)
	}
	defer c.Close()
	const red, blue = 0xff0000ff, 0xffff0000
	whole := image.Rect(0, 0, 4, 4)
	for _, samples := range []int{0, 4} {
		var picture, window, seen Target
		picture.Allocate(Layout{Size: image.Pt(1, 2), Format: RGBA8})
		WriteRows(&picture.Color, 2, []uint32{red, blue})
		window.Allocate(Layout{Size: whole.Size(), Format: RGBA8, Samples: samples})
		seen.Allocate(Layout{Size: whole.Size(), Format: RGBA8})

		picture.presentTo(window.id, whole)
		window.blit(seen.id, whole)
		pixels := make([]uint32, 16)
		Read(&seen.Color, pixels)
		bottom, top := pixels[:4], pixels[12:]
		if err := c.Err(); err != nil || !slices.Equal(bottom, []uint32{blue, blue, blue, blue}) || !slices.Equal(top, []uint32{red, red, red, red}) {
			t.Errorf("%d samples: %x, %v", samples, pixels, err)
		}
		picture.Delete()
		window.Delete()
		seen.Delete()
	}
}
