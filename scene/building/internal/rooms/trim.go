package rooms

import "math"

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
