package ifc

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// profiles reads each kind of IfcProfileDef.
type profiles struct {
	*placements
	curves *curves
}

// profile returns the faces of a cross-section, in the XY plane.
func (r *profiles) profile(reference step.Value) (faces solid.Solid) {
	e := r.need(reference)
	if !r.enter(e) {
		return nil
	}
	defer r.leave(e)
	switch e.Type {
	case "IFCARBITRARYCLOSEDPROFILEDEF", "IFCARBITRARYPROFILEDEFWITHVOIDS":
		face := solid.Face{r.curves.outline(e.At(2))}
		for hole := range e.At(3).Items() {
			// A hole with no area is harmless.
			if loop := solid.Loop(r.curves.curve(hole)).Tidy(); loop.AreaVector().Len() > 0 {
				face = append(face, loop)
			}
		}
		faces = solid.Solid{face}
	case "IFCCOMPOSITEPROFILEDEF":
		for part := range e.At(2).Items() {
			faces = append(faces, r.profile(part)...)
		}
	case "IFCDERIVEDPROFILEDEF":
		faces = r.profile(e.At(2)).Transformed(r.operator(e.At(3)))
	case "IFCMIRROREDPROFILEDEF":
		faces = r.profile(e.At(2)).Transformed(scaling(-1, 1, 1))
	case "IFCCENTERLINEPROFILEDEF":
		faces = solid.Solid{{r.ribbon(r.curves.curve(e.At(2)), r.metres(e.At(3)))}}
	default:
		faces = solid.Solid{r.section(e)}.Transformed(r.axes(e.At(2)))
	}
	if !r.afford(faces.Corners()) {
		return nil
	}
	return faces
}

// ribbon gives a line a width.
func (r *profiles) ribbon(line []geom.Vec3, widthM float64) solid.Loop {
	if len(line) < 2 {
		r.fail("a centre line has no length")
		return nil
	}
	var left, right solid.Loop
	for i, p := range line {
		in := p.Sub(line[max(i-1, 0)]).Unit()
		out := line[min(i+1, len(line)-1)].Sub(p).Unit()
		along := in.Add(out).Unit()
		const sharpestCosine = 0.1
		aside := zAxis.Cross(along).Scale(widthM / 2 / max(along.Dot(in), along.Dot(out), sharpestCosine))
		left = append(left, p.Add(aside))
		right = append(right, p.Sub(aside))
	}
	return slices.Concat(right, left.Reversed())
}

// section returns a profile that is given by its sizes, about the middle of its
// box. The fillets and the slopes of steel sections are left out.
func (r *profiles) section(e step.Entity) solid.Face {
	size := func(i int) float64 { return r.metres(e.At(3 + i)) }
	sizeOr := func(i, other int) float64 {
		if e.At(3 + i).Given() {
			return size(i)
		}
		return size(other)
	}
	switch e.Type {
	case "IFCRECTANGLEPROFILEDEF":
		return solid.Face{rectangle(size(0), size(1))}
	case "IFCROUNDEDRECTANGLEPROFILEDEF":
		return solid.Face{roundedRectangle(size(0), size(1), size(2))}
	case "IFCRECTANGLEHOLLOWPROFILEDEF":
		return solid.Face{rectangle(size(0), size(1)), rectangle(size(0)-2*size(2), size(1)-2*size(2))}
	case "IFCCIRCLEPROFILEDEF":
		return ring(size(0), 0)
	case "IFCCIRCLEHOLLOWPROFILEDEF":
		return ring(size(0), size(0)-size(1))
	case "IFCELLIPSEPROFILEDEF":
		return solid.Face{conic{frame: geom.Identity(), radiusX: size(0), radiusY: size(1)}.loop()}
	case "IFCTRAPEZIUMPROFILEDEF":
		bottom, y, topLeft, topRight := size(0), size(2)/2, size(3), size(3)+size(1)
		middle := (min(0, topLeft) + max(bottom, topRight)) / 2
		return solid.Face{polygon(-middle, -y, bottom-middle, -y, topRight-middle, y, topLeft-middle, y)}
	case "IFCISHAPEPROFILEDEF":
		x, y, web, flange := size(0)/2, size(1)/2, size(2)/2, size(3)
		return mirrored(polygon(x, -y, x, flange-y, web, flange-y, web, y-flange, x, y-flange, x, y), scaling(-1, 1, 1))
	case "IFCASYMMETRICISHAPEPROFILEDEF":
		x, y, web, flange := size(0)/2, size(1)/2, size(2)/2, size(3)
		topX, under := size(5)/2, y-sizeOr(6, 3)
		return mirrored(polygon(x, -y, x, flange-y, web, flange-y, web, under, topX, under, topX, y), scaling(-1, 1, 1))
	case "IFCTSHAPEPROFILEDEF":
		y, x, web, flange := size(0)/2, size(1)/2, size(2)/2, size(3)
		return mirrored(polygon(web, -y, web, y-flange, x, y-flange, x, y), scaling(-1, 1, 1))
	case "IFCUSHAPEPROFILEDEF":
		y, x, web, flange := size(0)/2, size(1)/2, size(2), size(3)
		return mirrored(polygon(-x, -y, x, -y, x, flange-y, web-x, flange-y), scaling(1, -1, 1))
	case "IFCCSHAPEPROFILEDEF":
		y, x, wall, lip := size(0)/2, size(1)/2, size(2), size(3)
		return mirrored(polygon(-x, -y, x, -y, x, lip-y, x-wall, lip-y, x-wall, wall-y, wall-x, wall-y), scaling(1, -1, 1))
	case "IFCLSHAPEPROFILEDEF":
		y, x, leg := size(0)/2, sizeOr(1, 0)/2, size(2)
		return solid.Face{polygon(-x, -y, x, -y, x, leg-y, leg-x, leg-y, leg-x, y, -x, y)}
	case "IFCZSHAPEPROFILEDEF":
		y, web, flange := size(0)/2, size(2)/2, size(3)
		half := polygon(-web, -y, size(1)-web, -y, size(1)-web, flange-y, web, flange-y)
		return solid.Face{slices.Concat(half, half.Transformed(scaling(-1, -1, 1)))}
	}
	r.unsupported(e)
	return nil
}

// polygon takes x and y in turn.
func polygon(numbers ...float64) (loop solid.Loop) {
	for pair := range slices.Chunk(numbers, 2) {
		loop = append(loop, geom.V(pair[0], pair[1], 0))
	}
	return loop
}

func mirrored(half solid.Loop, mirror geom.Mat4) solid.Face {
	return solid.Face{slices.Concat(half, half.Transformed(mirror).Reversed())}
}

func rectangle(width, height float64) solid.Loop {
	x, y := width/2, height/2
	return polygon(-x, -y, x, -y, x, y, -x, y)
}

func roundedRectangle(width, height, radius float64) (loop solid.Loop) {
	for i, centre := range rectangle(width-2*radius, height-2*radius) {
		loop = append(loop, circle(centre, radius).arc(float64(i+2)*math.Pi/2, math.Pi/2)...)
	}
	return loop.Tidy()
}

func ring(outerRadius, innerRadius float64) solid.Face {
	face := solid.Face{circle(geom.Vec3{}, outerRadius).loop()}
	if innerRadius > 0 {
		face = append(face, circle(geom.Vec3{}, innerRadius).loop())
	}
	return face
}
