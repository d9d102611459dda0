package pathtracer

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// Guide tells paths from one place where their light comes from. It changes
// only how soon a result is precise, and which mirrors are blurred.
type Guide struct {
	// The weights of the tree: for all sources, for lamps, for crowded lamps, and for emitters.
	sources, lamps, lightTraced, emitters []float64
	mirrors                               []*mirror
	portals                               []portal
	// meanNits is the mean luminance that rays find. field is nil where that is unknown.
	meanNits float64
	adjoint  *adjointCache
}

// newGuide takes the share of each source that is not in shadow.
func (t *Transport) newGuide(open func(source int) float64) *Guide {
	only := func(wanted func(*source) bool) []float64 {
		return t.tree.Weigh(func(i int) float64 {
			if !wanted(&t.sources[i]) {
				return 0
			}
			return open(i)
		})
	}
	return &Guide{
		sources:     t.tree.Weigh(open),
		lamps:       only(func(s *source) bool { return s.lamp != nil }),
		emitters:    only(func(s *source) bool { return s.lamp == nil }),
		lightTraced: only(func(s *source) bool { return s.lightTraced }),
	}
}

func (g *Guide) hasMirror(number int32) bool {
	return number > 0 && slices.ContainsFunc(g.mirrors, func(m *mirror) bool { return m.number == number })
}

const mostPortals = 10

// portal is a bright rectangle that rays are aimed at: a window, a doorway or a patch of sun.
type portal struct {
	// It is seen from the side of its normal. u and v are unit vectors along its edges.
	centre, normal, u, v geom.Vec3
	halfU, halfV         float64
	// brightness is its luminance over the usual.
	brightness float64
}

func (q *portal) area() float64 { return 4 * q.halfU * q.halfV }

// Some rays go to a larger rectangle. A bright rim that the target has missed
// would otherwise be found seldom, and then outweigh all the rest.
const wideShare, wideFactor = 0.125, 1.5

// sample returns a point of the target.
func (q *portal) sample(u, v float64) geom.Vec3 {
	size := 1.0
	if u < wideShare {
		u, size = u/wideShare, wideFactor
	} else {
		u = (u - wideShare) / (1 - wideShare)
	}
	return q.centre.Add(q.u.Scale((2*u - 1) * size * q.halfU)).Add(q.v.Scale((2*v - 1) * size * q.halfV))
}

// pdf returns that of the directions towards draw's points.
func (q *portal) pdf(from, dir geom.Vec3) float64 {
	offset, cosine := from.Sub(q.centre), -dir.Dot(q.normal)
	metres := offset.Dot(q.normal) / cosine
	if !(cosine > 0 && metres > 0) {
		return 0
	}
	const rounding = 1e-9
	offset = offset.Add(dir.Scale(metres))
	alongU, alongV := math.Abs(offset.Dot(q.u))-rounding, math.Abs(offset.Dot(q.v))-rounding
	if alongU > wideFactor*q.halfU || alongV > wideFactor*q.halfV {
		return 0
	}
	share := wideShare / (wideFactor * wideFactor)
	if alongU <= q.halfU && alongV <= q.halfV {
		share += 1 - wideShare
	}
	return share * metres * metres / (cosine * q.area())
}

// portalSampler is the chance that each target has from one point.
type portalSampler struct {
	from    geom.Vec3
	portals []portal
	chances [mostPortals]float64
	// chance is their sum.
	chance float64
}

func (g *Guide) weighPortals(a *portalSampler, s *surface, weight float64) {
	// A ray is sure to be sent if it promises this share of the usual light.
	const sureShare = 0.04
	// The cosine's ray serves a target of this worth well enough.
	const servedBrightness = timesMean * 0.8
	a.from, a.portals = s.point, g.portals
	for i := range g.portals {
		q := &g.portals[i]
		offset := q.centre.Sub(s.point)
		height := -offset.Dot(q.normal)
		rise := offset.Dot(s.normal)
		if s.isTwoSided() {
			rise = math.Abs(rise)
		}
		// Half of a target that the horizon cuts is above it.
		span := q.halfU*math.Abs(q.u.Dot(s.normal)) + q.halfV*math.Abs(q.v.Dot(s.normal))
		rise = max(rise, (rise+span)/3)
		if height < 1e-3 || rise <= 0 {
			continue
		}
		squared := offset.Dot(offset) + q.area()/math.Pi
		a.chances[i] = (q.brightness - servedBrightness) * q.area() * height * rise / (math.Pi * squared * squared)
		a.chance += a.chances[i]
	}
	if a.chance == 0 {
		return
	}
	total := min(a.chance*weight*(average(s.diffuseR)+average(s.diffuseT))/sureShare, 1)
	for i := range g.portals {
		a.chances[i] *= total / a.chance
	}
	a.chance = total
}

func (a *portalSampler) sample(u, v float64) (dir geom.Vec3, drawn bool) {
	for i := range a.portals {
		if u < a.chances[i] {
			return a.portals[i].sample(u/a.chances[i], v).Sub(a.from).Unit(), true
		}
		u -= a.chances[i]
	}
	return dir, false
}

// pdf returns that of draw in a direction, and the worth of what lies there.
func (a *portalSampler) pdf(dir geom.Vec3) (pdf, brightness float64) {
	for i := range a.portals {
		if a.chances[i] == 0 {
			continue
		}
		if own := a.portals[i].pdf(a.from, dir); own > 0 {
			pdf += a.chances[i] * own
			brightness = max(brightness, a.portals[i].brightness)
		}
	}
	return pdf, brightness
}
