package layout

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/internal/roommetrics"
)

// placed returns a model's fixtures in the world's space.
func placed(g *world.Geometry) (fixtures []world.Element) {
	for _, f := range g.Declared.Fixtures {
		f.Bounds = f.Bounds.Transformed(g.WorldFromModel)
		f.WorldFromElement = g.WorldFromModel.Mul(f.WorldFromElement)
		fixtures = append(fixtures, f)
	}
	return fixtures
}

// placesAtFixtures returns, by room, a place just under each fixture that is overhead.
func placesAtFixtures(site *roommetrics.Site, fixtures []world.Element, size footprint) map[string][]place {
	byRoom, all := map[string][]place{}, site.Rooms()
	for i := range fixtures {
		f := &fixtures[i]
		if len(f.Instances) == 0 {
			continue
		}
		under := f.Bounds.Center()
		under.Y = f.Bounds.Min.Y - size.standOff
		room := world.RoomHolding(site.World(), all, under)
		if room >= 0 && under.Y >= all[room].Bounds.Min.Y+headMetres {
			name := all[room].Name
			byRoom[name] = append(byRoom[name], size.placeAlong(under, longerAxis(f)))
		}
	}
	return byRoom
}

// longerAxis returns the one of a fixture's own level axes along which its bounds reach farther.
func longerAxis(f *world.Element) geom.Vec3 {
	size, x := f.Bounds.Size(), f.WorldFromElement.Column(0)
	if math.Abs(x.X)*size.X+math.Abs(x.Z)*size.Z >= math.Abs(x.Z)*size.X+math.Abs(x.X)*size.Z {
		return x
	}
	return geom.V(-x.Z, 0, x.X)
}
