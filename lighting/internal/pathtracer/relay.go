package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/lighting"
)

// A lamp under a ceiling, in a cove or in an opal shade makes a spot so small
// and bright that paths seldom find it. Its light is therefore also relayed: a
// ray leaves the lamp, and the surface that it meets is asked what it sends on.
// The two ways share that light by the balance heuristic.

// relayMetres is how far from a lamp a surface relays its light.
const relayMetres = 0.6

// relayDensity returns the weight of relaying for each square metre at an offset from a lamp.
func relayDensity(offset, plane geom.Vec3) float64 {
	metres := offset.Len() + 1e-9
	fade := 1 - geom.Smoothstep(relayMetres/2, relayMetres, metres)
	return fade * math.Abs(offset.Dot(plane)) / (4 * math.Pi * metres * metres * metres)
}

// emit returns a ray that leaves a lamp, and the lumens that it stands for.
func (p *lamp) emit(dir geom.Vec3, u, v float64) (r ray.Ray, lumens float64) {
	var point geom.Vec3
	if !p.isPoint() {
		point, _ = pointOn(&p.light.Opening, dir, u, v)
	}
	out := p.world(dir)
	r = rayAlong(p.centre.Add(p.world(point)).Add(out.Scale(p.near(out))), out, relayMetres)
	return r, 4 * math.Pi * p.candela(dir)
}

// landing returns the surface near a lamp that one of its rays lights.
func (t *Transport) landing(r ray.Ray) (ray.Hit, bool) {
	return t.Solid(r, func(h ray.Hit) bool { return t.isFixture(h.Triangle, float64(h.T)+optics.LampNear) })
}

func (t *Transport) isCrowded(s *source) bool {
	const rays, leastShare = 128, 0.04
	var near, all float64
	for i := range uint32(rays) {
		random := newRandom(0, i)
		dir := onSphere(random.pair(0, forRelay))
		u, v := random.pair(0, forRelayPoint)
		r, lumens := s.lamp.emit(dir, u, v)
		all += lumens
		if h, found := t.landing(r); found && lumens > 0 {
			near += lumens * (1 - geom.Smoothstep(relayMetres/2, relayMetres, float64(h.T)))
		}
	}
	return near > leastShare*all
}

// relay returns the light that a surface scatters from a surface close to a lamp.
func (w *walker) relay(s *surface, depth int) (nits lighting.RGB) {
	u, v := w.random.pair(depth, forRelay)
	c := w.choose(w.guide.crowded, s.point, geom.Vec3{}, u)
	if c.source == nil {
		return nits
	}
	pointU, pointV := w.random.pair(depth, forRelayPoint)
	fromLamp, lumens := c.lamp.emit(onSphere(c.U, v), pointU, pointV)
	if lumens == 0 {
		return nits
	}
	h, found := w.landing(fromLamp)
	if !found {
		return nits
	}
	link := fromLamp.Origin.Wide().Add(fromLamp.Dir.Wide().Scale(float64(h.T))).Sub(s.point)
	metres := link.Len()
	dir := link.Scale(1 / metres)
	perLux, density := s.diffuse(dir)
	if isBlack(perLux) || metres < 4*s.lift {
		return nits
	}
	// The spot as a ray from the surface would meet it.
	var spot surface
	toSpot := rayAlong(s.point, dir, metres)
	lampMetres := float64(h.T)
	h.T, h.Back = float32(metres), w.Side(h.Triangle).Normal.Dot(toSpot.Dir) > 0
	w.meet(&spot, &toSpot, h, false)
	toLamp := fromLamp.Dir.Wide().Scale(-1)
	sent, lampCosine := spot.diffuse(toLamp)
	if isBlack(sent) {
		return nits
	}
	spread := spot.cosine() / (metres * metres)
	own := relayDensity(c.Centre.Sub(spot.point), spot.plane)
	share := own / (own + density*spread + 1e-300)
	nits = c.lamp.color.Mul(sent).Mul(perLux).Scale(lumens * c.lamp.fade(lampMetres) * spread * share / (math.Pi * lampCosine * c.PMF))

	start := s.off(dir)
	link = spot.off(spot.out).Sub(start)
	passed := w.Passed(rayAlong(start, link.Unit(), link.Len()-spot.lift), nil)
	if isBlack(passed) {
		return passed
	}
	nits = nits.Mul(passed).Mul(w.passed(c.source, spot.off(toLamp), &arrival{toward: toLamp, metres: lampMetres + c.lamp.near(fromLamp.Dir.Wide())}))
	// Only what a sensor sees with nothing between is lent.
	if w.sensor == nil || s != &w.sensor.at || passed != lighting.Grey(1) || !spot.isLendable() {
		return nits
	}
	if w.loan != nil {
		w.lend(&spot, nits, (spot.held-1)*nits.Luminance())
	}
	return nits.Scale(w.sensor.unborrowed(&spot))
}
