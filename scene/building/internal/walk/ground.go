package walk

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// Ground is what holds a walker up and stands in the way.
type Ground struct {
	// Solid is the model without its doors.
	Solid *world.World
	// Implied holds the floors of rooms that the model left without one. It may be nil.
	Implied *world.World
}

// floorBelow returns the height of the floor under the body.
func (g Ground) floorBelow(from geom.Vec3, depth float32) (height float64, found bool) {
	height, found = highestBelow(g.Solid, from, depth)
	if g.Implied == nil {
		return height, found
	}
	implied, inRoom := highestBelow(g.Implied, from, depth)
	// A room may span its stairwell, so a tread that is within a step comes first.
	onTread := found && from.Y-height <= 2*stepHeight
	if inRoom && !onTread && (!found || implied > height) {
		return implied, true
	}
	return height, found
}

func highestBelow(w *world.World, from geom.Vec3, depth float32) (height float64, found bool) {
	for _, offset := range [...]geom.Vec3{{}, {X: 0.1}, {X: -0.1}, {Z: 0.1}, {Z: -0.1}} {
		h, hit := w.Nearest(ray.Ray{Origin: w.Local(from.Add(offset)), Dir: ray.Down, Length: depth})
		if hit && (!found || from.Y-float64(h.T) > height) {
			height, found = from.Y-float64(h.T), true
		}
	}
	return height, found
}

// Imply returns floors to walk on, or nil for none. They are widened, to meet in the doorways.
func Imply(floors [][3]geom.Vec3) *world.World {
	const halfWallMetres = 0.2
	if len(floors) == 0 {
		return nil
	}
	origin := floors[0][0]
	mesh := &scene.Mesh{Material: &scene.Material{DoubleSided: true}}
	add := func(corners ...geom.Vec3) {
		for _, p := range corners {
			mesh.Indices = append(mesh.Indices, uint32(len(mesh.Positions)))
			mesh.Positions = append(mesh.Positions, p.Sub(origin).Float32())
			mesh.Normals = append(mesh.Normals, [3]float32{0, 1, 0})
		}
	}
	for _, t := range floors {
		add(t[:]...)
		for k, a := range t {
			b := t[(k+1)%3]
			aside := b.Sub(a).Cross(geom.V(0, 1, 0)).Unit().Scale(halfWallMetres)
			add(a.Sub(aside), a.Add(aside), b.Add(aside))
			add(a.Sub(aside), b.Add(aside), b.Sub(aside))
		}
	}
	return world.NewWorld(world.NewSoup([]scene.Instance{{Mesh: mesh, WorldFromMesh: geom.Translation(origin)}}))
}
