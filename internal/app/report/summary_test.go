package report

import (
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/stage"
)

func TestAnUnlitOrUnmeasuredRoomIsAFailure(t *testing.T) {
	room := func(name string, lux, target float64) stage.RoomFigures {
		return stage.RoomFigures{Name: name, AreaM2: 10, Mean: stage.Figure{Value: lux, Known: lux >= 0, Target: target}}
	}
	r := &Report{
		Credits: Credits{Client: "<b>Ms Client</b>", Author: "An Author"},
		Lamps:   []geom.Vec3{{}},
		Rooms:   []stage.RoomFigures{room("Office", 510, 500), room("Hall", 90, 100), room("Stair", 0.2, 0), room("Shaft", -1, 0), room("Store", 80, 0)},
	}
	const want = "5 rooms, with 50 m² of floor; targets are set for 2, and all are met in 1; failing in 3: Hall, Stair (unlit), Shaft (unlit)"
	if got := r.roomsSummary(); got != want {
		t.Error(got)
	}
	var page strings.Builder
	err := r.Write(&page)
	if err != nil || strings.Count(page.String(), `<td class="missed">`) != 3 || !strings.Contains(page.String(), "Client: &lt;b&gt;Ms Client") {
		t.Errorf("%v:\n%s", err, page.String())
	}
}
