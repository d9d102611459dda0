package ifc

import (
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
)

var (
	xAxis = geom.V(1, 0, 0)
	yAxis = geom.V(0, 1, 0)
	zAxis = geom.V(0, 0, 1)
	// sceneFromIFC turns Z up into Y up.
	sceneFromIFC = geom.FromAxes(xAxis, zAxis.Scale(-1), yAxis, geom.Vec3{})
)

// placements reads points, directions and frames.
type placements struct {
	*records
	cache  map[int]geom.Mat4
	gridOf map[int]step.Entity
}

// triple reads two or three numbers.
func (r *placements) triple(list step.Value) geom.Vec3 {
	var numbers [3]float64
	count := 0
	for item := range list.Items() {
		if count < len(numbers) {
			numbers[count] = r.number(item)
		}
		count++
	}
	if count < 2 || count > 3 {
		r.fail("a point or a direction has the wrong count of numbers")
	}
	return geom.V(numbers[0], numbers[1], numbers[2])
}

func (r *placements) point(reference step.Value) geom.Vec3 {
	return r.triple(r.need(reference).At(0)).Scale(r.metresPerUnit)
}

func (r *placements) points(references step.Value) (points []geom.Vec3) {
	for reference := range references.Items() {
		points = append(points, r.point(reference))
	}
	return points
}

func (r *placements) pointList(reference step.Value) (points []geom.Vec3) {
	for list := range r.need(reference).At(0).Items() {
		points = append(points, r.triple(list).Scale(r.metresPerUnit))
	}
	return points
}

// direction returns a unit vector.
func (r *placements) direction(reference step.Value, otherwise geom.Vec3) geom.Vec3 {
	if !reference.Given() {
		return otherwise
	}
	d := r.triple(r.need(reference).At(0)).Unit()
	if d == (geom.Vec3{}) {
		return otherwise
	}
	return d
}

// frame keeps z, and makes x square to it.
func frame(origin, z, x geom.Vec3) geom.Mat4 {
	y := z.Cross(x)
	if y.Len() < 1e-9 {
		y = z.Cross(yAxis)
	}
	if y.Len() < 1e-9 {
		y = z.Cross(xAxis)
	}
	y = y.Unit()
	return geom.FromAxes(y.Cross(z), y, z, origin)
}

// axes reads an IfcAxis2Placement, which may be left out.
func (r *placements) axes(reference step.Value) geom.Mat4 {
	if !reference.Given() {
		return geom.Identity()
	}
	e := r.need(reference)
	switch e.Type {
	case "IFCAXIS2PLACEMENT2D":
		return frame(r.point(e.At(0)), zAxis, r.direction(e.At(1), xAxis))
	case "IFCAXIS2PLACEMENT3D", "IFCAXIS1PLACEMENT":
		return frame(r.point(e.At(0)), r.direction(e.At(1), zAxis), r.direction(e.At(2), xAxis))
	}
	r.unsupported(e)
	return geom.Identity()
}

// placement returns where a product stands in IFC's world.
func (r *placements) placement(reference step.Value) geom.Mat4 {
	if !reference.Given() {
		return geom.Identity()
	}
	m, known := r.cache[reference.ID()]
	if known {
		return m
	}
	e := r.need(reference)
	if e.Type != "IFCLOCALPLACEMENT" && e.Type != "IFCGRIDPLACEMENT" {
		r.unsupported(e)
	}
	if !r.enter(e) {
		return geom.Identity()
	}
	defer r.leave(e)
	if e.Type == "IFCGRIDPLACEMENT" {
		m = r.onGrid(e)
	} else {
		m = r.placement(e.At(0)).Mul(r.axes(e.At(1)))
	}
	if !r.failed() {
		r.cache[e.ID] = m
	}
	return m
}

// operator reads an IfcCartesianTransformationOperator, which may mirror and scale.
func (r *placements) operator(reference step.Value) geom.Mat4 {
	e := r.need(reference)
	scale := r.numberOr(e.At(3), 1)
	z, scaleZ := zAxis, scale
	var scaleY float64
	if strings.Contains(e.Type, "3D") {
		z = r.direction(e.At(4), zAxis)
		scaleY = r.numberOr(e.At(5), scale)
		scaleZ = r.numberOr(e.At(6), scale)
	} else {
		scaleY = r.numberOr(e.At(4), scale)
	}
	m := frame(r.point(e.At(2)), z, r.direction(e.At(0), xAxis))
	if r.direction(e.At(1), m.Column(1)).Dot(m.Column(1)) < 0 {
		scaleY = -scaleY
	}
	return m.Mul(scaling(scale, scaleY, scaleZ))
}

func scaling(x, y, z float64) geom.Mat4 {
	return geom.FromAxes(xAxis.Scale(x), yAxis.Scale(y), zAxis.Scale(z), geom.Vec3{})
}
