package ifc

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/ifc/step"
)

// makeup is what an element is made of: layers, or constituents such as a frame and its glass.
type makeup struct {
	// layers has the material of each, from the first on.
	layers []*scene.Material
	// across is the way from the first layer to the last, in the element's frame. A stated Z is in the body's.
	across geom.Vec3
	// undirected is set if the file does not say that.
	undirected bool

	// constituents holds materials by their names. glass and opaque are the first of each sort, or nil.
	constituents  map[string]*scene.Material
	glass, opaque *scene.Material
}

// makeups reads each assembly of materials once.
type makeups struct {
	*styles
	cache map[makeupKey]*makeup
}

type makeupKey struct {
	id      int
	upright bool
}

// of returns an element's own makeup, or else its type's.
func (r *makeups) of(element step.Entity) *makeup {
	reference := cmp.Or(r.relations.madeOf[element.ID], r.relations.madeOf[r.relations.typeOf[element.ID].ID()])
	key := makeupKey{id: reference.ID(), upright: kindOf(element) == "Wall"}
	if r.cache[key] != nil {
		return r.cache[key]
	}
	m := &makeup{}
	switch e := r.find(reference); e.Type {
	case "IFCMATERIALLAYERSETUSAGE":
		m.layers = r.layers(r.find(e.At(0)))
		m.across = map[string]geom.Vec3{"AXIS1": xAxis, "AXIS2": yAxis, "AXIS3": zAxis}[e.At(1).Choice()]
		if e.At(2).Choice() == "NEGATIVE" {
			m.across = m.across.Scale(-1)
		}
	case "IFCMATERIALLAYERSET":
		// The layers of floors and roofs are listed from the top.
		m.layers, m.undirected, m.across = r.layers(e), true, zAxis.Scale(-1)
		if key.upright {
			m.across = yAxis
		}
	case "IFCMATERIALCONSTITUENTSET":
		for reference := range e.At(2).Items() {
			c := r.find(reference)
			r.addConstituent(m, c.At(2), c.At(0).Text(), c.At(4).Text())
		}
	case "IFCMATERIALLIST":
		for reference := range e.At(0).Items() {
			r.addConstituent(m, reference, "", "")
		}
	}
	r.cache[key] = m
	return m
}

var airName = regexp.MustCompile(`(?i)\b(air|cavity|void|luft\w*|lucht\w*|spouw|aire)\b`)

// layers leaves out air, which is no face of anything.
func (r *makeups) layers(set step.Entity) (materials []*scene.Material) {
	for reference := range set.At(0).Items() {
		layer := r.find(reference)
		if layer.At(2).Choice() != "T" && !airName.MatchString(r.find(layer.At(0)).At(0).Text()) {
			materials = append(materials, cmp.Or(r.finish(layer.At(0)), r.unknown()))
		}
	}
	return materials
}

var glazingName = regexp.MustCompile(`(?i)^(glass?|glazing|verglasung|pane|vitrage)\b`)

func (r *makeups) addConstituent(m *makeup, reference step.Value, name, category string) {
	material := r.find(reference)
	look := r.finish(reference)
	names := []string{name, category}
	if look == nil {
		names = append(names, material.At(0).Text(), material.At(2).Text())
	}
	if (look == nil || !look.Translucent()) && slices.ContainsFunc(names, glazingName.MatchString) && !isNamedAfterGlass(names) {
		look = r.glass(cmp.Or(material.At(0).Text(), name))
	}
	if look == nil {
		return
	}
	if m.constituents == nil {
		m.constituents = map[string]*scene.Material{}
	}
	m.constituents[cmp.Or(name, material.At(0).Text())] = look
	if look.Translucent() {
		m.glass = cmp.Or(m.glass, look)
	} else {
		m.opaque = cmp.Or(m.opaque, look)
	}
}

var afterGlassName = regexp.MustCompile(`(?i)wool|fib(er|re)|foam|bead|bar|seal|gasket`)

func isNamedAfterGlass(names []string) bool {
	return afterGlassName.MatchString(strings.Join(names, " "))
}

// outermost returns the materials of the first and the last layer. A core that
// is opaque keeps the element so, whatever film or glass covers it.
func (m *makeup) outermost() (first, last *scene.Material) {
	layers := slices.DeleteFunc(slices.Clone(m.layers), (*scene.Material).Translucent)
	if len(layers) == 0 {
		return m.layers[0], m.layers[0]
	}
	return layers[0], layers[len(layers)-1]
}
