package survey

import (
	"fmt"
	"math"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/files/table"
)

// MaxSensors is the most points that a file may hold.
const MaxSensors = 1_000_000

// Points is what a points file holds.
type Points struct {
	Sensors []Sensor
	// Names has one for each sensor, which may be empty.
	Names []string
	// Warnings name the file.
	Warnings []string
}

var metresPer = map[string]float64{
	"m": 1, "metre": 1, "metres": 1, "meter": 1, "meters": 1,
	"cm": 0.01, "centimetres": 0.01, "centimeters": 0.01,
	"mm": 0.001, "millimetres": 0.001, "millimeters": 0.001, "millimeter": 0.001,
	"ft": 0.3048, "feet": 0.3048, "in": 0.0254, "inch": 0.0254, "inches": 0.0254,
}

var pointsSchema = table.Schema{
	Columns: []table.Column{
		position("x"), position("y"), position("z"),
		direction("x", "i", "u"), direction("y", "j", "v"), direction("z", "k", "w"),
	},
	Labels:  []string{"name", "point name", "label", "point", "sensor", "bezeichnung", "punkt", "nom", "id", "point id", "no", "nr", "number"},
	MaxRows: MaxSensors,
}

func position(axis string) table.Column {
	aliases := spellings(axis, "p pt pos position point coord coordinate koordinate loc location org origin")
	return table.Column{Name: axis, Aliases: aliases, Units: metresPer}
}

func direction(axis string, letters ...string) table.Column {
	aliases := spellings(axis, "n d v dir direction norm normal normale vec vector facing richtung")
	return table.Column{Name: "n" + axis, Aliases: append(aliases, letters...), Units: metresPer}
}

// spellings puts each of some words before an axis, and after it.
func spellings(axis, words string) (all []string) {
	for word := range strings.FieldsSeq(words) {
		all = append(all, word+axis, axis+word)
	}
	return all
}

// LoadPoints reads a table of x y z nx ny nz. Errors name the file.
func LoadPoints(path string) (*Points, error) {
	t, err := table.Load(path, pointsSchema)
	if err != nil {
		return nil, err
	}
	points, err := pointsOf(t)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return points, nil
}

func pointsOf(t *table.Table) (*Points, error) {
	points := &Points{Warnings: t.Warnings}
	for _, row := range t.Rows {
		v := row.Values
		for _, value := range v {
			if math.Abs(value) >= 1e9 {
				return nil, fmt.Errorf("line %d: %g is too large", row.Line, value)
			}
		}
		normal := geom.V(v[3], v[4], v[5]).Unit()
		if normal == (geom.Vec3{}) {
			return nil, fmt.Errorf("line %d: the normal has no length", row.Line)
		}
		points.Sensors = append(points.Sensors, Sensor{Position: geom.V(v[0], v[1], v[2]), Normal: normal})
		points.Names = append(points.Names, row.Label)
	}
	return points, nil
}
