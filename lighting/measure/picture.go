package measure

import (
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/ugr"
)

// UsualGlareThreshold is the luminance above which a part of a view counts as a source of glare.
const UsualGlareThreshold lighting.Nits = ugr.UsualThreshold

// PictureGlare rates a fisheye picture of at least 180°, as Meter.Glare rates a view.
func PictureGlare(fisheye *lighting.Picture, threshold lighting.Nits) (rating lighting.DiscomfortGlare, warnings []string, err error) {
	rating, err = ugr.OfPicture(fisheye, threshold)
	if err != nil {
		return rating, nil, err
	}
	return rating, ugr.Doubts(rating), nil
}
