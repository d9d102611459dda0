package layout

import (
	"image"
	"math"

	"lumenwalk/internal/world"
	"lumenwalk/lighting/internal/workplane"
)

// zonesOf divides a room into the rectangles that each get a grid. One grid over
// the whole of a winding corridor would miss most of it.
func zonesOf(room *world.Room) []workplane.Frame {
	const fullShare, hallShare, hallMetres, narrowestMetres, smallestM2, mostZones = 0.9, 0.75, 6, 0.7, 1, 32
	whole := workplane.FrameOf(room)
	share := room.AreaM2 / (whole.Length * whole.Width)
	if share >= fullShare || share >= hallShare && whole.Breadth(room) >= hallMetres {
		return []workplane.Frame{whole}
	}
	r := maskOf(room, &whole)
	r.fillPillars()
	var zones []workplane.Frame
	for len(zones) < mostZones {
		cells := r.largest(int(math.Ceil(narrowestMetres / r.AlongMetres)))
		zone := whole
		zone.Corner = r.CornerOf(cells.Min)
		zone.Length = float64(cells.Dx()) * r.AlongMetres
		zone.Width = float64(cells.Dy()) * r.AlongMetres
		if zone.Length*zone.Width < smallestM2 {
			break
		}
		zones = append(zones, zone)
		r.take(cells)
	}
	if len(zones) == 0 {
		return []workplane.Frame{whole}
	}
	return zones
}

// mask marks the cells of a raster that have floor and are in no zone yet.
type mask struct {
	world.Raster
	free []bool
}

func maskOf(room *world.Room, f *workplane.Frame) *mask {
	const finestMetres, mostCells = 0.1, 40_000
	side := max(finestMetres, math.Sqrt(f.Length*f.Width/mostCells), max(f.Length, f.Width)/mostCells)
	r := &mask{Raster: f.Raster(image.Pt(int(math.Round(f.Length/side)), int(math.Round(f.Width/side))), side, side)}
	for _, cell := range r.Cells() {
		r.free = append(r.free, world.Holds(room.Floor, r.Middle(cell)))
	}
	return r
}

func (r *mask) isFree(cell image.Point) bool {
	return cell.In(image.Rectangle{Max: r.Size}) && r.free[cell.Y*r.Size.X+cell.X]
}

// fillPillars is a morphological closing: it frees the cells with floor close by on all four sides, or a pillar
// would split a zone.
func (r *mask) fillPillars() {
	const thickestMetres = 0.9
	floorToward := func(cell, step image.Point) bool {
		for k := range int(thickestMetres/r.AlongMetres) + 1 {
			if r.isFree(cell.Add(step.Mul(k))) {
				return true
			}
		}
		return false
	}
	filled := make([]bool, len(r.free))
	for i, cell := range r.Cells() {
		filled[i] = floorToward(cell, image.Pt(1, 0)) && floorToward(cell, image.Pt(-1, 0)) &&
			floorToward(cell, image.Pt(0, 1)) && floorToward(cell, image.Pt(0, -1))
	}
	r.free = filled
}

// largest returns the free rectangle with the most cells, of those whose sides are at least so many.
func (r *mask) largest(leastSide int) (best image.Rectangle) {
	// depths counts the free cells of each column, back from the present row.
	depths := make([]int, r.Size.X)
	for row := range r.Size.Y {
		for col := range depths {
			depths[col]++
			if !r.isFree(image.Pt(col, row)) {
				depths[col] = 0
			}
		}
		for first := range depths {
			depth := depths[first]
			for last := first; last < len(depths) && min(depth, depths[last]) >= leastSide; last++ {
				depth = min(depth, depths[last])
				width := last + 1 - first
				if width >= leastSide && width*depth > best.Dx()*best.Dy() {
					best = image.Rect(first, row+1-depth, last+1, row+1)
				}
			}
		}
	}
	return best
}

func (r *mask) take(cells image.Rectangle) {
	for row := cells.Min.Y; row < cells.Max.Y; row++ {
		clear(r.free[row*r.Size.X+cells.Min.X : row*r.Size.X+cells.Max.X])
	}
}
