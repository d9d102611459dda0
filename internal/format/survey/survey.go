// Package survey holds illuminance measurements, and their files.
package survey

import (
	"fmt"
	"io"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/files/table"
	"lumenwalk/internal/overlay"
)

// Sensor is a point and the unit normal of the side that faces the light.
type Sensor struct{ Position, Normal geom.Vec3 }

// Reading is the illuminance on a sensor. Direct light comes straight from
// lights, emitters and the sky; the rest, ambient included, is indirect.
type Reading struct {
	Sensor
	Direct, Indirect unit.Lux
}

// Total returns all the illuminance.
func (r Reading) Total() unit.Lux { return r.Direct + r.Indirect }

// Summary describes a set of readings. Uniformity is the minimum over the mean.
type Summary struct {
	Mean, Min, Max unit.Lux
	Uniformity     float64
}

// Summarise takes at least one reading.
func Summarise(readings []Reading) Summary {
	s := Summary{Min: unit.Lux(math.Inf(1))}
	for _, r := range readings {
		s.Mean, s.Min, s.Max = s.Mean+r.Total()/unit.Lux(len(readings)), min(s.Min, r.Total()), max(s.Max, r.Total())
	}
	if s.Mean > 0 {
		s.Uniformity = float64(s.Min / s.Mean)
	}
	return s
}

func (s Summary) String() string {
	return fmt.Sprintf("mean %s lx, minimum %s lx, maximum %s lx, uniformity %.2f",
		overlay.Number(float64(s.Mean)), overlay.Number(float64(s.Min)), overlay.Number(float64(s.Max)), s.Uniformity)
}

// Detail is a further column of the CSV.
type Detail struct {
	Header string
	// Cell returns the text for the reading of an index, ready for a CSV.
	Cell func(i int) string
}

// ErrorDetail returns the column of half the width of each total's 95% interval.
func ErrorDetail(errors []unit.Lux) Detail {
	return Detail{Header: "error_lx", Cell: func(i int) string { return fmt.Sprintf("%.3g", errors[i]) }}
}

// NameDetail returns the column of the points' names. Without names its cells are empty.
func NameDetail(names []string) Detail {
	return Detail{Header: "name", Cell: func(i int) string {
		if i >= len(names) {
			return ""
		}
		return table.Text(names[i])
	}}
}

// WriteCSV writes a header and a row for each reading, with any details last.
func WriteCSV(w io.Writer, readings []Reading, details ...Detail) error {
	header := "x,y,z,nx,ny,nz,direct_lx,indirect_lx,total_lx"
	for _, d := range details {
		header += "," + d.Header
	}
	_, err := fmt.Fprintln(w, header)
	for i := 0; i < len(readings) && err == nil; i++ {
		r := &readings[i]
		p, n := r.Position, r.Normal
		row := fmt.Sprintf("%.10g,%.10g,%.10g,%.6g,%.6g,%.6g,%.6g,%.6g,%.6g", p.X, p.Y, p.Z, n.X, n.Y, n.Z, r.Direct, r.Indirect, r.Total())
		for _, d := range details {
			row += "," + d.Cell(i)
		}
		_, err = fmt.Fprintln(w, row)
	}
	return err
}
