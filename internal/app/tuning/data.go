// Package tuning compares the eye's thresholds with measured ones, and fits its time constants to them.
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
}

// IsData tells by a file's name whether it is meant as thresholds.
func IsData(path string) bool {
	return path == Pugh || slices.Contains([]string{".csv", ".tsv", ".txt"}, strings.ToLower(filepath.Ext(path)))
}

// Load reads a table of times and thresholds, or Pugh. Errors name the file.
func Load(path string) (*Data, error) {
	d := &Data{Path: path, Name: filepath.Base(path)}
	var t *table.Table
	var err error
	switch {
	case path == Pugh:
		d.Name = "Pugh 1975"
		t, err = table.Decode(pughCSV, schema)
	case strings.HasPrefix(path, "builtin:"):
		err = fmt.Errorf("%s: the only built-in thresholds are %s", path, Pugh)
	default:
		t, err = table.Load(path, schema)
	}
	if err != nil {
		return nil, err
	}
	err = d.take(t)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return d, nil
}

func (d *Data) take(t *table.Table) error {
	scale, err := scaleOf(t)
	if err != nil {
		return err
	}
	d.Relative = scale.relative
	d.Warnings = t.Warnings
	var early []int
	for _, row := range t.Rows {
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
		d.Warnings = append(d.Warnings, fmt.Sprintf("%s: line %d: rows before time 0 are left out, %d in all", d.Path, early[0], len(early)))
	}
	slices.SortStableFunc(d.Samples, func(a, b Sample) int { return cmp.Compare(a.Seconds, b.Seconds) })
	return nil
}

func sampleOf(row table.Row, s scale) (Sample, error) {
	written := row.Values[thresholdColumn]
	sample := Sample{Seconds: unit.Seconds(row.Values[timeColumn]), Log: written}
	if !s.log {
		sample.Log = math.Log10(written)
	}
	switch {
	case sample.Seconds > mostSeconds:
		return sample, fmt.Errorf("the time is over %g seconds", mostSeconds)
	case !s.log && written <= 0:
		return sample, fmt.Errorf("a threshold must be above 0, not %g; if these are logarithms, call the column log_threshold", written)
	case s.log && math.Abs(written) > mostLog:
		return sample, fmt.Errorf("%g is no threshold's logarithm; if these are cd/m², call the column threshold", written)
	case math.Abs(sample.Log) > mostLog:
		return sample, fmt.Errorf("a threshold must be from 1e-%g to 1e%g, not %g", mostLog, mostLog, written)
	}
	return sample, nil
}

// Until returns the time of the last sample.
func (d *Data) Until() unit.Seconds { return d.Samples[len(d.Samples)-1].Seconds }
