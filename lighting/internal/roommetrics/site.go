// Package roommetrics works out the figures that a room's lighting is judged by, and
// compares them with its targets.
package roommetrics

import (
	"cmp"
	"context"
	"math"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/format/survey"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/meter"
	"lumenwalk/lighting/internal/pathtracer"
)

// Site is a building and its electric light at one moment. It never changes, so goroutines can share it.
type Site struct{ *world.State }

// Meter measures in the light of some lamps, and of the emitters, with no daylight.
func (s *Site) Meter(lights []lighting.Light, switches map[string]float64) *meter.Meter {
	return s.meterIn(pathtracer.Lighting{Lights: lights, Dimmers: switches})
}

func (s *Site) meterIn(light pathtracer.Lighting) *meter.Meter {
	light.Specular, light.Indirect = s.Settings.Shading.Specular, s.Settings.Shading.Indirect
	return meter.New(s.Posed, light, 0)
}

// MaintenanceFactor is the share of their first light that luminaires keep.
func (s *Site) MaintenanceFactor() float64 { return s.Settings.Shading.MaintenanceFactor }

// AllOff returns switches that put out all the light that the site has.
func (s *Site) AllOff() map[string]float64 {
	off := map[string]float64{}
	for group := range s.Switches {
		off[group] = 0
	}
	return off
}

// PlaneHeight returns that of a room's work plane.
func (s *Site) PlaneHeight(room string) unit.Metres {
	const desk unit.Metres = 0.75
	return *cmp.Or(sidecar.ForRoom(s.Targets, room).Height, new(desk))
}

// Precision is the error that a mean may have at 95% confidence: a share of it, or else some lux.
type Precision struct {
	Share float64
	Lux   unit.Lux
}

// Mean returns the mean illuminance on some sensors and its error. It is much
// quicker than measuring each of them well, as their errors cancel.
func Mean(ctx context.Context, m *meter.Meter, sensors []survey.Sensor, wanted Precision) (mean, within unit.Lux, err error) {
	const firstPaths, mostPaths, leastEach = 4096, 1 << 17, 32
	for each := max(firstPaths/len(sensors), leastEach); ; {
		found, err := m.Measure(ctx, sensors, meter.Effort{LeastPaths: each, MostPaths: each}, nil)
		if err != nil {
			return 0, 0, err
		}
		var squares float64
		for _, e := range found.Errors {
			squares += float64(e * e)
		}
		mean = survey.Summarise(found.Readings).Mean
		within = unit.Lux(math.Sqrt(squares) / float64(len(sensors)))
		excess := float64(within / max(mean*unit.Lux(wanted.Share), wanted.Lux))
		most := mostPaths / len(sensors)
		if !(excess > 1) || each >= most {
			return mean, within, nil
		}
		each = int(min(float64(each)*max(1.2*excess*excess, 2), float64(most)))
	}
}
