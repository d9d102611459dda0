// Package tiles divides a scene's still surfaces into tiles, which hold their
// light in textures. No wall crosses a tile, so no light is interpolated
// through one. The triangles themselves stay as they are.
package tiles

import (
	"context"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
)

// Tiling is a world's tiles, with the shape of each.
type Tiling struct {
	*world.World
	Map *baked.Map
	// Unit is the length in metres that tolerances are shares of. It is less
	// for a model that is smaller than a room, and more for a town.
	Unit float32
	// Finest is the width of the tiles next to other surfaces.
	Finest float32
	Tiles  []Tile
	// Sketch is set for wide tiles, and none on small triangles, which do for a first picture.
	Sketch bool

	// planes has an entry for each of the map's charts.
	planes []plane
}

// Tile is the surface within one of the map's tiles.
type Tile struct {
	Chart int32
	Area  float32
	// Span is its length before walls cut it.
	Span float32
	// Whole is set if it fills its rectangle.
	Whole  bool
	shards []shard
}

// shard is the part of a triangle that is in a tile, or a part of that.
type shard struct {
	corners  [3][2]float32
	triangle int32
	// upTo is the tile's area up to and with this shard.
	upTo float32
}

// Lift is how far above a surface its rays start.
func (t *Tiling) Lift() float32 { return max(t.Unit/200, 4*t.Margin()) }

// New tiles a world. It gives up if ctx ends.
func New(ctx context.Context, w *world.World, sketch bool) (*Tiling, error) {
	const usualUnit, sketchUnits = 0.28, 2
	t := &Tiling{World: w, Sketch: sketch, Map: &baked.Map{}, Unit: max(min(usualUnit, w.Radius/20), w.Radius/4000)}
	triangles := t.findPlanes()
	t.Finest = sketchUnits * t.Unit
	if !sketch {
		t.Finest = t.affordableWidth()
	}
	const chunk = 16
	parts := make([]division, (len(t.planes)+chunk-1)/chunk)
	t.Map.Charts = make([]baked.Chart, len(t.planes))
	task.Parallel(len(t.planes), chunk, func(lo, hi int) {
		d := divider{Tiling: t, ctx: ctx}
		for chart := lo; chart < hi && ctx.Err() == nil; chart++ {
			t.Map.Charts[chart] = d.divide(int32(chart), triangles[chart])
		}
		parts[lo/chunk] = d.division
	})
	t.reserve(parts)
	for i := range parts {
		t.adopt(&parts[i], t.Map.Charts[i*chunk:min((i+1)*chunk, len(t.planes))])
		parts[i] = division{}
	}
	return t, ctx.Err()
}

func (t *Tiling) reserve(parts []division) {
	nodes, tiles := 0, 0
	for i := range parts {
		nodes += len(parts[i].nodes)
		tiles += len(parts[i].tiles)
	}
	t.Map.Nodes = make([]baked.Node, 0, nodes)
	t.Map.Tiles = make([]baked.Tile, 0, tiles)
	t.Tiles = make([]Tile, 0, tiles)
}

// adopt appends what a divider has numbered from zero.
func (t *Tiling) adopt(d *division, charts []baked.Chart) {
	firstNode, firstTile := int32(len(t.Map.Nodes)), int32(len(t.Tiles))
	for i := range charts {
		charts[i].FirstCell += firstNode
	}
	for _, n := range d.nodes {
		if n.Next >= 0 {
			n.Next += firstNode
		} else {
			n.Next -= firstTile
		}
		t.Map.Nodes = append(t.Map.Nodes, n)
	}
	t.Map.Tiles = append(t.Map.Tiles, d.bounds...)
	t.Tiles = append(t.Tiles, d.tiles...)
}

// In returns the same tiles in a world of the same shape.
func (t *Tiling) In(w *world.World) *Tiling {
	same := *t
	same.World = w
	return &same
}

// TileAt returns the tile at a point of a charted triangle.
func (t *Tiling) TileAt(triangle int32, back bool, point ray.Vec) int32 {
	chart := &t.Map.Charts[t.Map.ChartOf[triangle]+baked.Side(back)]
	return t.Map.TileAt(chart, chart.Place(point.Array()))
}

// Sides returns how many sides of a triangle take light.
func (t *Tiling) Sides(triangle int32) int32 { return 1 + baked.Side(t.Material(triangle).DoubleSided) }
