// Package tuning compares the eye's thresholds with measured ones, fits its constants to them, and
// gives the figures that clinics report.
package tuning

import (
	"cmp"
	_ "embed" // for Pugh's curve
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/files/table"
)

// Pugh names the built-in data.
const Pugh = "builtin:pugh"

//go:embed pugh.csv
var pughCSV []byte

// The limits of what is taken for a measurement.
const (
	mostRows                  = 5000
	mostSeconds  unit.Seconds = 1e9
	mostLog                   = 12.0
	leastSamples              = 2
)

// Sample is a threshold, as its logarithm, some time after the light changed.
type Sample struct {
	Seconds unit.Seconds
	Log     float64
}

// Data are measured thresholds in order of time. There are at least two.
type Data struct {
	// Path is what was opened, and Name what a figure calls it.
	Path, Name string
	Samples    []Sample
	// Relative is set when the unit is not cd/m², so that only differences count.
	Relative bool
	// Warnings name the file.
	Warnings []string
	scale    scale
}

// IsData tells by a file's name whether it is meant as thresholds.
func IsData(path string) bool {
	return path == Pugh || slices.Contains([]string{".csv", ".tsv", ".txt"}, strings.ToLower(filepath.Ext(path)))
}

// Load reads a table of times and thresholds, or Pugh. Errors name the file.
func Load(path string) (*Data, error) {
	d := &Data{Path: path, Name: filepath.Base(path)}
	read := func(s table.Schema) (*table.Table, error) { return table.Load(path, s) }
	switch {
	case path == Pugh:
		d.Name = "Pugh 1975"
		read = func(s table.Schema) (*table.Table, error) { return table.Decode(pughCSV, s) }
	case strings.HasPrefix(path, "builtin:"):
		return nil, fmt.Errorf("%s: the only built-in thresholds are %s", path, Pugh)
	}
	t, err := readTable(read)
	if err != nil {
		return nil, err
	}
	err = d.take(t)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return d, nil
}

// readTable reads the first column that holds thresholds in some form, with the fixation errors if there are any.
func readTable(read func(table.Schema) (*table.Table, error)) (*table.Table, error) {
	var first error
	for _, names := range columnNames {
		t, err := read(schemaFor(names))
		if err == nil {
			flagged, err := read(schemaFor(names, fixationColumn))
			if err == nil && flagged.Titles != nil && len(flagged.Rows) == len(t.Rows) {
				return flagged, nil
			}
			return t, nil
		}
		if !strings.Contains(err.Error(), "the header has no column") {
			return nil, err
		}
		first = cmp.Or(first, err)
	}
	return nil, fmt.Errorf("%w, or in its place sensitivity or dB", first)
}

func (d *Data) warn(format string, line, count int) {
	d.Warnings = append(d.Warnings, d.Path+": "+fmt.Sprintf(format, line, count))
}

// withoutFixationErrors leaves out the rows that an instrument has flagged. A column of rates is no flag.
func (d *Data) withoutFixationErrors(rows []table.Row) []table.Row {
	isRate := func(row table.Row) bool { return row.Values[flagColumn] != 0 && row.Values[flagColumn] != 1 }
	if len(rows[0].Values) <= flagColumn || slices.ContainsFunc(rows, isRate) {
		return rows
	}
	isFlagged := func(row table.Row) bool { return row.Values[flagColumn] == 1 }
	kept := slices.DeleteFunc(slices.Clone(rows), isFlagged)
	if len(kept) < len(rows) {
		d.warn("line %d: rows with a fixation error are left out, %d in all", rows[slices.IndexFunc(rows, isFlagged)].Line, len(rows)-len(kept))
	}
	return kept
}

// dropCeiling leaves out a last run of equal, highest sensitivities: the instrument has no fainter light.
func (d *Data) dropCeiling() {
	const leastRun = 3
	lowest := slices.MinFunc(d.Samples, func(a, b Sample) int { return cmp.Compare(a.Log, b.Log) }).Log
	end := len(d.Samples)
	for end > 0 && d.Samples[end-1].Log == lowest {
		end--
	}
	if run := len(d.Samples) - end; run >= leastRun && end >= leastFitSamples {
		d.Samples = d.Samples[:end]
		d.Warnings = append(d.Warnings, fmt.Sprintf("%s: the last %d rows all have the highest sensitivity, and are left out as the instrument's limit", d.Path, run))
	}
}

func (d *Data) take(t *table.Table) error {
	scale, err := scaleOf(t)
	if err != nil {
		return err
	}
	d.scale, d.Relative, d.Warnings = scale, scale.relative, t.Warnings
	if scale.doubt != "" {
		d.Warnings = append(d.Warnings, d.Path+": "+scale.doubt)
	}
	var early []int
	for _, row := range d.withoutFixationErrors(t.Rows) {
		if row.Values[timeColumn] < 0 {
			early = append(early, row.Line)
			continue
		}
		sample, err := sampleOf(row, scale)
		if err != nil {
			return fmt.Errorf("line %d: %w", row.Line, err)
		}
		d.Samples = append(d.Samples, sample)
	}
	if len(d.Samples) < leastSamples {
		return errors.New("a curve needs at least two rows from time 0 on")
	}
	if early != nil {
		d.warn("line %d: rows before time 0 are left out, %d in all", early[0], len(early))
	}
	slices.SortStableFunc(d.Samples, func(a, b Sample) int { return cmp.Compare(a.Seconds, b.Seconds) })
	if scale.inverse {
		d.dropCeiling()
	}
	return nil
}

func sampleOf(row table.Row, s scale) (Sample, error) {
	written := row.Values[thresholdColumn]
	sample := Sample{Seconds: unit.Seconds(row.Values[timeColumn]), Log: s.toLog(written)}
	what := "threshold"
	if s.inverse {
		what = "sensitivity"
	}
	switch {
	case sample.Seconds > mostSeconds:
		return sample, fmt.Errorf("the time is over %g seconds", mostSeconds)
	case !s.log && written <= 0:
		return sample, fmt.Errorf("a %s must be above 0, not %g; if these are logarithms, call the column log_%[1]s", what, written)
	case math.Abs(sample.Log) <= mostLog:
	case s.decibels:
		return sample, fmt.Errorf("decibels must be from -%g to %[1]g, not %g", 10*mostLog, written)
	case s.log && s.inverse:
		return sample, fmt.Errorf("%g is no sensitivity's logarithm; if these are decibels, call the column sensitivity_db", written)
	case s.log:
		return sample, fmt.Errorf("%g is no threshold's logarithm; if these are cd/m², call the column threshold", written)
	default:
		return sample, fmt.Errorf("a %s must be from 1e-%g to 1e%[2]g, not %g", what, mostLog, written)
	}
	return sample, nil
}

// Until returns the time of the last sample.
func (d *Data) Until() unit.Seconds { return d.Samples[len(d.Samples)-1].Seconds }
