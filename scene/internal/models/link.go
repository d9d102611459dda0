package models

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/scene/internal/ifc"
)

// Link adds another model of the same building, and uses it up. What the first has keeps its names.
func (m *Model) Link(other *Model, path string) error {
	const mostInstances, mostTriangles = 1_000_000, 100_000_000
	triangles := 0
	for _, in := range slices.Concat(m.Scene.Instances, other.Scene.Instances) {
		triangles += len(in.Mesh.Indices) / 3
	}
	if len(m.Scene.Instances)+len(other.Scene.Instances) > mostInstances || triangles > mostTriangles {
		return fmt.Errorf("together, the models pass the limit of %d placed shapes or %d triangles", mostInstances, mostTriangles)
	}
	file := filepath.Base(path)
	if other.Scene.Animation != nil {
		other.Warnings = append(other.Warnings, "its animation is left out, as it is linked")
	}
	if own, theirs := m.Building.MapFromModel, other.Building.MapFromModel; own != nil && theirs != nil && *own != *theirs {
		other.move(own.Inverse().Mul(*theirs))
	}
	other.renameApart(m, file)
	m.warnIfApart(other)
	m.addBuilding(&other.Building)
	m.addScene(other)
	m.Sources = append(m.Sources, other.Sources...)
	for _, warning := range other.Warnings {
		m.Warnings = append(m.Warnings, file+": "+warning)
	}
	if m.Building.Floored {
		m.Warnings = slices.DeleteFunc(m.Warnings, func(line string) bool { return strings.HasSuffix(line, ifc.NoFloors) })
	}
	return nil
}

// warnIfApart tells of a model that has another origin or unit.
func (m *Model) warnIfApart(other *Model) {
	const apartMetres = 100
	own, theirs := m.Scene.Bounds(), other.Scene.Bounds()
	if own.Empty() || theirs.Empty() {
		return
	}
	gap := own.Min.Max(theirs.Min).Sub(own.Max.Min(theirs.Max))
	if max(gap.X, gap.Y, gap.Z) > apartMetres || theirs.Size().Len() > apartMetres*max(own.Size().Len(), 1) {
		other.Warnings = append(other.Warnings, "lies far from the model that it is linked to; export both with the same origin and unit")
	}
}

// move puts a model into another's frame.
func (m *Model) move(by geom.Mat4) {
	for i := range m.Scene.Instances {
		m.Scene.Instances[i].WorldFromMesh = by.Mul(m.Scene.Instances[i].WorldFromMesh)
	}
	for i := range m.Scene.Lights {
		m.Scene.Lights[i].WorldFromLight = by.Mul(m.Scene.Lights[i].WorldFromLight)
	}
	b := &m.Building
	for _, elements := range [][]world.Element{b.Doors, b.Fixtures, b.Windows} {
		for i := range elements {
			e := &elements[i]
			e.WorldFromElement, e.Bounds = by.Mul(e.WorldFromElement), e.Bounds.Transformed(by)
		}
	}
	for _, rooms := range [][]world.Room{b.Rooms, b.Areas} {
		for i := range rooms {
			rooms[i] = world.Moved(rooms[i], by)
		}
	}
}

// renameApart adds the file to the names of objects that another model has too.
func (m *Model) renameApart(from *Model, file string) {
	taken := map[string]bool{}
	for _, in := range from.Scene.Instances {
		taken[in.Name] = true
	}
	rename := func(name *string) {
		if taken[*name] {
			*name = strings.TrimSpace(*name + " (" + file + ")")
		}
	}
	for i := range m.Scene.Instances {
		rename(&m.Scene.Instances[i].Name)
	}
	for _, elements := range [][]world.Element{m.Building.Doors, m.Building.Fixtures, m.Building.Windows} {
		for i := range elements {
			rename(&elements[i].Name)
		}
	}
}

func (m *Model) addScene(other *Model) {
	s := m.Scene
	for _, p := range other.Profiles {
		p.Light += len(s.Lights)
		m.Profiles = append(m.Profiles, p)
	}
	for _, in := range other.Scene.Instances {
		in.Animated = false
		s.Instances = append(s.Instances, in)
	}
	for i := range other.Scene.Lights {
		other.Scene.Lights[i].Animated = false
	}
	s.Lights = append(s.Lights, other.Scene.Lights...)
	s.Cameras = append(s.Cameras, other.Scene.Cameras...)
}

// addBuilding comes before the other's instances are added.
func (m *Model) addBuilding(other *world.Building) {
	b, first := &m.Building, len(m.Scene.Instances)
	shifted := func(elements []world.Element) []world.Element {
		for _, e := range elements {
			for i := range e.Instances {
				e.Instances[i] += first
			}
		}
		return elements
	}
	b.Doors = append(b.Doors, shifted(other.Doors)...)
	b.Fixtures = append(b.Fixtures, shifted(other.Fixtures)...)
	b.Windows = append(b.Windows, shifted(other.Windows)...)
	if b.Continued == nil {
		b.Continued = map[int]bool{}
	}
	for i := range other.Continued {
		b.Continued[first+i] = true
	}
	b.Lamps += other.Lamps
	b.Floored = b.Floored || other.Floored
	if first == 0 && b.Rooms == nil {
		b.MapFromModel = other.MapFromModel
	}
	if !b.Site.Located && (other.Site.Located || b.Site == world.Site{}) {
		north := cmp.Or(b.Site.North, other.Site.North)
		b.Site = other.Site
		b.Site.North = north
	}
	if b.Storeys == nil {
		b.Storeys = other.Storeys
	}
	if b.Renamed == nil {
		b.Renamed = maps.Clone(other.Renamed)
	}
	// Each discipline's model repeats the architect's spaces.
	known := slices.Concat(b.Rooms, b.Areas)
	repeats := func(r world.Room) bool {
		return slices.ContainsFunc(b.Rooms, func(own world.Room) bool { return sharesFloor(&own, &r) }) ||
			slices.ContainsFunc(known, func(own world.Room) bool { return own.Name == r.Name && (r.Floor == nil || sharesFloor(&own, &r)) })
	}
	areas, rooms := slices.DeleteFunc(other.Areas, repeats), slices.DeleteFunc(other.Rooms, repeats)
	b.Areas, b.Rooms = append(b.Areas, areas...), append(b.Rooms, rooms...)
}

// sharesFloor reports whether a room has a point of another's floor.
func sharesFloor(a, b *world.Room) bool {
	const levelMetres, samples = 1, 3
	gap := a.Bounds.Min.Max(b.Bounds.Min).Sub(a.Bounds.Max.Min(b.Bounds.Max))
	if max(gap.X, gap.Z) > 0 || max(a.Bounds.Min.Y-b.Bounds.Min.Y, b.Bounds.Min.Y-a.Bounds.Min.Y) > levelMetres {
		return false
	}
	return slices.ContainsFunc(world.ScatterOver(b.Floor, samples), func(p geom.Vec3) bool { return world.Holds(a.Floor, p) })
}
