package world

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// RoomHolding returns the index of the room that a point is in, or −1. A point in its
// walls' or its ceiling's skin counts, as a recessed lamp is.
func RoomHolding(w *World, all []Room, p geom.Vec3) int {
	const skinMetres = 0.1
	for _, aside := range []geom.Vec3{{}, {X: skinMetres}, {X: -skinMetres}, {Z: skinMetres}, {Z: -skinMetres}} {
		i, floor := nearestBelow(all, p.Add(aside))
		if i < 0 {
			continue
		}
		ceiling, roofed := overhead(w, floor)
		if !roofed || p.Y <= max(ceiling, all[i].Bounds.Max.Y)+skinMetres {
			return i
		}
	}
	return -1
}

// nearestBelow prefers the smaller of two rooms that share a floor.
func nearestBelow(all []Room, p geom.Vec3) (index int, floor geom.Vec3) {
	const sunkMetres, levelMetres = 0.05, 0.3
	index = -1
	for i := range all {
		b := &all[i].Bounds
		if p.X < b.Min.X || p.X > b.Max.X || p.Z < b.Min.Z || p.Z > b.Max.Z {
			continue
		}
		height, within := FloorAt(all[i].Floor, p)
		if !within || height > p.Y+sunkMetres {
			continue
		}
		if index < 0 || height > floor.Y+levelMetres || height > floor.Y-levelMetres && all[i].AreaM2 < all[index].AreaM2 {
			index, floor = i, geom.V(p.X, height, p.Z)
		}
	}
	return index, floor
}

// overhead returns the height of the first surface that is more than head height above a point of a floor.
func overhead(w *World, floor geom.Vec3) (height float64, found bool) {
	const headMetres = 1.9
	hit, found := w.FirstSurface(w.RayFrom(floor.Add(geom.V(0, headMetres, 0)), geom.V(0, 1, 0)))
	return floor.Y + headMetres + float64(hit.T), found
}

// DropCeilings takes out of a room's floor what lies over other parts of it. Exporters
// wind the top of a space either way, so its faces may have been taken for the underside.
func DropCeilings(room *Room) {
	const leastMetres = 1
	all := slices.Clone(room.Floor)
	isOver := func(t geom.Triangle) bool {
		middle := geom.Centroid(t)
		return middle.Y > room.Bounds.Min.Y+leastMetres && slices.ContainsFunc(all, func(other geom.Triangle) bool {
			height, within := FloorAt([]geom.Triangle{other}, middle)
			return within && height < middle.Y-leastMetres
		})
	}
	room.Floor = slices.DeleteFunc(room.Floor, func(t geom.Triangle) bool {
		over := isOver(t)
		if over {
			room.AreaM2 -= math.Abs(PlanArea(t[0], t[1], t[2]))
		}
		return over
	})
}
