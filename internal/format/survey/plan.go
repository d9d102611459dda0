package survey

import (
	"fmt"
	"image"
	"image/color"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/overlay"
)

// RangeLog returns a false colour scale that holds the summary's values, over
// one to four decades.
func (s Summary) RangeLog() (low, high float64) {
	high = math.Log10(max(float64(s.Max), 1e-6))
	return geom.Clamp(math.Log10(max(float64(s.Min), 1e-12)), high-4, high-1), high
}

// Plan draws a level grid of readings from above, with −Z at the top.
func Plan(readings []Reading, spacing unit.Metres) *image.NRGBA {
	const cellPx, marginPx, leastWidthPx = 48, 56, 900
	box := geom.EmptyBox()
	for _, r := range readings {
		box = box.Grow(r.Position)
	}
	cells := func(metres float64) int { return int(math.Round(metres / float64(spacing))) }
	size := image.Pt(cells(box.Size().X)+1, cells(box.Size().Z)+1).Mul(cellPx)
	picture := image.NewNRGBA(image.Rect(0, 0, max(size.X+2*marginPx, leastWidthPx), size.Y+3*marginPx))
	corner, middle := image.Pt((picture.Rect.Dx()-size.X)/2, marginPx*3/2), picture.Rect.Dx()/2

	summary := Summarise(readings)
	low, high := summary.RangeLog()
	title, pen := overlay.NewPen(picture, 17), overlay.NewPen(picture, 12)
	pen.Fill(picture.Rect, color.NRGBA{R: 24, G: 26, B: 31, A: 255})
	title.Text(summary.String(), image.Pt(middle, 26), overlay.Ink)
	pen.Text(fmt.Sprintf("x %.2f to %.2f m from left to right, z %.2f to %.2f m from top to bottom, y %.2f m; points %.2f m apart",
		box.Min.X, box.Max.X, box.Min.Z, box.Max.Z, box.Min.Y, spacing), image.Pt(middle, 54), overlay.Ink)
	for _, r := range readings {
		at := corner.Add(image.Pt(cells(r.Position.X-box.Min.X), cells(r.Position.Z-box.Min.Z)).Mul(cellPx))
		place := (math.Log10(float64(r.Total())) - low) / (high - low)
		pen.Fill(image.Rectangle{Min: at, Max: at.Add(image.Pt(cellPx-1, cellPx-1))}, overlay.FalseColor(place))
		ink := color.Gray{Y: 255}
		if place > 0.45 {
			ink.Y = 0
		}
		pen.Text(overlay.Number(float64(r.Total())), at.Add(image.Pt(cellPx/2, cellPx/2)), ink)
	}
	overlay.Legend(picture, low, high, "lx")
	return picture
}
