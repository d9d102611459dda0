package paint

import (
	"image"
	"image/draw"
	"io"
	"math"

	"golang.org/x/image/webp"

	"lumenwalk/internal/base/geom"
)

// decodeWebP corrects the range of a lossy picture. VP8 has black at 16 and
// white at 235, but comes back in a type that means 0 and 255.
func decodeWebP(r io.Reader) (image.Image, error) {
	decoded, err := webp.Decode(r)
	switch img := decoded.(type) {
	case *image.YCbCr:
		toFullRange(img)
	case *image.NYCbCrA:
		toFullRange(&img.YCbCr)
	}
	return decoded, err
}

func toFullRange(img *image.YCbCr) {
	stretch := func(plane []uint8, from, to, gain float64) {
		var table [256]uint8
		for i := range table {
			table[i] = uint8(math.Round(geom.Clamp(to+(float64(i)-from)*gain, 0, 255)))
		}
		for i, v := range plane {
			plane[i] = table[v]
		}
	}
	stretch(img.Y, 16, 0, 255.0/219)
	stretch(img.Cb, 128, 128, 255.0/224)
	stretch(img.Cr, 128, 128, 255.0/224)
}

// toNRGBA takes what a decoder returned, and may reuse its pixels.
func toNRGBA(src image.Image) *image.NRGBA {
	bounds := image.Rectangle{Max: src.Bounds().Size()}
	switch src := src.(type) {
	case *image.NRGBA:
		if src.Rect == bounds && src.Stride == 4*bounds.Dx() {
			return src
		}
	case *image.RGBA:
		// The decoders return this type for opaque images only.
		if src.Rect == bounds && src.Stride == 4*bounds.Dx() {
			return (*image.NRGBA)(src)
		}
	case *image.YCbCr, *image.Gray, *image.CMYK:
		// Opaque too, and draw has fast paths into RGBA alone.
		dst := image.NewRGBA(bounds)
		draw.Draw(dst, bounds, src, src.Bounds().Min, draw.Src)
		return (*image.NRGBA)(dst)
	case *image.NYCbCrA:
		// draw would premultiply, and lose the colour of clear texels.
		dst := toNRGBA(&src.YCbCr)
		for y := range bounds.Dy() {
			for x := range bounds.Dx() {
				dst.Pix[dst.PixOffset(x, y)+3] = src.A[y*src.AStride+x]
			}
		}
		return dst
	}
	dst := image.NewNRGBA(bounds)
	draw.Draw(dst, bounds, src, src.Bounds().Min, draw.Src)
	return dst
}
