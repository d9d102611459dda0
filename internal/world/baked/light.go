// Package baked holds light that stands still, as the solver hands it to the renderer.
package baked

import (
	"maps"
	"slices"

	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// Light is the baked light of a scene. It never changes, so goroutines can share it.
type Light struct {
	Map *Map
	// Layers are added up, each at the level of its group.
	Layers []*Layer
	// Lamps holds the lamps whose direct light is among them, each with its layer's group.
	Lamps map[lighting.Light]string
	// Sunless marks the tiles that none of Suns comes near, if that is known. A
	// shadow map alone lets a line of light through where walls of no thickness meet.
	Sunless []bool
	Suns    []lighting.Light
	// Meshes tells where the vertices of the scene's still meshes find their light.
	Meshes map[*scene.Mesh]*Mesh
	Tracer Tracer
}

// Holds reports whether a lamp's direct light on still surfaces is baked.
func (l *Light) Holds(lamp *lighting.Light) bool {
	if l == nil || lamp.Animated {
		return false
	}
	_, held := l.Lamps[*lamp]
	return held
}

// KnowsSuns reports whether Sunless holds for the suns among some lights.
func (l *Light) KnowsSuns(lights []lighting.Light) bool {
	for i := range lights {
		if lights[i].Kind == lighting.Directional && !slices.Contains(l.Suns, lights[i]) {
			return false
		}
	}
	return len(l.Sunless) > 0
}

// Without returns the light less the direct part of some groups, whose lamps must then be drawn forward.
func (l *Light) Without(groups []string) *Light {
	if len(groups) == 0 {
		return l
	}
	less := *l
	leftOut := func(layer *Layer) bool { return layer.Direct && slices.Contains(groups, layer.Group) }
	less.Layers = slices.DeleteFunc(slices.Clone(l.Layers), leftOut)
	less.Lamps = maps.Clone(l.Lamps)
	maps.DeleteFunc(less.Lamps, func(_ lighting.Light, group string) bool { return slices.Contains(groups, group) })
	return &less
}

// Mesh holds for each vertex the index of its chart, or if the mesh is not Charted that of its point.
type Mesh struct {
	Charted    bool
	ChartIndex []float32
}

// Layer is a part of the light of one group, when that is fully on.
type Layer struct {
	Group string
	// Direct is set for what comes straight from lamps.
	Direct bool
	// Points is empty where all points are black.
	Points []Lux
	// Blocks hold the tiles, BlockTiles each.
	Blocks []Block
}

// BlockTiles is how many tiles are stored, and worked on, together.
const BlockTiles = 256

// Block is the texel grids of some tiles. It is empty where all are black.
type Block struct {
	Shapes []Shape
	// Ends holds where each tile's texels end.
	Ends   []uint32
	Texels []Lux
}

// Append adds the next tile.
func (b *Block) Append(l TexelGrid) {
	b.Texels = append(b.Texels, l.Texels...)
	b.Shapes = append(b.Shapes, l.Shape)
	b.Ends = append(b.Ends, uint32(len(b.Texels)))
}

// Tile returns the light on a tile.
func (l *Layer) Tile(tile int32) TexelGrid {
	b, i := &l.Blocks[tile/BlockTiles], tile%BlockTiles
	if len(b.Texels) == 0 {
		return TexelGrid{}
	}
	start := uint32(0)
	if i > 0 {
		start = b.Ends[i-1]
	}
	return TexelGrid{Shape: b.Shapes[i], Texels: b.Texels[start:b.Ends[i]]}
}

// Point returns the light at a point.
func (l *Layer) Point(point int32) Lux {
	if len(l.Points) == 0 {
		return Lux{}
	}
	return l.Points[point]
}
