package lightmap

import (
	"context"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/tiles"
	"lumenwalk/lighting/internal/pathtracer"
)

// facets is the parts that patches are made of: the tiles, and then the sides of the triangles that have no chart.
type facets struct {
	*tiles.Tiling
	model *pathtracer.Model
	all   []facet
	// firstSide holds the facet of such a triangle's front.
	firstSide []int32
	// corners holds for each of the map's points a triangle that it is a corner of.
	corners []corner
}

type facet struct {
	spot         tiles.Spot
	area, length float32
}

// corner is a corner of one side of a triangle.
type corner struct {
	triangle int32
	index    uint8
	back     bool
}

func (f *facets) isTile(facet int32) bool { return int(facet) < len(f.Tiles) }

func newFacets(ctx context.Context, w *world.World) (*facets, error) {
	tiling, err := tiles.New(ctx, w)
	if err != nil {
		return nil, err
	}
	f := &facets{Tiling: tiling, model: pathtracer.NewModel(w), firstSide: make([]int32, len(w.Triangles)), corners: make([]corner, tiling.Map.Points)}
	count := int32(len(f.Tiles))
	for t := range int32(len(f.Triangles)) {
		if f.Map.ChartOf[t] == baked.NoChart {
			f.firstSide[t] = count
			count += f.Sides(t)
			f.addCorners(t)
		}
	}
	f.all = make([]facet, count)
	each(ctx, len(f.Tiles), func(lo, hi int) {
		for i := int32(lo); i < int32(hi); i++ {
			spot, _ := f.Closest(i, 0.5, 0.5)
			f.all[i] = facet{spot: spot, area: f.Tiles[i].Area, length: f.Tiles[i].Span}
		}
	})
	each(ctx, len(f.Triangles), f.fillSides)
	return f, ctx.Err()
}

func (f *facets) addCorners(triangle int32) {
	for side := range f.Sides(triangle) {
		for k, vertex := range f.Triangles[triangle].Corners {
			f.corners[f.Map.PointOf[vertex]+side] = corner{triangle: triangle, index: uint8(k), back: side == 1}
		}
	}
}

func (f *facets) fillSides(lo, hi int) {
	for t := int32(lo); t < int32(hi); t++ {
		if f.Map.ChartOf[t] != baked.NoChart {
			continue
		}
		_, area := f.Plane(&f.Triangles[t])
		for side := range f.Sides(t) {
			f.all[f.firstSide[t]+side] = facet{spot: f.SpotAt(ray.Hit{Triangle: t, U: 1.0 / 3, V: 1.0 / 3, Back: side == 1}), area: area}
		}
	}
}
