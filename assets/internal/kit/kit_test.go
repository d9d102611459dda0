package kit

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world"
	"lumenwalk/scene/gltf"
)

// measured returns the area and the signed volume of what is drawn, once it is written and read again.
func measured(t *testing.T, draw func(Pen)) (areaM2, volumeM3 float64) {
	t.Helper()
	var m Model
	draw(m.Part("Thing").With(&Material{Roughness: 1}, 0xffffff))
	data, err := m.GLB()
	if err != nil {
		t.Fatal(err)
	}
	file, err := gltf.Decode(data, "")
	if err != nil {
		t.Fatal(err)
	}
	soup := world.NewSoup(file.Scene.Instances)
	for _, triangle := range soup.Triangles {
		normal, area := soup.Plane(&triangle)
		areaM2 += float64(area)
		volumeM3 += float64(area * normal.Dot(soup.Corners(&triangle)[0]) / 3)
	}
	return areaM2, volumeM3
}

func TestShapesAreClosedAndFaceOutwards(t *testing.T) {
	for name, c := range map[string]struct {
		draw             func(Pen)
		areaM2, volumeM3 float64
	}{
		"a turned block": {func(p Pen) { p.At(1, 2, 3).Turn(30).Block(1, 2, 3) }, 22, 6},
		"a cylinder":     {func(p Pen) { p.Cylinder(96, 1, 2) }, 6 * math.Pi, 2 * math.Pi},
		"a ball":         {func(p Pen) { p.Scale(2).Ball(96, 0.5) }, 4 * math.Pi, 4 * math.Pi / 3},
		"a hollow shell": {func(p Pen) {
			var s Shell
			s.Fill(Span(0, 0, 0, 3, 3, 3), Lining{p, p, p})
			s.Carve(Span(1, 1, 1, 2, 2, 2), Lining{p, p, p})
			s.Draw()
		}, 54 + 6, 27 - 1},
	} {
		areaM2, volumeM3 := measured(t, c.draw)
		ts.Near(t, name+": area", areaM2, c.areaM2, 0.003)
		ts.Near(t, name+": volume", volumeM3, c.volumeM3, 0.003)
	}
}

func TestAWarmLampKeepsItsCandela(t *testing.T) {
	var m Model
	p := m.Part("Lamp").With(&Material{}, 0xffffff)
	p.Block(1, 1, 1)
	p.Light(Lamp{Intensity: 300, Temperature: 2700}, geom.V(0, -1, 0))
	data, err := m.GLB()
	if err != nil {
		t.Fatal(err)
	}
	file, err := gltf.Decode(data, "")
	if err != nil {
		t.Fatal(err)
	}
	l := file.Scene.Lights[0]
	ts.Near(t, "candela", float64(l.Intensity)*l.Color.Luminance(), 300, 0.001)
}
