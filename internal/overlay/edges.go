package overlay

import (
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
)

const (
	// EdgeSidePx is how far from an edge its two sides are read.
	EdgeSidePx = 2
	// LargestThingDegrees is where Blackwell's data end. A larger thing is hardly easier to see.
	LargestThingDegrees = 6.0
	// LongestThingRatio is how many of its widths a long thing counts for. The eye sums no further along a line.
	LongestThingRatio = 8.0
)

// Edge is a step in luminance.
type Edge struct {
	At image.Point
	// Across is a step of one pixel from one side to the other.
	Across       image.Point
	Dark, Bright unit.Nits
}

func luminance(m *hdrimage.Image, p image.Point) unit.Nits {
	return max(m.Luminance(geom.Clamp(p.X, 0, m.Width-1), geom.Clamp(p.Y, 0, m.Height-1)), 1e-9)
}

func turned(p image.Point) image.Point { return image.Pt(p.Y, p.X) }

// side is averaged along the edge, which evens out texture.
func side(m *hdrimage.Image, at, toward image.Point) unit.Nits {
	p, along := at.Add(toward.Mul(EdgeSidePx)), turned(toward)
	return (luminance(m, p.Sub(along)) + luminance(m, p) + luminance(m, p.Add(along))) / 3
}

// EdgeNear looks round a pixel for the greatest contrast, and prefers what is near.
func EdgeNear(m *hdrimage.Image, centre image.Point) (best Edge) {
	const searchPx = 6
	bestScore := -1.0
	for y := -searchPx; y <= searchPx; y++ {
		for x := -searchPx; x <= searchPx; x++ {
			at := centre.Add(image.Pt(x, y))
			for _, across := range [2]image.Point{{X: 1}, {Y: 1}} {
				a, b := side(m, at, across), side(m, at, across.Mul(-1))
				// Of the pixels that have the same two sides, the one at the step itself wins.
				sharpness := math.Abs(math.Log(float64(luminance(m, at.Add(across)) / luminance(m, at.Sub(across)))))
				score := (math.Abs(math.Log(float64(a/b))) + sharpness/2) / (2*searchPx + math.Hypot(float64(x), float64(y)))
				if score > bestScore {
					bestScore, best = score, Edge{At: at, Across: across, Dark: min(a, b), Bright: max(a, b)}
				}
			}
		}
	}
	return best
}

// Size returns the diameter of a disc as large as the thing on the narrower
// side of an edge. That is taken for an ellipse through its middle.
func (e *Edge) Size(m *hdrimage.Image, pxPerDegree float64) unit.Arcminutes {
	middle := (e.Dark + e.Bright) / 2
	// extentPx returns how far a side goes on from a pixel of it. The picture's border does not end it.
	extentPx := func(from, along image.Point, bright bool) float64 {
		px := 0
		for ; float64(px) < LargestThingDegrees*pxPerDegree; px++ {
			next := from.Add(along.Mul(px + 1))
			if luminance(m, next) > middle != bright {
				break
			}
		}
		return float64(px) + 0.5
	}
	widthPx := func(toward image.Point, bright bool) float64 {
		return EdgeSidePx + extentPx(e.At.Add(toward.Mul(EdgeSidePx)), toward, bright)
	}
	toward, bright := e.Across, side(m, e.At, e.Across) > middle
	if widthPx(toward.Mul(-1), !bright) < widthPx(toward, bright) {
		toward, bright = toward.Mul(-1), !bright
	}
	width := widthPx(toward, bright)
	centre, along := e.At.Add(toward.Mul(max(int(width/2), EdgeSidePx))), turned(toward)
	chord := extentPx(centre, along, bright) + extentPx(centre, along.Mul(-1), bright)
	diameterPx := math.Sqrt(width * min(chord, LongestThingRatio*width))
	return unit.Arcminutes(60 * min(diameterPx/pxPerDegree, LargestThingDegrees))
}
