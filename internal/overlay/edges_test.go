package overlay

import (
	"image"
	"math"
	"testing"

	"lumenwalk/internal/format/hdrimage"
	ts "lumenwalk/internal/testkit/testscene"
)

func TestThingsAreMeasuredByTheirSize(t *testing.T) {
	const pxPerDegree = 20
	disc := func(diameterPx, nits float64) *hdrimage.Image {
		return ts.Painted(400, 400, func(x, y int) float64 {
			if math.Hypot(float64(x)-199.5, float64(y)-199.5) < diameterPx/2 {
				return nits
			}
			return 10
		})
	}
	bar := ts.Painted(400, 400, func(_, y int) float64 { return 10 + 5*float64(min(y/195, 1)-min(y/205, 1)) })
	for name, c := range map[string]struct {
		picture    *hdrimage.Image
		click      image.Point
		arcminutes float64
	}{
		"a small disc":             {picture: disc(10, 14), click: image.Pt(207, 200), arcminutes: 30},
		"a dark disc":              {picture: disc(60, 7), click: image.Pt(200, 168), arcminutes: 180},
		"a disc, at a slant":       {picture: disc(60, 14), click: image.Pt(221, 221), arcminutes: 155},
		"a patch of 17°":           {picture: disc(340, 14), click: image.Pt(30, 200), arcminutes: 60 * LargestThingDegrees},
		"a bar half a degree wide": {picture: bar, click: image.Pt(100, 193), arcminutes: 30 * math.Sqrt(LongestThingRatio)},
	} {
		e := EdgeNear(c.picture, c.click)
		ts.Near(t, name, e.Size(c.picture, pxPerDegree), c.arcminutes, 0.08)
	}
}
