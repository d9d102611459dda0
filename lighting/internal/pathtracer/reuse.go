package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// Neighbouring sensors see much the same surfaces, and a matt surface looks the
// same from all sides. So one sensor follows its paths to their ends, and lends
// the first points of them to the others, which weigh them by their own view
// (Bekaert and others, "Accelerating path tracing by re-using paths", 2002).
// Their own paths bring only the rest. Nothing is interpolated, and the sum has no bias.

// mostReuseWeight is the most that a point counts for, over what it does for the lender.
const mostReuseWeight = 4

// SharedPaths is the points that some of a sensor's paths have met first. It can be filled again.
type SharedPaths struct {
	vertices []sharedVertex
}

// sharedVertex is a point of a diffuse surface.
type sharedVertex struct {
	point, normal geom.Vec3
	// geometry is the lender's; lux and withheld are what the point gives it, before its coat's share.
	geometry, lux, clamped float64
	coatWeight             float64
	albedo                 albedoCurve
}

// geometryTerm returns how large a point of a surface is for a sensor, and the cosine at the surface.
func (s *Sensor) geometryTerm(point, plane geom.Vec3) (geometryTerm, cosine float64) {
	offset := point.Sub(s.at.point)
	rise, height, squared := offset.Dot(s.at.normal), -offset.Dot(plane), offset.Dot(offset)
	if rise <= 0 || height <= 0 {
		return 0, 0
	}
	return rise * height / (squared * squared), height / math.Sqrt(squared)
}

func (s *Sensor) sees(point geom.Vec3) bool {
	_, hidden := s.t.FirstSurface(ray.Between(ray.Narrow(s.at.point), ray.Narrow(point)))
	return !hidden
}

// ReuseFrom has the sensor's paths leave out the light that Borrow brings from another.
func (s *Sensor) ReuseFrom(donor *Sensor) { s.donor = donor }

// Share fills a loan from a sequence's paths. expectedLux is as for Sum.
func (s *Sensor) Share(l *SharedPaths, g *Guide, expectedLux float64, sequence, first, end uint32) {
	l.vertices = l.vertices[:0]
	it := integrator{Transport: s.t, guide: g, expected: expectedLux / math.Pi, sensor: s, shared: l}
	for path := first; path < end; path++ {
		it.sampler = newSampler(sequence, path)
		it.sampleDiffuse(&s.at, s.firstRay())
	}
}

// isReusable reports whether the light of a sensor's first surface is of the kind that is lent.
func (s *surface) isReusable() bool {
	return isBlack(s.specularT) && s.hasDiffuse() && isBlack(s.paneR)
}

// shareVertex keeps a point, with the light that it gives the lender.
func (it *integrator) shareVertex(s *surface, light lighting.RGB, clamped float64) {
	point := s.spawn(s.geoNormal)
	geometry, _ := it.sensor.geometryTerm(point, s.geoNormal)
	if geometry == 0 || isBlack(light) {
		return
	}
	scale := math.Pi / (1 - s.coatWeight*s.coatAlbedo())
	it.shared.vertices = append(it.shared.vertices, sharedVertex{
		point: point, normal: s.geoNormal, geometry: geometry, lux: scale * light.Luminance(), clamped: scale * clamped, coatWeight: s.coatWeight, albedo: s.albedo,
	})
}

// shareHit follows the diffuse light of a lender's first surface.
func (it *integrator) shareHit(r *segment, s *surface) {
	if !s.isReusable() {
		return
	}
	s.specularWeight = 0
	it.tally.Clamped = 0
	light := it.outgoing(r, s)
	it.shareVertex(s, light, it.tally.Clamped)
}

// ownShare returns the share of a first surface's diffuse light that a sensor must find itself.
func (s *Sensor) ownShare(first *surface) float64 {
	if s.donor == nil || !first.isReusable() {
		return 1
	}
	point := first.spawn(first.geoNormal)
	own, _ := s.geometryTerm(point, first.geoNormal)
	theirs, _ := s.donor.geometryTerm(point, first.geoNormal)
	if own == 0 || theirs == 0 || !s.donor.sees(point) {
		return 1
	}
	return max(1-mostReuseWeight*theirs/own, 0)
}

// Reuse returns the sum of the lux that a loan gives the sensor. It looks for
// shadows at about some of the points, chosen by their light.
func (s *Sensor) Reuse(l *SharedPaths, shadowRays int, seed uint32, scratch *[]float64) (sum Tally) {
	shares := (*scratch)[:0]
	var total float64
	for i := range l.vertices {
		p := &l.vertices[i]
		geometry, cosine := s.geometryTerm(p.point, p.normal)
		share := min(geometry/p.geometry, mostReuseWeight)
		if p.coatWeight > 0 {
			share *= 1 - p.coatWeight*p.albedo.at(cosine)
		}
		shares = append(shares, share)
		total += share * p.lux
	}
	*scratch = shares
	if total == 0 {
		return sum
	}
	step := total / float64(shadowRays)
	left := step * fraction(ray.Hash(seed))
	for i, share := range shares {
		p := &l.vertices[i]
		left -= share * p.lux
		if left >= 0 {
			continue
		}
		taken := math.Ceil(-left/step) * step
		left += taken
		if s.sees(p.point) {
			sum.Total += taken
			sum.Clamped += taken * p.clamped / p.lux
		}
	}
	return sum
}
