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
	r := rasterOf(room, &whole)
	r.fillPillars()
	var zones []workplane.Frame
	for len(zones) < mostZones {
		cells := r.largest(int(math.Ceil(narrowestMetres / r.cellMetres)))
		zone := whole
		zone.Corner = whole.At(float64(cells.Min.X)*r.cellMetres, float64(cells.Min.Y)*r.cellMetres)
		zone.Length = float64(cells.Dx()) * r.cellMetres
		zone.Width = float64(cells.Dy()) * r.cellMetres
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

// raster is a floor in square cells, along and across its frame.
type raster struct {
	size       image.Point
	cellMetres float64
	free       []bool
}

func rasterOf(room *world.Room, f *workplane.Frame) *raster {
	const finestMetres, mostCells = 0.1, 40_000
	cell := max(finestMetres, math.Sqrt(f.Length*f.Width/mostCells), max(f.Length, f.Width)/mostCells)
	r := &raster{size: image.Pt(int(math.Round(f.Length/cell)), int(math.Round(f.Width/cell))), cellMetres: cell}
	r.free = make([]bool, r.size.X*r.size.Y)
	for i := range r.free {
		col, row := i%r.size.X, i/r.size.X
		_, r.free[i] = world.FloorAt(room.Floor, f.At((float64(col)+0.5)*cell, (float64(row)+0.5)*cell))
	}
	return r
}

func (r *raster) isFree(cell image.Point) bool {
	return cell.In(image.Rectangle{Max: r.size}) && r.free[cell.Y*r.size.X+cell.X]
}

// fillPillars frees the cells that have floor close by on all four sides, or a pillar would split a zone.
func (r *raster) fillPillars() {
	const thickestMetres = 0.9
	floorToward := func(cell, step image.Point) bool {
		for k := range int(thickestMetres/r.cellMetres) + 1 {
			if r.isFree(cell.Add(step.Mul(k))) {
				return true
			}
		}
		return false
	}
	filled := make([]bool, len(r.free))
	for i := range filled {
		cell := image.Pt(i%r.size.X, i/r.size.X)
		filled[i] = floorToward(cell, image.Pt(1, 0)) && floorToward(cell, image.Pt(-1, 0)) &&
			floorToward(cell, image.Pt(0, 1)) && floorToward(cell, image.Pt(0, -1))
	}
	r.free = filled
}

// largest returns the free rectangle with the most cells, of those whose sides are at least so many.
func (r *raster) largest(leastSide int) (best image.Rectangle) {
	// depths counts the free cells of each column, back from the present row.
	depths := make([]int, r.size.X)
	for row := range r.size.Y {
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

func (r *raster) take(cells image.Rectangle) {
	for row := cells.Min.Y; row < cells.Max.Y; row++ {
		clear(r.free[row*r.size.X+cells.Min.X : row*r.size.X+cells.Max.X])
	}
}
