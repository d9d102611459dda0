// Package baked holds light that stands still, as the solver hands it to the renderer.
package baked

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// Light is the baked light of a scene. It never changes, so goroutines can share it.
type Light struct {
	Content

	indexed    sync.Once
	index      index
	counted    sync.Once
	roughLamps int
	// latest spares mixing twice, for the picture and for its reflections.
	latest atomic.Pointer[Mix]
}

// Content is what a Light is made of.
type Content struct {
	Map *Map
	// Layers are added up, each at the level of its group.
	Layers []*Layer
	// Gains holds a factor for each group whose layers are of an earlier lighting, and stand in for the present one.
	Gains map[string]float64
	// Lamps holds the lamps whose direct light is among them, each with its layer's group.
	Lamps map[lighting.Light]string
	// Sunless marks the tiles that none of Suns comes near, if that is known. A
	// shadow map alone lets a line of light through where walls of no thickness meet.
	Sunless []bool
	Suns    []lighting.Light
	// Meshes tells where the vertices of the scene's still meshes find their light.
	Meshes map[*scene.Mesh]*Mesh
	Tracer Tracer
	// AsSolved has the still lights and the sky that the bake was for, which may since have changed, and all of their light.
	AsSolved *scene.Scene
}

// Mix returns the light with each group at a level.
func (l *Light) Mix(level func(group string) float64) *Mix {
	l.indexed.Do(func() { l.index = newIndex(l.Map, l.Layers) })
	levelOf := func(layer *Layer) float32 {
		if gain, standsIn := l.Gains[layer.Group]; standsIn {
			return float32(gain * level(layer.Group))
		}
		return float32(level(layer.Group))
	}
	m := l.latest.Load()
	if m != nil && slices.EqualFunc(l.Layers, m.Levels, func(layer *Layer, level float32) bool { return levelOf(layer) == level }) {
		return m
	}
	levels := make([]float32, len(l.Layers))
	for i, layer := range l.Layers {
		levels[i] = levelOf(layer)
	}
	m = newMix(l, levels)
	l.latest.Store(m)
	return m
}

// ShapeOf returns the coarsest shape that holds all layers of a tile.
func (m *Mix) ShapeOf(tile int32) (shape Shape) {
	for _, e := range m.index.tiles[tile/BlockSize] {
		shape = shape.Union(e.held.Shapes[tile%BlockSize])
	}
	return shape
}

// Holds reports whether a lamp's direct light on still surfaces is baked.
func (l *Light) Holds(lamp *lighting.Light) bool {
	if l == nil || lamp.Animated {
		return false
	}
	_, held := l.Lamps[*lamp]
	return held
}

// RoughLamps counts the lamps whose layer is rough.
func (l *Light) RoughLamps() (lamps int) {
	if l == nil {
		return 0
	}
	l.counted.Do(func() {
		for _, group := range l.Lamps {
			if slices.ContainsFunc(l.Layers, func(layer *Layer) bool { return layer.Rough && layer.Group == group }) {
				l.roughLamps++
			}
		}
	})
	return l.roughLamps
}

// HasBounce reports whether a group has indirect light, if only that of an earlier lighting.
func (l *Light) HasBounce(group string) bool {
	return l != nil && slices.ContainsFunc(l.Layers, func(layer *Layer) bool { return !layer.Direct && layer.Group == group })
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
	less := &Light{Content: l.Content}
	leftOut := func(layer *Layer) bool { return layer.Direct && slices.Contains(groups, layer.Group) }
	less.Layers = slices.DeleteFunc(slices.Clone(l.Layers), leftOut)
	less.Lamps = maps.Clone(l.Lamps)
	maps.DeleteFunc(less.Lamps, func(_ lighting.Light, group string) bool { return slices.Contains(groups, group) })
	return less
}

// Mesh holds for each vertex the index of its chart, or if the mesh is not Charted that of its point.
type Mesh struct {
	Charted    bool
	ChartIndex []float32
}
