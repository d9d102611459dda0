package route

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/tonemap/vision"
)

// scattering is all that the stray light depends on.
type scattering struct {
	age    unit.Years
	factor float64
}

func scatteringOf(settings *param.Values) scattering {
	if settings.Glare.Model == param.NoGlare {
		return scattering{}
	}
	return scattering{age: settings.Eye.Age, factor: max(settings.Glare.Straylight, 1)}
}

// straylight is the stray light in one observer's eye, by CIE 146.
type straylight struct {
	scattering
	// between holds the share of each cell's luminance that veils each other cell.
	between [cells][cells]float32
}

func newStraylight(settings *param.Values) *straylight {
	s := &straylight{scattering: scatteringOf(settings)}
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
func (s scattering) perLux(cosine float64, leastDegrees unit.Degrees) float64 {
	if cosine <= 0 {
		return 0
	}
	angle := unit.Degrees(geom.Degrees(math.Acos(min(cosine, 1))))
	return s.factor * vision.CIEVeil(max(angle, leastDegrees), s.age) * cosine
}

func (s scattering) ofSources(sources []world.Sighting, toward geom.Vec3, leastDegrees unit.Degrees) (nits lighting.RGB) {
	for i := range sources {
		nits = nits.Add(sources[i].Lux.Scale(s.perLux(sources[i].Toward.Dot(toward), leastDegrees)))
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
	return unit.Nits(beyond + s.ofSources(v.sources, toward, leastDegrees).Luminance())
}

// cellDegrees is the radius of a cell.
const cellDegrees = 2.5

// cellWeight is a cell's in adaptation: the pupil's foreshortening, as it is seen from there.
func cellWeight(cell int) float64 { return -cellDirections()[cell].Z }

// onRetina returns the light of the field's cells, after they and the sources have scattered onto each other.
func (s *straylight) onRetina(v *view) (retina *[cells]lighting.RGB) {
	// At least this share of a cell's light stays unscattered.
	const leastDirect = 0.1
	retina, sources := new([cells]lighting.RGB), merged(v.sources)
	for i, own := range &v.colors {
		var gained lighting.RGB
		var lost float64
		for j, share := range &s.between[i] {
			gained = gained.Add(v.colors[j].Scale(float64(share)))
			lost += float64(share)
		}
		excess := max(lost/(1-leastDirect), 1)
		retina[i] = own.Scale(1 - lost/excess).Add(gained.Scale(1 / excess)).Add(s.ofSources(sources, v.field[i].toward, cellDegrees))
	}
	return retina
}

// adaptation returns the log mean of the field on the retina, and its mean colour.
func (s *straylight) adaptation(v *view) (mean unit.Nits, color lighting.RGB) {
	var logs, weights float64
	for i, light := range s.onRetina(v) {
		nits := max(light.Luminance(), hdrimage.Darkest)
		logs += cellWeight(i) * math.Log(nits)
		color = color.Add(light.Scale(cellWeight(i) / nits))
		weights += cellWeight(i)
	}
	return unit.Nits(math.Exp(logs / weights)), color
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
