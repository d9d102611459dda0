package meter

import (
	"context"
	"image"
	"math"
	"sync/atomic"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/lighting"
)

// tilePx is the side of the tiles of adaptive sampling. A pixel that stopped by its own variance would stop early
// when it had missed the light, which is a bias.
const tilePx = 8

// sampler sends paths through a grid of pixels until each tile is precise.
type sampler struct {
	size image.Point
	// error is the share of its luminance that a usual pixel may be off, at 95% confidence.
	error float64
	// leastPaths and mostPaths are for each pixel.
	leastPaths, mostPaths int
	// sum returns the sum of a sequence's paths from first up to end. keep gets a pixel's mean.
	sum  func(pixel image.Point, sequence, first, end uint32) lighting.RGB
	keep func(pixel image.Point, nits lighting.RGB)
}

// pathsFor scales a number of paths that suits an error of 5% to another error.
func pathsFor(share, usualPaths float64) int {
	return int(geom.Clamp(usualPaths*0.05*0.05/(share*share), 32, 1<<24))
}

// run returns the share of the tiles that stay noisy.
func (s *sampler) run(ctx context.Context, progress func(done float64)) float64 {
	cols, rows := (s.size.X+tilePx-1)/tilePx, (s.size.Y+tilePx-1)/tilePx
	counter := newCounter(cols*rows, progress)
	var noisy atomic.Int64
	// In a scattered order the progress is even in time. The step is prime, and above any count.
	const step = 2147483647
	task.Parallel(cols*rows, 1, func(n, _ int) {
		i := int(int64(n) * step % int64(cols*rows))
		corner := image.Pt(i%cols, i/cols).Mul(tilePx)
		tile := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(tilePx, tilePx))}.Intersect(image.Rectangle{Max: s.size})
		if ctx.Err() == nil && !s.sampleTile(ctx, tile) {
			noisy.Add(1)
		}
		counter.add(1)
	})
	return float64(noisy.Load()) / float64(cols*rows)
}

// sampleTile reports whether the tile reached its error, which it judges by two halves of each pixel's paths.
func (s *sampler) sampleTile(ctx context.Context, tile image.Rectangle) (precise bool) {
	var sums [tilePx * tilePx][2]lighting.RGB
	pixels := tile.Dx() * tile.Dy()
	pixelAt := func(i int) image.Point { return tile.Min.Add(image.Pt(i%tile.Dx(), i/tile.Dx())) }
	done := 0
	for goal := s.leastPaths / 2; !precise && done < s.mostPaths/2; {
		for i := 0; i < pixels && ctx.Err() == nil; i++ {
			pixel := pixelAt(i)
			for half := range sums[i] {
				sequence := ray.Hash(uint32((pixel.Y*s.size.X+pixel.X)*2 + half))
				sums[i][half] = sums[i][half].Add(s.sum(pixel, sequence, uint32(done), uint32(goal)))
			}
		}
		done = goal
		timesTooLarge := 1.96 * relativeError(sums[:pixels]) / s.error
		precise = timesTooLarge <= 1
		goal = min(nextGoal(done, timesTooLarge*timesTooLarge), s.mostPaths/2)
	}
	for i := range pixels {
		s.keep(pixelAt(i), sums[i][0].Add(sums[i][1]).Scale(0.5/float64(done)))
	}
	return precise
}

// relativeError returns the RMS relative error of pixels that are each the mean of two halves.
func relativeError(sums [][2]lighting.RGB) float64 {
	var squares, lit float64
	for _, halves := range sums {
		a, b := halves[0].Luminance(), halves[1].Luminance()
		if a+b > 0 {
			squares += (a - b) * (a - b) / ((a + b) * (a + b))
			lit++
		}
	}
	return math.Sqrt(squares / max(lit, 1))
}
