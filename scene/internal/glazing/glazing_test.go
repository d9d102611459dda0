package glazing

import (
	"fmt"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
)

func TestAPaneActsOnceHoweverItIsModelled(t *testing.T) {
	glass := func() ts.Object { return ts.Glass(0.6, 0) }
	lo, hi, x, y := geom.V(-1, -1, 0), geom.V(1, 1, 0.004), geom.V(1, 0, 0), geom.V(0, 1, 0)
	for name, glaze := range map[string]func(f *ts.File){
		"one face":           func(f *ts.File) { f.Quad(glass(), geom.Vec3{}, x, y) },
		"a box":              func(f *ts.File) { f.Box(glass(), lo, hi) },
		"a double-sided box": func(f *ts.File) { f.Box(ts.TwoSided(glass()), lo, hi) },
		"a reversed box":     func(f *ts.File) { f.Room(glass(), lo, hi) },
		"back to back": func(f *ts.File) {
			f.Quad(ts.TwoSided(glass()), geom.Vec3{}, x, y)
			f.Quad(ts.TwoSided(glass()), geom.Vec3{}, y, x)
		},
	} {
		var f ts.File
		glaze(&f)
		w := world.NewWorld(world.NewSoup(Settle(worldtest.Scene(t, &f).Instances)))
		for _, side := range []float64{-1, 1} {
			passed := w.Transmittance(w.RayFrom(geom.V(0.3, 0.1, side), geom.V(0, 0, -side)), nil)
			ts.Near(t, fmt.Sprint(name, " from ", side), passed.G, 0.6, 1e-6)
		}
	}
}
