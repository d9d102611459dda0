package ifc

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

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
	// aspects holds the name of the part that an item is.
	aspects map[int]string
	// linear is set for a file whose colours are reflectances, and not sRGB.
	linear bool
}

func newStyles(r *records, l *relations) *styles {
	s := &styles{records: r, relations: l, materials: map[scene.Material]*scene.Material{}}
	s.byStyle, s.finishes = map[int]*scene.Material{}, map[int]*scene.Material{}
	s.aspects = map[int]string{}
	for _, aspect := range l.aspects {
		for representation := range aspect.At(0).Items() {
			for item := range r.find(representation).At(3).Items() {
				s.aspects[item.ID()] = aspect.At(1).Text()
			}
		}
	}
	s.linear = slices.ContainsFunc(r.file.Header, func(e step.Entity) bool {
		return e.Type == "FILE_NAME" && blenderName.MatchString(e.At(4).Text()+" "+e.At(5).Text())
	})
	return s
}

// blenderName matches Blender's add-on, under its present and its former name.
var blenderName = regexp.MustCompile(`(?i)bonsai|blender`)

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
		r.byStyle[style.ID] = r.shaded(shading, cmp.Or(style.At(0).Text(), name))
	}
	return r.byStyle[style.ID]
}

// shaded reads an IfcSurfaceStyleShading. Its diffuse part is a factor, or a colour in place of the surface's.
func (r *styles) shaded(shading step.Entity, name string) *scene.Material {
	written := colourFrom(r.find(shading.At(0)).Attributes, 1)
	factor, _ := shading.At(2).Number()
	if factor <= 0 || factor > 1 {
		factor = 1
	}
	name = cmp.Or(name, nameAfter(paint.FromScreen(written).Scale(factor)))
	// Other programs leave the diffuse colour black or white where they do not use it.
	diffuse := colourFrom(r.find(shading.At(2)).Attributes, 1)
	if diffuse != lighting.Grey(0) && (r.linear || diffuse != lighting.Grey(1)) {
		written = diffuse
	}
	transparency, _ := shading.At(1).Number()
	return r.material(name, r.reflectance(written).Scale(factor), transparency)
}

// colourFrom reads three numbers of a list.
func colourFrom(list step.Value, first int) lighting.RGB {
	channel := func(i int) float64 {
		value, _ := list.At(first + i).Number()
		return geom.Clamp(value, 0, 1)
	}
	return lighting.RGB{R: channel(0), G: channel(1), B: channel(2)}
}

func (r *styles) reflectance(written lighting.RGB) lighting.RGB {
	if r.linear {
		return written
	}
	return paint.FromScreen(written)
}

// nameAfter names a material that has no name after its colour, so that settings can refer to it.
func nameAfter(colour lighting.RGB) string {
	code := func(linear float64) int { return int(255*srgb.Encode(linear) + 0.5) }
	return fmt.Sprintf("Colour %02x%02x%02x", code(colour.R), code(colour.G), code(colour.B))
}

func (r *styles) material(name string, colour lighting.RGB, transparency float64) *scene.Material {
	m := paint.Lambertian(name, colour)
	paint.SeeThrough(&m, transparency)
	return r.shared(m)
}

// mappedColour returns that of the first face of a tessellation with a colour map.
func (r *styles) mappedColour(item step.Entity) *scene.Material {
	colours := r.mappedColours(item)
	if len(colours) == 0 {
		return nil
	}
	return colours[0]
}

// mappedColours returns one for each face of a tessellation, or nil if it has no colour map.
func (r *styles) mappedColours(item step.Entity) (byFace []*scene.Material) {
	// A scan has a colour for each face. Each makes a mesh, so many are rounded to a few.
	const mostExact, levels = 256, 7
	colours, mapped := r.relations.colourMaps[item.ID]
	if !mapped || !r.spend(4*len(colours.Attributes)) {
		return nil
	}
	opacity, given := colours.At(1).Number()
	if !given {
		opacity = 1
	}
	list := slices.Collect(r.find(colours.At(2)).At(0).Items())
	palette := make([]*scene.Material, len(list))
	round := func(x float64) float64 { return math.Round(x*levels) / levels }
	made := 0
	for index := range colours.At(3).Items() {
		number, _ := index.Number()
		i := int(number) - 1
		if i < 0 || i >= len(list) {
			byFace = append(byFace, nil)
			continue
		}
		if palette[i] == nil {
			c := colourFrom(list[i], 0)
			if made >= mostExact {
				c = lighting.RGB{R: round(c.R), G: round(c.G), B: round(c.B)}
			}
			known := len(r.materials)
			palette[i] = r.material(nameAfter(paint.FromScreen(c)), r.reflectance(c), 1-opacity)
			made += len(r.materials) - known
		}
		byFace = append(byFace, palette[i])
	}
	return byFace
}

// faceStylesOf returns the style that each face of an item has for itself, or nil if none has any.
func (r *styles) faceStylesOf(item step.Entity, origins []origin) []*scene.Material {
	styleOf := func(id int) *scene.Material { return r.styleAmong(r.relations.styledBy[id], "") }
	whole, mapped := styleOf(item.ID), r.mappedColours(item)
	own := make([]*scene.Material, len(origins))
	for i, o := range origins {
		own[i] = cmp.Or(styleOf(o.face), styleOf(o.shell))
		if o.index < len(mapped) {
			own[i] = cmp.Or(own[i], mapped[o.index])
		}
	}
	if !slices.ContainsFunc(own, func(m *scene.Material) bool { return m != nil }) {
		return nil
	}
	// The first face's style is not that of faces with none, least of all if it is glass.
	if whole == nil && own[0] != nil && own[0].Translucent() {
		for i := range own {
			own[i] = cmp.Or(own[i], r.unknown())
		}
	}
	return own
}

func (r *styles) unknown() *scene.Material { return r.shared(paint.Unknown(unknownName)) }

// finishOf returns the material for the parts of an element that have no style.
func (r *styles) finishOf(element step.Entity) *scene.Material {
	own := r.finish(r.relations.madeOf[element.ID])
	ofType := r.finish(r.relations.madeOf[r.relations.typeOf[element.ID].ID()])
	return cmp.Or(own, ofType, r.unknown())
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
		return r.glass(name)
	}
	return nil
}

// glass is for what the file only calls so.
func (r *styles) glass(name string) *scene.Material {
	const doubleGlazing = 0.8
	return r.material(name, lighting.Grey(1), doubleGlazing)
}
