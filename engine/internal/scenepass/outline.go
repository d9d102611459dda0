package scenepass

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// mostSides leaves room within pass.MaxOutline for the corners that cutting and widening add.
const mostSides = 48

// outline is an opening as the eye sees it.
type outline struct {
	polygon
	// leastDepth and mostDepth are in metres along the view.
	leastDepth, mostDepth float64
}

// rim is centre + x·u + y·v, for x and y on a regular polygon.
type rim struct {
	centre, u, v geom.Vec3
	sides        int
}

func (r *rim) corner(i int) geom.Vec3 {
	sin, cos := math.Sincos(2 * math.Pi * (float64(i) + 0.5) / float64(r.sides))
	return r.centre.Add(r.u.Scale(cos)).Add(r.v.Scale(sin))
}

// rimOf returns the middle of a prism that looks from eye as the opening does,
// and half its height. A round one has the area of its circle.
func rimOf(o lighting.Opening, eye geom.Vec3, radiusPx float64) (r rim, halfHeight geom.Vec3) {
	half := world.HalfSizes(&o)
	if o.Shape == lighting.Rectangle {
		return rim{u: geom.V(math.Sqrt2*half.X, 0, 0), v: geom.V(0, math.Sqrt2*half.Y, 0), sides: 4}, geom.V(0, 0, half.Z)
	}
	r.sides = geom.Clamp(4*int(math.Sqrt(radiusPx)+1), 24, mostSides)
	step := 2 * math.Pi / float64(r.sides)
	radius := math.Sqrt(step / math.Sin(step))
	if o.Shape == lighting.Disc {
		r.u, r.v = geom.V(radius*half.X, 0, 0), geom.V(0, radius*half.Y, 0)
		return r, geom.V(0, 0, half.Z)
	}
	// The eye's tangents touch a unit sphere in a circle.
	stretch := func(v geom.Vec3) geom.Vec3 { return geom.Times(v, half) }
	inRadii := geom.Over(eye, half)
	cut := 1 / inRadii.Len()
	radius *= math.Sqrt(1 - cut*cut)
	u, v := inRadii.Unit().Perpendiculars()
	r.centre, r.u, r.v = stretch(inRadii.Scale(cut*cut)), stretch(u.Scale(radius)), stretch(v.Scale(radius))
	return r, geom.Vec3{}
}

// contains reports whether a point in its lamp's frame is inside an opening.
func contains(o lighting.Opening, p geom.Vec3) bool {
	half := world.HalfSizes(&o)
	x, y, z := math.Abs(p.X)/half.X, math.Abs(p.Y)/half.Y, math.Abs(p.Z)/half.Z
	switch o.Shape {
	case lighting.Disc:
		return max(math.Hypot(x, y), z) <= 1
	case lighting.Sphere:
		return geom.V(x, y, z).Len() <= 1
	}
	return max(x, y, z) <= 1
}

// trace finds the outline of an opening, a little beyond the picture's edges
// too. eye is in the lamp's frame, and outside the opening.
func (o *outline) trace(opening lighting.Opening, eye geom.Vec3, cameraFromLamp geom.Mat4, l *lens) {
	const marginPx = 4
	half := world.HalfSizes(&opening)
	middle, up := rimOf(opening, eye, l.focalPx*min(half.Len()/eye.Len(), 1))
	o.corners = o.corners[:0]
	for i := range middle.sides {
		a, b := middle.corner(i), middle.corner(i+1)
		top, bottom := cameraFromLamp.Point(a.Add(up)), cameraFromLamp.Point(a.Sub(up))
		o.addEdge(top, cameraFromLamp.Point(b.Add(up)), l)
		if up.Z > 0 {
			o.addEdge(bottom, cameraFromLamp.Point(b.Sub(up)), l)
			o.addEdge(top, bottom, l)
		}
	}
	o.wrap()
	o.crop(pixel{x: -marginPx, y: -marginPx}, pixel{x: float64(l.size.X + marginPx), y: float64(l.size.Y + marginPx)})
	box := geom.Box{Min: half.Scale(-1), Max: half}.Transformed(cameraFromLamp)
	o.leastDepth, o.mostDepth = max(-box.Max.Z, eyeNear), max(-box.Min.Z, eyeNear)
}

// addEdge adds where an edge in the camera's frame starts, and where it crosses the near plane.
func (o *outline) addEdge(from, to geom.Vec3, l *lens) {
	add := func(p geom.Vec3) {
		x, y := l.pixel(p)
		o.corners = append(o.corners, pixel{x: x, y: y})
	}
	fromAhead, toAhead := -from.Z-eyeNear, -to.Z-eyeNear
	if fromAhead >= 0 {
		add(from)
	}
	if fromAhead*toAhead < 0 {
		add(from.Lerp(to, fromAhead/(fromAhead-toAhead)))
	}
}
