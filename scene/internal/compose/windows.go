package compose

import (
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/prose"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
	"lumenwalk/scene/internal/paint"
	"lumenwalk/scene/internal/solid"
)

// opening is the space that the settings clear round an object.
type opening struct {
	// owner is the name of the object, whose frame stays whole.
	owner  string
	prism  solid.Solid
	bounds geom.Box
}

// fitWindows adds the panes and cuts the openings that objects' entries ask for. Instances are named by their labels.
func (c *Composer) fitWindows(g *Geometry, still []scene.Instance) []scene.Instance {
	var openings []opening
	var panes []scene.Instance
	for _, in := range still {
		o := &g.Objects[c.byLabel[in.Name]]
		wantsOpening := o.Set.Opening != nil && *o.Set.Opening > 0
		wantsPane := o.Set.Pane != nil && *o.Set.Pane > 0
		if !wantsOpening && !wantsPane {
			continue
		}
		plate := solid.PlateOf(facesOf(in))
		if plate.AreaM2 == 0 {
			continue
		}
		if wantsPane {
			panes = append(panes, paneIn(plate, in.Name, *o.Set.Pane))
		}
		if wantsOpening {
			prism := plate.Prism(float64(*o.Set.Opening))
			openings = append(openings, opening{owner: o.Name, prism: prism, bounds: prism.Bounds()})
		}
	}
	if openings != nil {
		still = c.cutOpenings(g, still, openings)
	}
	return append(still, panes...)
}

// facesOf returns the triangles of an instance, in the world's space.
func facesOf(in scene.Instance) (faces solid.Solid) {
	for t := range slices.Chunk(in.Mesh.Indices, 3) {
		corners := make(solid.Loop, len(t))
		for k, index := range t {
			corners[k] = geom.FromFloat32(in.Mesh.Positions[index])
		}
		faces = append(faces, solid.Face{corners})
	}
	return faces.Transformed(in.WorldFromMesh)
}

func paneIn(frame solid.Plate, label string, transmittance float64) scene.Instance {
	glass := surface{Material: paint.Lambertian("Added pane", lighting.Grey(1))}
	glass.setTransmittance(transmittance)
	b := newMeshBuilder(label, &glass.Material, frame.Outline[0])
	b.add(solid.Face{frame.Outline}, nil)
	return b.Instance
}

// cutter cuts openings, within a limit for each object and one for all.
type cutter struct {
	total solid.Budget
	uncut []string
}

// cutOpenings takes the parts of an object together, so that a wall with two finishes still gets reveals.
func (c *Composer) cutOpenings(g *Geometry, still []scene.Instance, openings []opening) (cut []scene.Instance) {
	const stepsInAll = 2_000_000_000
	objectOf := func(i int) *Object { return &g.Objects[c.byLabel[still[i].Name]] }
	boxes := world.BoundsOf(still)
	knife := cutter{total: solid.Budget{Steps: stepsInAll}}
	for first, end := 0, 0; first < len(still); first = end {
		box := geom.EmptyBox()
		var opaque []scene.Instance
		for ; end < len(still) && objectOf(end).whole == objectOf(first).whole; end++ {
			box = box.Union(boxes[end])
			if world.IsGlazing(still[end].Mesh.Material) {
				cut = append(cut, still[end])
			} else {
				opaque = append(opaque, still[end])
			}
		}
		// An opaque object does not cut itself away.
		liesAcross := func(in scene.Instance) bool { return g.Objects[c.byLabel[in.Name]].Set.Opening == nil && hasNoHole(in) }
		var prisms []solid.Solid
		for _, o := range openings {
			if overlap(box, o.bounds) && (o.owner != objectOf(first).Name || slices.ContainsFunc(opaque, liesAcross)) {
				prisms = append(prisms, o.prism)
			}
		}
		cut = append(cut, knife.cut(opaque, prisms)...)
	}
	if knife.uncut != nil {
		c.Note("%s: too intricate to cut an opening in", prose.List(knife.uncut, 3, 60))
	}
	return cut
}

// hasNoHole tells a plate across a window from its frame, whose bars must stay.
func hasNoHole(in scene.Instance) bool {
	const leastFill = 0.95
	return solid.PlateOf(facesOf(in)).Fill >= leastFill
}

func (k *cutter) cut(parts []scene.Instance, prisms []solid.Solid) []scene.Instance {
	const stepsPerObject = 100_000_000
	if parts == nil || prisms == nil {
		return parts
	}
	steps := min(stepsPerObject, k.total.Steps)
	budget := solid.Budget{Steps: steps}
	carved := carve(parts, prisms, &budget)
	k.total.Spend(steps - budget.Steps)
	if budget.Spent() {
		k.uncut = append(k.uncut, parts[0].Name)
		return parts
	}
	return carved
}

func overlap(a, b geom.Box) bool {
	size := a.Max.Min(b.Max).Sub(a.Min.Max(b.Min))
	return min(size.X, size.Y, size.Z) >= 0
}

// carve returns the parts of one object without what lies in some prisms.
func carve(parts []scene.Instance, prisms []solid.Solid, budget *solid.Budget) (carved []scene.Instance) {
	var faces solid.Solid
	var sources []triangle
	builders := make([]*meshBuilder, len(parts))
	for i := range parts {
		own := facesOf(parts[i])
		for t := range own {
			sources = append(sources, triangle{instance: &parts[i], part: i, index: t})
		}
		faces = append(faces, own...)
		builders[i] = newMeshBuilder(parts[i].Name, parts[i].Mesh.Material, prisms[0][0][0][0])
		builders[i].like = parts[i].Mesh
	}
	if faces == nil {
		return parts
	}
	// What a room's shell encloses is air, and has no reveals.
	const thickestWallM = 1.5
	var areaM2 float64
	for _, f := range faces {
		areaM2 += f[0].AreaVector().Len()
	}
	volumeM3 := faces.Volume()
	isWall := volumeM3 > 0 && 6*volumeM3/areaM2 < thickestWallM
	rest, origins := faces.Carve(prisms, budget)
	for i, f := range rest {
		if origins[i] != solid.Reveal {
			source := &sources[origins[i]]
			builders[source.part].add(f, source)
		} else if isWall || !parts[0].Mesh.Material.DoubleSided && volumeM3 > 0 {
			builders[0].add(f, nil)
		}
	}
	for _, b := range builders {
		if len(b.Mesh.Indices) > 0 {
			carved = append(carved, b.Instance)
		}
	}
	return carved
}
