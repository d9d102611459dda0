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
	sources, lamps, crowded, emitters []float64
	mirrors                           []*mirror
	targets                           []target
	// usualNits is the mean luminance that rays find. field is nil where that is unknown.
	usualNits float64
	field     *field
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
		sources:  t.tree.Weigh(open),
		lamps:    only(func(s *source) bool { return s.lamp != nil }),
		emitters: only(func(s *source) bool { return s.lamp == nil }),
		crowded:  only(func(s *source) bool { return s.crowded }),
	}
}

func (g *Guide) hasMirror(number int32) bool {
	return number > 0 && slices.ContainsFunc(g.mirrors, func(m *mirror) bool { return m.number == number })
}

const mostTargets = 10

// target is a bright rectangle that rays are aimed at: a window, a doorway or a patch of sun.
type target struct {
	// It is seen from the side of its normal. u and v are unit vectors along its edges.
	centre, normal, u, v geom.Vec3
	halfU, halfV         float64
	// worth is its luminance over the usual.
	worth float64
}

func (t *target) area() float64 { return 4 * t.halfU * t.halfV }

// Some rays go to a larger rectangle. A bright rim that the target has missed
// would otherwise be found seldom, and then outweigh all the rest.
const wideShare, wideFactor = 0.125, 1.5

// draw returns a point of the target.
func (t *target) draw(u, v float64) geom.Vec3 {
	size := 1.0
	if u < wideShare {
		u, size = u/wideShare, wideFactor
	} else {
		u = (u - wideShare) / (1 - wideShare)
	}
	return t.centre.Add(t.u.Scale((2*u - 1) * size * t.halfU)).Add(t.v.Scale((2*v - 1) * size * t.halfV))
}

// density returns that of the directions towards draw's points.
func (t *target) density(from, dir geom.Vec3) float64 {
	offset, cosine := from.Sub(t.centre), -dir.Dot(t.normal)
	metres := offset.Dot(t.normal) / cosine
	if !(cosine > 0 && metres > 0) {
		return 0
	}
	const rounding = 1e-9
	offset = offset.Add(dir.Scale(metres))
	alongU, alongV := math.Abs(offset.Dot(t.u))-rounding, math.Abs(offset.Dot(t.v))-rounding
	if alongU > wideFactor*t.halfU || alongV > wideFactor*t.halfV {
		return 0
	}
	share := wideShare / (wideFactor * wideFactor)
	if alongU <= t.halfU && alongV <= t.halfV {
		share += 1 - wideShare
	}
	return share * metres * metres / (cosine * t.area())
}

// aim is the chance that each target has from one point.
type aim struct {
	from    geom.Vec3
	targets []target
	chances [mostTargets]float64
	// chance is their sum.
	chance float64
}

func (g *Guide) aimFrom(a *aim, s *surface, weight float64) {
	// A ray is sure to be sent if it promises this share of the usual light.
	const sureShare = 0.04
	// The cosine's ray serves a target of this worth well enough.
	const servedWorth = timesUsual * 0.8
	a.from, a.targets = s.point, g.targets
	for i := range g.targets {
		t := &g.targets[i]
		offset := t.centre.Sub(s.point)
		height := -offset.Dot(t.normal)
		rise := offset.Dot(s.normal)
		if s.isTwoSided() {
			rise = math.Abs(rise)
		}
		// Half of a target that the horizon cuts is above it.
		span := t.halfU*math.Abs(t.u.Dot(s.normal)) + t.halfV*math.Abs(t.v.Dot(s.normal))
		rise = max(rise, (rise+span)/3)
		if height < 1e-3 || rise <= 0 {
			continue
		}
		squared := offset.Dot(offset) + t.area()/math.Pi
		a.chances[i] = (t.worth - servedWorth) * t.area() * height * rise / (math.Pi * squared * squared)
		a.chance += a.chances[i]
	}
	if a.chance == 0 {
		return
	}
	total := min(a.chance*weight*(strength(s.matt)+strength(s.opal))/sureShare, 1)
	for i := range g.targets {
		a.chances[i] *= total / a.chance
	}
	a.chance = total
}

func (a *aim) draw(u, v float64) (dir geom.Vec3, drawn bool) {
	for i := range a.targets {
		if u < a.chances[i] {
			return a.targets[i].draw(u/a.chances[i], v).Sub(a.from).Unit(), true
		}
		u -= a.chances[i]
	}
	return dir, false
}

// density returns that of draw in a direction, and the worth of what lies there.
func (a *aim) density(dir geom.Vec3) (density, worth float64) {
	for i := range a.targets {
		if a.chances[i] == 0 {
			continue
		}
		if own := a.targets[i].density(a.from, dir); own > 0 {
			density += a.chances[i] * own
			worth = max(worth, a.targets[i].worth)
		}
	}
	return density, worth
}
