package walk

import (
	"cmp"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
)

// Place returns the eye of someone who stands at a point of a floor, or as near
// as walls and furniture allow. It reports false if there is no such place within a metre or so.
func Place(g Ground, floor geom.Vec3) (eye geom.Vec3, found bool) {
	const rings, bearings, ringMetres = 9, 12, 0.15
	for i := range 1 + rings*bearings {
		ring := (i + bearings - 1) / bearings
		feet, fits := g.foothold(floor.Add(ray.Heading(float64(i) / bearings).Scale(ringMetres * float64(ring))))
		if fits {
			return feet.Add(geom.V(0, world.EyeHeight, 0)), true
		}
	}
	return geom.Vec3{}, false
}

// PlaceOn is Place for a floor of triangles: at its middle, or else on the largest triangle that has room.
func PlaceOn(g Ground, floor [][3]geom.Vec3) (eye geom.Vec3, found bool) {
	const mostTries = 32
	var sum geom.Vec3
	var total float64
	for _, t := range floor {
		sum = sum.Add(geom.Centroid(t).Scale(geom.Area(t)))
		total += geom.Area(t)
	}
	if total == 0 {
		return eye, false
	}
	places := []geom.Vec3{sum.Scale(1 / total)}
	largestFirst := func(a, b geom.Triangle) int { return cmp.Compare(geom.Area(b), geom.Area(a)) }
	for _, t := range slices.SortedStableFunc(slices.Values(floor), largestFirst) {
		places = append(places, geom.Centroid(t))
	}
	for _, place := range places[:min(len(places), mostTries)] {
		eye, found = Place(g, place)
		if found && world.Holds(floor, eye) {
			return eye, true
		}
	}
	return eye, false
}

// foothold returns the floor within a step of a point, if a body fits on it.
func (g Ground) foothold(at geom.Vec3) (feet geom.Vec3, fits bool) {
	const aboveEyeMetres = 0.15
	top := at.Add(geom.V(0, world.EyeHeight+aboveEyeMetres, 0))
	height, found := g.floorBelow(top, world.EyeHeight+aboveEyeMetres+2*stepHeight)
	if !found || height > at.Y+stepHeight {
		return at, false
	}
	feet = geom.V(at.X, height, at.Z)
	w := g.Solid
	headroom := !w.Blocked(w.RayAlong(feet.Add(geom.V(0, stepHeight, 0)), geom.V(0, 1, 0), world.EyeHeight+aboveEyeMetres-stepHeight))
	return feet, headroom && clearOfWalls(w, feet) == feet && !inSolid(w, feet.Add(geom.V(0, world.EyeHeight, 0)))
}

// inSolid reports whether a point has the backs of surfaces close all round it, as in a thick wall.
func inSolid(w *world.World, p geom.Vec3) bool {
	const bearings, thickestMetres = 8, 1
	backs := 0
	for k := range bearings {
		h, hit := w.Nearest(w.RayAlong(p, ray.Heading(float64(k)/bearings), thickestMetres))
		if hit && w.SeesInside(h) {
			backs++
		}
	}
	return backs > bearings*5/8
}

// FeetAt is Place for a point of a floor or up to 2 m above one, and returns the feet.
func FeetAt(g Ground, place geom.Vec3) (feet geom.Vec3, found bool) {
	const highestMetres = 2
	eye, found := Place(g, place)
	height, above := g.floorBelow(place, highestMetres)
	if !found && above {
		eye, found = Place(g, geom.V(place.X, height, place.Z))
	}
	return eye.Sub(geom.V(0, world.EyeHeight, 0)), found
}
