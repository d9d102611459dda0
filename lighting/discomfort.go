package lighting

import (
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/lighting/internal/ugr"
)

// DiscomfortGlare is how much a view bothers the one who looks at it.
type DiscomfortGlare = ugr.Rating

// GlareSource is a lamp, an emitter or a bright region of a view.
type GlareSource = ugr.Source

// Discomfort rates a fisheye picture of at least 180°, as Radiance's evalglare
// does. Pixels above 2000 cd/m² are sources, and those that are negative or not
// finite count as black.
func Discomfort(picture *hdrimage.Image) (DiscomfortGlare, error) {
	return ugr.OfPicture(picture, ugr.UsualThreshold)
}
