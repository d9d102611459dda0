// Package scene holds a building as plain data: triangles, materials, lights
// and viewpoints, in metres with Y up.
package scene

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
)

// Scene is everything that is drawn.
type Scene struct {
	Instances []Instance
	// Casters, if not nil, casts shadows for the instances that are not
	// animated: the same surfaces in fewer triangles. It is replaced with them.
	Casters []Instance
	// Baked is the light that a stage has computed for what stands still, or nil.
	Baked Baked
	// Baking is set while the lamps' light is on its way there. Until very
	// many lamps have some, a live view shows the lighting that was baked last.
	Baking  bool
	Lights  []lighting.Light
	Cameras []Camera
	// Sky is the background; nil is black. SkyGroup is the switch it is on.
	Sky      lighting.Sky
	SkyGroup string
	// Ambient is an illuminance on every surface.
	Ambient unit.Lux
	// Dimmers holds the level of each group that is not fully on.
	Dimmers map[string]float64
	// Animation is nil when nothing moves.
	Animation Animation
}

// Baked is light that a stage hands to a renderer.
type Baked interface {
	// Holds reports whether a lamp's direct light on still surfaces is part of it.
	Holds(lamp *lighting.Light) bool
}

// Animation moves parts of a scene.
type Animation interface {
	// Duration returns the time after which the motion repeats.
	Duration() unit.Seconds
	// Pose sets the instances, meshes, lights and cameras of s to time t. The
	// result depends on t alone. It adds and removes nothing, and leaves alone
	// whatever was appended to s after loading.
	Pose(s *Scene, t unit.Seconds)
}

// Instance places a mesh in the world.
type Instance struct {
	Name          string
	Mesh          *Mesh
	WorldFromMesh geom.Mat4
	// Animated is set when the animation can move or deform the instance.
	Animated bool
	// Endless is set for a ground that reaches the horizon. It does not count towards the scene's size.
	Endless bool
}

// Level returns the factor on a group's light.
func (s *Scene) Level(group string) float64 {
	if level, dimmed := s.Dimmers[group]; dimmed {
		return level
	}
	return 1
}

// Bounds returns the box that holds every instance that is not endless.
func (s *Scene) Bounds() geom.Box {
	box := geom.EmptyBox()
	meshBoxes := map[*Mesh]geom.Box{}
	for i := range s.Instances {
		in := &s.Instances[i]
		if in.Endless {
			continue
		}
		b, ok := meshBoxes[in.Mesh]
		if !ok {
			b = in.Mesh.Bounds()
			meshBoxes[in.Mesh] = b
		}
		box = box.Union(b.Transformed(in.WorldFromMesh))
	}
	return box
}
