package report

import (
	"image"
	"math"
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene/stage"
)

func TestTheIsolineUnderALampIsItsCircle(t *testing.T) {
	const side, spacing, candela, height = 41, 0.2, 2000, 2
	var room stage.RoomFigures
	for i := range side * side {
		cell := image.Pt(i%side, i/side)
		at := geom.V(float64(cell.X-side/2), 0, float64(cell.Y-side/2)).Scale(spacing)
		room.Grid.Cells = append(room.Grid.Cells, cell)
		room.Grid.Sensors = append(room.Grid.Sensors, stage.Sensor{Position: at})
		room.Lux = append(room.Lux, unit.Lux(candela*height/math.Pow(at.Dot(at)+height*height, 1.5)))
	}
	radius := math.Sqrt(math.Pow(candela*height/100, 2.0/3) - height*height)
	length := 0.0
	for _, segment := range isoline(&room, 100) {
		length += segment[1].Sub(segment[0]).Len()
		if math.Abs(segment[0].Len()/radius-1) > 0.005 {
			t.Fatalf("a point lies %g m out, want %g", segment[0].Len(), radius)
		}
	}
	ts.Near(t, "its length", length, 2*math.Pi*radius, 0.005)
	if lines := isoline(&room, 600); lines != nil {
		t.Error("a level above all has", lines)
	}
}

func TestLevelsAreTheStandardsScale(t *testing.T) {
	want := []unit.Lux{7.5, 10, 15, 20, 30, 50, 75, 100, 150, 200, 300, 500}
	if got := levelsBelow(620); !slices.Equal(got, want) || levelsBelow(0) != nil {
		t.Error(got)
	}
}
