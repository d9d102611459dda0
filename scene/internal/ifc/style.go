package ifc

import (
	"cmp"
	"fmt"
	"regexp"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/srgb"
	"lumenwalk/lighting"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/paint"
)

// unknownName is the material of what has no colour.
const unknownName = "No colour"

// styles turns surface styles and materials into the scene's materials, each only once.
type styles struct {
	*records
	relations         *relations
	byStyle, finishes map[int]*scene.Material
	materials         map[scene.Material]*scene.Material
}

func newStyles(r *records, l *relations) *styles {
	s := &styles{records: r, relations: l, materials: map[scene.Material]*scene.Material{}}
	s.byStyle, s.finishes = map[int]*scene.Material{}, map[int]*scene.Material{}
	return s
}

// shared returns the one copy of a material.
func (r *styles) shared(m scene.Material) *scene.Material {
	if r.materials[m] == nil {
		r.materials[m] = new(m)
	}
	return r.materials[m]
}

// styleOf returns an item's own material, or that of what it is made from, or nil.
func (r *styles) styleOf(item step.Entity) *scene.Material {
	for depth := 0; item.Type != "" && depth < maxDepth; depth++ {
		m := cmp.Or(r.styleAmong(r.relations.styledBy[item.ID], ""), r.mappedColour(item))
		if m != nil {
			return m
		}
		switch item.Type {
		case "IFCBOOLEANRESULT", "IFCBOOLEANCLIPPINGRESULT":
			item = r.find(item.At(1))
		case "IFCCSGSOLID", "IFCFACETEDBREP", "IFCADVANCEDBREP":
			item = r.find(item.At(0))
		case "IFCFACEBASEDSURFACEMODEL", "IFCSHELLBASEDSURFACEMODEL", "IFCCLOSEDSHELL", "IFCOPENSHELL", "IFCCONNECTEDFACESET":
			item = r.find(item.At(0).At(0))
		default:
			return nil
		}
	}
	return nil
}

// styleAmong returns the first surface style of a list, under another name if it has none.
func (r *styles) styleAmong(styles step.Value, name string) *scene.Material {
	r.spend(len(styles))
	for reference := range styles.Items() {
		style := r.find(reference)
		m := r.surfaceStyle(style, name)
		// IFC2x3 wraps its styles in an IfcPresentationStyleAssignment.
		for assigned := range style.At(0).Items() {
			m = cmp.Or(m, r.surfaceStyle(r.find(assigned), name))
		}
		if m != nil {
			return m
		}
	}
	return nil
}

func (r *styles) surfaceStyle(style step.Entity, name string) *scene.Material {
	if style.Type != "IFCSURFACESTYLE" || r.byStyle[style.ID] != nil {
		return r.byStyle[style.ID]
	}
	for reference := range style.At(2).Items() {
		shading := r.find(reference)
		if shading.Type != "IFCSURFACESTYLESHADING" && shading.Type != "IFCSURFACESTYLERENDERING" {
			continue
		}
		colour := colourFrom(r.find(shading.At(0)).Attributes, 1)
		diffuse, _ := shading.At(2).Number()
		if diffuse > 0 && diffuse < 1 {
			colour = colour.Scale(diffuse)
		}
		transparency, _ := shading.At(1).Number()
		r.byStyle[style.ID] = r.material(cmp.Or(style.At(0).Text(), name), colour, transparency)
	}
	return r.byStyle[style.ID]
}

// colourFrom reads three numbers of a list, which are a screen's sRGB.
func colourFrom(list step.Value, first int) lighting.RGB {
	channel := func(i int) float64 {
		signal, _ := list.At(first + i).Number()
		return srgb.Decode(geom.Clamp(signal, 0, 1))
	}
	return lighting.RGB{R: channel(0), G: channel(1), B: channel(2)}
}

// material names what has no name after its colour, so that settings can refer to it.
func (r *styles) material(name string, colour lighting.RGB, transparency float64) *scene.Material {
	code := func(linear float64) int { return int(255*srgb.Encode(linear) + 0.5) }
	name = cmp.Or(name, fmt.Sprintf("Colour %02x%02x%02x", code(colour.R), code(colour.G), code(colour.B)))
	m := paint.Lambertian(name, colour)
	paint.SeeThrough(&m, transparency)
	return r.shared(m)
}

// mappedColour gives a set of faces the colour of its first.
func (r *styles) mappedColour(item step.Entity) *scene.Material {
	colours, mapped := r.relations.colourMaps[item.ID]
	if !mapped || !r.spend(4*len(colours.Attributes)) {
		return nil
	}
	first := colours.At(3).At(0)
	for index := range colours.At(3).Items() {
		if index != first {
			r.flaws.add("has faces of several colours, and takes that of the first")
		}
	}
	index, _ := first.Number()
	opacity, given := colours.At(1).Number()
	if !given {
		opacity = 1
	}
	return r.material("", colourFrom(r.find(colours.At(2)).At(0).At(int(index)-1), 0), 1-opacity)
}

// finishOf returns the material for the parts of an element that have no style.
func (r *styles) finishOf(element step.Entity) *scene.Material {
	own := r.finish(r.relations.madeOf[element.ID])
	ofType := r.finish(r.relations.madeOf[r.relations.typeOf[element.ID].ID()])
	return cmp.Or(own, ofType, r.shared(paint.Unknown(unknownName)))
}

// materialsAt tells which attribute leads from each kind of assembly towards its materials.
var materialsAt = map[string]int{
	"IFCMATERIALLAYERSETUSAGE": 0, "IFCMATERIALLAYERSET": 0, "IFCMATERIALLAYER": 0, "IFCMATERIALLAYERWITHOFFSETS": 0,
	"IFCMATERIALPROFILESETUSAGE": 0, "IFCMATERIALPROFILESET": 2, "IFCMATERIALPROFILE": 2,
	"IFCMATERIALCONSTITUENTSET": 2, "IFCMATERIALCONSTITUENT": 2, "IFCMATERIALLIST": 0,
}

// finish returns the first material of an assembly that has a colour, or nil.
func (r *styles) finish(reference step.Value) *scene.Material {
	m, known := r.finishes[reference.ID()]
	if known {
		return m
	}
	e := r.find(reference)
	at, assembly := materialsAt[e.Type]
	if e.Type == "IFCMATERIAL" {
		m = r.colourOfMaterial(e)
	} else if assembly && r.enter(e) {
		m = r.finish(e.At(at))
		for part := range e.At(at).Items() {
			m = cmp.Or(m, r.finish(part))
		}
		r.leave(e)
	}
	r.finishes[reference.ID()] = m
	return m
}

var glassName = regexp.MustCompile(`(?i)^(clear )?(glass?|glazing|verre|vitrage|vidrio|vetro|vidro)$`)

func (r *styles) colourOfMaterial(material step.Entity) *scene.Material {
	name := material.At(0).Text()
	for representation := range r.relations.shownBy[material.ID].Items() {
		for item := range r.find(representation).At(3).Items() {
			m := r.styleAmong(r.find(item).At(1), name)
			if m != nil {
				return m
			}
		}
	}
	if glassName.MatchString(name) {
		const doubleGlazing = 0.8
		return r.material(name, lighting.Grey(1), doubleGlazing)
	}
	return nil
}
