package assets_test

import (
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/scene/stage"

	ts "lumenwalk/internal/testkit/testscene"
)

// level is the illuminance wanted on a point that faces up.
type level struct {
	place     string
	at        geom.Vec3
	low, high unit.Lux
}

func expectLevels(t *testing.T, s *stage.Stage, levels ...level) {
	t.Helper()
	for _, l := range levels {
		got := s.Measure([]survey.Sensor{{Position: l.at, Normal: geom.V(0, 1, 0)}}, 4096)[0].Total()
		t.Logf("%s: %.3g lx", l.place, got)
		if !(got >= l.low && got <= l.high) {
			t.Errorf("%s has %.3g lx, want %g to %g", l.place, got, l.low, l.high)
		}
	}
}

func TestHouseLevels(t *testing.T) {
	ts.Slow(t)
	s, cellar := open(t, "house"), geom.V(0.8, -3, -4.8)
	expectLevels(t, s,
		level{"terrace", geom.V(3, 0.05, 3), 40000, 90000},
		level{"living room", geom.V(-2, 0.75, -3.5), 2000, 10000},
		level{"corridor", geom.V(0.5, 0.05, -6.9), 1, 8},
		level{"cellar", cellar, 0.05, 0.3},
	)
	s.Scene.Dimmers["Daylight"], s.Scene.Dimmers["Cellar lamp"] = 0, 1
	expectLevels(t, s,
		level{"desk at night", geom.V(6.2, 0.77, -2.2), 475, 550},
		level{"cellar with its lamp", cellar, 200, 350},
	)
}

func TestPingPongLevels(t *testing.T) {
	ts.Slow(t)
	expectLevels(t, open(t, "ping-pong"),
		level{"dark room", geom.V(-2.8, 0.75, -2.3), 8, 20},
		level{"bright room", geom.V(2, 0.78, -2.2), 3500, 6000},
	)
}

func TestStreetLevels(t *testing.T) {
	expectLevels(t, open(t, "street"),
		level{"zebra crossing", geom.V(2, 0.05, -18), 20, 90},
		level{"road by the pedestrian", geom.V(3, 0.05, -125), 0, 1},
	)
}
