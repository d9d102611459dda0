package ifc

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/luminaire"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// unseen holds the starts of the types that have a shape and no substance.
var unseen = []string{
	"IFCOPENING", "IFCVOIDINGFEATURE", "IFCANNOTATION", "IFCGRID", "IFCVIRTUALELEMENT", "IFCSPATIALZONE",
	"IFCEXTERNALSPATIALELEMENT", "IFCDISTRIBUTIONPORT", "IFCSTRUCTURAL", "IFCALIGNMENT", "IFCREFERENT",
}

// builder adds a file's products to the model.
type builder struct {
	*placements
	relations *relations
	solids    *solids
	shapes    *shapes
	styles    *styles
	meshes    *meshes
	makeups   *makeups

	model     *Model
	doubts    doubts
	triangles int
	// windows holds the place in the building's list of each window's record.
	windows      map[int]int
	photometries map[int]*luminaire.Luminaire
	spaces       []space
	// covers are the elements that can be over a space.
	covers []cover
}

func newBuilder(file *step.File, fileBytes int) *builder {
	p := &placements{records: newRecords(file, fileBytes), cache: map[int]geom.Mat4{}}
	r := &builder{placements: p, relations: newRelations(file), solids: newSolids(p, fileBytes), model: &Model{Scene: &scene.Scene{}}}
	p.gridOf = r.relations.gridOf
	r.styles = newStyles(p.records, r.relations)
	r.shapes = &shapes{placements: p, relations: r.relations, solids: r.solids, styles: r.styles, cache: map[int]*shape{}}
	r.meshes = &meshes{records: p.records, styles: r.styles, cache: map[meshKey][]part{}}
	r.makeups = &makeups{styles: r.styles, cache: map[makeupKey]*makeup{}}
	r.model.Building.Continued = map[int]bool{}
	r.windows, r.photometries = map[int]int{}, map[int]*luminaire.Luminaire{}
	return r
}

func (r *builder) warn(warning string) { r.model.Warnings = append(r.model.Warnings, warning) }

// isProduct needs no schema, as only a product starts with a GUID and has a
// placement or a shape in these places.
func (r *builder) isProduct(e step.Entity) bool {
	if !strings.HasPrefix(string(e.At(0)), "'") || strings.HasPrefix(e.Type, "IFCREL") {
		return false
	}
	placement, _ := r.file.Find(e.At(5))
	shape, _ := r.file.Find(e.At(6))
	placed := strings.HasSuffix(placement.Type, "PLACEMENT") || shape.Type == "IFCPRODUCTDEFINITIONSHAPE"
	placed = placed || e.Type == "IFCSPACE"
	if e.Type == "IFCBUILDINGELEMENTPROXY" && r.isProvision(e) {
		return false
	}
	return placed && !slices.ContainsFunc(unseen, func(start string) bool { return strings.HasPrefix(e.Type, start) })
}

// isProvision reports whether a proxy only asks for a void or for free space. IFC2x3 says so in the object's type.
func (r *builder) isProvision(e step.Entity) bool {
	ofType, _ := r.file.Find(r.relations.typeOf[e.ID])
	words := []string{e.At(8).Choice(), ofType.At(9).Choice(), e.At(4).Text(), e.At(2).Text()}
	return slices.ContainsFunc(words, provisionName.MatchString)
}

var provisionName = regexp.MustCompile(`(?i)^provision[ _]?for[ _]?(void|space)`)

// kindOf returns "Wall" for IFCWALLSTANDARDCASE.
func kindOf(e step.Entity) string {
	kind := strings.TrimPrefix(e.Type, "IFC")
	kind = strings.TrimSuffix(strings.TrimSuffix(kind, "STANDARDCASE"), "ELEMENTEDCASE")
	first := min(1, len(kind))
	return kind[:first] + strings.ToLower(kind[first:])
}

func nameOf(e step.Entity) string {
	return strings.TrimSpace(fmt.Sprintf("%s #%d %s", kindOf(e), e.ID, e.At(2).Text()))
}

// product is an element or a space that is being added.
type product struct {
	step.Entity
	name string
	// place is in IFC's world, and parts are in the product's own frame.
	place     geom.Mat4
	parts     []use
	ancestors []step.Entity
}

func (r *builder) addProduct(e step.Entity) {
	r.flaws = nil
	p := product{Entity: e, name: nameOf(e), place: r.placement(e.At(5)), ancestors: r.ancestors(e)}
	p.parts = r.shapes.unfolded(r.shapes.shapeOf(e))
	switch {
	case r.failed():
		r.flaws.add(notBuilt + r.takeFault())
	case e.Type == "IFCSPACE":
		r.addSpace(&p)
	default:
		r.cutOpenings(&p)
		r.addElement(&p)
	}
	for _, flaw := range r.flaws {
		r.doubts.add(flaw, p.name)
	}
}

// cutOpenings also cuts those of the whole, such as a wall, that p is a layer of.
func (r *builder) cutOpenings(p *product) {
	openings := r.relations.openings[p.ID]
	if r.relations.whole[p.ID].Given() && len(p.ancestors) > 0 && !slices.Contains([]string{"Door", "Window"}, kindOf(p.Entity)) {
		openings = slices.Concat(openings, r.relations.openings[p.ancestors[0].ID])
	}
	if len(openings) == 0 || len(p.parts) == 0 {
		return
	}
	var cutters []solid.Solid
	for _, reference := range openings {
		opening := r.need(reference)
		productFromOpening := p.place.Inverse().Mul(r.placement(opening.At(5)))
		for _, b := range r.shapes.bodiesOf(r.shapes.unfolded(r.shapes.shapeOf(opening)), productFromOpening) {
			cutters = append(cutters, b.solid.Outward())
		}
		fault := r.takeFault()
		if fault != "" {
			r.flaws.add("has an opening that stays shut: " + fault)
		}
	}
	bodies := r.shapes.bodiesOf(p.parts, geom.Identity())
	for i := range bodies {
		bodies[i] = r.solids.cutBody(bodies[i], cutters)
	}
	p.parts = []use{{shape: &shape{bodies: bodies}, place: geom.Identity()}}
}

const uncoloured = "has no colour, and is taken to reflect 0.5"

func (r *builder) addElement(p *product) {
	s, b := r.model.Scene, &r.model.Building
	first := len(s.Instances)
	worldFromProduct := sceneFromIFC.Mul(p.place)
	common := r.coatOf(p)
	for _, u := range p.parts {
		c := common
		c.finish, c.styled = cmp.Or(u.style, c.finish), u.style != nil
		if c.makeup.across.Z == 0 || c.makeup.undirected {
			c.across = u.place.Inverse().Direction(c.makeup.across).Unit()
		}
		continues := false
		for _, part := range r.meshes.meshesOf(u.shape, c) {
			in := part.Instance
			in.Name = p.name
			in.WorldFromMesh = worldFromProduct.Mul(u.place).Mul(in.WorldFromMesh)
			at := len(s.Instances)
			r.addInstance(in)
			if continues && part.continues && len(s.Instances) > at {
				b.Continued[at] = true
			}
			continues = len(s.Instances) > at
		}
	}
	added := s.Instances[first:]
	if slices.ContainsFunc(added, func(in scene.Instance) bool { return in.Mesh.Material.Name == unknownName }) {
		r.flaws.add(uncoloured)
	}
	r.addCover(p, added)
	b.Floored = b.Floored || len(added) > 0 && isFloor(p.Entity)
	switch kind := kindOf(p.Entity); {
	case kind == "Door":
		b.Doors = append(b.Doors, r.element(p, first))
	case kind == "Lightfixture", r.find(r.relations.typeOf[p.ID]).Type == "IFCLIGHTFIXTURETYPE":
		b.Fixtures = append(b.Fixtures, r.element(p, first))
		r.addLamps(p, b.Fixtures[len(b.Fixtures)-1].Bounds)
	case kind == "Window":
		r.addToWindow(p.Entity, first)
	case len(p.ancestors) > 0 && kindOf(p.ancestors[0]) == "Window":
		r.addToWindow(p.ancestors[0], first)
	}
}

func (r *builder) coatOf(p *product) coat {
	c := coat{finish: r.styles.finishOf(p.Entity), makeup: r.makeups.of(p.Entity)}
	r.spend(len(c.makeup.layers) * (1 + len(p.parts)))
	c.lone = len(p.parts) == 1 && len(p.parts[0].shape.bodies) == 1
	if c.makeup.undirected && kindOf(p.Entity) == "Wall" && len(c.makeup.layers) > 0 && len(p.parts) > 0 {
		first, last := c.makeup.outermost()
		if first != last && c.lone {
			r.flaws.add("has layers with no stated direction, so its two sides may have each other's colour")
		}
	}
	// Panes are looked for only where the shape does not say what is glass.
	kind := kindOf(p.Entity)
	glazed := kind == "Window" || c.makeup.glass != nil || kind == "Door" && world.IsNamedAsGlazed(p.name)
	if glazed && !slices.ContainsFunc(p.parts, c.makeup.showsGlass) {
		c.panes = paneRules[kind]
	}
	return c
}

// showsGlass reports whether a part of an element has glass by its styles or its named constituents.
func (m *makeup) showsGlass(u use) bool {
	isGlass := func(look *scene.Material) bool { return look != nil && look.Translucent() }
	return slices.ContainsFunc(u.shape.bodies, func(b body) bool {
		return isGlass(cmp.Or(b.style, u.style, m.constituents[b.aspect])) || slices.ContainsFunc(b.faceStyles, isGlass)
	})
}

// addToWindow gives a window the scene's last instances, from first on.
func (r *builder) addToWindow(window step.Entity, first int) {
	b := &r.model.Building
	at, known := r.windows[window.ID]
	if !known {
		at = len(b.Windows)
		r.windows[window.ID] = at
		b.Windows = append(b.Windows, world.Element{Name: nameOf(window)})
	}
	if len(r.model.Scene.Instances) == first && !r.relations.hasParts[window.ID] && r.flaws == nil {
		r.flaws.add("has no shape, so its opening is unglazed")
	}
	for i := first; i < len(r.model.Scene.Instances); i++ {
		b.Windows[at].Instances = append(b.Windows[at].Instances, i)
	}
}

func isFloor(e step.Entity) bool {
	kind, purpose := kindOf(e), e.At(8).Choice()
	return kind == "Slab" && purpose != "LANDING" && purpose != "ROOF" || kind == "Covering" && purpose == "FLOORING"
}

func (r *builder) addInstance(in scene.Instance) {
	if in.WorldFromMesh.Det() == 0 || slices.ContainsFunc(in.WorldFromMesh[:], immoderate) {
		r.flaws.add(notBuilt + "it is scaled to nothing or out of range")
		return
	}
	s := r.model.Scene
	r.triangles += len(in.Mesh.Indices) / 3
	if r.within(len(s.Instances)+1, maxInstances, "placed shapes") && r.within(r.triangles, maxTriangles, "triangles") && r.afford(4) {
		s.Instances = append(s.Instances, in)
	}
}

// element describes a product whose instances are the scene's last, from first on.
func (r *builder) element(p *product, first int) world.Element {
	e := world.Element{
		Name:             p.name,
		Storey:           storeyAmong(p.ancestors),
		WorldFromElement: sceneFromIFC.Mul(p.place).Mul(sceneFromIFC.Inverse()),
	}
	own := scene.Scene{Instances: r.model.Scene.Instances[first:]}
	for i, in := range own.Instances {
		e.Instances = append(e.Instances, first+i)
		r.spend(len(in.Mesh.Positions))
	}
	e.Bounds = own.Bounds()
	return e
}
