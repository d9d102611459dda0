package layout

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/internal/workplane"
)

// ceiling finds where in a room a luminaire can be mounted.
type ceiling struct {
	world *world.World
	room  *world.Room
	size  footprint
	// highest is the level above which a surface is beyond a void.
	highest float64
	// hung is the height above the floor at which luminaires need no surface, or 0.
	hung float64
	// assumed is set when the top of the room's space stands in for a ceiling.
	assumed bool
}

// ceilingOf reports false for a room that has none, unless a height is given to hang luminaires at.
func ceilingOf(w *world.World, room *world.Room, size footprint, height unit.Metres) (c ceiling, found bool) {
	const samples, voidMetres, plenumMetres = 32, 1.5, 0.5
	c = ceiling{world: w, room: room, size: size, highest: math.Inf(1), hung: float64(height)}
	if height > 0 {
		return c, true
	}
	var levels []float64
	for _, p := range world.ScatterOver(room.Floor, samples) {
		p.Y, _ = workplane.Underfoot(w, room, p)
		level, roofed := c.above(p)
		if roofed {
			levels = append(levels, level)
		}
	}
	slices.Sort(levels)
	// Where the floor is missing too, the slabs were left out of the export: the room is no yard.
	own, _ := slices.BinarySearch(levels, room.Bounds.Max.Y+plenumMetres)
	if own < samples/2 && room.Bounds.Size().Y > headMetres && world.Floorless(w, room) {
		c.hung, c.assumed = room.Bounds.Size().Y, true
		return c, true
	}
	if len(levels) < samples/4 {
		return c, false
	}
	c.highest = levels[len(levels)/2] + voidMetres
	return c, true
}

// headMetres is the least room under a ceiling that takes a luminaire.
const headMetres = 1.9

// above returns the level of the first opaque surface over the head of someone at a point of the floor.
func (c *ceiling) above(floor geom.Vec3) (level float64, found bool) {
	hit, found := c.world.FirstOpaque(c.world.RayFrom(floor.Add(geom.V(0, headMetres, 0)), geom.V(0, 1, 0)), nil)
	return floor.Y + headMetres + float64(hit.T), found
}

// near returns a place for a luminaire at a point of the plan, or within some metres of it.
func (c *ceiling) near(z *zone, p geom.Vec3, reachMetres float64) (at geom.Vec3, found bool) {
	const stepMetres, flushMetres = 0.1, 0.05
	ways := []geom.Vec3{z.Along, z.Along.Scale(-1), z.Across, z.Across.Scale(-1)}
	at, unevenMetres, found := c.at(z, p)
	for metres := stepMetres; metres <= reachMetres && (!found || unevenMetres > flushMetres); metres += stepMetres {
		for _, way := range ways {
			aside, uneven, fits := c.at(z, p.Add(way.Scale(metres)))
			// Beside a beam is better than half under it. A slope is no better anywhere else.
			if fits && (!found || uneven <= flushMetres && unevenMetres > flushMetres) {
				at, unevenMetres, found = aside, uneven, true
			}
		}
	}
	return at, found
}

// at returns the middle of a luminaire over a point of the plan, and by how much the ceiling's level varies there.
func (c *ceiling) at(z *zone, p geom.Vec3) (middle geom.Vec3, unevenMetres float64, fits bool) {
	const clearMetres, chestMetres, lowestHungMetres = 0.1, 1.3, 2.1
	outline := z.Outline(c.size.length/2+clearMetres, c.size.width/2+clearMetres)
	if !workplane.Holds(c.room, p, outline) {
		return middle, 0, false
	}
	p.Y, _ = workplane.Underfoot(c.world, c.room, p)
	if c.blocked(p.Add(geom.V(0, chestMetres, 0)), geom.V(0, headMetres-chestMetres, 0)) {
		return middle, 0, false
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, offset := range outline {
		level, found := c.levelOver(p.Add(offset))
		if !found {
			return middle, 0, false
		}
		low, high = min(low, level), max(high, level)
	}
	middle = geom.V(p.X, low-c.size.standOff, p.Z)
	if c.hung == 0 || c.assumed {
		middle.Y = min(middle.Y, max(low-c.size.drop, p.Y+lowestHungMetres))
	}
	walled := slices.ContainsFunc(outline, func(offset geom.Vec3) bool { return c.blocked(middle, offset) })
	return middle, high - low, !walled && !workplane.InsideAThing(c.world, middle)
}

// levelOver returns that of a luminaire's top over a point of the floor.
func (c *ceiling) levelOver(floor geom.Vec3) (level float64, found bool) {
	level, found = c.above(floor)
	switch {
	case c.hung == 0:
		return level, found && level <= c.highest
	case found:
		return min(level, floor.Y+c.hung), true
	}
	return floor.Y + c.hung, true
}

func (c *ceiling) blocked(from, offset geom.Vec3) bool {
	return offset != geom.Vec3{} && c.world.Blocked(c.world.RayAlong(from, offset.Unit(), offset.Len()))
}
