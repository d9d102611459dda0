package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// Path reuse (Bekaert, Sbert and Halton, "Accelerating path tracing by re-using paths", 2002). Neighbouring sensors
// see much the same surfaces, and a diffuse surface has one luminance from all sides. So one sensor, the donor,
// traces whole paths and shares their first vertices. The others connect to those, weighted by the ratio of the
// geometry terms, and their own paths bring only the rest. Nothing is interpolated, and the sum is unbiased.

// mostReuseWeight clamps the ratio of the geometry terms. A sensor's own paths make up for the clamping.
const mostReuseWeight = 4

// SharedPaths holds the first vertices of a donor's paths. It can be filled again.
type SharedPaths struct {
	vertices []sharedVertex
}

// sharedVertex is a point of a diffuse surface.
type sharedVertex struct {
	point, normal geom.Vec3
	// geometry is the donor's term. lux and clamped are what the vertex gives the donor, before the coat takes its
	// share.
	geometry, lux, clamped float64
	coatWeight             float64
	albedo                 albedoCurve
}

// geometryTerm returns G = cos θ·cos θ′/r² between a sensor and a point of a surface, and cos θ′.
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

// ReuseFrom has the sensor's own paths leave out the light that Reuse brings from a donor.
func (s *Sensor) ReuseFrom(donor *Sensor) { s.donor = donor }

// Share traces a sequence's paths, and records their first vertices. expectedLux is as for Sum.
func (s *Sensor) Share(l *SharedPaths, g *Guide, expectedLux float64, sequence, first, end uint32) {
	l.vertices = l.vertices[:0]
	it := integrator{Transport: s.t, guide: g, expected: expectedLux / math.Pi, sensor: s, shared: l}
	for path := first; path < end; path++ {
		it.sampler = newSampler(sequence, path)
		it.sampleDiffuse(&s.at, newPath())
	}
}

// isReusable reports whether a first vertex is opaque and diffuse.
func (s *surface) isReusable() bool {
	return isBlack(s.specularT) && s.hasDiffuse() && isBlack(s.paneR)
}

// shareVertex records a vertex, with the light that it gives the donor.
func (it *integrator) shareVertex(s *surface, light lighting.RGB, clamped float64) {
	point := s.spawn(s.geoNormal)
	geometry, _ := it.sensor.geometryTerm(point, s.geoNormal)
	if geometry == 0 || isBlack(light) {
		return
	}
	scale := math.Pi / (1 - s.coatWeight*s.coatAlbedo())
	vertex := sharedVertex{point: point, normal: s.geoNormal, geometry: geometry, coatWeight: s.coatWeight, albedo: s.albedo}
	vertex.lux, vertex.clamped = scale*light.Luminance(), scale*clamped
	it.shared.vertices = append(it.shared.vertices, vertex)
}

// shareHit continues a donor's path from the diffuse lobes of its first vertex, and records that.
func (it *integrator) shareHit(r *segment, s *surface) {
	if !s.isReusable() {
		return
	}
	s.specularWeight = 0
	it.tally.Clamped = 0
	light := it.outgoing(r, s)
	it.shareVertex(s, light, it.tally.Clamped)
}

// ownShare returns the share of a first vertex's diffuse light that a sensor must find by its own paths.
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

// Reuse returns the sum of the lux that shared paths give the sensor. It traces about so many shadow rays, to
// vertices that systematic resampling picks by their contribution.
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
