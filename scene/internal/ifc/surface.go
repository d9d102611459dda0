package ifc

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// analyticSteps is the cost of a point of a sphere or the like.
const analyticSteps = 30

// surface reads a curved IfcSurface, as far as some bounds reach. It reports false for one that is not read.
func (r *breps) surface(e step.Entity, bounds solid.Face) (s solid.Surface, read bool) {
	switch e.Type {
	case "IFCSPHERICALSURFACE":
		s = ringSurface(r.axes(e.At(0)), 0, r.metres(e.At(1)))
		s.Domain.Min.Y, s.Domain.Max.Y, s.Closed[1] = -math.Pi/2, math.Pi/2, false
	case "IFCTOROIDALSURFACE":
		s = ringSurface(r.axes(e.At(0)), r.metres(e.At(1)), r.metres(e.At(2)))
	case "IFCBSPLINESURFACEWITHKNOTS", "IFCRATIONALBSPLINESURFACEWITHKNOTS":
		s = r.splineSurface(e)
	case "IFCSURFACEOFREVOLUTION", "IFCSURFACEOFLINEAREXTRUSION":
		s = r.sweptSurface(e, bounds)
	}
	return s, s.At != nil && !r.failed()
}

// ringSurface is a torus about Z.
func ringSurface(axes geom.Mat4, majorM, minorM float64) solid.Surface {
	at := func(angles geom.Vec3) geom.Vec3 {
		sinRound, cosRound := math.Sincos(angles.X)
		sinUp, cosUp := math.Sincos(angles.Y)
		outM := majorM + minorM*cosUp
		return axes.Point(geom.V(outM*cosRound, outM*sinRound, minorM*sinUp))
	}
	return solid.Surface{At: at, Domain: geom.Box{Max: geom.V(fullTurn, fullTurn, 0)}, Closed: [2]bool{true, true}, Cost: analyticSteps}
}

func (r *breps) splineSurface(e step.Entity) (s solid.Surface) {
	weights := slices.Collect(e.At(12).Items())
	var rows [][]weighted
	for row := range e.At(2).Items() {
		var own step.Value
		if len(rows) < len(weights) {
			own = weights[len(rows)]
		}
		rows = append(rows, r.curves.controls(row, own))
	}
	if rows == nil || slices.ContainsFunc(rows, func(row []weighted) bool { return len(row) != len(rows[0]) }) {
		r.fail("a spline's points are no grid")
		return s
	}
	u, v := r.curves.knots(e.At(0), e.At(7), e.At(9), len(rows)), r.curves.knots(e.At(1), e.At(8), e.At(10), len(rows[0]))
	if r.failed() {
		return s
	}
	column := make([]weighted, len(rows))
	s.At = func(t geom.Vec3) geom.Vec3 {
		span := u.span(t.X, len(rows))
		for i := span - u.degree; i <= span; i++ {
			column[i] = v.at(rows[i], t.Y)
		}
		return u.at(column, t.X).plain()
	}
	s.Cost = 4 * (u.degree + 2) * (max(u.degree, v.degree) + 1) * (max(u.degree, v.degree) + 1)
	s.Domain.Min.X, s.Domain.Max.X = u.domain()
	s.Domain.Min.Y, s.Domain.Max.Y = v.domain()
	s.Closed = closureOf(s)
	return s
}

// closureOf looks, as exporters' flags are not to be trusted.
func closureOf(s solid.Surface) [2]bool {
	const seamM = 1e-5
	lo, hi, middle := s.Domain.Min, s.Domain.Max, s.Domain.Center()
	meet := func(a, b geom.Vec3) bool { return s.At(a).Sub(s.At(b)).Len() < seamM }
	return [2]bool{meet(geom.V(lo.X, middle.Y, 0), geom.V(hi.X, middle.Y, 0)), meet(geom.V(middle.X, lo.Y, 0), geom.V(middle.X, hi.Y, 0))}
}

// sweptSurface is a profile's curve that is turned about an axis, or moved along a line.
func (r *breps) sweptSurface(e step.Entity, bounds solid.Face) (s solid.Surface) {
	axes := r.axes(e.At(1))
	line := solid.Loop(r.curves.curve(r.need(e.At(0)).At(2))).Transformed(axes)
	if len(line) < 2 {
		return s
	}
	last := float64(len(line) - 1)
	onLine := func(t float64) geom.Vec3 {
		i := geom.Clamp(int(t), 0, len(line)-2)
		return line[i].Lerp(line[i+1], t-float64(i))
	}
	s.Cost = analyticSteps
	switch {
	case e.Type == "IFCSURFACEOFREVOLUTION":
		axis := axes.Mul(r.axes(e.At(2)))
		centre, about := axis.Column(3), axis.Column(2)
		s.At = func(t geom.Vec3) geom.Vec3 {
			return centre.Add(geom.AxisAngle(about, t.X).Rotate(onLine(t.Y).Sub(centre)))
		}
		s.Domain.Max = geom.V(fullTurn, last, 0)
	case bounds != nil:
		along := axes.Direction(r.direction(e.At(2), zAxis))
		s.At = func(t geom.Vec3) geom.Vec3 { return onLine(t.X).Add(along.Scale(t.Y)) }
		lineLo, lineHi := line.Extent(along)
		lo, hi := slices.Concat(bounds...).Extent(along)
		s.Domain = geom.Box{Min: geom.V(0, lo-lineHi, 0), Max: geom.V(last, hi-lineLo, 0)}
	default:
		return s
	}
	s.Closed = closureOf(s)
	return s
}
