package check

import (
	"fmt"
	"slices"

	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// fixtureMetres is the reach of a lamp's own housing.
const fixtureMetres = 0.75

// lamps finds those whose light cannot get out.
func (m *model) lamps() []Finding {
	var housings []*object
	var housed, buried []string
	moves := &sidecar.Document{}
	lights := m.Fittings()
	for i := range lights {
		l := &lights[i]
		if l.Kind == lighting.Directional || m.Moves(i) {
			continue
		}
		centre := m.world.Local(m.Mounted(i))
		around := m.enclosure(centre)
		shells := slices.DeleteFunc(slices.Clone(around), func(o *object) bool { return !isHousing(o, centre) })
		switch {
		case len(shells) > 0:
			housed = append(housed, l.Name)
			housings = append(housings, shells...)
		case around != nil || m.Buried(i):
			buried = append(buried, l.Name)
			m.moveOut(l, moves)
		}
	}
	seen := map[*object]bool{}
	housings = slices.DeleteFunc(housings, func(o *object) bool {
		again := seen[o]
		seen[o] = true
		return again
	})
	found := m.hide("lamp-shut-in", "%s", housings)
	if found != nil {
		found[0].Problem = fmt.Sprintf("the light of %s is shut in by %s", list(housed), found[0].Problem)
		found[0].Remedy = "hide what shuts it in"
	}
	if buried == nil {
		return found
	}
	f := Finding{Kind: LampBuried, Problem: "a ceiling, wall or floor blocks the light of " + list(buried), Remedy: "move it into a room"}
	if moves.Lights != nil {
		f.Remedy, f.Repair = "move it out to the nearest room", moves
	}
	return append(found, f)
}

// isHousing reports whether an object is small, or if it holds several lamps, slender.
func isHousing(o *object, lamp ray.Vec) bool {
	size := o.bounds.Size()
	sides := []float64{size.X, size.Y, size.Z}
	slices.Sort(sides)
	slender := sides[2] < 4*fixtureMetres && sides[1] < 0.4 && sides[2] > size.Y
	return (sides[2] < 2*fixtureMetres || slender) && o.bounds.Distance(lamp.Wide()) < 0.05
}

// enclosure returns the objects that stop all light from a point, or nil if some gets away.
func (m *model) enclosure(from ray.Vec) (objects []*object) {
	const rays, stride, mostFree, farShare = 128, 37, 1, 0.25
	w := m.world
	free, far := 0, 0
	for i := range rays {
		// A lamp's glowing shade casts no shadow.
		r := ray.Ray{Origin: from, Dir: around(i*stride%rays, rays), Length: 2 * fixtureMetres}
		h, found := w.FirstOpaque(r, func(ray.Hit) bool { return true })
		switch {
		case found && world.IsGlazing(w.Material(h.Triangle)), !found && m.reachesRoom(r):
			free++
		case !found:
			// It runs along the inside of a tube or a slab.
			far++
		case !slices.Contains(objects, m.owner[h.Triangle]):
			objects = append(objects, m.owner[h.Triangle])
		}
		if free > mostFree || far > farShare*rays {
			return nil
		}
	}
	return objects
}

// reachesRoom reports whether a ray ends anywhere but on the inside of a solid.
func (m *model) reachesRoom(r ray.Ray) bool {
	r.Length = ray.Far
	h, found := m.world.FirstOpaque(r, func(ray.Hit) bool { return true })
	return !found || !h.Back
}

// moveOut adds an entry that puts a lamp in the nearest free space, if there is one. It prefers a room to outdoors.
func (m *model) moveOut(l *lighting.Light, repair *sidecar.Document) {
	const clearMetres, mostMetres, mostLayers, outdoorsMetres = 0.08, 1.5, 4, 2
	w := m.world
	from := w.Local(l.Position())
	least := float32(ray.Far)
	var best ray.Vec
	for _, dir := range []ray.Vec{{Y: -1}, ray.Narrow(l.Direction()), {X: 1}, {X: -1}, {Z: 1}, {Z: -1}, {Y: 1}} {
		var passed float32
		for range mostLayers {
			h, found := w.Nearest(ray.Ray{Origin: from.Add(dir.Scale(passed)), Dir: dir, Length: mostMetres - passed})
			if !found {
				break
			}
			passed += h.T + 1e-3
			place := from.Add(dir.Scale(passed + clearMetres))
			beyond, indoors := w.Nearest(ray.Ray{Origin: from.Add(dir.Scale(passed)), Dir: dir, Length: ray.Far})
			if indoors && (beyond.T < fixtureMetres || w.SeesInside(beyond)) {
				continue
			}
			cost := passed
			if !indoors {
				cost += outdoorsMetres
			}
			if cost < least {
				best, least = place, cost
			}
			break
		}
	}
	if least < ray.Far {
		repair.Lights = append(repair.Lights, sidecar.Light{Name: l.Name, Position: sidecar.TripleOf(best.Wide().Add(w.Origin))})
	}
}
