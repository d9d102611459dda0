package hdrimage

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
)

// UsualFOV is the field of view of a picture that states none.
const UsualFOV unit.Degrees = 45

// FovealCells divides a frame with a vertical field of view into cells of about 1°.
// A flat projection stretches its edges; a fisheye or a panorama does not.
func FovealCells(widthPx, heightPx int, fov unit.Degrees, flat bool) (cols, rows int, pxPerDegree float64) {
	degrees := float64(fov)
	if flat {
		// Past 120° the tangent would ask for cells without end.
		degrees = min(geom.Degrees(2*math.Tan(geom.Radians(degrees)/2)), 1.65*degrees)
	}
	pxPerDegree = float64(heightPx) / degrees
	cells := func(px int) int {
		// A cell spans at most 256 pixels, to bound the shader's loops.
		return geom.Clamp(int(math.Round(float64(px)/pxPerDegree)), (px+255)/256, 400)
	}
	return cells(widthPx), cells(heightPx), pxPerDegree
}
