package radiosity

import (
	"context"
	"slices"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/patches"
)

// Color is what a patch or a cluster does with its light.
type Color struct {
	Reflectance, Transmittance baked.Lux
	// Twin is the other side of a surface that transmits.
	Twin int32
}

// Field is one group's light on the clusters. A page is nil where all is black.
type Field []*baked.Run

// At returns a cluster's light.
func (f Field) At(cluster int32) baked.Lux {
	if page := f[uint32(cluster)/baked.BlockSize]; page != nil {
		return page.Lux[uint32(cluster)%baked.BlockSize].Lux()
	}
	return baked.Lux{}
}

// Each visits the clusters that are not black, in their order.
func (f Field) Each(visit func(cluster int32, lux baked.Lux)) {
	for _, page := range f {
		for i := 0; page != nil && i < baked.BlockSize; i++ {
			if page.Lux[i] != (baked.Packed{}) {
				visit(page.Index*baked.BlockSize+int32(i), page.Lux[i].Lux())
			}
		}
	}
}

// Solver solves one group after another, on one goroutine, by progressive radiosity (Cohen et al., 1988): a
// cluster passes its light on once enough has come in. So the work follows the light, and not the building.
type Solver struct {
	*Network
	surface *patches.Surface
	colors  []Color
	// received is each cluster's light, of which it has passed some on.
	received, passed []baked.Lux
	// reached marks the pages that have light, and pending those that may have some to pass on.
	reached, pending []bool
	// aside is scratch for smoothing.
	aside []baked.Lux
}

// NewSolver takes each cluster's colour.
func (n *Network) NewSolver(s *patches.Surface, colors []Color) *Solver {
	pages := len(s.Clusters)/baked.BlockSize + 1
	return &Solver{
		Network: n, surface: s, colors: colors,
		received: make([]baked.Lux, pages*baked.BlockSize), passed: make([]baked.Lux, pages*baked.BlockSize),
		reached: make([]bool, pages), pending: make([]bool, pages),
	}
}

// Damp darkens the few clusters that would get back more than the light of an evenly lit building. That is the noise of
// rays that pick among lobes, as in the hollow of a steel frame, and there the bounces would grow without end.
func (n *Network) Damp(s *patches.Surface, colors []Color) {
	const mostGain = 0.98
	furnace := n.NewSolver(s, colors)
	for cluster := range s.StillClusters {
		furnace.Reflect(cluster, baked.Lux{1, 1, 1})
	}
	for cluster := range s.StillClusters {
		if gain := slices.Max(furnace.received[cluster][:]); gain > mostGain {
			c := &colors[cluster]
			c.Reflectance, c.Transmittance = c.Reflectance.Scale(mostGain/gain), c.Transmittance.Scale(mostGain/gain)
		}
	}
}

// Receive adds light that arrives at a cluster, and is part of the result. It may be negative.
func (s *Solver) Receive(cluster int32, lux baked.Lux) {
	s.received[cluster].Add(lux, 1)
	s.pending[cluster/baked.BlockSize] = true
}

// Send passes on the lumens that leave a square metre of a cluster.
func (s *Solver) Send(cluster int32, exitance baked.Lux) {
	received, pending := s.received, s.pending
	r, g, b := exitance[0], exitance[1], exitance[2]
	for _, f := range s.grey[cluster] {
		to := &received[f.other]
		to[0], to[1], to[2] = to[0]+f.share*r, to[1]+f.share*g, to[2]+f.share*b
		pending[uint32(f.other)/baked.BlockSize] = true
	}
	for _, f := range s.tinted[cluster] {
		s.Receive(f.other, f.share.Times(exitance))
	}
}

// Reflect passes on what a cluster makes of some light that is no part of the result.
func (s *Solver) Reflect(cluster int32, lux baked.Lux) {
	c := &s.colors[cluster]
	s.Send(cluster, lux.Times(c.Reflectance))
	if c.Transmittance != (baked.Lux{}) {
		s.Send(c.Twin, lux.Times(c.Transmittance))
	}
}

// Accuracy says when a cluster may keep back what it has not yet passed on.
type Accuracy struct {
	// Near is a share of the cluster's light. Far stands for it where that is under Faint of the group's brightest.
	Near, Far, Faint float32
	// Least is a share of the brightest, and LeastLux what it may be at most.
	Least, LeastLux float32
}

func size(lux baked.Lux) float32 { return ray.Abs(lux[0]) + ray.Abs(lux[1]) + ray.Abs(lux[2]) }

// Settle passes light on until what is left is within an accuracy. base, which may be nil,
// is light that the result will be added to. It gives up if ctx ends.
func (s *Solver) Settle(ctx context.Context, a Accuracy, base Field) {
	// Bright clusters go first, so that faint ones are not passed through for each bounce of theirs.
	const descent, mostSweeps = 0.3, 400
	var brightest float32
	s.eachOf(s.pending, func(i int32) { brightest = ray.Max(brightest, size(s.received[i])) })
	base.Each(func(_ int32, lux baked.Lux) { brightest = ray.Max(brightest, lux.Sum()) })
	least, floor := min(a.Least*brightest, a.LeastLux), brightest
	for sweep, busy := 0, true; busy && sweep < mostSweeps && ctx.Err() == nil; sweep++ {
		busy, floor = false, max(floor*descent, least)
		for page, pending := range s.pending {
			if pending {
				busy, s.reached[page], s.pending[page] = true, true, false
				s.sweep(int32(page), &a, base, a.Faint*brightest, floor, floor > least)
			}
		}
	}
}

func (s *Solver) sweep(page int32, a *Accuracy, base Field, faintLux, floor float32, descending bool) {
	for i := page * baked.BlockSize; i < min((page+1)*baked.BlockSize, s.surface.StillClusters); i++ {
		left := s.received[i]
		left.Add(s.passed[i], -1)
		if size(left) <= floor {
			s.pending[page] = s.pending[page] || descending && size(left) > 0
			continue
		}
		own, share := size(s.received[i]), a.Near
		if base != nil {
			own += base.At(i).Sum()
		}
		if own < faintLux {
			share = a.Far
		}
		if size(left) > share*own {
			s.passed[i] = s.received[i]
			s.Reflect(i, left)
		}
	}
}

func (s *Solver) eachOf(pages []bool, visit func(cluster int32)) {
	for page, marked := range pages {
		for i := page * baked.BlockSize; marked && i < min((page+1)*baked.BlockSize, len(s.surface.Clusters)); i++ {
			visit(int32(i))
		}
	}
}

// Take returns the result added to base, which may be nil, and begins anew. The result is smoothed.
func (s *Solver) Take(base Field) Field { return s.take(base, s.smooth) }

// TakeToShow is Take with no base, for light that is nowhere negative and may be seen as it is, with no final gather.
func (s *Solver) TakeToShow() Field { return s.take(nil, s.smoothInProportion) }

func (s *Solver) take(base Field, smooth func()) Field {
	for page := range s.reached {
		s.reached[page] = s.reached[page] || s.pending[page]
	}
	smooth()
	f := make(Field, len(s.reached))
	copy(f, base)
	for page, reached := range s.reached {
		if !reached {
			continue
		}
		first := int32(page * baked.BlockSize)
		run := baked.Run{Index: int32(page)}
		for i := range int32(baked.BlockSize) {
			lux := f.At(first + i)
			lux.Add(s.received[first+i], 1)
			run.Lux[i] = baked.Pack(lux)
		}
		f[page] = &run
		clear(s.received[first:][:baked.BlockSize])
		clear(s.passed[first:][:baked.BlockSize])
	}
	clear(s.reached)
	clear(s.pending)
	return f
}
