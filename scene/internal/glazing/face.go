package glazing

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// face is a triangle of a pane, in a world that holds only the glazing.
type face struct {
	world          *world.World
	material       *scene.Material
	centre, normal ray.Vec
	// narrow is set for the rim of a box.
	narrow bool
}

func newFace(w *world.World, in *scene.Instance, triangle int, mirrored bool) face {
	var c [3]geom.Vec3
	for k := range c {
		c[k] = in.WorldFromMesh.Point(geom.FromFloat32(in.Mesh.Positions[in.Mesh.Indices[3*triangle+k]]))
	}
	across := c[1].Sub(c[0]).Cross(c[2].Sub(c[0]))
	if mirrored {
		across = across.Scale(-1)
	}
	longest := max(c[1].Sub(c[0]).Len(), c[2].Sub(c[1]).Len(), c[0].Sub(c[2]).Len())
	return face{
		world:    w,
		material: in.Mesh.Material,
		centre:   w.Local(geom.Centroid(c)),
		normal:   ray.Narrow(across.Unit()),
		narrow:   across.Len() < Thickest*longest,
	}
}

func (f *face) role() role {
	scatters := world.IsFrosted(f.material) || f.material.DiffuseTransmission > 0
	behind := f.hasPartner(-1)
	paired := behind || f.hasPartner(1)
	switch {
	case scatters && paired && f.normal.Dot(ray.Vec{X: 0.31, Y: 0.83, Z: 0.47}) < 0:
		// Any rule will do that keeps one of two opposite faces.
		return dropped
	case scatters:
		return lone
	case behind || !paired && f.isRim():
		return outer
	case paired:
		return reversed
	}
	return lone
}

// hasPartner reports whether the next face on one side is parallel, like this one, and turned the other way.
func (f *face) hasPartner(side float32) bool {
	margin := 4*f.world.Margin() + 4e-6*f.centre.Len() + 1e-5
	dir := f.normal.Scale(side)
	// Faces that are back to back coincide, so the search starts on the near side.
	search := ray.Ray{Origin: f.centre.Sub(dir.Scale(margin)), Dir: dir, Length: Thickest + margin}
	facing := func(h ray.Hit) float32 { return f.world.Side(h.Triangle).Normal.Dot(f.normal) }
	h, found := f.world.NearestExcept(search, func(h ray.Hit) bool { return h.T < 2*margin && facing(h) > 0 })
	return found && facing(h) < -0.9 && alike(f.world.Material(h.Triangle), f.material)
}

// isRim reports whether the face is a narrow side of a closed box.
func (f *face) isRim() bool {
	if !f.narrow {
		return false
	}
	inside := f.centre.Sub(f.normal.Scale(1e-3))
	u, v := f.normal.Wide().Perpendiculars()
	for _, along := range [2]ray.Vec{ray.Narrow(u), ray.Narrow(v)} {
		one, found := f.world.Nearest(ray.Ray{Origin: inside, Dir: along, Length: 2 * Thickest})
		other, alsoFound := f.world.Nearest(ray.Ray{Origin: inside, Dir: along.Scale(-1), Length: 2 * Thickest})
		if found && alsoFound && one.Back && other.Back {
			return true
		}
	}
	return false
}

// alike allows for exporters that give each face a copy of one material.
func alike(a, b *scene.Material) bool {
	return a.BaseColor == b.BaseColor && a.Alpha == b.Alpha &&
		a.Transmission == b.Transmission && a.DiffuseTransmission == b.DiffuseTransmission
}
