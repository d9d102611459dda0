package world

import (
	"image"
	"iter"

	"lumenwalk/internal/base/geom"
)

// Raster divides the plan into rectangular cells. Rooms are found on one, work planes
// have their sensors on one, and layouts fit their zones into one.
type Raster struct {
	// Along and Across are the level unit vectors that lead to the next column and the next row.
	Corner, Along, Across geom.Vec3
	// Size counts the columns and the rows.
	Size image.Point
	// AlongMetres and AcrossMetres are a cell's sides. The cells start InsetMetres from the corner, both ways.
	AlongMetres, AcrossMetres, InsetMetres float64
}

// NewRaster returns square cells along X and Z.
func NewRaster(corner geom.Vec3, size image.Point, cellMetres float64) Raster {
	x, z := geom.V(1, 0, 0), geom.V(0, 0, 1)
	return Raster{Corner: corner, Along: x, Across: z, Size: size, AlongMetres: cellMetres, AcrossMetres: cellMetres}
}

// Cells yields the index and the place of each cell, row by row.
func (r *Raster) Cells() iter.Seq2[int, image.Point] {
	return func(yield func(int, image.Point) bool) {
		for i := range max(r.Size.X, 0) * r.Size.Y {
			if !yield(i, r.Cell(i)) {
				return
			}
		}
	}
}

// Cell returns the column and the row at an index.
func (r *Raster) Cell(index int) image.Point { return image.Pt(index%r.Size.X, index/r.Size.X) }

// CornerOf returns the first corner of a cell, which may be outside the raster.
func (r *Raster) CornerOf(cell image.Point) geom.Vec3 { return r.at(float64(cell.X), float64(cell.Y)) }

// Middle returns that of a cell.
func (r *Raster) Middle(cell image.Point) geom.Vec3 {
	return r.at(float64(cell.X)+0.5, float64(cell.Y)+0.5)
}

func (r *Raster) at(col, row float64) geom.Vec3 {
	along, across := r.InsetMetres+col*r.AlongMetres, r.InsetMetres+row*r.AcrossMetres
	return r.Corner.Add(r.Along.Scale(along)).Add(r.Across.Scale(across))
}
