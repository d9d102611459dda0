package report

import "lumenwalk/internal/overlay"

// legend draws a view's false colour scale.
func legend(v View) *drawing {
	const left, right, bands = 20, 420, 80
	d := &drawing{Title: "False colour scale", Size: point{X: 500, Y: 32}}
	x := func(place float64) float64 { return left + place*(right-left) }
	for i := range bands {
		colour := hex(overlay.FalseColor((float64(i) + 0.5) / bands))
		d.shape("band", colour).box(point{X: x(float64(i) / bands), Y: 4}, point{X: x(float64(i+1) / bands), Y: 13})
	}
	for _, tick := range overlay.Ticks(v.LowLog, v.HighLog) {
		d.label("small", point{X: x(tick.Place), Y: 23}, tick.Label)
	}
	d.label("start", point{X: right + 12, Y: 9}, "cd/m²")
	return d
}
