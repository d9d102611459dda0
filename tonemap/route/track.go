package route

import (
	"sort"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/tour"
)

// leg is a part of a tour with no cut in it.
type leg struct {
	keys []tour.Key
	// metres holds how far along each key is, in plan.
	metres []float64
	// steps and kerbs are in the order that they are met.
	steps, kerbs []*edge
}

func horizontal(v geom.Vec3) geom.Vec3 { return geom.V(v.X, 0, v.Z) }

func legsOf(t *tour.Tour) (legs []*leg) {
	for i := range t.Keys {
		key := &t.Keys[i]
		if i == 0 || tour.Cuts(&t.Keys[i-1], key) {
			legs = append(legs, &leg{keys: t.Keys[i : i+1], metres: []float64{0}})
			continue
		}
		l := legs[len(legs)-1]
		stride := horizontal(key.Eye.Vec().Sub(t.Keys[i-1].Eye.Vec()))
		l.keys = l.keys[:len(l.keys)+1]
		l.metres = append(l.metres, l.length()+stride.Len())
	}
	return legs
}

// legAt returns the last leg that has begun.
func legAt(legs []*leg, seconds unit.Seconds) *leg {
	next := sort.Search(len(legs), func(i int) bool { return legs[i].keys[0].Seconds > seconds+instant })
	return legs[max(next-1, 0)]
}

func (l *leg) length() float64 { return l.metres[len(l.metres)-1] }

// metresAt returns how far along an eye is, which the tour has at a time.
func (l *leg) metresAt(seconds unit.Seconds, eye geom.Vec3) float64 {
	i := max(sort.Search(len(l.keys), func(i int) bool { return l.keys[i].Seconds > seconds+instant })-1, 0)
	return min(l.metres[i]+horizontal(eye.Sub(l.keys[i].Eye.Vec())).Len(), l.length())
}

// eyeAt returns the eye some metres along, and the level direction that it moves in.
func (l *leg) eyeAt(metres float64) (eye, heading geom.Vec3) {
	i := geom.Clamp(sort.SearchFloat64s(l.metres, max(metres, 1e-9)), 1, len(l.keys)-1)
	a, b := l.keys[i-1].Eye.Vec(), l.keys[i].Eye.Vec()
	share := (metres - l.metres[i-1]) / max(l.metres[i]-l.metres[i-1], 1e-12)
	return a.Lerp(b, geom.Clamp(share, 0, 1)), horizontal(b.Sub(a)).Unit()
}

// speedAt returns the mean over a second, in m/s.
func (l *leg) speedAt(t *tour.Tour, seconds unit.Seconds) float64 {
	const half = 0.5
	from := max(seconds-half, l.keys[0].Seconds)
	to := min(seconds+half, l.keys[len(l.keys)-1].Seconds-1000*instant)
	if to <= from {
		return 0
	}
	return (l.metresAt(to, t.At(to).Eye) - l.metresAt(from, t.At(from).Eye)) / float64(to-from)
}

// speedAlong returns that between the keys on each side of a place.
func (l *leg) speedAlong(metres float64) float64 {
	i := geom.Clamp(sort.SearchFloat64s(l.metres, metres), 1, len(l.keys)-1)
	return (l.metres[i] - l.metres[i-1]) / max(float64(l.keys[i].Seconds-l.keys[i-1].Seconds), 1e-3)
}

// stoppingDistance is for 1.5 s of reaction and braking at 5 m/s², and no less than a walker looks ahead.
func stoppingDistance(speed float64) unit.Metres {
	const reactionSeconds, braking, leastMetres = 1.5, 5, 3
	return unit.Metres(max(speed*reactionSeconds+speed*speed/(2*braking), leastMetres))
}

// setsOffAt reports whether the leg begins some metres along, or pauses there before it goes on.
func (l *leg) setsOffAt(metres float64) bool {
	const sameMetres, pauseSeconds = 1e-6, 0.5
	from, to := sort.SearchFloat64s(l.metres, metres-sameMetres), sort.SearchFloat64s(l.metres, metres+sameMetres)
	pauses := from < to && l.keys[to-1].Seconds-l.keys[from].Seconds >= pauseSeconds
	return (from == 0 || pauses) && to < len(l.keys)
}
