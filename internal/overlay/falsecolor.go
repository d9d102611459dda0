package overlay

import "lumenwalk/internal/base/geom"

// FalseColorStops are the evenly spaced stops of the false colour scale, as display
// signals. Lightness rises throughout, so the scale reads without colour vision.
var FalseColorStops = [...][3]float64{
	{0.04, 0.02, 0.16}, {0.22, 0.09, 0.52}, {0.13, 0.33, 0.80}, {0.05, 0.57, 0.66}, {0.26, 0.72, 0.33},
	{0.80, 0.72, 0.12}, {1.00, 0.74, 0.42}, {1.00, 0.98, 0.92},
}

// EdgeColors marks the edges whose visibility level is below 1, 2 and 4.
var EdgeColors = [...][3]float64{{1, 0.25, 0.2}, {1, 0.62, 0.1}, {0.95, 0.92, 0.35}}

// EdgeLabels says what each of EdgeColors stands for.
var EdgeLabels = [len(EdgeColors)]string{"below 1: not seen", "1 to 2: barely", "2 to 4: poorly"}

// falseColorAt returns the colour at a place on the scale, from 0 to 1.
func falseColorAt(place float64) (c [3]float64) {
	place = geom.Clamp(place, 0, 1) * float64(len(FalseColorStops)-1)
	i := min(int(place), len(FalseColorStops)-2)
	for k := range c {
		c[k] = FalseColorStops[i][k] + (FalseColorStops[i+1][k]-FalseColorStops[i][k])*(place-float64(i))
	}
	return c
}
