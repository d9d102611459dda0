package compose

import (
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/solid"
)

// triangle is one of a part of an object.
type triangle struct {
	instance    *scene.Instance
	part, index int
}

// weights returns the triangle's vertices, and the barycentric coordinates of a point of the world.
func (t *triangle) weights(p geom.Vec3) (vertices [3]uint32, weights [3]float64) {
	m := t.instance.Mesh
	vertices = [3]uint32(m.Indices[3*t.index:])
	var c [3]geom.Vec3
	for k, v := range vertices {
		c[k] = t.instance.WorldFromMesh.Point(geom.FromFloat32(m.Positions[v])).Sub(p)
	}
	whole := c[1].Sub(c[0]).Cross(c[2].Sub(c[0]))
	for k := range weights {
		weights[k] = c[(k+1)%3].Cross(c[(k+2)%3]).Dot(whole) / whole.Dot(whole)
	}
	return vertices, weights
}

// meshBuilder makes an instance of faces in the world's space.
type meshBuilder struct {
	scene.Instance
	// like has the kinds of attribute that the mesh needs.
	like *scene.Mesh
}

// newMeshBuilder measures from a point nearby, as float32 cannot hold a map's coordinates.
func newMeshBuilder(name string, material *scene.Material, origin geom.Vec3) *meshBuilder {
	in := scene.Instance{Name: name, Mesh: &scene.Mesh{Material: material}, WorldFromMesh: geom.Translation(origin)}
	return &meshBuilder{Instance: in, like: &scene.Mesh{}}
}

// add interpolates the attributes of the triangle that a face is cut from. A new face has nil.
func (b *meshBuilder) add(f solid.Face, from *triangle) {
	const mostSteps = 100_000_000
	m := b.Mesh
	indices, _ := f.Triangulate(&solid.Budget{Steps: mostSteps})
	if len(indices) == 0 {
		return
	}
	for _, i := range indices {
		m.Indices = append(m.Indices, uint32(len(m.Positions)+i))
	}
	for _, p := range slices.Concat(f...) {
		b.addVertex(p, f[0].AreaVector().Unit(), from)
	}
}

func (b *meshBuilder) addVertex(p, normal geom.Vec3, from *triangle) {
	m := b.Mesh
	// A new face takes the colour of the first vertex.
	vertices, weights := [3]uint32{}, [3]float64{1}
	if from != nil {
		vertices, weights = from.weights(p)
		var smooth geom.Vec3
		for k, v := range vertices {
			smooth = smooth.Add(geom.FromFloat32(b.like.Normals[v]).Scale(weights[k]))
		}
		if smooth.Len() > 0 {
			normal = from.instance.WorldFromMesh.ForNormals().Direction(smooth).Unit()
		}
	}
	mix := func(value func(vertex uint32) float32) (sum float32) {
		for k, v := range vertices {
			sum += float32(weights[k]) * value(v)
		}
		return sum
	}
	m.Positions = append(m.Positions, p.Sub(b.WorldFromMesh.Column(3)).Float32())
	m.Normals = append(m.Normals, normal.Float32())
	for set, uvs := range b.like.UVs {
		if len(uvs) > 0 {
			u := mix(func(v uint32) float32 { return uvs[v][0] })
			w := mix(func(v uint32) float32 { return uvs[v][1] })
			m.UVs[set] = append(m.UVs[set], [2]float32{u, w})
		}
	}
	if len(b.like.Colors) > 0 {
		var colour [4]float32
		for channel := range colour {
			colour[channel] = mix(func(v uint32) float32 { return b.like.Colors[v][channel] })
		}
		m.Colors = append(m.Colors, colour)
	}
}
