package pipeline

import (
	"testing"

	"lumenwalk/scene/stage"
)

func TestAHeightBelongsToTheStoreyBelowIt(t *testing.T) {
	storeys := []stage.Storey{{Elevation: -2.8}, {Elevation: 0}, {Elevation: 3.1}}
	for metres, want := range map[float64]int{-9: 0, -1: 0, 0: 1, 3: 1, 40: 2} {
		if got := StoreyAt(storeys, metres); got != want {
			t.Errorf("%v m is on storey %d, want %d", metres, got, want)
		}
	}
}
