package ugr

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
)

// Parts sums the small parts of a source whose size is known. The zero value is empty.
type Parts struct {
	patch
	// squares is ΣL²ω, and weight ΣL²ω/P².
	squares, weight float64
}

// Add takes a direction in the eye's frame, and the illuminance on a surface that faces it.
func (p *Parts) Add(dir geom.Vec3, lux unit.Lux, steradians float64) {
	if dir.Z >= 0 {
		return
	}
	light, position := float64(lux), positionIndex(dir)
	p.add(patch{solidAngle: steradians, light: light, moment: dir.Scale(light)})
	p.squares += light * light / steradians
	p.weight += light * light / (steradians * position * position)
}

// Source returns the one source that weighs as much as the parts, if any is in view.
func (p *Parts) Source() (s Source, inView bool) {
	if !(p.weight > 0) {
		return s, false
	}
	s = Source{
		Direction:     p.moment.Unit(),
		SolidAngle:    p.solidAngle,
		Luminance:     unit.Nits(math.Sqrt(p.squares / p.solidAngle)),
		PositionIndex: math.Sqrt(p.squares / p.weight),
	}
	x, y := angularPlane(s.Direction)
	s.U, s.V = 0.5+x/math.Pi, 0.5-y/math.Pi
	return s, true
}
