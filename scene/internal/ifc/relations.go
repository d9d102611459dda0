package ifc

import "lumenwalk/scene/internal/ifc/step"

// relations holds the links that IFC writes apart from their ends, by the ID
// of the end that they are looked up from.
type relations struct {
	openings map[int][]step.Value
	// boundedBy holds the elements round a space, and gridOf the grid that an axis is of.
	boundedBy map[int][]step.Value
	gridOf    map[int]step.Entity
	// whole is what an element is a part of, and container the storey or room that it is in.
	whole, container map[int]step.Value
	hasParts         map[int]bool
	typeOf, madeOf   map[int]step.Value
	// styledBy holds the styles of items, and shownBy the representations of materials.
	styledBy, shownBy map[int]step.Value
	colourMaps        map[int]step.Entity
	// aspects name the parts of shapes.
	aspects []step.Entity

	project, mapConversion step.Entity
	sites, storeys         []step.Entity
}

func newRelations(file *step.File) *relations {
	l := &relations{
		openings:   map[int][]step.Value{},
		boundedBy:  map[int][]step.Value{},
		gridOf:     map[int]step.Entity{},
		whole:      map[int]step.Value{},
		container:  map[int]step.Value{},
		hasParts:   map[int]bool{},
		typeOf:     map[int]step.Value{},
		madeOf:     map[int]step.Value{},
		styledBy:   map[int]step.Value{},
		shownBy:    map[int]step.Value{},
		colourMaps: map[int]step.Entity{},
	}
	for _, e := range file.Entities {
		l.relate(e)
	}
	return l
}

func (l *relations) relate(e step.Entity) {
	switch e.Type {
	case "IFCRELVOIDSELEMENT":
		host := e.At(4).ID()
		l.openings[host] = append(l.openings[host], e.At(5))
	case "IFCRELAGGREGATES":
		l.hasParts[e.At(4).ID()] = true
		link(l.whole, e.At(5), e.At(4))
	case "IFCRELCONTAINEDINSPATIALSTRUCTURE":
		link(l.container, e.At(4), e.At(5))
	case "IFCRELDEFINESBYTYPE":
		link(l.typeOf, e.At(4), e.At(5))
	case "IFCRELASSOCIATESMATERIAL":
		link(l.madeOf, e.At(4), e.At(5))
	case "IFCSTYLEDITEM":
		if e.At(0).Given() {
			l.styledBy[e.At(0).ID()] = e.At(1)
		}
	case "IFCMATERIALDEFINITIONREPRESENTATION":
		l.shownBy[e.At(3).ID()] = e.At(2)
	case "IFCINDEXEDCOLOURMAP":
		l.colourMaps[e.At(0).ID()] = e
	case "IFCSHAPEASPECT":
		l.aspects = append(l.aspects, e)
	case "IFCRELSPACEBOUNDARY", "IFCRELSPACEBOUNDARY1STLEVEL", "IFCRELSPACEBOUNDARY2NDLEVEL":
		space := e.At(4).ID()
		l.boundedBy[space] = append(l.boundedBy[space], e.At(5))
	case "IFCGRID":
		for _, at := range []int{7, 8, 9} {
			for axis := range e.At(at).Items() {
				l.gridOf[axis.ID()] = e
			}
		}
	case "IFCPROJECT":
		l.project = e
	case "IFCMAPCONVERSION", "IFCMAPCONVERSIONSCALED":
		l.mapConversion = e
	case "IFCSITE":
		l.sites = append(l.sites, e)
	case "IFCBUILDINGSTOREY":
		l.storeys = append(l.storeys, e)
	}
}

func link(links map[int]step.Value, from, to step.Value) {
	for each := range from.Items() {
		links[each.ID()] = to
	}
}

// ancestors returns what an element is a part of or stands in, from the nearest on.
func (r *builder) ancestors(e step.Entity) (line []step.Entity) {
	parent := r.find(r.relations.whole[e.ID])
	if parent.Type == "" {
		parent = r.find(r.relations.container[e.ID])
	}
	if parent.Type == "" || !r.enter(e) {
		return nil
	}
	defer r.leave(e)
	return append([]step.Entity{parent}, r.ancestors(parent)...)
}
