// Package rooms lists a model's rooms: those that it declares, or else those
// that its floors and walls make. All is in the world's space.
package rooms

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/prose"
	"lumenwalk/internal/world"
)

// Declared places the model's own rooms in the world, makes their names unique, and sorts them by those.
func Declared(own []world.Room, worldFromModel geom.Mat4) []world.Room {
	rooms := slices.Clone(own)
	taken := prose.Names{}
	for i, r := range own {
		r.Name = taken.Unique(r.Name)
		rooms[i] = world.Moved(r, worldFromModel)
		world.DropCeilings(&rooms[i])
	}
	slices.SortFunc(rooms, func(a, b world.Room) int { return prose.Natural(a.Name, b.Name) })
	return rooms
}

// Shaped gives each declared room that has no floor the one that the walls make
// round its place, if no other room has or claims that.
func Shaped(declared []world.Room, w func() *world.World) []world.Room {
	if !slices.ContainsFunc(declared, func(r world.Room) bool { return r.Floor == nil }) {
		return declared
	}
	free := slices.DeleteFunc(Find(w()), func(found world.Room) bool {
		middle := world.ScatterOver(found.Floor, 1)[0]
		return slices.ContainsFunc(declared, func(r world.Room) bool { return onLevel(&r, middle) && world.Holds(r.Floor, middle) })
	})
	claims := map[int][]int{}
	for i := range declared {
		if declared[i].Floor == nil && !declared[i].Bounds.Empty() {
			at := roomAt(free, declared[i].Bounds.Center())
			claims[at] = append(claims[at], i)
		}
	}
	shaped := slices.Clone(declared)
	for at, claimants := range claims {
		if at >= 0 && len(claimants) == 1 {
			r := &shaped[claimants[0]]
			r.Floor, r.AreaM2, r.Bounds = free[at].Floor, free[at].AreaM2, free[at].Bounds
		}
	}
	return shaped
}

func onLevel(r *world.Room, p geom.Vec3) bool { return math.Abs(r.Bounds.Min.Y-p.Y) < headroomMetres }

// roomAt returns the room that holds a point, or else the only one that is beside it or on its level, or −1.
func roomAt(rooms []world.Room, p geom.Vec3) int {
	const besideMetres = 0.5
	for _, fits := range []func(*world.Room) bool{
		func(r *world.Room) bool { return world.Holds(r.Floor, p) },
		func(r *world.Room) bool { return r.Bounds.Distance(p) < besideMetres },
		func(*world.Room) bool { return true },
	} {
		var fitting []int
		for i := range rooms {
			if onLevel(&rooms[i], p) && fits(&rooms[i]) {
				fitting = append(fitting, i)
			}
		}
		if len(fitting) == 1 {
			return fitting[0]
		}
	}
	return -1
}

// ErrNone is wrapped by the error for a name that fits no room.
var ErrNone = errors.New("no room")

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
		return nil, fmt.Errorf("%w %q: the model declares none, and no floor with walls round it was found", ErrNone, name)
	}
	return nil, fmt.Errorf("%w %q; the nearest is %q, and info lists them all", ErrNone, name, prose.Nearest(name, names))
}
