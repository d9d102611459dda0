// Package testscene builds small glTF and IFC files for tests.
package testscene

import (
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
)

// Object is a piece of glTF's JSON.
type Object = map[string]any

// File is a scene under construction. The zero value is empty.
type File struct {
	// Cuts is how often each triangle that is added is cut into four.
	Cuts int
	// Place, if set, moves the whole scene.
	Place *geom.Mat4

	data                                               []byte
	nodes, meshes, materials, accessors, lights, views []Object
}

// Matt returns a Lambertian material.
func Matt(reflectance float64) Object { return Finished(reflectance, 0, 1) }

// Glowing returns a black material of some luminance.
func Glowing(nits float64) Object {
	m := Matt(0)
	m["emissiveFactor"], m["extensions"] = []float64{1, 1, 1}, Object{"KHR_materials_emissive_strength": Object{"emissiveStrength": nits}}
	return m
}

// With returns a material with one more property.
func With(material Object, name string, value any) Object {
	material[name] = value
	return material
}

// Quad adds a parallelogram that faces u × v, with half-edges u and v.
func (f *File) Quad(material Object, centre, u, v geom.Vec3) { f.mesh(material, quad(centre, u, v)) }

// Floor adds a square that faces up.
func (f *File) Floor(material Object, y, half float64) {
	f.Quad(material, geom.V(0, y, 0), geom.V(0, 0, half), geom.V(half, 0, 0))
}

// Box adds a solid.
func (f *File) Box(material Object, lo, hi geom.Vec3) { f.mesh(material, box(lo, hi, 1)) }

// Room adds a box whose faces point inwards.
func (f *File) Room(material Object, lo, hi geom.Vec3) { f.mesh(material, box(lo, hi, -1)) }

// Triangles adds a mesh with three corners a triangle.
func (f *File) Triangles(material Object, corners []geom.Vec3) { f.mesh(material, corners) }

func quad(centre, u, v geom.Vec3) []geom.Vec3 {
	a, b, c, d := centre.Sub(u).Sub(v), centre.Add(u).Sub(v), centre.Add(u).Add(v), centre.Sub(u).Add(v)
	return []geom.Vec3{a, b, c, a, c, d}
}

func box(lo, hi geom.Vec3, outwards float64) (corners []geom.Vec3) {
	half := hi.Sub(lo).Scale(0.5)
	axes := [3]geom.Vec3{{X: half.X}, {Y: half.Y}, {Z: half.Z}}
	for k, axis := range axes {
		for _, side := range []float64{-1, 1} {
			corners = append(corners, quad(lo.Add(half).Add(axis.Scale(side)), axes[(k+1)%3].Scale(side*outwards), axes[(k+2)%3])...)
		}
	}
	return corners
}

func quartered(corners []geom.Vec3) (finer []geom.Vec3) {
	for t := range slices.Chunk(corners, 3) {
		ab, bc, ca := t[0].Lerp(t[1], 0.5), t[1].Lerp(t[2], 0.5), t[2].Lerp(t[0], 0.5)
		finer = append(finer, t[0], ab, ca, ab, t[1], bc, ca, bc, t[2], ab, bc, ca)
	}
	return finer
}

func (f *File) mesh(material Object, corners []geom.Vec3) {
	for range f.Cuts {
		corners = quartered(corners)
	}
	bounds := geom.EmptyBox()
	f.views = append(f.views, Object{"buffer": 0, "byteOffset": len(f.data), "byteLength": 12 * len(corners)})
	for _, p := range corners {
		bounds = bounds.Grow(p)
		for _, x := range p.Float32() {
			f.data = binary.LittleEndian.AppendUint32(f.data, math.Float32bits(x))
		}
	}
	i := len(f.meshes)
	f.accessors = append(f.accessors, Object{"bufferView": i, "componentType": 5126, "count": len(corners), "type": "VEC3", "min": bounds.Min.Float32(), "max": bounds.Max.Float32()})
	f.materials, f.nodes = append(f.materials, material), append(f.nodes, Object{"mesh": i})
	f.meshes = append(f.meshes, Object{"primitives": []Object{{"attributes": Object{"POSITION": i}, "material": i}}})
}

// Name names what was added last.
func (f *File) Name(name string) { f.nodes[len(f.nodes)-1]["name"] = name }

// Light adds a KHR_lights_punctual light that shines along a direction.
func (f *File) Light(light Object, at, direction geom.Vec3) {
	f.nodes = append(f.nodes, Object{"matrix": geom.Facing(at, direction), "extensions": Object{"KHR_lights_punctual": Object{"light": len(f.lights)}}})
	f.lights = append(f.lights, light)
}

// Point adds a point light.
func (f *File) Point(name string, candela float64, at geom.Vec3) {
	f.Light(Object{"name": name, "type": "point", "intensity": candela}, at, geom.V(0, -1, 0))
}

// Sun adds a directional light.
func (f *File) Sun(lux float64, direction geom.Vec3) {
	f.Light(Object{"name": "Sun", "type": "directional", "intensity": lux}, geom.Vec3{}, direction)
}

// Bytes returns the file.
func (f *File) Bytes() []byte {
	roots := make([]int, len(f.nodes))
	for i := range roots {
		roots[i] = i
	}
	nodes := f.nodes
	if f.Place != nil {
		nodes = append(slices.Clone(nodes), Object{"matrix": *f.Place, "children": roots})
		roots = []int{len(f.nodes)}
	}
	text, err := json.Marshal(Object{
		"asset": Object{"version": "2.0"}, "scenes": []Object{{"nodes": roots}}, "nodes": nodes, "meshes": f.meshes,
		"materials": f.materials, "accessors": f.accessors, "bufferViews": f.views,
		"buffers":    []Object{{"byteLength": len(f.data), "uri": "data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString(f.data)}},
		"extensions": Object{"KHR_lights_punctual": Object{"lights": f.lights}},
	})
	if err != nil {
		panic(err) // a test gave a number that is not finite
	}
	return text
}

// Save writes the file to a new folder, with settings beside it unless they are empty.
func (f *File) Save(t testing.TB, settings string) (path string) {
	path = Write(t, t.TempDir(), "scene.gltf", string(f.Bytes()))
	if settings != "" {
		Write(t, filepath.Dir(path), "scene.lumenwalk.toml", settings)
	}
	return path
}

// Write writes a file into a folder.
func Write(t testing.TB, dir, name, text string) (path string) {
	t.Helper()
	path = filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// Corpus returns a path in the folder that LUMENWALK_CORPUS names, and skips the test without one.
func Corpus(t testing.TB, path string) string {
	t.Helper()
	dir := os.Getenv("LUMENWALK_CORPUS")
	if dir == "" {
		t.Skip("LUMENWALK_CORPUS is not set")
	}
	return filepath.Join(dir, path)
}

// Near fails the test unless got is within a share of want.
func Near[T ~float64](t testing.TB, what string, got T, want, share float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= share*math.Abs(want)) {
		t.Errorf("%s = %.6g, want %.6g within %g%%", what, got, want, 100*share)
	} else if want != 0 {
		t.Logf("%s: %+.3f%%", what, 100*(float64(got)/want-1))
	}
}
