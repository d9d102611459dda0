package rooms

import (
	"cmp"
	"image"
	"maps"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
)

// headroomMetres is the least height of a room.
const headroomMetres = 1.7

// surface is what a plumb line meets.
type surface struct {
	y float32
	// level is set if it could be stood on, given headroom.
	level bool
}

// columns is a layered height field: the surfaces that a plumb line meets in each cell of a raster. It is in the
// space of the model's soup.
type columns struct {
	world.Raster
	world *world.World
	box   geom.Box
	// surfaces run from the top down.
	surfaces [][]surface
}

// newColumns returns nil for a model that is too small, or too wide, for rooms to be told.
func newColumns(w *world.World) *columns {
	const finestMetres, coarsestMetres, usualCells = 0.1, 1, 100_000
	box := walledBox(w)
	size := box.Size()
	if box.Empty() || size.Y < headroomMetres {
		return nil
	}
	cell := max(finestMetres, math.Sqrt(size.X*size.Z/usualCells), max(size.X, size.Z)/usualCells)
	if cell > coarsestMetres {
		return nil
	}
	c := &columns{Raster: world.NewRaster(box.Min, image.Pt(int(size.X/cell)+3, int(size.Z/cell)+3), cell), world: w, box: box}
	c.surfaces = make([][]surface, c.Size.X*c.Size.Y)
	task.Parallel(len(c.surfaces), 1024, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			c.surfaces[i] = c.plumb(i)
		}
	})
	return c
}

// walledBox holds the upright surfaces of the building, and so leaves out a wide ground.
func walledBox(w *world.World) geom.Box {
	box := geom.EmptyBox()
	for i := range w.Triangles {
		if !isUpright(w.Side(int32(i)).Normal) {
			continue
		}
		for _, p := range w.Corners(&w.Triangles[i]) {
			if p.Len() <= 1.01*w.Radius {
				box = box.Grow(p.Wide())
			}
		}
	}
	return box
}

func isUpright(normal ray.Vec) bool { return max(normal.Y, -normal.Y) < 0.3 }

// corner returns a corner of the grid, which starts one cell outside the walls.
func (c *columns) corner(cell image.Point, y float64) geom.Vec3 {
	p := c.CornerOf(cell.Sub(image.Pt(1, 1)))
	return geom.V(p.X, y, p.Z)
}

// at returns a point of a column: just off the cell's middle, where a wall at a round measure may be.
func (c *columns) at(cell int, y float64) ray.Vec {
	return ray.Narrow(c.corner(c.Cell(cell), y).Add(geom.V(0.513, 0, 0.507).Scale(c.AlongMetres)))
}

func (c *columns) plumb(cell int) (met []surface) {
	const mostSurfaces, roofMetres, pastMetres = 256, 10, 0.004
	w, from := c.world, c.at(cell, c.box.Max.Y+roofMetres)
	for range mostSurfaces {
		h, hit := w.Nearest(ray.Ray{Origin: from, Dir: ray.Down, Length: ray.Far})
		if !hit {
			break
		}
		y := w.Point(h).Y
		met = append(met, surface{y: y, level: w.Facing(h).Y > 0.95 && !w.SeesInside(h)})
		from.Y = y - pastMetres
	}
	return met
}

// headroom returns the free height above one of a column's surfaces.
func headroom(column []surface, i int) float64 {
	if i == 0 {
		return math.Inf(1)
	}
	return float64(column[i-1].y - column[i].y)
}

// levels returns the heights that can be stood at, with the widest under a roof first.
func (c *columns) levels() (heights []float64) {
	const binMetres, unroofedWeight, mostLevels = 0.02, 0.01, 200
	type tally struct{ cells, weight, sumY float64 }
	bins := map[int]tally{}
	for _, column := range c.surfaces {
		for i, s := range column {
			if !s.level || headroom(column, i) < headroomMetres {
				continue
			}
			bin := int(math.Round(float64(s.y) / binMetres))
			t := bins[bin]
			t.cells++
			t.sumY += float64(s.y)
			t.weight += unroofedWeight + float64(min(i, 1))
			bins[bin] = t
		}
	}
	widestFirst := func(a, b int) int { return cmp.Or(cmp.Compare(bins[b].weight, bins[a].weight), a-b) }
	for _, bin := range slices.SortedFunc(maps.Keys(bins), widestFirst) {
		t := bins[bin]
		y := t.sumY / t.cells
		known := slices.ContainsFunc(heights, func(other float64) bool { return math.Abs(other-y) < unevenMetres })
		if !known && t.cells*c.AlongMetres*c.AlongMetres >= smallestM2/2 && len(heights) < mostLevels {
			heights = append(heights, y)
		}
	}
	return heights
}
