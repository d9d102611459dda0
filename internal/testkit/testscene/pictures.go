package testscene

import (
	"image"
	"math"
	"math/rand/v2"

	"lumenwalk/internal/format/hdrimage"
)

// Uniform returns a grey field.
func Uniform(width, height int, nits float64) *hdrimage.Image {
	return Painted(width, height, func(_, _ int) float64 { return nits })
}

// Painted returns a grey picture with a luminance for each pixel.
func Painted(width, height int, nits func(x, y int) float64) *hdrimage.Image {
	m := hdrimage.New(width, height)
	for i := range width * height {
		l := float32(nits(i%width, i/width))
		*m.At(i%width, i/width) = [3]float32{l, l, l}
	}
	return m
}

// Patchwork returns coloured patches on a slope, spread over some decades round a luminance.
func Patchwork(seed uint64, width, height int, nits, decades float64) *hdrimage.Image {
	const cols, rows = 9, 7
	r := rand.New(rand.NewPCG(seed, 0))
	var patches [cols * rows][3]float64
	for i := range patches {
		l := nits * math.Pow(10, decades*0.8*(r.Float64()-0.5))
		patches[i] = [3]float64{l * (0.2 + 1.6*r.Float64()), l * (0.6 + 0.8*r.Float64()), l * (0.2 + 1.6*r.Float64())}
	}
	m := hdrimage.New(width, height)
	for i := range width * height {
		x, y := i%width, i/width
		for c, v := range patches[y*rows/height*cols+x*cols/width] {
			m.At(x, y)[c] = float32(v * math.Pow(10, decades*0.1*(float64(x)/float64(width)-float64(y)/float64(height))))
		}
	}
	return m
}

// Furthest returns the largest difference between two pictures of one size, in levels of 255.
func Furthest(a, b *image.NRGBA) (levels int) {
	for i := range a.Pix {
		levels = max(levels, int(a.Pix[i])-int(b.Pix[i]), int(b.Pix[i])-int(a.Pix[i]))
	}
	return levels
}
