package mount

import (
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

func TestALampIsMovedJustClearOfItsCeiling(t *testing.T) {
	w := worldtest.World(t, ts.Office(0.2, 0.5, 0.8))
	disc := lighting.Opening{Shape: lighting.Disc, Length: 0.1, Width: 0.1}
	box := lighting.Opening{Length: 1.2, Width: 0.2, Height: 0.08}
	// The ceiling is a slab from 2.8 m to 3 m, and a wall is at x = 3.
	for name, c := range map[string]struct {
		opening  lighting.Opening
		at, want geom.Vec3
		fault    Fault
	}{
		"hanging":     {opening: disc, at: geom.V(0, 2.5, 0), want: geom.V(0, 2.5, 0)},
		"flush":       {opening: disc, at: geom.V(0, 2.8, 0), want: geom.V(0, 2.799, 0)},
		"recessed":    {opening: disc, at: geom.V(0, 2.88, 0), want: geom.V(0, 2.799, 0)},
		"too deep":    {opening: disc, at: geom.V(0, 2.95, 0), want: geom.V(0, 2.95, 0), fault: Buried},
		"a box":       {opening: box, at: geom.V(0, 2.8, 0), want: geom.V(0, 2.759, 0)},
		"in a corner": {opening: box, at: geom.V(2.45, 2.8, 0), want: geom.V(2.399, 2.759, 0)},
		"on a wall":   {opening: box, at: geom.V(2.95, 2, 0), want: geom.V(2.399, 2, 0), fault: MovedFar},
	} {
		l := world.NewLight(name)
		l.Kind, l.Opening, l.WorldFromLight = lighting.Spot, c.opening, geom.Facing(c.at, geom.V(0, -1, 0))
		if got := Lamp(w, &l); got.Fault != c.fault || c.at.Add(got.Shift).Sub(c.want).Len() > 1e-5 {
			t.Errorf("%s: it goes to %v with fault %d, want %v and %d", name, c.at.Add(got.Shift), got.Fault, c.want, c.fault)
		}
	}
}
