package roommetrics

import (
	"math"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
)

func TestABlackRoomsFiguresFollowTheInverseSquareLaw(t *testing.T) {
	var f ts.File
	f.Room(ts.Matt(0), geom.V(-1, 0, -1), geom.V(1, 3, 1))
	f.Point("Bulb", 400, geom.V(0, 2.75, 0))
	s := worldtest.Scene(t, &f)
	g, all := world.NewGeometry(s.Instances), []world.Room{worldtest.Room("Cell", [4]float64{-1, -1, 1, 1})}
	site := &Site{State: &world.State{
		Geometry: g,
		Posed:    g,
		Settings: param.Defaults(),
		Rooms:    func() []world.Room { return all },
		Lamps:    []world.Lamp{{Light: s.Lights[0], Watts: 20, Rated: true}},
		Switches: map[string]float64{"": 1},
		Targets:  []sidecar.Room{{Name: "C*", Lux: new(unit.Lux(500)), WattsPerM2: new(6.0)}},
	}}
	found, err := Survey(t.Context(), site, all, nil)
	if err != nil {
		t.Fatal(err)
	}
	got := found[0]
	var mean float64
	least := math.Inf(1)
	for _, sensor := range got.Grid.Sensors {
		lux := site.MaintenanceFactor() * 400 * 2 / math.Pow(sensor.Position.Sub(geom.V(0, 2.75, 0)).Len(), 3)
		mean, least = mean+lux/float64(len(got.Grid.Sensors)), min(least, lux)
	}
	ts.Near(t, "mean", got.Mean.Value, mean, 1e-4)
	ts.Near(t, "uniformity", got.Uniformity.Value, least/mean, 1e-4)
	ts.Near(t, "W/m²", got.WattsPerM2.Value, 5, 1e-9)
	ts.Near(t, "the daylight factor", got.DaylightFactor.Value, 0, 0)
	if targets, missed := got.Verdict(); targets != 2 || !slices.Equal(missed, []string{"lux"}) {
		t.Errorf("of %d targets it misses %q", targets, missed)
	}
}

func TestAnUnknownFigureMissesItsTargetAndLeavesItsCellEmpty(t *testing.T) {
	f := Figures{Name: "=A, B", AreaM2: 12, Mean: Figure{Value: 300, Known: true, Target: 300}, UGR: Figure{Target: 19, AtMost: true}}
	var text strings.Builder
	err := WriteCSV(&text, []Figures{f})
	if _, row, _ := strings.Cut(text.String(), "\n"); err != nil || row != `"'=A, B",,12.00,0,300.0,,,,,,,2,ugr`+"\n" {
		t.Errorf("%q, %v", row, err)
	}
}

func TestTheScheduleListsTheCommonestLampFirst(t *testing.T) {
	dim, bright := world.Lamp{Light: world.NewLight("a")}, world.Lamp{Light: world.NewLight("b")}
	bright.Intensity = 200
	types := Schedule([]world.Lamp{dim, bright, bright})
	if len(types) != 2 || types[0].Count != 2 || types[1].Count != 1 {
		t.Fatalf("%+v", types)
	}
	ts.Near(t, "lumens", types[0].Lumens, 800*math.Pi, 1e-6)
}
