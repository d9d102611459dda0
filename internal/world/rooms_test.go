package world

import (
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
)

func TestTheTopOfASpaceIsNoFloorButASplitLevelIs(t *testing.T) {
	square := func(x, y float64) []geom.Triangle {
		a, b, c, d := geom.V(x, y, 0), geom.V(x+2, y, 0), geom.V(x+2, y, 2), geom.V(x, y, 2)
		return []geom.Triangle{{a, b, c}, {a, c, d}}
	}
	room := Room{Floor: slices.Concat(square(0, 3), square(0, 0), square(2, 1.5)), AreaM2: 12, Bounds: geom.Box{Max: geom.V(4, 4, 2)}}
	DropCeilings(&room)
	if room.AreaM2 != 8 || !slices.Equal(room.Floor, slices.Concat(square(0, 0), square(2, 1.5))) {
		t.Errorf("%v m²: %v", room.AreaM2, room.Floor)
	}
}
