package stage

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene/internal/compose"
)

func TestThreeReflectancesMendScreenColours(t *testing.T) {
	settings := dimSky + `[[material]]
name = "*"
reflectance = 0.5
[[material]]
name = "A"
reflectance = 0.2
[[material]]
name = "B"
reflectance = 0.8`
	s := open(t, Source{Path: ts.Office(0.4845, 0.7354, 0.9063).Save(t, settings)})
	ts.Near(t, "lux", deskLux(s), deskLux(open(t, Source{Path: cleanOffice().Save(t, dimSky)})), 0.01)
}

func TestTransmittanceAndHiding(t *testing.T) {
	f := &ts.File{}
	for _, y := range []float64{1, 2} {
		f.Floor(ts.Named("Sheet", 0), y, 5)
		f.Name("Roof light")
	}
	f.Sun(1000, geom.V(0, -1, 0))
	for settings, want := range map[string]float64{
		"[[material]]\nname = 'Sheet'\ntransmittance = 0.6":                                                    360,
		"[[material]]\nname = 'S*t'\nhidden = true":                                                            1000,
		"[[object]]\nname = 'Roof light'\nhidden = true":                                                       1000,
		"[[object]]\nname = '*'\nhidden = true\n[[object]]\nname = 'Roof light #2'\nhidden = false":            0,
		"[[object]]\nname = 'Roof light #1'\nhidden = true\n[[material]]\nname = 'Sheet'\ntransmittance = 0.6": 600,
	} {
		s := open(t, Source{Path: f.Save(t, "indirect = false\n"+settings)})
		ts.Near(t, settings, upwards(s, geom.Vec3{}).Total(), want, 0.005)
	}
	notes := open(t, Source{Path: f.Save(t, "[[object]]\nname = 'Rooflight'\nhidden = true")}).Notes()
	if !strings.Contains(strings.Join(notes, ""), `the nearest is "Roof light"`) {
		t.Errorf("notes = %q", notes)
	}
}

func TestAFinishKeepsTheDefaultDaylight(t *testing.T) {
	if !open(t, Source{Path: ground().Save(t, "[[material]]\nname = 'Ground'\nreflectance = 0.1")}).LitByDefault() {
		t.Error("the model has lost its daylight")
	}
}

func TestATexturesMeanBecomesTheReflectance(t *testing.T) {
	dir := t.TempDir()
	stripes := image.NewGray(image.Rect(0, 0, 2, 1))
	stripes.SetGray(0, 0, color.Gray{Y: 60})
	stripes.SetGray(1, 0, color.Gray{Y: 160})
	var encoded bytes.Buffer
	err := png.Encode(&encoded, stripes)
	if err != nil {
		t.Fatal(err)
	}
	ts.Write(t, dir, "wood.png", encoded.String())
	ts.Write(t, dir, "a.mtl", "newmtl Wood\nmap_Kd wood.png\n")
	ts.Write(t, dir, "a.obj", "mtllib a.mtl\no Deck\nusemtl Wood\nv 0 0 0\nv 0 0 1\nv 1 0 1\nv 1 0 0\nvt 0 0\nvt 0 1\nvt 1 1\nvt 1 0\nf 1/1 2/2 3/3 4/4\n")
	s := open(t, Source{Path: filepath.Join(dir, "a.obj")})
	object, _ := s.ObjectAt(geom.V(0.5, 1, 0.4), geom.V(0, -1, 0))
	surface, _ := s.Surface(object)
	if surface.Object != "Deck" || surface.Material != "Wood" || math.Abs(surface.Reflectance-0.198) > 0.005 {
		t.Fatalf("%+v", surface)
	}
	for reflectance, patterned := range map[float64]bool{0.1: true, 0.4: true, 0.8: false} {
		err = s.Edit("", func(d *Document) { sidecar.MaterialIn(d, "Wood").Reflectance = &reflectance })
		soup := s.world().Soup
		if err != nil || (soup.Material(0).BaseColorMap.Texture != nil) != patterned {
			t.Errorf("at %v, the texture is wrongly kept or lost: %v", reflectance, err)
		}
		ts.Near(t, "mean", compose.MeanColour(soup, []int32{0, 1}, 1000).Mean.Luminance(), reflectance, 0.02)
	}
}
