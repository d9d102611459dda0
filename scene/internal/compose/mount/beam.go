package mount

import (
	"math"

	"lumenwalk/internal/base/geom"
)

// A lamp shines towards a side that gets beamedShare of its light, and away
// from one that gets less than the rest.
const beamedShare = 0.75

// shareToward returns the share of the lamp's flux that goes to one side of a plane.
func (s *site) shareToward(normal geom.Vec3) float64 {
	const samples = 256
	// A lamp that is dimmed to nothing still has its beam.
	lamp := *s.lamp
	lamp.Intensity = 1
	var toward, all float64
	add := func(dir geom.Vec3) {
		intensity := float64(lamp.IntensityToward(dir))
		all += intensity
		if dir.Dot(normal) > 0 {
			toward += intensity
		}
	}
	// Sample the axis too, as a narrow beam may pass between the Fibonacci directions.
	add(s.lamp.Direction())
	for i := range samples {
		z := 1 - (2*float64(i)+1)/samples
		sin, cos := math.Sincos(2 * math.Pi * math.Phi * float64(i))
		radius := math.Sqrt(1 - z*z)
		add(s.lamp.WorldFromLight.Direction(geom.V(radius*cos, radius*sin, z)))
	}
	if all == 0 {
		return 0.5
	}
	return toward / all
}
