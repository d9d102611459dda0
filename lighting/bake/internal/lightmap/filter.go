package lightmap

import (
	"context"
	"math"

	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
)

const (
	// Light is smoothed until about this much noise is left, or mostSmoothings times.
	unseenNoise    = 0.01
	mostSmoothings = 12
	// That many do for the light that rays meet, and that many for a picture on the way.
	fewSmoothings, someSmoothings = 1, 4
	// firstNoise stands for the noise of a patch that has too few batches to tell.
	firstNoise = 0.3
	// Neighbours that differ by more than this many standard errors are kept apart.
	edgeErrors = 3
	// Detail of less than this many is taken for noise.
	detailErrors = 1.8
	// Each smoothing spreads a patch's light over about this many more.
	spreadPatches = 6
)

// sample is one group's light on a patch, while it is smoothed.
type sample struct {
	lux baked.Lux
	// variance is that of the sum of lux, before smoothing.
	variance float32
}

// smoother smooths one group.
type smoother struct {
	*solver
	now, next []sample
	// times is how often each patch is smoothed.
	times []uint8
}

// filter smooths the gathered light as far as its noise asks, and keeps what stands out of the noise.
// It smooths at most so many times.
func (s *solver) filter(ctx context.Context, most uint8) {
	task.For(ctx, s.groups, 1, func(g, _ int) {
		f := smoother{solver: s, now: make([]sample, len(s.patches)), next: make([]sample, len(s.patches)), times: make([]uint8, len(s.patches))}
		f.group(ctx, g, most)
	})
}

func (f *smoother) group(ctx context.Context, g int, most uint8) {
	for i := range f.now {
		f.now[i] = sample{lux: f.gathered[i*f.groups+g], variance: f.variance(i, g)}
	}
	f.pool(ctx, g)
	f.run(ctx, most)
	for i := range f.now {
		f.smooth[i*f.groups+g] = f.now[i].lux
	}
	if most < mostSmoothings {
		return
	}
	for _, times := range [3]uint8{mostSmoothings, 3, 1} {
		f.restore(ctx, g, times)
	}
}

// restore smooths what the smoothing has taken away, and puts that back (Tukey's
// twicing). It brings back slopes and soft shadows. Detail that is finer than
// the first smoothing comes back only as far as it stands out of the noise.
func (f *smoother) restore(ctx context.Context, g int, times uint8) {
	for i := range f.now {
		ratio := (f.gathered[i*f.groups+g].Sum() + 1e-30) / (f.smooth[i*f.groups+g].Sum() + 1e-30)
		f.now[i] = sample{lux: baked.Lux{ratio}, variance: float32(math.Inf(1))}
	}
	f.run(ctx, times)
	for i := range f.now {
		if f.states[i].buried {
			continue
		}
		at, lost := i*f.groups+g, min(max(f.now[i].lux[0], 0.3), 3)-1
		if f.times[i] > times {
			doubt := detailErrors * detailErrors * f.noise[at] * f.noise[at] / (1 + spreadPatches*float32(times))
			lost *= max(1-doubt/(lost*lost+1e-12), 0)
		}
		f.smooth[at] = baked.Lux{}.Plus(f.smooth[at], 1+lost)
	}
}

// variance estimates that of a patch's mean from its batches.
func (s *solver) variance(patch, g int) float32 {
	lux, batches := s.gathered[patch*s.groups+g].Sum(), s.states[patch].laterWeight
	if batches < 1.5 {
		return lux * lux * firstNoise * firstNoise / (1 + 2*batches)
	}
	m := s.moments[patch*s.groups+g]
	// Batches fill each other's gaps, so their mean is steadier than that of independent ones.
	steadier := float32(math.Sqrt(math.Sqrt(float64(batches))))
	return max(m.squares-m.sum*m.sum/batches, 0) / (batches * (batches - 1) * steadier)
}

// pool judges each patch's noise together with its neighbours', and sets how often it is smoothed.
func (f *smoother) pool(ctx context.Context, g int) {
	each(ctx, len(f.now), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			own := f.now[i]
			variances, squares, count := own.variance, own.lux.Sum()*own.lux.Sum(), float32(1)
			for _, l := range f.patches[i].links {
				other := &f.now[l.to]
				variances, squares, count = variances+other.variance, squares+other.lux.Sum()*other.lux.Sum(), count+1
			}
			noise := float32(math.Sqrt(float64(variances / (squares + 1e-36))))
			f.noise[i*f.groups+g] = noise
			own.variance = max(own.variance, variances/count)
			f.next[i] = own
			f.times[i] = uint8(min(noise*noise/(spreadPatches*unseenNoise*unseenNoise)+0.5, mostSmoothings))
			if f.states[i].buried && squares > 0 {
				f.times[i] = mostSmoothings
			}
		}
	})
	f.now, f.next = f.next, f.now
}

func (f *smoother) run(ctx context.Context, times uint8) {
	for time := range times {
		each(ctx, len(f.now), func(lo, hi int) {
			for i := lo; i < hi; i++ {
				f.next[i] = f.now[i]
				if f.times[i] > time {
					f.next[i].lux = f.mean(i)
				}
			}
		})
		f.now, f.next = f.next, f.now
	}
}

// mean returns that of a patch and its neighbours. A buried patch takes theirs.
func (f *smoother) mean(patch int) baked.Lux {
	own, buried := &f.now[patch], f.states[patch].buried
	weights, ownSum := float32(1), own.lux.Sum()
	if buried {
		weights = 1e-6
	}
	r, g, b := weights*own.lux[0], weights*own.lux[1], weights*own.lux[2]
	for _, l := range f.patches[patch].links {
		other, weight := &f.now[l.to], l.weight
		if f.states[l.to].buried {
			continue
		}
		if !buried {
			step := other.lux.Sum() - ownSum
			errors := step * step / (edgeErrors*edgeErrors*(own.variance+other.variance) + 1e-36)
			weight /= 1 + errors*errors
		}
		r, g, b, weights = r+weight*other.lux[0], g+weight*other.lux[1], b+weight*other.lux[2], weights+weight
	}
	return baked.Lux{r / weights, g / weights, b / weights}
}
