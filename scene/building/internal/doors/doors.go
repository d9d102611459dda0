// Package doors tells which parts of a model are doors.
package doors

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
)

// Find reports for each instance whether it is part of a door. A model that
// declares its doors is believed. In another they are known by name or by shape.
func Find(instances []scene.Instance, declared []world.Element, w *world.World) []bool {
	isDoor := make([]bool, len(instances))
	if len(declared) == 0 {
		guess(isDoor, instances, w)
		return isDoor
	}
	names := map[string]bool{}
	for _, door := range declared {
		names[door.Name] = true
	}
	for i, in := range instances {
		isDoor[i] = names[in.Name]
	}
	return isDoor
}

// part is an instance with its bounds in the world.
type part struct {
	index int
	box   geom.Box
}

func guess(isDoor []bool, instances []scene.Instance, w *world.World) {
	var parts, leaves []part
	for i, box := range world.BoundsOf(instances) {
		in, p := &instances[i], part{index: i, box: box}
		parts = append(parts, p)
		named := isDoorName(in.Name) || isDoorName(in.Mesh.Material.Name) && p.box.Size().Y >= lowestMetres
		// A pane of a leaf's shape is more often a window.
		shaped := !in.Mesh.Material.Translucent() && isLeaf(in, p.box) && hasLintel(w, p.box)
		if shaped || named && isOneDoor(p.box) {
			leaves = append(leaves, p)
		}
		isDoor[i] = named
	}
	slices.SortFunc(parts, func(a, b part) int { return cmp.Compare(a.box.Min.X, b.box.Min.X) })
	for _, leaf := range leaves {
		markFittings(isDoor, parts, leaf.box)
	}
}

// markFittings marks a leaf with its handles, panes and frame. The parts are sorted along X.
func markFittings(isDoor []bool, parts []part, leaf geom.Box) {
	const reachMetres = 0.12
	reach := geom.V(reachMetres, reachMetres, reachMetres)
	around := geom.Box{Min: leaf.Min.Sub(reach), Max: leaf.Max.Add(reach)}
	first, _ := slices.BinarySearchFunc(parts, around.Min.X, func(p part, x float64) int { return cmp.Compare(p.box.Min.X, x) })
	for _, p := range parts[first:] {
		if p.box.Min.X > around.Max.X {
			return
		}
		// A threshold stays, to be walked on.
		if around.Union(p.box) == around && p.box.Max.Y > leaf.Min.Y+reachMetres {
			isDoor[p.index] = true
		}
	}
}

var (
	// word also splits IfcDoor and door_01.
	word      = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+`)
	doorWords = []string{"door", "doors", "ifcdoor", "tür", "türen", "tuer", "porte", "porta", "puerta", "deur", "dörr", "dør", "drzwi", "дверь"}
	// otherWords name what only has a door, or is beside one.
	otherWords = []string{"wall", "walls", "wand", "mur", "floor", "slab", "step", "steps", "sill", "threshold", "mat"}
)

func isDoorName(name string) bool {
	door := false
	for _, w := range word.FindAllString(name, -1) {
		w = strings.ToLower(w)
		if slices.Contains(otherWords, w) {
			return false
		}
		// German joins its words, as in Haustür.
		door = door || slices.Contains(doorWords, w) || strings.HasSuffix(w, "tür") || strings.HasSuffix(w, "tuer")
	}
	return door
}
