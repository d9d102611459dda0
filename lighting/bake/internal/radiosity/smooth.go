package radiosity

import "lumenwalk/internal/world/baked"

// smooth blurs the received light along the clusters' links, against the noise of the form factors.
func (s *Solver) smooth() {
	for rays := s.rays; rays < mostRays; rays *= 3 {
		s.eachOf(s.reached, func(i int32) { s.passed[i] = s.meanRound(i) })
		s.received, s.passed = s.passed, s.received
	}
}

func (s *Solver) meanRound(cluster int32) baked.Lux {
	c := &s.surface.Clusters[cluster]
	sum, weights := s.received[cluster], float32(1)
	for _, l := range c.Links {
		sum.Add(s.received[l.To], l.Weight)
		weights += l.Weight
	}
	return sum.Scale(1 / weights)
}

// smoothInProportion keeps a steep falloff, where a blur would carry the light at a door far into a dark room.
// The light's ratio to its blur is blurred too, and multiplied back: one step of Richardson and Lucy's method.
func (s *Solver) smoothInProportion() {
	if s.aside == nil {
		s.aside = make([]baked.Lux, len(s.received))
	}
	s.eachOf(s.reached, func(i int32) { s.aside[i] = s.received[i] })
	s.smooth()
	s.eachOf(s.reached, func(i int32) {
		noisy, blurred := s.aside[i], s.received[i]
		s.aside[i], s.received[i] = blurred, baked.Lux{noisy.Sum() / (blurred.Sum() + 1e-30)}
	})
	s.smooth()
	s.eachOf(s.reached, func(i int32) { s.received[i] = s.aside[i].Scale(s.received[i][0]) })
}
