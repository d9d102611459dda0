package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/lighting"
)

// BakedLux returns the baked illuminance at a hit: all of it, and the part that is not straight from lamps.
func (v *Viewer) BakedLux(s *GlossyHit) (all, indirect float64) {
	whole, part := v.irradiance(s.hit)
	return whole.Luminance(), part.Luminance()
}

// HasRelief reports whether a hit's material has a normal map.
func (v *Viewer) HasRelief(s *GlossyHit) bool {
	return v.Material(s.hit.Triangle).NormalMap.Texture != nil
}

// Nearby returns the luminance of the opaque surface that a ray from a hit meets within some distance, and how far that is.
func (v *Viewer) Nearby(s *GlossyHit, dir geom.Vec3, reachMetres float64) (nits, metres float64, found bool) {
	const noMirroring = math.MaxInt
	// A shading normal may send a ray below the surface.
	if dir.Dot(s.geoNormal) <= 0 {
		return 0, 0, false
	}
	line := rayAlong(s.origin, dir, reachMetres)
	h, found := v.FirstSurface(line)
	if !found {
		return 0, 0, false
	}
	if h.Back && !v.Material(h.Triangle).DoubleSided {
		return 0, float64(h.T), true
	}
	var met surface
	v.interact(&met, &line, h, true)
	return v.leaving(&met, h, lighting.Grey(1), noMirroring).Luminance(), float64(h.T), isBlack(met.specularT)
}

// LampInSight picks one of the baked lamps by the lux that it would give a hit. It returns the way to that, unless it is hidden.
func (v *Viewer) LampInSight(s *GlossyHit, u float64) (toLamp geom.Vec3, seen bool) {
	total := 0.0
	for i, lamp := range v.baked {
		a := v.sampleLight(lamp, s.Point, 0.5, 0.5)
		v.importances[i] = average(a.lux) * max(a.wi.Dot(s.Normal), 0)
		total += v.importances[i]
	}
	left := u * total
	for i, importance := range v.importances {
		left -= importance
		if left < 0 {
			a := v.sampleLight(v.baked[i], s.Point, 0.5, 0.5)
			return a.wi, !isBlack(v.visibility(v.baked[i], s.origin, &a))
		}
	}
	return toLamp, false
}
