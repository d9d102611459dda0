package vision

import (
	"cmp"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/tonemap/internal/model"
)

// Grid divides a frame by angle, so that nothing after it depends on resolution.
type Grid struct {
	WidthPx, HeightPx int
	// Cols and Rows count foveal cells of about 1°.
	Cols, Rows int
	// PxPerDegree holds at the centre of the view.
	PxPerDegree float64
}

// NewGrid returns the grid of a frame with a vertical field of view. A flat
// projection stretches its edges; a fisheye or a panorama does not.
func NewGrid(widthPx, heightPx int, fov unit.Degrees, flat bool) Grid {
	cols, rows, pxPerDegree := hdrimage.FovealCells(widthPx, heightPx, fov, flat)
	return Grid{WidthPx: widthPx, HeightPx: heightPx, Cols: cols, Rows: rows, PxPerDegree: pxPerDegree}
}

// Fine returns the size of the grid of quarter-degree cells.
func (g Grid) Fine() (cols, rows int) { return g.Cols * model.Subcells, g.Rows * model.Subcells }

// fineCell returns the edge of a fine cell.
func (g Grid) fineCell() float64 {
	return float64(g.HeightPx) / g.PxPerDegree / float64(g.Rows*model.Subcells)
}

// Coarser returns the size of the next level of the glare pyramid. It has a
// margin of one cell all round, which holds the light that spills over.
func Coarser(cells int) int { return (cells+1)/2 + 2 }

// PictureFOV is the field of view of a picture that states none.
const PictureFOV = hdrimage.UsualFOV

// PictureGrid returns the grid of a whole picture.
func PictureGrid(m *hdrimage.Image) Grid {
	return NewGrid(m.Width, m.Height, cmp.Or(m.FOV, PictureFOV), m.Projection == hdrimage.Perspective)
}
