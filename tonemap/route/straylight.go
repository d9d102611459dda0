package route

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/world"
	"lumenwalk/tonemap/vision"
)

// straylight is the stray light in one observer's eye, by CIE 146.
type straylight struct {
	age    unit.Years
	factor float64
	// between holds the share of each cell's luminance that veils each other cell.
	between [cells][cells]float32
}

func newStraylight(settings *param.Values) *straylight {
	s := &straylight{age: settings.Eye.Age, factor: max(settings.Glare.Straylight, 1)}
	if settings.Glare.Model == param.NoGlare {
		s.factor = 0
	}
	dirs := cellDirections()
	for i := range dirs {
		for j := range i {
			share := float32(s.perLux(dirs[i].Dot(dirs[j]), nearestDegrees) * cellSteradians)
			s.between[i][j], s.between[j][i] = share, share
		}
	}
	return s
}

// perLux returns the veil for each lux from a source, at the cosine of its angle from the line of sight.
func (s *straylight) perLux(cosine float64, leastDegrees unit.Degrees) float64 {
	if cosine <= 0 {
		return 0
	}
	angle := unit.Degrees(geom.Degrees(math.Acos(min(cosine, 1))))
	return s.factor * vision.CIEVeil(max(angle, leastDegrees), s.age) * cosine
}

func (s *straylight) ofSources(sources []world.Sighting, toward geom.Vec3, leastDegrees unit.Degrees) (nits float64) {
	for i := range sources {
		nits += sources[i].Lux.Luminance() * s.perLux(sources[i].Toward.Dot(toward), leastDegrees)
	}
	return nits
}

// veil returns the stray light on a place of some luminance, beyond that of an even
// field. People's thresholds were measured on even fields, so they hold that much already.
func (s *straylight) veil(v *view, toward geom.Vec3, nits float64, surround []fieldSample) unit.Nits {
	const leastDegrees = 0.5
	beyond := 0.0
	for _, b := range surround {
		beyond += (b.nits - nits) * b.steradians * s.perLux(b.toward.Dot(toward), nearestDegrees)
	}
	// Rounding leaves a trace in an even field.
	if beyond < 1e-6*nits {
		beyond = 0
	}
	return unit.Nits(beyond + s.ofSources(v.sources, toward, leastDegrees))
}

// adaptation returns the log mean of the field on the retina, weighted by the pupil's foreshortening.
func (s *straylight) adaptation(v *view) unit.Nits {
	// A cell's radius is 2.5°. At least a tenth of its light stays unscattered.
	const cellDegrees, leastDirect = 2.5, 0.1
	sources := merged(v.sources)
	var logs, weights float64
	for i := range &v.field {
		cell := &v.field[i]
		var gained, lost float64
		for j, share := range &s.between[i] {
			gained += float64(share) * v.field[j].nits
			lost += float64(share)
		}
		excess := max(lost/(1-leastDirect), 1)
		retinal := cell.nits + (gained-lost*cell.nits)/excess + s.ofSources(sources, cell.toward, cellDegrees)
		weight := -cellDirections()[i].Z
		logs += weight * math.Log(max(retinal, hdrimage.Darkest))
		weights += weight
	}
	return unit.Nits(math.Exp(logs / weights))
}

// merged joins consecutive parts of luminaires that lie within about a cell, to save work.
func merged(parts []world.Sighting) (sources []world.Sighting) {
	const nearCosine = 0.997
	for _, part := range parts {
		last := len(sources) - 1
		if last >= 0 && sources[last].Toward.Dot(part.Toward) > nearCosine {
			sources[last].Lux = sources[last].Lux.Add(part.Lux)
		} else {
			sources = append(sources, part)
		}
	}
	return sources
}
