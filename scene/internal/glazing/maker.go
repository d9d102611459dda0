package glazing

import (
	"slices"

	"lumenwalk/scene"
)

// maker makes the meshes and materials for faces' roles, and each only once.
type maker struct {
	materials map[sidedness]*scene.Material
	meshes    map[recipe]*scene.Mesh
}

type sidedness struct {
	material    *scene.Material
	doubleSided bool
}

// recipe is the faces of a mesh that have one role, given the role of each.
type recipe struct {
	mesh  *scene.Mesh
	roles string
	role  role
}

// parts returns a mesh for each role that faces of a mesh have.
func (m *maker) parts(mesh *scene.Mesh, each []role) (parts []*scene.Mesh) {
	for r := range roles {
		if r == dropped || !slices.Contains(each, r) {
			continue
		}
		key := recipe{mesh: mesh, roles: string(each), role: r}
		if m.meshes[key] == nil {
			m.meshes[key] = m.part(mesh, each, r)
		}
		parts = append(parts, m.meshes[key])
	}
	return parts
}

func (m *maker) part(mesh *scene.Mesh, each []role, r role) *scene.Mesh {
	part := *mesh
	part.Material = m.sided(sidedness{material: mesh.Material, doubleSided: r == lone})
	part.Indices = nil
	for t, own := range each {
		corners := [3]uint32(mesh.Indices[3*t:])
		if own == reversed {
			corners[1], corners[2] = corners[2], corners[1]
		}
		if own == r {
			part.Indices = append(part.Indices, corners[:]...)
		}
	}
	if r == reversed {
		part.Normals = make([][3]float32, len(mesh.Normals))
		for i, n := range mesh.Normals {
			part.Normals[i] = [3]float32{-n[0], -n[1], -n[2]}
		}
	}
	return &part
}

func (m *maker) sided(key sidedness) *scene.Material {
	if key.material.DoubleSided == key.doubleSided {
		return key.material
	}
	if m.materials[key] == nil {
		own := *key.material
		own.DoubleSided = key.doubleSided
		m.materials[key] = &own
	}
	return m.materials[key]
}
