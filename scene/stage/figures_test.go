package stage

import (
	"math"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
)

// hall is a closed room of 6 × 4 × 2.8 m, round the origin.
func hall(reflectance float64) *ts.File {
	f := &ts.File{}
	f.Room(ts.Matt(reflectance), geom.V(-3, 0, -2), geom.V(3, 2.8, 2))
	return f
}

// yard is a black room of 4 × 4 × 2.5 m with no roof.
func yard() *ts.File {
	f, black := &ts.File{}, ts.Matt(0)
	f.Floor(black, 0, 2.2)
	f.Box(black, geom.V(-2.2, 0, -2.2), geom.V(2.2, 2.5, -2))
	f.Box(black, geom.V(-2.2, 0, 2), geom.V(2.2, 2.5, 2.2))
	f.Box(black, geom.V(-2.2, 0, -2), geom.V(-2, 2.5, 2))
	f.Box(black, geom.V(2, 0, -2), geom.V(2.2, 2.5, 2))
	return f
}

func figuresOf(t *testing.T, s *Stage) []RoomFigures {
	t.Helper()
	surveyor, err := s.RoomSurvey()
	if err != nil {
		t.Fatal(err)
	}
	figures, err := surveyor.Figures(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return figures
}

func TestFiguresOfABlackRoomFollowTheInverseSquareLaw(t *testing.T) {
	const settings = `maintenance_factor = 0.8
specular = false
[daylight]
[[light]]
name = "Bulb"
position = [0, 2.25, 0]
candela = 1000
radius = 0
watts = 48
[[room]]
name = "*"
lux = 5000
uniformity = 0.05
[[room]]
name = "Room 1"
lux = 100
watts_per_m2 = 1.5
`
	f := figuresOf(t, open(t, Source{Path: hall(0).Save(t, settings)}))[0]
	// EN 12464-1 has cells of at most 0.6 m for the 5 m inside the border.
	if f.Grid.Size.X != 9 || f.Grid.Size.Y != 5 || len(f.Lux) != 45 || f.Grid.Border != 0.5 {
		t.Fatalf("the grid is %v, with a border of %v", f.Grid.Size, f.Grid.Border)
	}
	var mean float64
	least := math.Inf(1)
	for i, sensor := range f.Grid.Sensors {
		lux := 0.8 * 1000 * 1.5 / math.Pow(sensor.Position.Sub(geom.V(0, 2.25, 0)).Len(), 3)
		ts.Near(t, "a point", f.Lux[i], lux, 0.002)
		mean += lux / 45
		least = min(least, lux)
	}
	ts.Near(t, "the mean", f.Mean.Value, mean, 0.002)
	ts.Near(t, "the uniformity", f.Uniformity.Value, least/mean, 0.002)
	ts.Near(t, "the power", f.WattsPerM2.Value, 2, 0.01)
	targets, missed := f.Verdict()
	if targets != 3 || !slices.Equal(missed, []string{"watts_per_m2"}) || f.DaylightFactor.Value != 0 {
		t.Errorf("of %d targets it misses %v; the daylight factor is %v", targets, missed, f.DaylightFactor)
	}
	if f.UGR.Known || len(f.Warnings) != 1 || !strings.Contains(f.Warnings[0], "Bulb") {
		t.Errorf("a lamp with no size has the UGR %v, and the warnings %q", f.UGR, f.Warnings)
	}
}

func TestTheDaylightFactorOfAYardIsItsSkyComponent(t *testing.T) {
	f := figuresOf(t, open(t, Source{Path: yard().Save(t, "specular = false")}))[0]
	const steps, cellM2 = 40, 0.1 * 0.1
	var percent float64
	for _, sensor := range f.Grid.Sensors {
		for k := range steps * steps {
			toSky := geom.V(-1.95+0.1*float64(k%steps), 2.5, -1.95+0.1*float64(k/steps)).Sub(sensor.Position)
			sine := toSky.Unit().Y
			lux := (1 + 2*sine) / 3 * sine * sine * cellM2 / toSky.Dot(toSky)
			percent += 100 * lux / (7 * math.Pi / 9) / float64(len(f.Grid.Sensors))
		}
	}
	ts.Near(t, "the daylight factor", f.DaylightFactor.Value, percent, 0.03)
	if !strings.Contains(strings.Join(f.Warnings, "\n"), "open to the sky") {
		t.Errorf("the warnings are %q", f.Warnings)
	}
}

const twoPanels = `[[light]]
name = "A"
luminaire = "builtin:panel"
position = [-1.5, 2.79, 0]
[[light]]
name = "B"
luminaire = "builtin:panel"
position = [1.5, 2.79, 0]
`

func TestTheWorstUGRIsThatOfTheGlareMeter(t *testing.T) {
	ts.Slow(t)
	s := open(t, Source{Path: hall(0.5).Save(t, twoPanels)})
	f := figuresOf(t, s)[0]
	eye := f.WorstView.Position
	rating, _, err := s.Meter().Glare(t.Context(), scene.LookAt(eye, eye.Add(f.WorstView.Normal), 60), 2000, nil)
	if err != nil || math.Abs(rating.UGR-f.UGR.Value) > 0.5 || math.Abs(eye.Y-1.2) > 1e-3 {
		t.Errorf("from %v the UGR is %v, and the meter's %v: %v", eye, f.UGR, rating.UGR, err)
	}
}

func TestTheScheduleCountsLampsThatAreAlike(t *testing.T) {
	ts.Slow(t)
	f := hall(0.5)
	f.Point("Bulb", 100, geom.V(0, 2, 0))
	s := open(t, Source{Path: f.Save(t, twoPanels)})
	types := s.Schedule()
	if len(types) != 2 || types[0].Count != 2 || types[0].Watts != 30 || types[0].File != "builtin:panel" {
		t.Fatalf("%+v", types)
	}
	ts.Near(t, "a panel's flux", types[0].Lumens, 3600, 0.001)
	ts.Near(t, "the bulb's flux", types[1].Lumens, 400*math.Pi, 0.001)
	room := figuresOf(t, s)[0]
	if room.Luminaires != 3 || room.WattsPerM2.Known {
		t.Errorf("%d luminaires, one with no watts, have %v W/m²", room.Luminaires, room.WattsPerM2)
	}
}

func TestATargetForNoRoomIsWarnedOf(t *testing.T) {
	s := open(t, Source{Path: hall(0.5).Save(t, "[[room]]\nname = \"Attic\"\nlux = 100")})
	notes := strings.Join(s.Notes(), "\n")
	if !strings.Contains(notes, `has no room "Attic"`) {
		t.Error(notes)
	}
}
