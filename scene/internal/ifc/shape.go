package ifc

import (
	"cmp"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// shape is a representation. Those of a type's elements are built once, and shared.
type shape struct {
	bodies []body
	uses   []use
	// parts counts the shapes that it unfolds into.
	parts int
	flaws flaws
}

// body is a solid with its own style, if it has one.
type body struct {
	solid solid.Solid
	style *scene.Material
	// open is set if the backs of its faces can be seen.
	open bool
	// faceStyles and shells are nil, or have the style and the shell's record of each face.
	faceStyles []*scene.Material
	shells     []int
	// aspect is the name of the constituent that it is made of, if the file says so.
	aspect string
	// layerAxis is across the layers of a slab.
	layerAxis geom.Vec3
}

// use places a shape, and styles those of its bodies that have no style.
type use struct {
	shape *shape
	place geom.Mat4
	style *scene.Material
}

// shapes builds representations, each only once.
type shapes struct {
	*placements
	relations *relations
	solids    *solids
	styles    *styles
	cache     map[int]*shape
}

// bodyNames are the representations that can stand for a product, the best first.
var bodyNames = []string{"body", "body-fallback", "facetation", "mesh", "surface", ""}

// notBodyNames are the representations that are something else, even if they have a surface.
var notBodyNames = []string{
	"annotation", "axis", "boundingbox", "box", "clearance", "cog", "footprint", "lighting", "lightsource", "plan", "profile",
	"reference", "surveypoints",
}

// representations returns a product's, by their names in lower case, and those names in the file's order.
func (r *shapes) representations(product step.Entity) (byName map[string][]step.Value, names []string) {
	if !product.At(6).Given() {
		return nil, nil
	}
	byName = map[string][]step.Value{}
	for reference := range r.need(product.At(6)).At(2).Items() {
		name := strings.ToLower(r.need(reference).At(1).Text())
		if byName[name] == nil {
			names = append(names, name)
		}
		byName[name] = append(byName[name], reference)
	}
	return byName, names
}

// shapeOf returns a product's shape in its own frame.
func (r *shapes) shapeOf(product step.Entity) *shape {
	s := &shape{parts: 1}
	byName, names := r.representations(product)
	others := slices.DeleteFunc(names, func(name string) bool { return slices.Contains(notBodyNames, name) })
	for _, name := range slices.Concat(bodyNames, others) {
		if byName[name] == nil {
			continue
		}
		for _, reference := range r.forModelView(byName[name]) {
			r.addUse(s, use{shape: r.shape(reference), place: geom.Identity()})
		}
		return s
	}
	if byName["box"] != nil && !r.relations.hasParts[product.ID] && product.Type != "IFCSPACE" {
		r.fail("the file gives only the box round it")
	}
	return s
}

// forModelView drops the representations for sketches, plans and other views, if there are others.
func (r *shapes) forModelView(references []step.Value) []step.Value {
	const targetViewAt = 8
	forOtherView := func(reference step.Value) bool {
		view := r.find(r.find(reference).At(0)).At(targetViewAt).Choice()
		return strings.HasSuffix(view, "_VIEW") && view != "MODEL_VIEW"
	}
	kept := slices.DeleteFunc(slices.Clone(references), forOtherView)
	if len(kept) == 0 {
		return references
	}
	return kept
}

func (r *shapes) addUse(s *shape, u use) {
	if !r.failed() && r.within(s.parts+u.shape.parts, maxInstances, "placed shapes") {
		s.uses = append(s.uses, u)
		s.parts += u.shape.parts
		s.flaws.add(u.shape.flaws...)
	}
}

// shape builds the items of a representation that it can. The others are its flaws.
func (r *shapes) shape(reference step.Value) *shape {
	s := r.cache[reference.ID()]
	if s != nil {
		return s
	}
	s = &shape{parts: 1}
	e := r.need(reference)
	if !r.enter(e) {
		return s
	}
	defer r.leave(e)
	outer := r.flaws
	r.flaws = nil
	for item := range e.At(3).Items() {
		r.addItem(s, r.need(item))
		fault := r.takeFault()
		if fault != "" {
			s.flaws.add(notBuilt + fault)
		}
	}
	s.flaws.add(r.flaws...)
	r.flaws = outer
	r.cache[e.ID] = s
	return s
}

const notBuilt = "could not be built, or only in part: "

func (r *shapes) addItem(s *shape, item step.Entity) {
	if item.Type == "IFCMAPPEDITEM" {
		source := r.need(item.At(0))
		place := r.operator(item.At(1)).Mul(r.axes(source.At(0)))
		r.addUse(s, use{shape: r.shape(source.At(1)), place: place, style: r.styles.styleOf(item)})
		return
	}
	breps := r.solids.breps
	breps.origins = breps.origins[:0]
	built := r.solids.solid(item)
	if len(built) == 0 {
		return
	}
	b := body{solid: built, style: r.styles.styleOf(item), open: !built.Closed()}
	b.aspect, b.layerAxis = r.styles.aspects[item.ID], r.solids.layerAxis(item)
	if len(breps.origins) == len(built) && !strings.HasPrefix(item.Type, "IFCBOOLEAN") {
		b.faceStyles = r.styles.faceStylesOf(item, breps.origins)
		for _, o := range breps.origins {
			b.shells = append(b.shells, o.shell)
		}
	}
	s.bodies = append(s.bodies, b)
}

// unfold returns the shapes that have bodies, each in the frame that u places into.
func (u use) unfold(all []use) []use {
	if len(u.shape.bodies) > 0 {
		all = append(all, u)
	}
	for _, inner := range u.shape.uses {
		all = use{shape: inner.shape, place: u.place.Mul(inner.place), style: cmp.Or(inner.style, u.style)}.unfold(all)
	}
	return all
}

// unfolded returns the parts of a shape in its own frame.
func (r *shapes) unfolded(s *shape) []use {
	r.flaws.add(s.flaws...)
	const stepsPerPart = 300
	if !r.spend(stepsPerPart * s.parts) {
		return nil
	}
	return use{shape: s, place: geom.Identity()}.unfold(nil)
}

// bodiesOf returns copies of the bodies of some parts, moved into another frame.
func (r *shapes) bodiesOf(parts []use, into geom.Mat4) (bodies []body) {
	for _, part := range parts {
		for _, b := range part.shape.bodies {
			if !r.afford(b.solid.Corners()) {
				return nil
			}
			b.solid = b.solid.Transformed(into.Mul(part.place))
			b.layerAxis = into.Mul(part.place).Direction(b.layerAxis).Unit()
			b.style = cmp.Or(b.style, part.style)
			bodies = append(bodies, b)
		}
	}
	return bodies
}
