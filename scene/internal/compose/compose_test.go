package compose

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/models"
)

func composed(t *testing.T, f *ts.File, settings string) (*scene.Scene, error) {
	t.Helper()
	model, err := models.Decode(f.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	document, err := sidecar.Decode([]byte(settings))
	if err != nil {
		t.Fatal(err)
	}
	c, err := New(model, t.Errorf).Compose(Inputs{Documents: []*sidecar.Document{document}, Scales: Scales{LightScale: 1, EmissiveScale: 1}})
	if err != nil {
		return nil, err
	}
	s := &scene.Scene{Instances: c.Geometry.Instances}
	c.PlaceLights(s)
	return s, nil
}

func TestLumensBecomeCandelaByTheBeam(t *testing.T) {
	const lamp = "[[light]]\nname = 'a'\nposition = [0, 1, 0]\nlumens = 1000\n"
	for keys, steradians := range map[string]float64{"": 4 * math.Pi, "diameter = 0.2": math.Pi, "inner_cone = 60\nouter_cone = 60": math.Pi} {
		s, err := composed(t, ts.Flat(), lamp+keys)
		if err != nil {
			t.Fatal(err)
		}
		ts.Near(t, keys, s.Lights[1].Intensity, 1000/steradians, 0.002)
	}
}

func TestSettingsCorrectTheUnitTheUpAxisAndAFinish(t *testing.T) {
	var f ts.File
	f.Quad(ts.Named("Paint", 0.9), geom.V(0, 0, 3000), geom.V(500, 0, 0), geom.V(0, 500, 0))
	f.Point("Lamp", 100, geom.V(0, 1000, 2000))
	s, err := composed(t, &f, "[model]\nunit = 0.001\nup = 'z'\n[[material]]\nname = 'Paint'\nreflectance = 0.3")
	if err != nil {
		t.Fatal(err)
	}
	ts.Near(t, "the height", s.Bounds().Max.Y, 3, 1e-9)
	ts.Near(t, "the reflectance", s.Instances[0].Mesh.Material.BaseColor.Luminance(), 0.3, 1e-6)
	if at := s.Lights[0].Position(); at.Sub(geom.V(0, 2, -1)).Len() > 1e-9 {
		t.Errorf("the lamp is at %v", at)
	}
}

func TestALampInLuxIsRefused(t *testing.T) {
	if _, err := composed(t, ts.Flat(), "[[light]]\nname = 'Lamp'\nlux = 5"); !strings.Contains(fmt.Sprint(err), "not lux") {
		t.Error(err)
	}
}
