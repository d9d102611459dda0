package gltf

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lumenwalk/internal/base/geom"
)

func TestBareTriangle(t *testing.T) {
	for _, data := range [][]byte{triangle().glb(oneNode + "," + plainMesh), triangle().gltf(oneNode + "," + plainMesh)} {
		f := mustDecode(t, data, "")
		m := f.Scene.Instances[0].Mesh
		same(t, "mesh", fmt.Sprint(m.Positions, m.Normals, m.Indices), "[[0 0 0] [1 0 0] [0 1 0]] [[0 0 1] [0 0 1] [0 0 1]] [0 1 2]")
		same(t, "default material", fmt.Sprint(m.Material.BaseColor, m.Material.Metallic, m.Material.Roughness, m.Material.Alpha), "{1 1 1} 1 1 1")
		same(t, "generator", f.Generator, "test")
		same(t, "animation", f.Scene.Animation, "<nil>")
		warned(t, f)
	}
}

func TestMissingNormalsAreFlat(t *testing.T) {
	m := &model{}
	m.floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1)
	values[uint8](m, "SCALAR", typeUint8, false, 0, 1, 2, 0, 2, 3)
	same(t, "normals", m.firstMesh(t, withPrimitive(`"attributes":{"POSITION":0},"indices":1`)).Normals,
		"[[0 0 1] [0 0 1] [0 0 1] [1 0 0] [1 0 0] [1 0 0]]")
}

func TestComponentTypes(t *testing.T) {
	m := triangle()
	for want, uvs := range map[string]int{
		"[-1 1]":    values[int8](m, "VEC2", typeInt8, true, -128, 127, 0, 0, 0, 0),
		"[0.2 1]":   values[uint8](m, "VEC2", typeUint8, true, 51, 255, 0, 0, 0, 0),
		"[1 -1]":    values[int16](m, "VEC2", typeInt16, true, 32767, -32768, 0, 0, 0, 0),
		"[1 0.2]":   values[uint16](m, "VEC2", typeUint16, true, 65535, 13107, 0, 0, 0, 0),
		"[-3 5]":    values[int8](m, "VEC2", typeInt8, false, -3, 5, 0, 0, 0, 0),
		"[-300 5]":  values[int16](m, "VEC2", typeInt16, false, -300, 5, 0, 0, 0, 0),
		"[70000 1]": values[uint32](m, "VEC2", typeUint32, false, 70000, 1, 0, 0, 0, 0),
	} {
		mesh := m.firstMesh(t, withPrimitive(fmt.Sprintf(`"attributes":{"POSITION":0,"TEXCOORD_1":%d}`, uvs)))
		same(t, "UV", mesh.UVs[1][0], want)
	}
}

func TestInterleavedColors(t *testing.T) {
	m := &model{}
	view[float32](m, `,"byteStride":24`, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0.5, 0, 0, 1, 0, 0, 0, 7)
	m.accessor(`{"bufferView":0,"type":"VEC3","componentType":5126,"count":3.0}`)
	m.accessor(`{"bufferView":0,"type":"VEC3","componentType":5126,"count":3e0,"byteOffset":12}`)
	mesh := m.firstMesh(t, withPrimitive(`"attributes":{"POSITION":0,"COLOR_0":1}`))
	same(t, "positions", mesh.Positions, "[[0 0 0] [1 0 0] [0 1 0]]")
	same(t, "colours", mesh.Colors, "[[1 0 0 1] [0 0.5 0 1] [0 0 1 1]]")
}

func sparseModel() *model {
	m := triangle()
	sparse := fmt.Sprintf(`"type":"VEC3","componentType":5126,"count":3,"sparse":{"count":1,"indices":{"bufferView":%d,"componentType":5123},"values":{"bufferView":%d}}}`,
		view[uint16](m, "", 2), view[float32](m, "", 4, 5, 6))
	m.accessor(`{"bufferView":0,` + sparse)
	m.accessor(`{` + sparse)
	return m
}

func TestSparse(t *testing.T) {
	m := sparseModel()
	same(t, "over a view", m.firstMesh(t, withPrimitive(`"attributes":{"POSITION":1}`)).Positions, "[[0 0 0] [1 0 0] [4 5 6]]")
	same(t, "over zeros", m.firstMesh(t, withPrimitive(`"attributes":{"POSITION":2}`)).Positions, "[[0 0 0] [0 0 0] [4 5 6]]")
}

func TestStripsFansAndLines(t *testing.T) {
	m := &model{}
	m.floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0)
	values[uint32](m, "SCALAR", typeUint32, false, 0, 1, 3, 2)
	f := m.load(t, oneNode+`,"meshes":[{"primitives":[{"attributes":{"POSITION":0},"mode":5},{"attributes":{"POSITION":0},"mode":6,"indices":1},
		{"attributes":{"POSITION":0},"mode":0},{"attributes":{"POSITION":0},"mode":3}]}]`)
	same(t, "instances", len(f.Scene.Instances), "2")
	for _, in := range f.Scene.Instances {
		same(t, "triangles", len(in.Mesh.Indices)/3, "2")
		for _, n := range in.Mesh.Normals {
			near(t, "normal", geom.FromFloat32(n), geom.V(0, 0, 1))
		}
	}
	warned(t, f, "points and lines")
}

func TestBadNumbersStayOut(t *testing.T) {
	nan, inf := float32(math.NaN()), float32(math.Inf(1))
	m := &model{}
	m.floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, inf, 0, 0)
	m.floats("VEC3", 0, 5, 0, 0, 0, 0, nan, nan, nan, 0, 0, 1)
	values[uint16](m, "SCALAR", typeUint16, false, 1, 3, 2, 0, 1, 2)
	f := m.load(t, withPrimitive(`"attributes":{"POSITION":0,"NORMAL":1},"indices":2`))
	mesh := f.Scene.Instances[0].Mesh
	same(t, "mesh", fmt.Sprint(mesh.Indices, mesh.Normals), "[0 1 2] [[0 1 0] [0 0 1] [0 0 1]]")
	warned(t, f, "infinite")
}

func TestUsedVerticesKeepsTheTriangles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		most := rapid.SampledFrom([]uint32{5, 100, 1 << 31}).Draw(t, "most")
		original := rapid.SliceOfN(rapid.Uint32Max(most), 1, 40).Draw(t, "indices")
		indices := slices.Clone(original)
		order := usedVertices(indices)
		for i, index := range indices {
			indices[i] = order[index]
		}
		if !slices.Equal(indices, original) || !slices.Equal(order, slices.Compact(slices.Sorted(slices.Values(original)))) {
			t.Fatalf("order %v gives %v", order, indices)
		}
	})
}

func dracoModel(t testing.TB) (*model, string) {
	m := &model{}
	view(m, "", readFile(t, "internal/draco/testdata/quad-edgebreaker.drc")...)
	m.accessor(`{"type":"VEC3","componentType":5126,"count":4}`)
	m.accessor(`{"type":"VEC2","componentType":5126,"count":4}`)
	m.accessor(`{"type":"SCALAR","componentType":5123,"count":6}`)
	return m, `"extensionsRequired":["KHR_draco_mesh_compression"],` + withPrimitive(`"attributes":{"POSITION":0,"TEXCOORD_0":1},"indices":2,
		"extensions":{"KHR_draco_mesh_compression":{"bufferView":0,"attributes":{"POSITION":0,"TEXCOORD_0":1}}}`)
}

func TestDraco(t *testing.T) {
	m, body := dracoModel(t)
	mesh := m.firstMesh(t, body)
	same(t, "corners", len(mesh.Indices), "6")
	near(t, "size", mesh.Bounds().Size(), geom.V(2, 2, 0))
	for i, p := range mesh.Positions {
		near(t, "UV", geom.V(float64(mesh.UVs[0][i][0]), float64(mesh.UVs[0][i][1]), 0), geom.FromFloat32(p).Scale(0.5))
		near(t, "normal", geom.FromFloat32(mesh.Normals[i]), geom.V(0, 0, 1))
	}
}

// meshoptModel's vertex i has x = 37i, in a view whose own buffer does not exist.
func meshoptModel(t testing.TB, extension, stream string) (*model, string) {
	m := &model{bin: readFile(t, "internal/meshopt/testdata/"+stream)}
	m.views = []string{fmt.Sprintf(`{"buffer":1,"byteLength":6000,"byteStride":20,
		"extensions":{%q:{"buffer":0,"byteLength":%d,"byteStride":20,"count":300,"mode":"ATTRIBUTES"}}}`, extension, len(m.bin))}
	m.accessor(`{"bufferView":0,"byteOffset":4,"type":"VEC3","componentType":5123,"count":300}`)
	return m, oneNode + "," + plainMesh
}

func TestMeshopt(t *testing.T) {
	for extension, stream := range map[string]string{"EXT_meshopt_compression": "attributes-v0.bin", "KHR_meshopt_compression": "attributes-v1.bin"} {
		m, body := meshoptModel(t, extension, stream)
		same(t, extension, m.firstMesh(t, body).Positions[299][0], "11063")
	}
}
