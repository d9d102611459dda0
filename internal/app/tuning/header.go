package tuning

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"lumenwalk/internal/files/table"
)

const (
	timeColumn = iota
	thresholdColumn
	flagColumn
)

// The names of a column of times, and its units in seconds.
var (
	timeNames = []string{"minutes", "minute", "mins", "min", "seconds", "second", "secs", "sec", "s", "time", "times", "t", "elapsed time", "elapsed"}
	timeUnits = map[string]float64{
		"minutes": 60, "minute": 60, "mins": 60, "min": 60,
		"seconds": 1, "second": 1, "secs": 1, "sec": 1, "s": 1, "ms": 0.001,
	}
)

// The units of a threshold, as table.Title spells them.
var (
	nitsUnits     = []string{"cdm2", "nit", "nits"}
	scotopicUnits = []string{"scotcdm2", "scotopiccdm2", "sccdm2"}
	otherUnits    = []string{"relative", "arbitrary", "au", "unit", "units", "td", "trolands"}
	decibelUnits  = []string{"db", "decibel", "decibels"}
)

var (
	timesColumn = table.Column{Name: "minutes", Aliases: timeNames, Units: timeUnits}
	// columnNames are tried in turn: a file with both thresholds and sensitivities is read by its thresholds.
	columnNames = [][]string{
		{"threshold", "thresholds", "log threshold", "log10 threshold", "log thresholds"},
		{"sensitivity", "sensitivities", "log sensitivity", "log10 sensitivity", "attenuation"},
		decibelUnits,
	}
	fixationColumn = table.Column{Name: "fixation error", Aliases: []string{"fixation errors", "fixation loss"}}
)

func schemaFor(names []string, more ...table.Column) table.Schema {
	thresholds := table.Column{Name: names[0], Aliases: names[1:], Units: thresholdUnits()}
	return table.Schema{Columns: append([]table.Column{timesColumn, thresholds}, more...), MaxRows: mostRows}
}

// thresholdUnits scales nothing, as a logarithm takes no factor.
func thresholdUnits() map[string]float64 {
	units := map[string]float64{"log": 1, "log10": 1}
	for _, name := range slices.Concat(nitsUnits, scotopicUnits, otherUnits) {
		for _, prefix := range []string{"", "log", "log10"} {
			units[prefix+name] = 1
		}
	}
	for _, name := range decibelUnits {
		units[name] = 1
	}
	return units
}

// scale is how a table writes its thresholds.
type scale struct {
	log, relative, scotopic bool
	// inverse is set for a sensitivity. Decibels are one, in tenths of a log unit.
	inverse, decibels bool
	// doubt says what was assumed of an ambiguous header.
	doubt string
}

// toLog returns the log threshold of a value as it is written.
func (s scale) toLog(written float64) float64 {
	switch {
	case s.decibels:
		written /= 10
	case !s.log:
		written = math.Log10(written)
	}
	if s.inverse {
		return -written
	}
	return written
}

func scaleOf(t *table.Table) (scale, error) {
	if t.Titles == nil {
		return scale{}, fmt.Errorf("line %d: there is no header above it to give the units, such as minutes,threshold or seconds,log_threshold", t.Rows[0].Line)
	}
	if t.Titles[timeColumn].Unit == "" {
		return scale{}, fmt.Errorf("line %d: the header above it gives the time no unit; call the column minutes or seconds", t.Rows[0].Line)
	}
	title := t.Titles[thresholdColumn]
	written := strings.TrimPrefix(title.Unit, "in")
	bare := strings.TrimPrefix(strings.TrimPrefix(written, "log10"), "log")
	log := bare != written || strings.HasPrefix(title.Name, "log")
	isThreshold := strings.Contains(title.Name, "threshold")
	switch {
	case slices.Contains(decibelUnits, bare):
		s := scale{log: true, relative: true, inverse: true, decibels: true}
		if isThreshold {
			s.doubt = "decibels are taken as attenuation, as perimeters write them: more is fainter"
		}
		return s, nil
	case !isThreshold:
		s := scale{log: log || title.Name == "attenuation", relative: true, inverse: true}
		if !s.log && bare == "" {
			s.doubt = "the sensitivity has no unit, and is taken as 1/threshold; if it is not, call the column log_sensitivity or sensitivity_db"
		}
		return s, nil
	}
	// A plain threshold is in cd/m², as adapt writes it. A logarithm may be of anything.
	scotopic := slices.Contains(scotopicUnits, bare)
	inNits := scotopic || slices.Contains(nitsUnits, bare) || bare == "" && !log
	return scale{log: log, relative: !inNits, scotopic: scotopic}, nil
}
