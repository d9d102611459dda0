package hdrvideo

import (
	"cmp"
	"math"

	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/task"
)

// meanLog returns what the eye adapts to: the mean over cells of 1° of the
// logarithm of each cell's mean luminance.
func meanLog(m *hdrimage.Image) float64 {
	return meanLogOf(m, func(nits float64) float64 { return nits })
}

// meanLogOf is meanLog with each cell's luminance put through a function.
func meanLogOf(m *hdrimage.Image, adjust func(nits float64) float64) float64 {
	fov := cmp.Or(m.FOV, hdrimage.UsualFOV)
	cols, rows, _ := hdrimage.FovealCells(m.Width, m.Height, fov, m.Projection == hdrimage.Perspective)
	cols, rows = min(cols, m.Width), min(rows, m.Height)
	sums := make([]float64, rows)
	task.Parallel(rows, 1, func(row, _ int) {
		for col := range cols {
			mean := meanLuminance(m, col*m.Width/cols, row*m.Height/rows, (col+1)*m.Width/cols, (row+1)*m.Height/rows)
			sums[row] += math.Log10(min(max(adjust(mean), hdrimage.Darkest), hdrimage.Brightest))
		}
	})
	total := 0.0
	for _, sum := range sums {
		total += sum
	}
	return total / float64(cols*rows)
}

func meanLuminance(m *hdrimage.Image, left, top, right, bottom int) float64 {
	var r, g, b float64
	for y := top; y < bottom; y++ {
		for x := left; x < right; x++ {
			c := hdrimage.Clean(*m.At(x, y))
			r, g, b = r+float64(c[0]), g+float64(c[1]), b+float64(c[2])
		}
	}
	return srgb.Luminance(r, g, b) / float64((right-left)*(bottom-top))
}
