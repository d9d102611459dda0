package ifc

import (
	"cmp"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// space is an IfcSpace, which may or may not be a room.
type space struct {
	world.Room
	record step.Entity
	// joined is its number and its long name, even where one repeats the other.
	joined string
}

func (r *builder) addSpace(p *product) {
	// Revit and ArchiCAD write a room's number as its name, and its name as the long one.
	number, long := p.At(2).Text(), p.At(7).Text()
	s := space{record: p.Entity, joined: cmp.Or(strings.TrimSpace(strings.Join(slices.Compact([]string{number, long}), " ")), p.name)}
	s.Room = world.Room{Name: cmp.Or(undoubled(number, long), s.joined), Storey: storeyAmong(p.ancestors), Bounds: geom.EmptyBox()}
	worldFromSpace := sceneFromIFC.Mul(p.place)
	for _, b := range r.shapes.bodiesOf(p.parts, worldFromSpace) {
		r.addVolume(&s.Room, b.solid.Outward())
	}
	if s.AreaM2 == 0 {
		r.addVolume(&s.Room, r.footprint(p.Entity).Transformed(worldFromSpace))
	}
	if immoderate(s.AreaM2) {
		r.flaws.add(notBuilt + "it is out of range")
		return
	}
	if s.AreaM2 == 0 {
		s.Bounds = geom.BoxOf(r.pointIn(p.Entity, worldFromSpace.Column(3)))
	}
	r.spaces = append(r.spaces, s)
}

// undoubled returns the one of two names that holds the other, or "".
func undoubled(number, long string) string {
	holds := func(whole, part string) bool {
		// A short number may be in a name by chance, as in "1" and "Bedroom 1".
		const leastBytes = 3
		whole, part = " "+strings.ToLower(whole)+" ", strings.ToLower(part)
		return part != "" && (strings.HasPrefix(whole, " "+part+" ") || len(part) >= leastBytes && strings.Contains(whole, " "+part+" "))
	}
	number, long = strings.TrimSpace(number), strings.TrimSpace(long)
	switch {
	case holds(long, number):
		return long
	case holds(number, long):
		return number
	}
	return ""
}

func (r *builder) addVolume(room *world.Room, volume solid.Solid) {
	const leastDownward = 0.5
	room.Bounds = room.Bounds.Union(volume.Bounds())
	for _, face := range volume {
		if -face[0].AreaVector().Unit().Y <= leastDownward {
			continue
		}
		points := slices.Concat(face...)
		for t := range slices.Chunk(r.meshes.triangulate(face), 3) {
			triangle := [3]geom.Vec3{points[t[0]], points[t[1]], points[t[2]]}
			room.Floor = append(room.Floor, triangle)
			room.AreaM2 -= solid.Loop(triangle[:]).AreaVector().Y
		}
	}
}

// footprint returns a space's outline in plan, or else its box, as faces that look down.
func (r *builder) footprint(e step.Entity) (faces solid.Solid) {
	byName, _ := r.shapes.representations(e)
	var lines [][]geom.Vec3
	for _, reference := range byName["footprint"] {
		for item := range r.find(reference).At(3).Items() {
			curves := []step.Value{item}
			if set := r.find(item); strings.HasPrefix(set.Type, "IFCGEOMETRIC") {
				curves = slices.Collect(set.At(0).Items())
			}
			for _, curve := range curves {
				lines = append(lines, r.solids.curves.curve(curve))
				r.takeFault()
			}
		}
	}
	if !r.spend(len(lines) * len(lines)) {
		return nil
	}
	faces = solid.Floors(loopsOf(lines))
	if box := r.find(r.find(cmp.Or(byName["box"]...)).At(3).At(0)); faces == nil && box.Type == "IFCBOUNDINGBOX" {
		corner := r.point(box.At(0))
		faces = solid.Block(geom.Box{Min: corner, Max: corner.Add(geom.V(r.metres(box.At(1)), r.metres(box.At(2)), r.metres(box.At(3))))})
	}
	if r.takeFault() != "" {
		return nil
	}
	return faces
}

// loopsOf joins the lines that follow each other.
func loopsOf(lines [][]geom.Vec3) (loops []solid.Loop) {
	const jointM = 1e-3
	var run solid.Loop
	finish := func() {
		run = run.Tidy()
		if len(run) >= 3 {
			loops = append(loops, run)
		}
		run = nil
	}
	for _, line := range lines {
		if len(line) < 2 {
			continue
		}
		if run != nil && run[len(run)-1].Sub(line[len(line)-1]).Len() < jointM {
			slices.Reverse(line)
		}
		if run != nil && run[len(run)-1].Sub(line[0]).Len() >= jointM {
			finish()
		}
		run = append(run, line...)
		if run[0].Sub(run[len(run)-1]).Len() < jointM {
			finish()
		}
	}
	finish()
	return loops
}

// pointIn returns a point at a shapeless space: the middle of the walls that bound it, or else its origin.
func (r *builder) pointIn(e step.Entity, origin geom.Vec3) geom.Vec3 {
	var sum geom.Vec3
	var count float64
	for _, reference := range r.relations.boundedBy[e.ID] {
		wall := r.find(reference)
		if kindOf(wall) != "Wall" {
			continue
		}
		flaws := r.flaws
		for _, b := range r.shapes.bodiesOf(r.shapes.unfolded(r.shapes.shapeOf(wall)), sceneFromIFC.Mul(r.placement(wall.At(5)))) {
			sum, count = sum.Add(b.solid.Bounds().Center()), count+1
		}
		// The wall tells of its own faults.
		r.flaws = flaws
		r.takeFault()
	}
	if count == 0 {
		return origin
	}
	return geom.V(sum.X/count, origin.Y, sum.Z/count)
}
