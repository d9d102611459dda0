// Package rooms lists a model's rooms: those that it declares, or else those
// that its floors and walls make. All is in the world's space.
package rooms

import (
	"fmt"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/prose"
	"lumenwalk/internal/world"
)

// Declared places the model's own rooms in the world, and makes their names unique.
func Declared(own []world.Room, worldFromModel geom.Mat4) []world.Room {
	scale := worldFromModel.Column(0).Len()
	rooms := slices.Clone(own)
	taken := prose.Names{}
	for i := range rooms {
		r := &rooms[i]
		r.Name = taken.Unique(r.Name)
		r.AreaM2 *= scale * scale
		r.Bounds = r.Bounds.Transformed(worldFromModel)
		r.Floor = slices.Clone(r.Floor)
		for t := range r.Floor {
			for k, p := range r.Floor[t] {
				r.Floor[t][k] = worldFromModel.Point(p)
			}
		}
		world.DropCeilings(r)
	}
	return rooms
}

// Named returns the room of a name, in any letter case. The name's first or last
// words will do, such as the room's number, if they fit no other.
func Named(rooms []world.Room, name string) (*world.Room, error) {
	var names []string
	for _, r := range rooms {
		names = append(names, r.Name)
	}
	fitsInPart := func(whole, part string) bool {
		whole, part = strings.ToLower(whole), strings.ToLower(part)
		return strings.HasPrefix(whole, part+" ") || strings.HasSuffix(whole, " "+part)
	}
	for _, fits := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold, fitsInPart} {
		fitting := slices.DeleteFunc(slices.Clone(names), func(n string) bool { return !fits(n, name) })
		if len(fitting) == 1 {
			return &rooms[slices.Index(names, fitting[0])], nil
		}
		if len(fitting) > 1 {
			return nil, fmt.Errorf("%d rooms fit %q, such as %q and %q", len(fitting), name, fitting[0], fitting[1])
		}
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("no room %q: the model declares none, and no floor with walls round it was found", name)
	}
	return nil, fmt.Errorf("no room %q; the nearest is %q, and info lists them all", name, prose.Nearest(name, names))
}
