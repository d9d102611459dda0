package check

import (
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/compose"
	"lumenwalk/scene/internal/models"
)

// remedies returns those of a model's findings, and adds their repairs to its settings.
func remedies(t *testing.T, f *ts.File, settings *sidecar.Document) (all []string) {
	t.Helper()
	model, err := models.Decode(f.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	in := compose.Inputs{Documents: []*sidecar.Document{settings}, Scales: compose.Scales{LightScale: 1, EmissiveScale: 1}}
	c, err := compose.New(model, t.Logf).Compose(in)
	if err != nil {
		t.Fatal(err)
	}
	c.PlaceLights(&scene.Scene{})
	for _, finding := range Find(c) {
		all = append(all, finding.Kind+": "+finding.Remedy)
		finding.Apply(settings)
	}
	return all
}

func TestEachFaultIsFoundAndIsGoneAfterItsRepair(t *testing.T) {
	exported := func(scale, degrees float64) func(*ts.File) {
		turn := geom.AxisAngle(geom.V(1, 0, 0), geom.Radians(degrees))
		return func(f *ts.File) { f.Place = new(geom.TRS(geom.Vec3{}, turn, geom.V(scale, scale, scale))) }
	}
	solid := func(material string, lo, hi geom.Vec3) func(*ts.File) {
		return func(f *ts.File) { f.Box(ts.Named(material, 0.5), lo, hi) }
	}
	for want, damage := range map[string]func(*ts.File){
		"":                                    exported(1, 0),
		"unit: set unit = 0.001":              exported(1000, 0),
		"unit: set unit = 0.0254":             exported(1/0.0254, 0),
		`up: set up = "z"`:                    exported(1, 90),
		"far-object: hide it":                 solid("Marker", geom.V(9000, 0, 0), geom.V(9001, 1, 1)),
		"lamp-shut-in: hide what shuts it in": solid("Globe", geom.V(-0.1, 2.3, -0.1), geom.V(0.1, 2.5, 0.1)),
		"opaque-glass: set its transmittance to 0.8": solid("Glass", geom.V(-1, 0.9, 2.09), geom.V(1, 2.1, 2.1)),
	} {
		f, settings := ts.Office(0.2, 0.5, 0.8), &sidecar.Document{}
		damage(f)
		if got := strings.Join(remedies(t, f, settings), "; "); got != want {
			t.Errorf("the remedies are %q, want %q", got, want)
		}
		if left := remedies(t, f, settings); left != nil {
			t.Errorf("after %q there is still %q", want, left)
		}
	}
}
