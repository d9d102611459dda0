package tuning

import (
	"fmt"
	"math"
	"path/filepath"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/files/table"
	"lumenwalk/internal/format/hdrimage"
)

const (
	mostScheduleRows           = 100_000
	mostNits         unit.Nits = 1e10
)

var scheduleSchema = table.Schema{
	Columns: []table.Column{
		{Name: "seconds", Aliases: timeNames, Units: timeUnits},
		{Name: "cd_m2", Aliases: []string{"luminance", "nits", "field", "background"}, Units: map[string]float64{"cd/m2": 1, "nit": 1, "nits": 1}},
	},
	MaxRows: mostScheduleRows,
}

// level is the light at one time.
type level struct {
	seconds unit.Seconds
	nits    unit.Nits
}

// Schedule is a uniform field over time. Its logarithm changes evenly from one
// level to the next, so two levels at one time are a step. There is at least one.
type Schedule struct {
	Name string
	// Warnings name the file.
	Warnings []string
	levels   []level
}

// LoadSchedule reads a table of seconds and cd/m². Errors name the file.
func LoadSchedule(path string) (*Schedule, error) {
	t, err := table.Load(path, scheduleSchema)
	if err != nil {
		return nil, err
	}
	s := &Schedule{Name: filepath.Base(path), Warnings: t.Warnings}
	if t.Titles == nil || t.Titles[timeColumn].Unit == "" {
		s.Warnings = append(s.Warnings, path+": no header gives the time a unit, so it is taken as seconds")
	}
	for _, row := range t.Rows {
		err = s.add(level{seconds: unit.Seconds(row.Values[0]), nits: unit.Nits(row.Values[1])})
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: %w", path, row.Line, err)
		}
	}
	return s, nil
}

func (s *Schedule) add(l level) error {
	switch {
	case l.seconds < -mostSeconds || l.seconds > mostSeconds:
		return fmt.Errorf("the time is over %g seconds", mostSeconds)
	case l.nits < 0 || l.nits > mostNits:
		return fmt.Errorf("a luminance must be from 0 to %g cd/m², not %g", mostNits, l.nits)
	case len(s.levels) > 0 && l.seconds < s.Until():
		return fmt.Errorf("the time goes back from %g to %g seconds; the rows must be in order", s.Until(), l.seconds)
	}
	s.levels = append(s.levels, l)
	return nil
}

// Until returns the time of the last level.
func (s *Schedule) Until() unit.Seconds { return s.levels[len(s.levels)-1].seconds }

// lastChange returns when the light last changes before a time. On a ramp it is that time.
func (s *Schedule) lastChange(before unit.Seconds) (seconds unit.Seconds) {
	for i, to := range s.levels[1:] {
		if from := s.levels[i]; from.seconds <= before && from.nits != to.nits {
			seconds = min(to.seconds, before)
		}
	}
	return seconds
}

// ramp is the light from one level to the next.
type ramp struct{ from, to level }

func (r ramp) decades() float64 {
	return math.Log10(float64(max(r.to.nits, hdrimage.Darkest) / max(r.from.nits, hdrimage.Darkest)))
}

// stairs returns how many steady fields stand in for it.
func (r ramp) stairs() int {
	const stairLog = 0.004
	if r.from.seconds == r.to.seconds {
		return 0
	}
	return max(int(math.Ceil(math.Abs(r.decades())/stairLog)), 1)
}

// stairTop returns when a stair ends.
func (r ramp) stairTop(stair int) unit.Seconds {
	if stair+1 == r.stairs() {
		return r.to.seconds
	}
	return r.from.seconds + (r.to.seconds-r.from.seconds)*unit.Seconds(stair+1)/unit.Seconds(r.stairs())
}

func (r ramp) at(t unit.Seconds) unit.Nits {
	if r.from.nits == r.to.nits {
		return r.from.nits
	}
	share := float64((t - r.from.seconds) / (r.to.seconds - r.from.seconds))
	return max(r.from.nits, hdrimage.Darkest) * unit.Nits(math.Pow(10, share*r.decades()))
}
