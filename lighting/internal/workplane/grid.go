package workplane

import (
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/internal/world"
)

// Grid is a room's work plane, as EN 12464-1 divides it. It is turned with the room.
type Grid struct {
	// Sensors are in the middles of the cells, but for those outside the room, in its border or under furniture.
	Sensors []survey.Sensor
	// Cells holds each sensor's column and row, and Size how many of those there are.
	Cells []image.Point
	Size  image.Point
	// ColumnStep and RowStep lead from a cell to the next. Spacing is the longer of them.
	ColumnStep, RowStep geom.Vec3
	Spacing             unit.Metres
	// Border is the band along the walls that is left out, and Height the plane's above the floor.
	Border, Height unit.Metres
}

// largestCell is the standard's p = 0.2·5^log d. d is an area's longer side, or its shorter if that is half or less.
func largestCell(longer, shorter float64) float64 {
	d := longer
	if longer >= 2*shorter {
		d = shorter
	}
	return min(0.2*math.Pow(5, math.Log10(d)), 10)
}

// GridOf returns a grid with no sensors for a room that has no floor, or none that is free.
func GridOf(w *world.World, room *world.Room, height unit.Metres) Grid {
	const widestBorder, borderShare, leastCells, mostPoints = 0.5, 0.15, 3, 1600
	// Coarser cells could fall in step with the luminaires.
	const coarsestMetres = 1
	if !(room.AreaM2 > 0) {
		return Grid{Height: height}
	}
	f := FrameOf(room)
	breadth := f.Breadth(room)
	border := min(widestBorder, borderShare*breadth)
	length, width := f.Length-2*border, f.Width-2*border
	cell := min(largestCell(max(length, width), breadth-2*border), coarsestMetres)
	cell = max(cell, math.Sqrt(room.AreaM2/mostPoints), max(length, width)/mostPoints)
	count := func(metres float64) int { return max(int(math.Ceil(metres/cell-1e-6)), leastCells) }

	g := Grid{Size: image.Pt(count(length), count(width)), Border: unit.Metres(border), Height: height}
	along, across := length/float64(g.Size.X), width/float64(g.Size.Y)
	g.ColumnStep, g.RowStep = f.Along.Scale(along), f.Across.Scale(across)
	g.Spacing = unit.Metres(max(along, across))
	raster, clearance := f.Raster(g.Size, along, across), f.Outline(border, border)
	raster.InsetMetres = border
	for _, cell := range raster.Cells() {
		p := raster.Middle(cell)
		if sensor, open := sensorOver(w, room, p, height); open && Holds(room, p, clearance) {
			g.Sensors = append(g.Sensors, sensor)
			g.Cells = append(g.Cells, cell)
		}
	}
	return g
}
