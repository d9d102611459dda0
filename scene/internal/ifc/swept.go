package ifc

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// cornersPerSide is what each corner of a section adds to a swept body.
const cornersPerSide = 4

// sweeps builds the solids that a profile makes as it moves, and the CSG primitives.
type sweeps struct {
	*placements
	curves   *curves
	profiles *profiles
}

// swept builds a kind of IfcSweptAreaSolid.
func (r *sweeps) swept(e step.Entity) (body solid.Solid) {
	for _, face := range r.profiles.profile(e.At(0)) {
		if r.afford(cornersPerSide * face.Corners()) {
			body = append(body, r.sweep(e, face)...)
		}
	}
	return body.Transformed(r.axes(e.At(1)))
}

func (r *sweeps) sweep(e step.Entity, face solid.Face) solid.Solid {
	switch e.Type {
	case "IFCEXTRUDEDAREASOLID":
		return solid.Extrude(face, r.extrusion(e))
	case "IFCEXTRUDEDAREASOLIDTAPERED":
		end := r.profiles.profile(e.At(4))
		if len(end) != 1 || !slices.EqualFunc(face, end[0], func(a, b solid.Loop) bool { return len(a) == len(b) }) {
			r.failOn(e, "has ends that do not match")
			return nil
		}
		return solid.Loft([]solid.Face{face, end[0].Transformed(geom.Translation(r.extrusion(e)))})
	case "IFCREVOLVEDAREASOLID":
		return r.revolved(face, r.axes(e.At(2)), r.radians(e.At(3)))
	case "IFCFIXEDREFERENCESWEPTAREASOLID":
		return r.along(face, r.directrix(e, 2, 3), r.direction(e.At(5), xAxis))
	}
	path := r.directrix(e, 2, 3)
	return r.along(face, path, r.normalAtStart(r.need(e.At(5)), path))
}

func (r *sweeps) extrusion(e step.Entity) geom.Vec3 {
	return r.direction(e.At(2), zAxis).Scale(r.metres(e.At(3)))
}

// normalAtStart is that of the surface on which a path lies.
func (r *sweeps) normalAtStart(surface step.Entity, path []geom.Vec3) geom.Vec3 {
	if surface.Type == "IFCPLANE" {
		return r.axes(surface.At(0)).Column(2)
	}
	if surface.Type != "IFCSURFACEOFLINEAREXTRUSION" || len(path) < 2 {
		r.unsupported(surface)
		return zAxis
	}
	return path[1].Sub(path[0]).Cross(r.axes(surface.At(1)).Direction(r.direction(surface.At(2), zAxis))).Unit()
}

// revolved turns a face about the Z axis of a frame.
func (r *sweeps) revolved(face solid.Face, axis geom.Mat4, radians float64) solid.Solid {
	radians = geom.Clamp(radians, -fullTurn, fullTurn)
	if fullTurn-math.Abs(radians) < 1e-5 {
		radians = fullTurn
	}
	centre, about := axis.Column(3), axis.Column(2)
	radiusM := 0.0
	for _, p := range face[0] {
		radiusM = max(radiusM, p.Sub(centre).Cross(about).Len())
	}
	sections := make([]solid.Face, sides(radiusM, radians)+1)
	if !r.afford(cornersPerSide * face.Corners() * len(sections)) {
		return nil
	}
	for i := range sections {
		turn := geom.AxisAngle(about, radians*float64(i)/float64(len(sections)-1))
		sections[i] = face.Transformed(geom.TRS(centre.Sub(turn.Rotate(centre)), turn, geom.V(1, 1, 1)))
	}
	return solid.Loft(sections)
}

func (r *sweeps) along(face solid.Face, path []geom.Vec3, across geom.Vec3) solid.Solid {
	if len(path) < 2 {
		r.fail("a path has no length")
	}
	if !r.afford(cornersPerSide * face.Corners() * len(path)) {
		return nil
	}
	return solid.Sweep(face, path, across)
}

// directrix returns the path of a sweep, whose start and end follow each other
// among the attributes. Exporters give those of a bounded path in many units
// and nearly always mean all of it, so they trim only a line or a circle.
func (r *sweeps) directrix(e step.Entity, curveAt, startAt int) []geom.Vec3 {
	basis := r.need(e.At(curveAt))
	if e.At(startAt).Given() && e.At(startAt+1).Given() {
		from, to := trim{parameter: r.number(e.At(startAt))}, trim{parameter: r.number(e.At(startAt + 1))}
		switch basis.Type {
		case "IFCLINE":
			return slices.CompactFunc([]geom.Vec3{r.curves.onLine(basis, from), r.curves.onLine(basis, to)}, solid.Coincide)
		case "IFCCIRCLE", "IFCELLIPSE":
			c := r.curves.conic(basis)
			return slices.CompactFunc(c.between(r.curves.onConic(c, from), r.curves.onConic(c, to), true), solid.Coincide)
		}
		if from.parameter > 0 {
			r.flaws.add("is swept along all of a path that it should follow in part")
		}
	}
	return r.curves.curve(e.At(curveAt))
}

func (r *sweeps) sweptDisc(e step.Entity) solid.Solid {
	section := ring(r.metres(e.At(1)), r.numberOr(e.At(2), 0)*r.metresPerUnit)
	return r.along(section, r.directrix(e, 0, 3), zAxis)
}

// primitive builds a kind of IfcCsgPrimitive3D, before it is placed.
func (r *sweeps) primitive(e step.Entity) solid.Solid {
	size := func(i int) float64 { return r.metres(e.At(1 + i)) }
	upright := geom.FromAxes(xAxis, zAxis, yAxis.Scale(-1), geom.Vec3{})
	switch e.Type {
	case "IFCBLOCK":
		return solid.Block(geom.Box{Max: geom.V(size(0), size(1), size(2))})
	case "IFCRIGHTCIRCULARCYLINDER":
		return solid.Extrude(ring(size(1), 0), zAxis.Scale(size(0)))
	case "IFCRIGHTCIRCULARCONE":
		return r.revolved(solid.Face{polygon(0, 0, size(1), 0, 0, size(0)).Transformed(upright)}, geom.Identity(), fullTurn)
	case "IFCSPHERE":
		half := solid.Loop(circle(geom.Vec3{}, size(0)).arc(-math.Pi/2, math.Pi))
		return r.revolved(solid.Face{half.Transformed(upright)}, geom.Identity(), fullTurn)
	}
	x, y := size(0), size(1)
	apex := slices.Repeat(solid.Loop{geom.V(x/2, y/2, size(2))}, 4)
	return solid.Loft([]solid.Face{{polygon(0, 0, x, 0, x, y, 0, y)}, {apex}})
}
