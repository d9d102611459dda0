package ifc

import (
	"cmp"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/scene/internal/solid"
)

func (r *builder) addRoom(p *product) {
	// Revit and ArchiCAD write a room's number as its name, and its name as the long one.
	names := slices.Compact([]string{p.At(2).Text(), p.At(7).Text()})
	room := world.Room{
		Name:   cmp.Or(strings.TrimSpace(strings.Join(names, " ")), p.name),
		Storey: storeyAmong(p.ancestors),
		Bounds: geom.EmptyBox(),
	}
	for _, b := range r.shapes.bodiesOf(p.parts, sceneFromIFC.Mul(p.place)) {
		room.Bounds = room.Bounds.Union(b.solid.Bounds())
		for _, face := range b.solid.Outward() {
			const leastDownward = 0.5
			if -face[0].AreaVector().Unit().Y > leastDownward {
				r.addFloor(&room, face)
			}
		}
	}
	if immoderate(room.AreaM2) {
		r.flaws.add(notBuilt + "it is out of range")
		return
	}
	if room.AreaM2 == 0 {
		r.flaws.add("has no shape, so its area is unknown")
	}
	r.model.Building.Rooms = append(r.model.Building.Rooms, room)
}

func (r *builder) addFloor(room *world.Room, face solid.Face) {
	points := slices.Concat(face...)
	for t := range slices.Chunk(r.meshes.triangulate(face), 3) {
		triangle := [3]geom.Vec3{points[t[0]], points[t[1]], points[t[2]]}
		room.Floor = append(room.Floor, triangle)
		room.AreaM2 -= solid.Loop(triangle[:]).AreaVector().Y
	}
}
