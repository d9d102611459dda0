package rooms

import (
	"image"
	"math"

	"lumenwalk/internal/ray"
)

const (
	// unevenMetres is how far a room's floor may stray from its level.
	unevenMetres = 0.25
	smallestM2   = 1.5
	// lintelMetres is above the heads of doors, so that a doorway parts two rooms, and below most beams.
	lintelMetres = 2.45
)

// spot is a column at one level.
type spot struct {
	floored, standable, roofed, taken bool
	// eaves is set under a roof that is too low to stand beneath.
	eaves bool
	// floor is the height of its own floor, and probe that at which walls are looked for.
	floor, probe float64
}

// spotAt looks through furniture for a floor near a level.
func (c *columns) spotAt(cell int, level float64) (s spot) {
	const belowCeilingMetres, lowestEavesMetres = 0.08, 1.2
	ceiling := c.box.Max.Y
	column := c.surfaces[cell]
	for i, met := range column {
		y := float64(met.y)
		switch {
		case y >= level+headroomMetres:
			ceiling, s.roofed = y, true
		case y >= level+lowestEavesMetres:
			s.eaves = !s.roofed
		case met.level && math.Abs(y-level) <= unevenMetres:
			s.floored, s.floor = true, y
			s.standable = headroom(column, i) >= headroomMetres
			s.probe = min(level+lintelMetres, ceiling-belowCeilingMetres)
			return s
		}
	}
	return s
}

// region is floor that no wall divides.
type region struct {
	cells  []int
	level  float64
	roofed bool
	// standable counts cells. walled and open count the sides of cells along its edge.
	standable, walled, open int
	// backs counts the sides whose wall is seen from behind, and skyward those that are open to the sky.
	backs, skyward int
}

// flood is a flood fill: it takes the region that holds a cell.
func (c *columns) flood(spots []spot, start int, level float64) region {
	r := region{cells: []int{start}, level: level, roofed: spots[start].roofed}
	spots[start].taken = true
	for i := 0; i < len(r.cells); i++ {
		cell := r.cells[i]
		if spots[cell].standable {
			r.standable++
		}
		if !c.Cell(cell).In(image.Rectangle{Max: c.Size}.Inset(1)) {
			r.open++
			continue
		}
		for _, next := range [...]int{cell - 1, cell + 1, cell - c.Size.X, cell + c.Size.X} {
			beside := &spots[next]
			wall, hit := c.wallBetween(cell, next, spots[cell].probe)
			if !hit && beside.floored && beside.probe != spots[cell].probe {
				wall, hit = c.wallBetween(cell, next, beside.probe)
			}
			if hit && wall.Back {
				r.backs++
			}
			switch {
			case hit && !c.world.SeesInside(wall), !hit && r.roofed && beside.eaves:
				r.walled++
			case !hit && !r.roofed && beside.roofed:
				// In a model with no roof, that is a cupboard or a lamp.
			case hit || !beside.floored || beside.roofed != r.roofed:
				r.open++
				if !hit && !beside.roofed {
					r.skyward++
				}
			case !beside.taken:
				beside.taken = true
				r.cells = append(r.cells, next)
			}
		}
	}
	return r
}

// wallBetween traces a level ray between two cells. A sloping ceiling does not count as a wall.
func (c *columns) wallBetween(cell, next int, y float64) (ray.Hit, bool) {
	h, hit := c.world.Nearest(ray.Between(c.at(cell, y), c.at(next, y)))
	return h, hit && isUpright(c.world.Side(h.Triangle).Normal)
}

// leaks reports whether much of a roofed region's edge is out of doors.
func (r *region) leaks() bool { return r.roofed && r.skyward > (r.walled+r.open)/6 }

// isRoom tells a room from the ground outside, a porch, a doorway and the hollow of a wall.
func (c *columns) isRoom(r *region) bool {
	const leastStandable, leastWalledRoofed, leastWalledUnroofed, leastBreadthMetres = 0.3, 0.55, 0.7, 0.5
	const largestCupboardM2, tallestRooflessMetres = 5, 5
	inCupboard := c.areaM2(r) < largestCupboardM2 && r.backs > r.walled*9/10
	inYard := !r.roofed && c.box.Max.Y-r.level > tallestRooflessMetres
	// No wall reaches head height on a roof.
	onRoof := !r.roofed && c.box.Max.Y-r.level < headroomMetres
	if inCupboard || inYard || onRoof {
		return false
	}
	cells, edge := float64(len(r.cells)), float64(r.walled+r.open)
	leastWalled := leastWalledUnroofed
	if r.roofed {
		leastWalled = leastWalledRoofed
	}
	// Twice the area over the perimeter is the breadth of a long strip.
	breadthMetres := 2 * cells / edge * c.AlongMetres
	return c.areaM2(r) >= smallestM2 && breadthMetres >= leastBreadthMetres &&
		float64(r.standable) >= leastStandable*cells && float64(r.walled) >= leastWalled*edge
}

func (c *columns) areaM2(r *region) float64 {
	return float64(len(r.cells)) * c.AlongMetres * c.AlongMetres
}

// trim takes the morphological opening of a region that leaks, and frees that to be flooded again. The region may
// be a room that runs on, through a tall opening, into the strip under its eaves.
func (c *columns) trim(spots []spot, r *region) {
	const halfStripMetres, cornerCells = 0.7, 2
	steps := int(math.Ceil(halfStripMetres / c.AlongMetres))
	broad := make([]bool, len(spots))
	for _, cell := range r.cells {
		broad[cell] = true
	}
	for range steps {
		c.spread(broad, r.cells, false)
	}
	for range steps + cornerCells {
		c.spread(broad, r.cells, true)
	}
	for _, cell := range r.cells {
		spots[cell].floored = broad[cell]
		spots[cell].taken = false
	}
}

// spread is one step of dilation, or with false of erosion.
func (c *columns) spread(values []bool, cells []int, value bool) {
	var reached []int
	for _, cell := range cells {
		for k := 0; k < 9 && values[cell] != value; k++ {
			next := cell + k%3 - 1 + (k/3-1)*c.Size.X
			if next >= 0 && next < len(values) && values[next] == value {
				reached = append(reached, cell)
				break
			}
		}
	}
	for _, cell := range reached {
		values[cell] = value
	}
}
