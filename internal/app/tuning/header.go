package tuning

import (
	"fmt"
	"slices"
	"strings"

	"lumenwalk/internal/files/table"
)

const (
	timeColumn = iota
	thresholdColumn
)

// The units of a threshold, as table.Title spells them.
var (
	nitsUnits  = []string{"cdm2", "nit", "nits"}
	otherUnits = []string{"relative", "arbitrary", "au", "units", "td", "trolands"}
)

var schema = table.Schema{
	Columns: []table.Column{
		{
			Name:    "minutes",
			Aliases: []string{"minute", "mins", "min", "seconds", "second", "secs", "sec", "s", "time", "times", "t"},
			Units: map[string]float64{
				"minutes": 60, "minute": 60, "mins": 60, "min": 60,
				"seconds": 1, "second": 1, "secs": 1, "sec": 1, "s": 1, "ms": 0.001,
			},
		},
		{
			Name:    "threshold",
			Aliases: []string{"thresholds", "log threshold", "log10 threshold", "log thresholds"},
			Units:   thresholdUnits(),
		},
	},
	MaxRows: mostRows,
}

// thresholdUnits scales nothing, as a logarithm takes no factor.
func thresholdUnits() map[string]float64 {
	units := map[string]float64{"log": 1, "log10": 1}
	for _, name := range slices.Concat(nitsUnits, otherUnits) {
		for _, prefix := range []string{"", "log", "log10"} {
			units[prefix+name] = 1
		}
	}
	return units
}

// scale is how a table writes its thresholds.
type scale struct{ log, relative bool }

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
	// A plain threshold is in cd/m², as adapt writes it. A logarithm may be of anything.
	inNits := slices.Contains(nitsUnits, bare) || bare == "" && !log
	return scale{log: log, relative: !inNits}, nil
}
