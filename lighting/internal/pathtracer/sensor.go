package pathtracer

import (
	"math"
	"sort"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// Tally sums the luminous part of some paths' light.
type Tally struct {
	// Direct is the part of Total that comes straight from sources, or through clear glass.
	Total, Direct float64
	// Blurred is the part whose edges a mirror that is not plane has blurred.
	Blurred float64
	// Withheld is what MostReflectance has kept out of Total.
	Withheld float64
}

// Add returns t + k·u.
func (t Tally) Add(u Tally, k float64) Tally {
	return Tally{Total: t.Total + k*u.Total, Direct: t.Direct + k*u.Direct, Blurred: t.Blurred + k*u.Blurred, Withheld: t.Withheld + k*u.Withheld}
}

// Sensor measures the illuminance at a point, in lux.
type Sensor struct {
	t  *Transport
	at surface
	// Exact is the light of suns and of lamps that are points. Paths bring the rest.
	Exact float64
	// others lists the sources with a size, and cumulative their chances.
	others     []int
	cumulative []float64
	lender     *Sensor
}

// NewSensor takes a point of the world, and a unit normal.
func (t *Transport) NewSensor(position, normal geom.Vec3) *Sensor {
	// With a reflectance of 1, its luminance is the illuminance over π.
	s := &Sensor{t: t, at: surface{point: t.settle(position.Sub(t.Origin), normal), plane: normal, normal: normal, out: normal, matt: lighting.Grey(1), held: 1, triangle: -1}}
	for _, sun := range t.suns {
		if cosine := sun.toward.Dot(normal); cosine > 0 {
			s.Exact += cosine * sun.lux.Mul(t.Passed(rayAlong(s.at.point, sun.toward, ray.Far), nil)).Luminance()
		}
	}
	var sum float64
	for i := range t.sources {
		source := &t.sources[i]
		if source.lamp != nil && source.lamp.isPoint() {
			s.Exact += s.under(source, 0, 0).Luminance()
		} else if promise := s.promise(source); promise > 0 {
			sum += promise
			s.others, s.cumulative = append(s.others, i), append(s.cumulative, sum)
		}
	}
	return s
}

// settle returns a point that is safely in front of any surface that it was meant to be on.
func (t *Transport) settle(p, normal geom.Vec3) geom.Vec3 {
	const slackMetres = 1e-3
	lift := 1e-5 + 1e-6*p.Len()
	if h, found := t.Nearest(rayAlong(p.Add(normal.Scale(slackMetres)), normal.Scale(-1), 2*slackMetres)); found {
		lift += max(slackMetres-float64(h.T), 0) + float64(t.Side(h.Triangle).Lift)
	}
	return p.Add(normal.Scale(lift))
}

// under returns the illuminance from a point of a source.
func (s *Sensor) under(from *source, u, v float64) lighting.RGB {
	a := s.t.draw(from, s.at.point, u, v)
	cosine := a.toward.Dot(s.at.normal)
	if cosine <= 0 || isBlack(a.lux) {
		return lighting.RGB{}
	}
	if from.lamp == nil {
		cosine *= a.density / (a.density + cosine/math.Pi)
	}
	return a.lux.Mul(s.t.passed(from, s.at.point, &a)).Scale(cosine)
}

// promise returns about a source's illuminance, and 0 only if it can give none.
func (s *Sensor) promise(from *source) float64 {
	const samples, unseenShare = 4, 0.03
	lux := unseenShare * from.Candela * from.Importance(s.at.point, s.at.normal)
	for k := uint32(0); k < samples && lux > 0; k++ {
		u, v := ray.Sobol(k, 0)
		lux += strength(s.under(from, float64(u), float64(v))) / samples
	}
	return lux
}

func (s *Sensor) firstRay() segment {
	return segment{weight: lighting.Grey(1), worth: 1, held: 1, straight: true}
}

func (s *Sensor) path(w *walker) {
	light := w.scatter(&s.at, s.firstRay())
	w.tally.Total += light.Luminance()
	if s.others == nil {
		return
	}
	u, v := w.random.pair(0, forSource)
	total := s.cumulative[len(s.cumulative)-1]
	i, below := min(sort.SearchFloat64s(s.cumulative, u*total), len(s.others)-1), 0.0
	if i > 0 {
		below = s.cumulative[i-1]
	}
	promise := s.cumulative[i] - below
	nits := s.under(&s.t.sources[s.others[i]], min((u*total-below)/promise, 1), v).Luminance() * total / promise / math.Pi
	w.tally.Total += nits
	w.tally.Direct += nits
}

// Sum returns the sum of the lux that a sequence's paths from first up to end find.
// expectedLux is about the result, or 0 if that is unknown.
func (s *Sensor) Sum(g *Guide, expectedLux float64, sequence, first, end uint32) Tally {
	w := walker{Transport: s.t, guide: g, expected: expectedLux / math.Pi, sensor: s}
	for path := first; path < end; path++ {
		w.random = newRandom(sequence, path)
		s.path(&w)
	}
	return Tally{}.Add(w.tally, math.Pi)
}

// GuideFor learns a guide for sensors that are near each other.
func (t *Transport) GuideFor(sensors []*Sensor) *Guide {
	return t.guideFor(func(w *walker, path uint32) { sensors[int(path)%len(sensors)].path(w) })
}

// PlainGuide returns the guide that takes no learning.
func (t *Transport) PlainGuide() *Guide { return t.plain }
