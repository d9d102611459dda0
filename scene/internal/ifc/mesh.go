package ifc

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/solid"
)

// meshKey is all that the meshes of a shape depend on.
type meshKey struct {
	shape  *shape
	finish *scene.Material
}

// meshes triangulates shapes, each only once for a finish.
type meshes struct {
	*records
	styles *styles
	cache  map[meshKey][]scene.Instance
}

func immoderate(x float64) bool { return !(math.Abs(x) <= maxMagnitude) }

// meshesOf returns an instance, in the shape's frame, for each material of its
// own bodies. finish is that of the bodies with no style.
func (r *meshes) meshesOf(s *shape, finish *scene.Material) []scene.Instance {
	key := meshKey{shape: s, finish: finish}
	instances, known := r.cache[key]
	if known {
		return instances
	}
	var order []*scene.Material
	faces := map[*scene.Material]solid.Solid{}
	for _, b := range s.bodies {
		look := *cmp.Or(b.style, finish)
		look.DoubleSided = b.open
		m := r.styles.shared(look)
		if len(faces[m]) == 0 && len(b.solid) > 0 {
			order = append(order, m)
		}
		faces[m] = append(faces[m], b.solid...)
	}
	for _, m := range order {
		in := r.mesh(faces[m], m)
		if len(in.Mesh.Indices) > 0 {
			instances = append(instances, in)
		}
	}
	r.cache[key] = instances
	return instances
}

// mesh is built about its own middle, as float32 cannot hold a map's coordinates.
func (r *meshes) mesh(faces solid.Solid, material *scene.Material) scene.Instance {
	bounds := faces.Bounds()
	centre := bounds.Center()
	m := &scene.Mesh{Material: material}
	in := scene.Instance{Mesh: m, WorldFromMesh: geom.Translation(centre)}
	corners := faces.Corners()
	if immoderate(bounds.Size().Len()) {
		r.flaws.add(notBuilt + "it is out of range")
		return in
	}
	if !r.spend(stepsPerRecord * corners) {
		return in
	}
	m.Positions = make([][3]float32, 0, corners)
	m.Normals = make([][3]float32, 0, corners)
	for _, face := range faces {
		indices := r.triangulate(face)
		points := slices.Concat(face...)
		if len(indices) == 0 || slices.ContainsFunc(points, func(p geom.Vec3) bool { return immoderate(p.Sub(centre).Len()) }) {
			continue
		}
		for _, i := range indices {
			m.Indices = append(m.Indices, uint32(len(m.Positions)+i))
		}
		normal := face[0].AreaVector().Unit().Float32()
		for _, p := range points {
			m.Positions = append(m.Positions, p.Sub(centre).Float32())
			m.Normals = append(m.Normals, normal)
		}
	}
	return in
}

func (r *meshes) triangulate(face solid.Face) []int {
	indices, exact := face.Triangulate(&r.budget)
	if r.spend(0) && !exact {
		r.flaws.add("has a face whose edges cross, which may be drawn wrongly")
	}
	return indices
}
