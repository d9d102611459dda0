package compare

import (
	"math"
	"slices"
	"testing"

	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/media"

	ts "lumenwalk/internal/testkit/testscene"
)

// driftingRamp returns curved gradients of luminance and colour that slide by
// a fraction of a pixel a frame: what shows bands and blocks the most.
func driftingRamp(lowLog, decades float64) (c clip) {
	for frame := range 6 {
		m := hdrimage.New(192, 128)
		for k := range m.Width * m.Height {
			x, y := float64(k%m.Width)+0.7*float64(frame), float64(k/m.Width)
			nits := float32(math.Pow(10, lowLog+decades*math.Hypot(x, 0.6*y)/210))
			blueness := float32(y) / float32(m.Height)
			*m.At(k%m.Width, k/m.Width) = [3]float32{nits * (1 - 0.2*blueness), nits, nits * (1 + 0.3*blueness)}
		}
		c = append(c, m)
	}
	return c
}

// chromaticity returns CIE 1976 u′ and v′.
func chromaticity(c *[3]float32) [2]float64 {
	r, g, b := float64(c[0]), float64(c[1]), float64(c[2])
	x, y, z := 0.4124*r+0.3576*g+0.1805*b, srgb.Luminance(r, g, b), 0.0193*r+0.1192*g+0.9505*b
	return [2]float64{4 * x / (x + 15*y + 3*z), 9 * y / (x + 15*y + 3*z)}
}

func colourError(axis int) errorFunc {
	return func(want, got *hdrimage.Image, x, y int) float64 {
		return chromaticity(got.At(x, y))[axis] - chromaticity(want.At(x, y))[axis]
	}
}

// rampErrors are the largest of a pixel in pixel JNDs, of the mean of 4×4 and
// of 8×8 in patch JNDs, and of the mean of 8×8 in u′ or v′.
type rampErrors struct{ pixel, quarter, block, colour float64 }

func rampErrorsOf(want, got clip) rampErrors {
	pixel, _ := want.pixelErrors(got)
	return rampErrors{
		pixel:   pixel,
		quarter: want.worstMean(got, 4, patchJND.errorAt),
		block:   want.worstMean(got, 8, patchJND.errorAt),
		colour:  max(want.worstMean(got, 8, colourError(0)), want.worstMean(got, 8, colourError(1))),
	}
}

// The bounds are the figures of docs/video.md.
func TestRampsShowNoBlocksOrBands(t *testing.T) {
	ts.Slow(t)
	var ramps clip
	for lowLog := -6.0; lowLog < 5; lowLog++ {
		ramps = slices.Concat(ramps, driftingRamp(lowLog, 1), driftingRamp(lowLog, 0.1))
	}
	for name, bound := range map[string]rampErrors{
		"clip.hdrv": {pixel: 0.5, quarter: 0.8, block: 0.35, colour: 0.0006},
		"clip.mkv":  {pixel: 0.6, quarter: 1.2, block: 0.8, colour: 0.0003},
	} {
		got := rampErrorsOf(ramps, load(t, ramps.save(t, name, media.VideoOptions{})))
		t.Logf("%s: %+.3g", name, got)
		if !(got.pixel <= bound.pixel && got.quarter <= bound.quarter && got.block <= bound.block && got.colour <= bound.colour) {
			t.Errorf("%s: the errors are %+v, and the manual says %+v", name, got, bound)
		}
	}
}
