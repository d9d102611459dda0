package panels

import (
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"
)

func TestCaptionsKeepClearOfThePlanWhileThereIsRoom(t *testing.T) {
	free := area{min: imgui.NewVec2(10, 0), max: imgui.NewVec2(900, 500)}
	for planRight, wantWidth := range map[float32]float32{0: 890, 270: 630, 800: 890} {
		got := free.rightOf(planRight, 360).width()
		if got != wantWidth {
			t.Errorf("beside a plan that ends at %g they have %g", planRight, got)
		}
	}
}
