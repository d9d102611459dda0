package roommetrics

import (
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/format/survey"
	"lumenwalk/lighting/internal/workplane"
)

// Figures is what a room's lighting is judged by. Illuminance and UGR are
// those of the electric light alone, at the dimmers' levels.
type Figures struct {
	Name, Storey string
	AreaM2       float64

	// Grid has no sensors if the room cannot be measured, and a warning then says why.
	Grid workplane.Grid
	// Lux holds the maintained illuminance on each of the grid's sensors.
	Lux                    []unit.Lux
	Mean, Minimum, Maximum Figure
	// Uniformity is the minimum over the mean.
	Uniformity Figure
	// UGR is the highest for a seated observer. WorstView has that eye, and as its normal the line of sight.
	UGR       Figure
	WorstView survey.Sensor
	// DaylightFactor is the mean under the CIE overcast sky, in percent.
	DaylightFactor Figure

	// Luminaires counts the lamps in the room. WattsPerM2 is unknown if one has no watts.
	Luminaires int
	WattsPerM2 Figure

	Warnings []string
}

// Figure is a result and its target.
type Figure struct {
	// Value counts only if Known is set.
	Value float64
	Known bool
	// Target is 0 if there is none. It is the least that will do, or with AtMost the most.
	Target float64
	AtMost bool
}

// Met reports whether the figure is known, and has a target that it meets.
func (f Figure) Met() bool {
	if f.AtMost {
		return f.Known && f.Target > 0 && f.Value <= f.Target
	}
	return f.Known && f.Target > 0 && f.Value >= f.Target
}

// Missed reports whether it has a target that it is not known to meet.
func (f Figure) Missed() bool { return f.Target > 0 && !f.Met() }

func (f *Figure) set(value float64) { f.Value, f.Known = value, true }

// Verdict returns how many targets the room has, and the settings' keys of those that it misses.
func (f *Figures) Verdict() (targets int, missed []string) {
	for _, each := range []struct {
		key    string
		figure Figure
	}{
		{key: "lux", figure: f.Mean},
		{key: "uniformity", figure: f.Uniformity},
		{key: "ugr", figure: f.UGR},
		{key: "daylight_factor", figure: f.DaylightFactor},
		{key: "watts_per_m2", figure: f.WattsPerM2},
	} {
		if each.figure.Target > 0 {
			targets++
		}
		if each.figure.Missed() {
			missed = append(missed, each.key)
		}
	}
	return targets, missed
}

// Retarget gives the figures the targets that some [[room]] entries set.
func (f *Figures) Retarget(entries []sidecar.Room) {
	entry := sidecar.ForRoom(entries, f.Name)
	f.Mean.Target = orZero(entry.Lux)
	f.Uniformity.Target = orZero(entry.Uniformity)
	f.DaylightFactor.Target = orZero(entry.DaylightFactor)
	f.UGR.Target, f.UGR.AtMost = orZero(entry.UGR), true
	f.WattsPerM2.Target, f.WattsPerM2.AtMost = orZero(entry.WattsPerM2), true
}

func orZero[T ~float64](value *T) float64 {
	if value == nil {
		return 0
	}
	return float64(*value)
}
