//go:build linux

package targets

import (
	"bytes"
	"encoding/csv"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"lumenwalk/internal/format/survey"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene/stage"
)

// BenchmarkLayoutOfAnOffice lays out 99 rooms. The targets are 5 times one solve of the
// lit building, 2 GiB, and 90% of the rooms over 6 m² at their level.
func BenchmarkLayoutOfAnOffice(b *testing.B) {
	const lux = 500
	office := ts.Corpus(b, "buildings/office.ifc")
	settings := filepath.Join(b.TempDir(), "lit.toml")
	b.Setenv("LUMENWALK_CACHE", "")
	laying := lumenwalk(b, "layout --luminaire panel --lux "+strconv.Itoa(lux)+" -o", settings, office)

	s, err := stage.Open(stage.Source{Path: office, SettingsPath: settings})
	check(b, err)
	defer s.Close()
	began := time.Now()
	check(b, s.Solve(b.Context(), nil))
	solveSeconds := time.Since(began).Seconds()
	rows, err := csv.NewReader(bytes.NewReader(laying.stdout)).ReadAll()
	check(b, err)
	within, fewest := sharesAtLevel(b, s, rows[1:], lux)

	report(b, laying.seconds/solveSeconds, "×solve")
	report(b, laying.seconds, "s")
	report(b, laying.peakMiB, "MiB")
	report(b, 100*within, "%within")
	report(b, 100*fewest, "%fewest")
	atMost(b, "the memory in MiB", laying.peakMiB, 2048)
	atMost(b, "the share of rooms that are off their level", 1-within-fewest, 0.1)
}

// sharesAtLevel measures the rooms over 6 m² afresh. It returns the share that have 100% to 130% of a
// level, and the share that have more but would fall short with one luminaire's part of their light less.
func sharesAtLevel(b *testing.B, s *stage.Stage, rows [][]string, lux float64) (within, fewest float64) {
	meter, rooms := s.Meter(), 0.0
	for i, room := range s.Rooms() {
		if room.AreaM2 <= 6 {
			continue
		}
		rooms++
		sensors, _, err := s.RoomPlane(room.Name, 0.75, 0.5)
		check(b, err)
		found, err := meter.Survey(b.Context(), sensors, 0.2, nil)
		check(b, err)
		luminaires, err := strconv.ParseFloat(rows[i][3], 64)
		check(b, err)
		share := float64(survey.Summarise(found.Readings).Mean) / lux
		switch {
		case share >= 1 && share <= 1.3:
			within++
		case share > 1.3 && share*(luminaires-1)/luminaires < 1:
			fewest++
		default:
			b.Logf("%s has %.0f%% of its level: %q", room.Name, 100*share, rows[i])
		}
	}
	return within / rooms, fewest / rooms
}
