package testscene

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
)

// Named returns a Lambertian material with a name.
func Named(name string, reflectance float64) Object {
	return With(Matt(reflectance), "name", name)
}

// Finished returns a grey material with a metalness and a roughness.
func Finished(reflectance, metallic, roughness float64) Object {
	color := []float64{reflectance, reflectance, reflectance, 1}
	return Object{"pbrMetallicRoughness": Object{"baseColorFactor": color, "metallicFactor": metallic, "roughnessFactor": roughness}}
}

// Glass returns a pane, which is frosted if it is rough.
func Glass(transmittance, roughness float64) Object {
	return With(Finished(transmittance, 0, roughness), "extensions", Object{"KHR_materials_transmission": Object{"transmissionFactor": 1}})
}

// Diffuser returns a material that transmits a share of its colour diffusely.
func Diffuser(color, share float64) Object {
	return With(Matt(color), "extensions", Object{"KHR_materials_diffuse_transmission": Object{"diffuseTransmissionFactor": share}})
}

// TwoSided returns a material that is seen from both sides.
func TwoSided(m Object) Object { return With(m, "doubleSided", true) }

// Flat has rooms of 4 × 5 m and 2.8 × 5 m, with a doorway between them at the origin, and a table.
func Flat() *File {
	f, matt := &File{}, Matt(0.5)
	f.Room(matt, geom.V(-4.1, 0, -2.5), geom.V(2.9, 2.8, 2.5))
	f.Box(matt, geom.V(-0.1, 0, -2.5), geom.V(0.1, 2.8, -0.45))
	f.Box(matt, geom.V(-0.1, 0, 0.45), geom.V(0.1, 2.8, 2.5))
	f.Box(matt, geom.V(-0.1, 2.05, -0.45), geom.V(0.1, 2.8, 0.45))
	f.Box(matt, geom.V(-3.5, 0, 1), geom.V(-1.5, 0.7, 2))
	f.Point("Lamp", 100, geom.V(-2, 2.5, 0))
	return f
}

// Office is 6 × 4 × 2.8 m inside, of solids with no names, with a window towards +Z and a lamp.
func Office(floor, walls, ceiling float64) *File {
	f := &File{}
	f.Box(Named("A", floor), geom.V(-3.2, -0.2, -2.2), geom.V(3.2, 0, 2.2))
	f.Box(Named("B", ceiling), geom.V(-3.2, 2.8, -2.2), geom.V(3.2, 3, 2.2))
	for _, wall := range [][2]geom.Vec3{
		{geom.V(-3.2, 0, -2.2), geom.V(-3, 2.8, 2.2)}, {geom.V(3, 0, -2.2), geom.V(3.2, 2.8, 2.2)},
		{geom.V(-3, 0, -2.2), geom.V(3, 2.8, -2)},
		{geom.V(-3, 0, 2), geom.V(-1, 2.8, 2.2)}, {geom.V(1, 0, 2), geom.V(3, 2.8, 2.2)},
		{geom.V(-1, 0, 2), geom.V(1, 0.9, 2.2)}, {geom.V(-1, 2.1, 2), geom.V(1, 2.8, 2.2)},
	} {
		f.Box(Named("C", walls), wall[0], wall[1])
	}
	f.Point("Lamp", 300, geom.V(0, 2.4, 0))
	return f
}

// UnderCorner is the illuminance, for each cd/m², at some depth under the corner of a parallel Lambertian rectangle.
func UnderCorner(a, b, depth float64) float64 {
	x, y := math.Hypot(a, depth), math.Hypot(b, depth)
	return (a/x*math.Atan(b/x) + b/y*math.Atan(a/y)) / 2
}

// Slow marks a test that takes seconds, which go test -short leaves out.
func Slow(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow")
	}
}
