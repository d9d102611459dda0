package pipeline

import (
	"slices"

	"lumenwalk/scene/stage"
)

// StoreyAt returns the number of the highest storey whose floor is not above a height, or else of the lowest.
func StoreyAt(storeys []stage.Storey, heightMetres float64) int {
	for i := range slices.Backward(storeys) {
		if storeys[i].Elevation <= heightMetres {
			return i
		}
	}
	return 0
}
