package obj

import (
	"fmt"
	"image"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/testkit/scenetest"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// sample is an L-shaped floor of 3 m², a pane and a picture, far from the origin.
const sample = `mtllib My Materials.mtl
o Floor
v 5000000 0 0
v 5000002 0 0
v 5000002 0 -1
v 5000001,0 0 -1
v 5000001 0 -2
v 5000000 0 -2 # a comment
usemtl Grey paint
f 3 4 5 \
  6 1 2
o Window
usemtl Glass
vn 0 1 0
f -6//1 -5//1 -4//1
usemtl Picture
vt 0.25 0.25
f 1/1 2/1 3/1
`

const materials = "newmtl Grey paint\r\nKd 0.5 0.5 0.5\r\nnewmtl Glass\r\nKd 0 0 1\r\nd 0.25\r\nTr 0\r\n" +
	"newmtl Picture\r\nKd 0.6\r\nmap_Kd -s 2 2 1 -clamp off C:\\Users\\me\\A picture.PNG\r\n"

func folder(t testing.TB) string {
	dir := t.TempDir()
	var picture strings.Builder
	err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 2, 3)))
	if err != nil {
		t.Fatal(err)
	}
	ts.Write(t, dir, "my materials.MTL", materials)
	ts.Write(t, dir, "a picture.png", picture.String())
	return dir
}

func decode(t *testing.T, text, dir string) *Model {
	t.Helper()
	m, err := Decode([]byte(text), dir)
	if err != nil {
		t.Fatal(err)
	}
	scenetest.Check(t, m.Scene, m.Warnings)
	return m
}

func upwardArea(m *scene.Mesh) (areaM2 float64) {
	for t := range slices.Chunk(m.Indices, 3) {
		a, b, c := geom.FromFloat32(m.Positions[t[0]]), geom.FromFloat32(m.Positions[t[1]]), geom.FromFloat32(m.Positions[t[2]])
		areaM2 += max(b.Sub(a).Cross(c.Sub(a)).Y/2, 0)
	}
	return areaM2
}

func TestAModelWithItsMaterials(t *testing.T) {
	m := decode(t, sample, folder(t))
	if len(m.Scene.Instances) != 3 || m.Warnings != nil || len(m.Sources) != 2 {
		t.Fatalf("%+v", m)
	}
	floor, pane, picture := m.Scene.Instances[0], m.Scene.Instances[1].Mesh, m.Scene.Instances[2].Mesh
	ts.Near(t, "the floor's area", upwardArea(floor.Mesh), 3, 1e-9)
	ts.Near(t, "its reflectance", floor.Mesh.Material.BaseColor.R, 0.214, 1e-3)
	if floor.Name != "Floor" || m.Scene.Bounds().Max.X != 5000002 {
		t.Errorf("%q reaches to %v", floor.Name, m.Scene.Bounds().Max)
	}
	if !world.IsPane(pane.Material) || pane.Material.BaseColor.R != 0.75 {
		t.Errorf("glass: %+v", pane.Material)
	}
	laid := picture.Material.BaseColorMap
	// v = 0.25, doubled, is halfway up.
	if laid.Texture.Image.Rect.Dy() != 3 || laid.Transform[4]*picture.UVs[0][0][1]+laid.Transform[5] != 0.5 {
		t.Errorf("the map is %+v, at %v", laid, picture.UVs[0])
	}
}

func TestBlendersColoursAreReflectances(t *testing.T) {
	m := decode(t, "# Blender 4.1\n"+sample, folder(t))
	ts.Near(t, "reflectance", m.Scene.Instances[0].Mesh.Material.BaseColor.R, 0.5, 1e-9)
}

func TestVertexColours(t *testing.T) {
	mesh := decode(t, "v 0 0 0\nv 1 0 0 1 0 0\nv 0 1 0\nf 1 2 3", "").Scene.Instances[0].Mesh
	if !slices.Equal(mesh.Colors, [][4]float32{white, {1, 0, 0, 1}, white}) || mesh.Material.BaseColor.R != 1 {
		t.Errorf("%v on %v", mesh.Colors, mesh.Material.BaseColor)
	}
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	noPicture := t.TempDir()
	ts.Write(t, noPicture, "My Materials.mtl", materials)
	for want, m := range map[string]*Model{
		`"My Materials.mtl" are not read`:                  decode(t, sample, t.TempDir()),
		`["Grey paint" "Glass" "Picture"] are not defined`: decode(t, sample, t.TempDir()),
		`picture.PNG" is not drawn`:                        decode(t, sample, noPicture),
		"free-form":                                        decode(t, sample+"surf 0 1 0 1 1 2 3\n", folder(t)),
		"may be cut short":                                 decode(t, sample+strings.Repeat("\nf 1 2 3", 1000), folder(t)),
	} {
		if !strings.Contains(strings.Join(m.Warnings, "\n"), want) {
			t.Errorf("%q, want %q", m.Warnings, want)
		}
	}
}

// star is one face with so many corners, half of which are dents.
func star(corners int) string {
	var text, face strings.Builder
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		fmt.Fprintf(&text, "v %f %f 0\n", cos*float64(100+i%2), sin*float64(100+i%2))
		fmt.Fprint(&face, " ", i+1)
	}
	return text.String() + "f" + face.String() + "\n"
}

func TestBadFilesAreRefusedInOneLine(t *testing.T) {
	for text, want := range map[string]string{
		sample + "v 1 2":                    "cut short",
		sample + "f 1/1 2/1 3":              "cut short",
		"v 0 0 0\n":                         "no faces",
		sample + "f 1 2 7\n":                `line 19: a face uses vertex "7", and there are 6`,
		sample + "f 1 2 0\n":                `vertex "0"`,
		sample + "v 1 2 nan\n":              "undefined",
		sample + "v 1 2 x\n":                "not a number",
		sample + "call model.obj\n":         "not followed",
		"\x64\x86\x00\x00\x01\x02\x03\x04.": "not text",
		star(maxFaceCorners + 1):            "limit of 100000 corners",
		star(50_000):                        "more work",
	} {
		_, err := Decode([]byte(text), t.TempDir())
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(sample, materials)
	f.Add("mtllib m.mtl\nv 0 0 0 1 1 1\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\n", "newmtl a\nKe 1 2 3\nPr 0.5\nPm 1\nTr 0.2\nmap_Kd -o 1 a picture.png\nmap_d x\n")
	dir := folder(f)
	f.Fuzz(func(t *testing.T, model, library string) {
		ts.Write(t, dir, "m.mtl", library)
		m, err := Decode([]byte(model), dir)
		if err == nil {
			scenetest.Check(t, m.Scene, m.Warnings)
		}
	})
}
