package rooms

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
)

// Find returns the floors that have walls round them: storey by storey from the
// lowest, and in each the largest first.
func Find(w *world.World) (found []world.Room) {
	const leastStoreyMetres = 1.5
	c := newColumns(w)
	if c == nil {
		return nil
	}
	regions := withoutYards(c.regions())
	slices.SortStableFunc(regions, func(a, b region) int { return cmp.Compare(a.level, b.level) })
	for storey := 1; len(regions) > 0; storey++ {
		count := 1
		for count < len(regions) && regions[count].level < regions[0].level+leastStoreyMetres {
			count++
		}
		slices.SortStableFunc(regions[:count], func(a, b region) int { return len(b.cells) - len(a.cells) })
		for i := range count {
			room := c.roomOf(&regions[i])
			room.Name = fmt.Sprintf("Room %d", len(found)+1)
			room.Storey = fmt.Sprintf("Level %d", storey)
			found = append(found, room)
		}
		regions = regions[count:]
	}
	return found
}

func (c *columns) regions() (found []region) {
	spots := make([]spot, len(c.surfaces))
	for _, level := range c.levels() {
		for cell := range spots {
			spots[cell] = c.spotAt(cell, level)
		}
		// A table, or the ground under a floor, is no second room.
		for _, r := range found {
			if math.Abs(r.level-level) < headroomMetres {
				for _, cell := range r.cells {
					spots[cell].floored = false
				}
			}
		}
		var whole []region
		for _, r := range c.floodAll(spots, level) {
			if r.leaks() {
				c.trim(spots, &r)
			} else {
				whole = append(whole, r)
			}
		}
		for _, r := range append(whole, c.floodAll(spots, level)...) {
			if c.isRoom(&r) {
				r.level = medianFloor(spots, r.cells)
				found = append(found, r)
			}
		}
	}
	return found
}

// floodAll takes all the floor that is left at a level, and returns all but the scraps.
func (c *columns) floodAll(spots []spot, level float64) (regions []region) {
	for cell := range spots {
		if !spots[cell].floored || !spots[cell].standable || spots[cell].taken {
			continue
		}
		r := c.flood(spots, cell, level)
		if c.areaM2(&r) >= smallestM2 {
			regions = append(regions, r)
		}
	}
	return regions
}

func medianFloor(spots []spot, cells []int) float64 {
	heights := make([]float64, len(cells))
	for i, cell := range cells {
		heights[i] = spots[cell].floor
	}
	slices.Sort(heights)
	return heights[len(heights)/2]
}

// withoutYards drops what has no roof, unless that is most of the model, which then was made without.
func withoutYards(regions []region) []region {
	cells := map[bool]int{}
	for _, r := range regions {
		cells[r.roofed] += len(r.cells)
	}
	if cells[false] > cells[true] {
		return regions
	}
	return slices.DeleteFunc(regions, func(r region) bool { return !r.roofed })
}

// roomOf covers a region with rectangles: runs along X, joined where the next row repeats them.
func (c *columns) roomOf(r *region) world.Room {
	type rectangle struct{ cell, cols, rows int }
	var rectangles []rectangle
	// growing holds the rectangle that a run from a cell would continue.
	growing := map[int]int{}
	cells := slices.Sorted(slices.Values(r.cells))
	for len(cells) > 0 {
		run := 1
		for run < len(cells) && cells[run] == cells[0]+run {
			run++
		}
		i, continues := growing[cells[0]]
		if !continues || rectangles[i].cols != run {
			i = len(rectangles)
			rectangles = append(rectangles, rectangle{cell: cells[0], cols: run})
		}
		rectangles[i].rows++
		growing[cells[0]+c.Size.X] = i
		cells = cells[run:]
	}
	room := world.Room{AreaM2: c.areaM2(r), Bounds: geom.EmptyBox()}
	for _, q := range rectangles {
		corner := func(cols, rows int) geom.Vec3 {
			return c.corner(c.Cell(q.cell).Add(image.Pt(cols, rows)), r.level).Add(c.world.Origin)
		}
		low, high := corner(0, 0), corner(q.cols, q.rows)
		room.Floor = append(room.Floor, [3]geom.Vec3{low, corner(q.cols, 0), high}, [3]geom.Vec3{low, high, corner(0, q.rows)})
		room.Bounds = room.Bounds.Grow(low).Grow(high)
	}
	return room
}
