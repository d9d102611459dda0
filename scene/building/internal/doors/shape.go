package doors

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// The size of a door's leaf. Its thickness includes the handles.
const (
	lowestMetres, highestMetres   = 1.85, 2.45
	narrowestMetres, widestMetres = 0.55, 1.3
	thickestMetres                = 0.2
)

// isLeaf reports whether an instance is an upright plate of a door's size, turned any way.
func isLeaf(in *scene.Instance, box geom.Box) bool {
	const bearings = 45
	size := box.Size()
	if size.Y < lowestMetres || size.Y > highestMetres || max(size.X, size.Z) > widestMetres+thickestMetres {
		return false
	}
	for k := range bearings {
		turns := float64(k) / bearings / 4
		a, b := extent(in, ray.Heading(turns)), extent(in, ray.Heading(turns+0.25))
		if min(a, b) <= thickestMetres && max(a, b) >= narrowestMetres && max(a, b) <= widestMetres {
			return true
		}
	}
	return false
}

// isOneDoor tells a door from its handle, and from a mesh that holds all the doors of a house.
func isOneDoor(box geom.Box) bool {
	const mostM2 = 1
	size := box.Size()
	return size.Y >= lowestMetres && size.X*size.Z <= mostM2 && max(size.X, size.Z) <= 2*widestMetres
}

func extent(in *scene.Instance, along geom.Vec3) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range in.Mesh.Positions {
		at := in.WorldFromMesh.Point(geom.FromFloat32(p)).Dot(along)
		low, high = min(low, at), max(high, at)
	}
	return high - low
}

// hasLintel tells a leaf from a screen, which has nothing above it, and from a
// piece of a low wall, which has the ceiling.
func hasLintel(w *world.World, leaf geom.Box) bool {
	const aboveMetres, asideMetres, bearings = 0.12, 0.45, 4
	above := geom.V(leaf.Center().X, leaf.Max.Y+aboveMetres, leaf.Center().Z)
	for k := range bearings {
		aside := w.Local(above.Add(ray.Heading(float64(k) / bearings).Scale(asideMetres)))
		underCeiling := !w.Blocked(ray.Ray{Origin: aside, Dir: ray.Down, Length: 2 * aboveMetres})
		if underCeiling && w.Blocked(ray.Between(aside, w.Local(above).Lerp(aside, -0.2))) {
			return true
		}
	}
	return false
}
