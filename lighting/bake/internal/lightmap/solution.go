package lightmap

import (
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/patches"
	"lumenwalk/lighting/bake/internal/radiosity"
	"lumenwalk/scene"
)

// Solution is the baked light of a scene, finished or on its way. It never changes.
type Solution struct {
	Map *baked.Map
	// Parts has one for each group of the Lighting.
	Parts []*Part
	// Sunless is as in baked.Light.
	Sunless []bool

	// Soup and Lighting are what it was solved for.
	Soup     *world.Soup
	Lighting *Lighting
	// network is nil for a solution from the cache.
	network *radiosity.Network
}

// Part is the light of one group.
type Part struct {
	// Direct is nil or rough until the lamps are baked.
	Direct, Indirect *baked.Layer
	// Movers holds for each moving thing the indirect light from the six CubeAxes.
	Movers   []baked.Lux
	Finished bool

	// lamplight is Direct on the patches, which new paint can start from.
	lamplight *patches.Field[baked.Lux]
}

// Part returns that of a group, or nil.
func (s *Solution) Part(group string) *Part {
	if i := slices.Index(s.Lighting.Groups, group); i >= 0 {
		return s.Parts[i]
	}
	return nil
}

// WithoutModel returns the same light, but none of what serves only a later solve of the same Model.
func (s *Solution) WithoutModel() *Solution {
	bare := *s
	bare.network, bare.Parts = nil, make([]*Part, len(s.Parts))
	for i, part := range s.Parts {
		bare.Parts[i] = new(*part)
		bare.Parts[i].lamplight = nil
	}
	return &bare
}

// OnMover returns the indirect light on the kth moving instance.
func (s *Solution) OnMover(k int, in *scene.Instance) (all []scene.Bounce) {
	forNormals := in.WorldFromMesh.ForNormals()
	onSide := func(cube []baked.Lux, sign float64) [][3]float32 {
		out := make([][3]float32, len(in.Mesh.Normals))
		for i, n := range in.Mesh.Normals {
			normal := ray.Narrow(forNormals.Direction(geom.FromFloat32(n)).Unit().Scale(sign))
			for side, axis := range patches.CubeAxes {
				cosine := max(normal.Dot(axis), 0)
				(*baked.Lux)(&out[i]).Add(cube[side], cosine*cosine)
			}
		}
		return out
	}
	for i, part := range s.Parts {
		if first := k * len(patches.CubeAxes); first < len(part.Movers) {
			all = append(all, scene.Bounce{Group: s.Lighting.Groups[i], Lux: onSide(part.Movers[first:], 1), BackLux: onSide(part.Movers[first:], -1)})
		}
	}
	return all
}
