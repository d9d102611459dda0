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

// mostBorrowed is the most that a point counts for, over what it does for the lender.
const mostBorrowed = 4

// Loan is the points that some of a sensor's paths have met first. It can be filled again.
type Loan struct {
	points []lent
}

// lent is a point of a diffuse surface.
type lent struct {
	point, plane geom.Vec3
	// view is the lender's; lux and withheld are what the point gives it, before its coat's share.
	view, lux, withheld float64
	coat                float64
	finish              finish
}

// view returns how large a point of a surface is for a sensor, and the cosine at the surface.
func (s *Sensor) view(point, plane geom.Vec3) (view, cosine float64) {
	offset := point.Sub(s.at.point)
	rise, height, squared := offset.Dot(s.at.normal), -offset.Dot(plane), offset.Dot(offset)
	if rise <= 0 || height <= 0 {
		return 0, 0
	}
	return rise * height / (squared * squared), height / math.Sqrt(squared)
}

func (s *Sensor) sees(point geom.Vec3) bool {
	_, hidden := s.t.Present(ray.Between(ray.Narrow(s.at.point), ray.Narrow(point)))
	return !hidden
}

// BorrowFrom has the sensor's paths leave out the light that Borrow brings from another.
func (s *Sensor) BorrowFrom(lender *Sensor) { s.lender = lender }

// Lend fills a loan from a sequence's paths. expectedLux is as for Sum.
func (s *Sensor) Lend(l *Loan, g *Guide, expectedLux float64, sequence, first, end uint32) {
	l.points = l.points[:0]
	w := walker{Transport: s.t, guide: g, expected: expectedLux / math.Pi, sensor: s, loan: l}
	for path := first; path < end; path++ {
		w.random = newRandom(sequence, path)
		w.scatter(&s.at, s.firstRay())
	}
}

// isLendable reports whether the light of a sensor's first surface is of the kind that is lent.
func (s *surface) isLendable() bool { return isBlack(s.clear) && s.scatters() && isBlack(s.mirrored) }

// lend keeps a point, with the light that it gives the lender.
func (w *walker) lend(s *surface, light lighting.RGB, withheld float64) {
	point := s.off(s.plane)
	view, _ := w.sensor.view(point, s.plane)
	if view == 0 || isBlack(light) {
		return
	}
	scale := math.Pi / (1 - s.coat*s.coatAlbedo())
	w.loan.points = append(w.loan.points, lent{
		point: point, plane: s.plane, view: view, lux: scale * light.Luminance(), withheld: scale * withheld, coat: s.coat, finish: s.finish,
	})
}

// lendHit follows the diffuse light of a lender's first surface.
func (w *walker) lendHit(r *segment, s *surface) {
	if !s.isLendable() {
		return
	}
	s.gloss = 0
	w.tally.Withheld = 0
	light := w.leave(r, s)
	w.lend(s, light, w.tally.Withheld)
}

// unborrowed returns the share of a first surface's diffuse light that a sensor must find itself.
func (s *Sensor) unborrowed(first *surface) float64 {
	if s.lender == nil || !first.isLendable() {
		return 1
	}
	point := first.off(first.plane)
	own, _ := s.view(point, first.plane)
	theirs, _ := s.lender.view(point, first.plane)
	if own == 0 || theirs == 0 || !s.lender.sees(point) {
		return 1
	}
	return max(1-mostBorrowed*theirs/own, 0)
}

// Borrow returns the sum of the lux that a loan gives the sensor. It looks for
// shadows at about some of the points, chosen by their light.
func (s *Sensor) Borrow(l *Loan, looks int, seed uint32, scratch *[]float64) (sum Tally) {
	shares := (*scratch)[:0]
	var total float64
	for i := range l.points {
		p := &l.points[i]
		view, cosine := s.view(p.point, p.plane)
		share := min(view/p.view, mostBorrowed)
		if p.coat > 0 {
			share *= 1 - p.coat*p.finish.at(cosine)
		}
		shares = append(shares, share)
		total += share * p.lux
	}
	*scratch = shares
	if total == 0 {
		return sum
	}
	step := total / float64(looks)
	left := step * fraction(ray.Hash(seed))
	for i, share := range shares {
		p := &l.points[i]
		left -= share * p.lux
		if left >= 0 {
			continue
		}
		taken := math.Ceil(-left/step) * step
		left += taken
		if s.sees(p.point) {
			sum.Total += taken
			sum.Withheld += taken * p.withheld / p.lux
		}
	}
	return sum
}
