// Package glazing makes glass and diffusers act once on light, however they were
// modelled: as one face, as two back to back, or as a thin box.
package glazing

import (
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// Thickest is how far apart, in metres, two faces can be sides of one pane.
const Thickest = 0.12

// role is what a face becomes.
type role uint8

const (
	// lone is a face that is the whole pane, and acts on both its sides.
	lone role = iota
	// outer is a side of a thin box, and acts only on light that enters.
	outer
	// reversed is such a side that faces into the box.
	reversed
	// dropped is the second side of a box that scatters.
	dropped
	roles
)

// Settle returns the instances with their glazing sided as world.IsGlazing describes.
func Settle(instances []scene.Instance) (settled []scene.Instance) {
	var panes []scene.Instance
	for _, in := range instances {
		if world.IsGlazing(in.Mesh.Material) {
			panes = append(panes, in)
		}
	}
	if panes == nil {
		return instances
	}
	w := world.NewWorld(world.NewSoupOf(panes, world.Bulk(panes)))
	made := maker{materials: map[sidedness]*scene.Material{}, meshes: map[recipe]*scene.Mesh{}}
	for _, in := range instances {
		if !world.IsGlazing(in.Mesh.Material) {
			settled = append(settled, in)
			continue
		}
		for _, mesh := range made.parts(in.Mesh, rolesOf(w, &in)) {
			in.Mesh = mesh
			settled = append(settled, in)
		}
	}
	return settled
}

func rolesOf(w *world.World, in *scene.Instance) []role {
	each := make([]role, len(in.Mesh.Indices)/3)
	mirrored := in.WorldFromMesh.Det() < 0
	task.Parallel(len(each), 1024, func(lo, hi int) {
		for t := lo; t < hi; t++ {
			f := newFace(w, in, t, mirrored)
			each[t] = f.role()
		}
	})
	return each
}
