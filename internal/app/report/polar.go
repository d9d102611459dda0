package report

import (
	"math"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/overlay"
	"lumenwalk/lighting"
)

// polarCurve draws the intensity in the two main planes, with the light's axis downwards.
func polarCurve(light *lighting.Light) *drawing {
	const radius, rings, spokes = 70, 4, 12
	planes, peak := chart.PolarCurves(light)
	d := &drawing{Title: "Polar curve", Size: point{X: 2*radius + 20, Y: 2*radius + 26}}
	toward := func(turns, share float64) point {
		sin, cos := math.Sincos(2 * math.Pi * turns)
		return point{X: d.Size.X/2 + sin*share*radius, Y: radius + 2 + cos*share*radius}
	}
	loop := func(class string, share func(i int) float64) {
		var points []point
		for i := range len(planes[0]) + 1 {
			points = append(points, toward(float64(i)/float64(len(planes[0])), share(i%len(planes[0]))))
		}
		d.shape(class, "").through(points...)
	}
	for i := range spokes {
		d.shape("rule", "").through(toward(0, 0), toward(float64(i)/spokes, 1))
	}
	for ring := range rings {
		loop("rule", func(int) float64 { return float64(ring+1) / rings })
	}
	loop("curve c0", func(i int) float64 { return float64(planes[0][i] / peak) })
	loop("curve dashed c90", func(i int) float64 { return float64(planes[1][i] / peak) })
	d.label("", point{X: d.Size.X / 2, Y: d.Size.Y - 10}, "Outer ring "+overlay.Number(float64(peak))+" cd")
	return d
}
