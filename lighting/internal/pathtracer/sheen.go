package pathtracer

import (
	"lumenwalk/internal/base/optics"
	"lumenwalk/lighting"
)

// sheen returns the luminance of a road for each lux of a headlamp. Only an eye
// sees it: like the rasteriser's, it lights nothing.
func (t *Transport) sheen(r *segment, s *surface, p *lamp, a *arrival) lighting.RGB {
	if !p.light.Headlamp || !r.seen || !t.lighting.Gloss || a.toward.Dot(s.normal) <= 0 {
		return lighting.RGB{}
	}
	mirrorCosine := -mirrorOf(a.toward, s.normal).Dot(s.out)
	return s.matt.Scale(t.Material(s.triangle).Sheen * optics.Sheen(mirrorCosine))
}
