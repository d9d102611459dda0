package chart

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
)

// PolarCurve is the intensity round a plane through a light's axis, in even steps from that axis.
type PolarCurve [180]unit.Candela

// PolarCurves returns those of C0–C180 and C90–C270, and their highest value, which is above 0.
func PolarCurves(l *lighting.Light) (planes [2]PolarCurve, peak unit.Candela) {
	peak = 1e-20
	for k, across := range [2]geom.Vec3{geom.V(1, 0, 0), geom.V(0, 1, 0)} {
		for i := range planes[k] {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(planes[k])))
			toward := l.WorldFromLight.Direction(across.Scale(sin).Add(geom.V(0, 0, -cos)))
			planes[k][i] = l.IntensityToward(toward) * unit.Candela(l.Color.Luminance())
			peak = max(peak, planes[k][i])
		}
	}
	return planes, peak
}
