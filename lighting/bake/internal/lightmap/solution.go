package lightmap

import (
	"context"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world/baked"
	"lumenwalk/scene"
)

// Solution is the baked light of a scene.
type Solution struct {
	Map    *baked.Map
	Layers []*baked.Layer
	// HasLamps is set once the layers hold the lamps' direct light.
	HasLamps bool
	// Sunless is as in baked.Light. Only a finished solution has it.
	Sunless []bool
	// Movers holds for each moving thing the indirect light from the six cubeAxes.
	Movers [][]scene.Bounce
}

var cubeAxes = [6]ray.Vec{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}}

// OnMover returns the indirect light on a moving instance from its six values.
func OnMover(cube []scene.Bounce, in *scene.Instance) []scene.Bounce {
	forNormals := in.WorldFromMesh.ForNormals()
	onSide := func(lux [][3]float32, sign float64) [][3]float32 {
		out := make([][3]float32, len(in.Mesh.Normals))
		for i, n := range in.Mesh.Normals {
			normal := ray.Narrow(forNormals.Direction(geom.FromFloat32(n)).Unit().Scale(sign))
			for k, axis := range cubeAxes {
				cosine := max(normal.Dot(axis), 0)
				out[i] = baked.Lux(out[i]).Plus(lux[k], cosine*cosine)
			}
		}
		return out
	}
	var all []scene.Bounce
	for _, b := range cube {
		all = append(all, scene.Bounce{Group: b.Group, Lux: onSide(b.Lux, 1), BackLux: onSide(b.Lux, -1)})
	}
	return all
}

// solution copies the solver's present light, beside the lamps' layers if there are any yet.
func (s *solver) solution(ctx context.Context, lamps []*baked.Layer, level uint8) *Solution {
	out := &Solution{Map: s.Map, Layers: append(s.indirectLayers(ctx, level), lamps...), HasLamps: lamps != nil}
	for first := s.firstMover; first < len(s.patches); first += len(cubeAxes) {
		var cube []scene.Bounce
		for g, group := range s.lighting.Groups {
			sides := scene.Bounce{Group: group}
			for side := range cubeAxes {
				sides.Lux = append(sides.Lux, s.gathered[(first+side)*s.groups+g])
			}
			cube = append(cube, sides)
		}
		out.Movers = append(out.Movers, cube)
	}
	return out
}
