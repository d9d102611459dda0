package ifc

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// solids builds each kind of representation item, and does the constructive solid geometry.
type solids struct {
	*placements
	curves    *curves
	sweeps    *sweeps
	breps     *breps
	cutBudget solid.Budget
}

func newSolids(p *placements, fileBytes int) *solids {
	c := &curves{p}
	return &solids{
		placements: p,
		curves:     c,
		sweeps:     &sweeps{placements: p, curves: c, profiles: &profiles{placements: p, curves: c}},
		breps:      &breps{placements: p, curves: c, patchBudget: solid.Budget{Steps: basePatchSteps + patchStepsPerByte*fileBytes}},
		cutBudget:  solid.Budget{Steps: baseCutSteps + cutStepsPerByte*fileBytes},
	}
}

// solid builds an item of a representation. It returns nil after a fault, and
// for the lines, points and text that have no surface.
func (r *solids) solid(e step.Entity) (s solid.Solid) {
	if !r.enter(e) {
		return nil
	}
	defer r.leave(e)
	switch e.Type {
	case "IFCEXTRUDEDAREASOLID", "IFCEXTRUDEDAREASOLIDTAPERED", "IFCREVOLVEDAREASOLID",
		"IFCFIXEDREFERENCESWEPTAREASOLID", "IFCSURFACECURVESWEPTAREASOLID":
		s = r.sweeps.swept(e)
	case "IFCSWEPTDISKSOLID", "IFCSWEPTDISKSOLIDPOLYGONAL":
		s = r.sweeps.sweptDisc(e)
	case "IFCFACETEDBREP", "IFCFACETEDBREPWITHVOIDS", "IFCADVANCEDBREP", "IFCADVANCEDBREPWITHVOIDS":
		s = r.breps.shell(e.At(0))
		for void := range e.At(1).Items() {
			s = append(s, r.breps.shell(void).Reversed()...)
		}
	case "IFCFACEBASEDSURFACEMODEL", "IFCSHELLBASEDSURFACEMODEL":
		for shell := range e.At(0).Items() {
			s = append(s, r.breps.shell(shell)...)
		}
	case "IFCFACE", "IFCFACESURFACE", "IFCADVANCEDFACE":
		s = r.breps.face(e)
	case "IFCTRIANGULATEDFACESET", "IFCTRIANGULATEDIRREGULARNETWORK", "IFCPOLYGONALFACESET":
		s = r.breps.tessellated(e)
	case "IFCBOOLEANRESULT", "IFCBOOLEANCLIPPINGRESULT":
		s = r.boolean(e)
	case "IFCCSGSOLID":
		s = r.solid(r.need(e.At(0)))
	case "IFCBLOCK", "IFCRIGHTCIRCULARCYLINDER", "IFCRIGHTCIRCULARCONE", "IFCSPHERE", "IFCRECTANGULARPYRAMID":
		s = r.sweeps.primitive(e).Transformed(r.axes(e.At(0)))
		r.afford(s.Corners())
	case "IFCGEOMETRICSET":
		for element := range e.At(0).Items() {
			s = append(s, r.solid(r.need(element))...)
		}
	default:
		if !surfaceless.MatchString(e.Type) {
			r.unsupported(e)
		}
	}
	if r.failed() {
		return nil
	}
	return s
}

// surfaceless matches the curves, points, texts and light sources.
var surfaceless = regexp.MustCompile(
	`^IFC(.*CURVE(WITHKNOTS|SET|2D|3D)?|(POLY)?LINE|CIRCLE|ELLIPSE|(CARTESIAN)?POINT.*|TEXTLITERAL.*|ANNOTATION.*|LIGHTSOURCE.*)$`)

func (r *solids) boolean(e step.Entity) solid.Solid {
	first := r.solid(r.need(e.At(1)))
	if len(first) == 0 {
		return nil
	}
	second := r.operand(r.need(e.At(2)), first.Bounds())
	fault := r.takeFault()
	if fault != "" {
		r.flaws.add("lacks a cut or a part: " + fault)
		return first
	}
	switch e.At(0).Choice() {
	case "UNION":
		return slices.Concat(first, second)
	case "INTERSECTION":
		return r.cut(first, r.cut(first, second))
	}
	return r.cut(first, second)
}

// operand makes of a half-space a solid that is large enough for a box.
func (r *solids) operand(e step.Entity, reach geom.Box) solid.Solid {
	if !slices.Contains([]string{"IFCHALFSPACESOLID", "IFCBOXEDHALFSPACE", "IFCPOLYGONALBOUNDEDHALFSPACE"}, e.Type) {
		return r.solid(e)
	}
	surface := r.need(e.At(0))
	if surface.Type != "IFCPLANE" {
		r.unsupported(surface)
	}
	plane := r.axes(surface.At(0))
	// The flag is true when the plane's normal points away from the material.
	behind := e.At(1).Choice() == "T"
	if e.Type != "IFCPOLYGONALBOUNDEDHALFSPACE" {
		return halfSpace(plane, behind, reach)
	}
	axes := r.axes(e.At(2))
	outline := r.curves.outline(e.At(3))
	if !r.afford(cornersPerSide * len(outline)) {
		return nil
	}
	local := reach.Transformed(axes.Inverse())
	base := outline.Transformed(geom.Translation(zAxis.Scale(local.Min.Z - marginM)))
	prism := solid.Extrude(solid.Face{base}, zAxis.Scale(local.Size().Z+2*marginM)).Transformed(axes)
	return r.cut(prism, halfSpace(plane, !behind, prism.Bounds()))
}

// marginM keeps the made-up sides of a half-space clear of what it cuts.
const marginM = 1

func halfSpace(plane geom.Mat4, behind bool, reach geom.Box) solid.Solid {
	local := reach.Transformed(plane.Inverse())
	margin := geom.V(marginM, marginM, marginM)
	box := geom.Box{Min: local.Min.Sub(margin), Max: local.Max.Add(margin)}
	depthM := max(math.Abs(box.Min.Z), math.Abs(box.Max.Z))
	box.Min.Z, box.Max.Z = 0, depthM
	if behind {
		box.Min.Z, box.Max.Z = -depthM, 0
	}
	return solid.Block(box).Transformed(plane)
}

// cut leaves a body whole, with a flaw, if cutting it would take too long.
func (r *solids) cut(s solid.Solid, cutters ...solid.Solid) solid.Solid {
	return r.cutBody(body{solid: s}, cutters).solid
}

// cutBody is cut that keeps each face's own style.
func (r *solids) cutBody(b body, cutters []solid.Solid) body {
	s := b.solid
	if !r.spend(stepsPerRecord * (len(s) + len(cutters))) {
		return body{}
	}
	steps := min(stepsPerCut, r.cutBudget.Steps)
	allowed := solid.Budget{Steps: steps}
	rest, origins := s.Carve(cutters, &allowed)
	r.cutBudget.Spend(steps - allowed.Steps)
	if allowed.Spent() {
		r.flaws.add("is too intricate to cut, so its openings stay shut")
		return b
	}
	cut := b
	cut.solid, cut.shells, cut.faceStyles = rest, nil, nil
	if b.faceStyles != nil {
		cut.faceStyles = make([]*scene.Material, len(rest))
		for i, origin := range origins {
			if origin != solid.Reveal {
				cut.faceStyles[i] = b.faceStyles[origin]
			}
		}
	}
	return cut
}

// layerAxis returns the direction in which the layers of a slab are stacked: the Z of its extrusion's frame.
func (r *solids) layerAxis(item step.Entity) geom.Vec3 {
	for depth := 0; strings.HasPrefix(item.Type, "IFCBOOLEAN") && depth < maxDepth; depth++ {
		item = r.find(item.At(1))
	}
	if item.Type == "IFCEXTRUDEDAREASOLID" {
		return r.axes(item.At(1)).Column(2)
	}
	return zAxis
}
