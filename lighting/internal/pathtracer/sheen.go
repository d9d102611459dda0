package pathtracer

import (
	"lumenwalk/internal/base/optics"
	"lumenwalk/lighting"
)

// sheen returns the luminance of a road for each lux of a headlamp. Only an eye
// sees it: like the rasteriser's, it lights nothing.
func (t *Transport) sheen(r *segment, s *surface, p *lamp, a *lightSample) lighting.RGB {
	if !p.light.Headlamp || !r.cameraRay || !t.lighting.Specular || a.wi.Dot(s.normal) <= 0 {
		return lighting.RGB{}
	}
	mirrorCosine := -reflect(a.wi, s.normal).Dot(s.wo)
	return s.diffuseR.Scale(t.Material(s.triangle).Sheen * optics.Sheen(mirrorCosine))
}
