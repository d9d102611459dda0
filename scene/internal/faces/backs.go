package faces

import (
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// exposeBacks gives a second side to those triangles of an instance whose backs are in the open.
func (e *examiner) exposeBacks(triangles []int32) {
	if len(triangles) == 0 {
		return
	}
	// A second side would double the light of an emitter, and the veil of a film.
	m := e.world.Material(triangles[0])
	if m.DoubleSided || glows(m) || world.IsGlazing(m) || m.AlphaMode == scene.Blend && m.Alpha < m.SolidFrom() {
		return
	}
	bare := slices.DeleteFunc(slices.Clone(triangles), func(t int32) bool { return e.verdicts[t].backed })
	for _, patch := range e.patchesOf(bare) {
		exposed, reversed := e.judge(patch)
		if !exposed {
			continue
		}
		for _, t := range patch {
			v := &e.verdicts[t]
			if v.role != dropped {
				v.role = twoSided
			}
			for i := range v.pieces {
				v.pieces[i].role = twoSided
			}
			if reversed {
				_, v.reversedM2 = e.world.Plane(&e.world.Triangles[t])
			}
		}
	}
}

// judge reports whether a patch's back is in the open, and whether that seems meant as its front.
func (e *examiner) judge(patch []int32) (exposed, reversed bool) {
	const firstRays, raysPerM2, leastRays, mostRays = 6, 32, 16, 128
	// Most backs are inside solids, which a few rays tell.
	areaM2 := e.world.Area(patch)
	rays := int(geom.Clamp(raysPerM2*areaM2, leastRays, mostRays))
	glance := e.outlookOf(patch, -1, max(firstRays, rays/8))
	if glance.deep+glance.sky == 0 {
		return false, false
	}
	back := e.outlookOf(patch, -1, rays)
	if !back.roomy() {
		return false, false
	}
	lit := e.isLit(&back)
	if !lit && 2*back.fronts <= back.deep {
		return false, false
	}
	front := e.outlookOf(patch, 1, rays)
	facesRoom := front.roomy() && !front.outdoors()
	if back.outdoors() && facesRoom {
		// The outside of a room that has only an inside.
		return false, false
	}
	shutIn := !front.outdoors() && 8*front.deep < rays
	// The inside of a tree's crown is like a room, but for its slopes.
	normal := e.world.Side(patch[0]).Normal
	slopes := normal.Y*normal.Y > 0.01 && normal.Y*normal.Y < 0.99
	turnedOut := front.outdoors() && !back.outdoors() && !slopes
	isFloor := normal.Y < -0.9
	// Behind a stage set there is more sky than through windows.
	enclosed := 8*(back.sky+back.void) < rays
	seen := back.outdoors() || enclosed && (isFloor || 4*back.fronts > 3*back.deep || e.hasReversedFloor(&back))
	return true, lit && seen && (shutIn || turnedOut)
}

// hasReversedFloor tells a room that is inside out from the hollow shell of a house that stands on the ground.
func (e *examiner) hasReversedFloor(o *outlook) bool {
	balance := 0
	for _, h := range o.ends {
		if e.world.Facing(h).Y < 0.9 {
			continue
		}
		if h.Back {
			balance++
		} else {
			balance--
		}
	}
	return balance > 0
}

// outlookOf looks from the front of a patch, or with side −1 from its back.
func (e *examiner) outlookOf(patch []int32, side float32, rays int) (o outlook) {
	e.world.Scatter(patch, rays, func(i uint32, at ray.Hit) {
		e.look(&o, at.Triangle, e.world.Point(at), e.world.Side(at.Triangle).Normal.Scale(side), i)
	})
	return o
}

// patchesOf groups triangles that share a corner, and face much the same way there.
func (e *examiner) patchesOf(triangles []int32) (patches [][]int32) {
	const smoothFrom = 0.7
	w := e.world
	sets := world.NewDisjointSets(len(triangles))
	// A corner of a box belongs to three patches.
	type users struct {
		triangles [4]int32
		count     int32
	}
	corners := make(map[ray.Vec]users, len(triangles)/2)
	for i, t := range triangles {
		normal := w.Side(t).Normal
		for _, corner := range w.Corners(&w.Triangles[t]) {
			at := corners[corner]
			k := slices.IndexFunc(at.triangles[:at.count], func(j int32) bool { return w.Side(triangles[j]).Normal.Dot(normal) > smoothFrom })
			if k >= 0 {
				sets.Join(int32(i), at.triangles[k])
			} else if int(at.count) < len(at.triangles) {
				at.triangles[at.count] = int32(i)
				at.count++
				corners[corner] = at
			}
		}
	}
	// number counts from 1.
	number := make([]int, len(triangles))
	for i, r := range sets.Roots() {
		if number[r] == 0 {
			patches = append(patches, nil)
			number[r] = len(patches)
		}
		patches[number[r]-1] = append(patches[number[r]-1], triangles[i])
	}
	return patches
}
