package ifc

import (
	"math"

	"lumenwalk/scene/internal/ifc/step"
)

var prefixes = map[string]float64{
	"": 1, "KILO": 1e3, "HECTO": 100, "DECA": 10, "DECI": 0.1, "CENTI": 0.01, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9,
}

// readUnits reports whether the project states its unit of length.
func (r *records) readUnits(project step.Entity) (stated bool) {
	for reference := range r.find(project.At(8)).At(0).Items() {
		e := r.find(reference)
		switch e.At(1).Choice() {
		case "LENGTHUNIT":
			r.metresPerUnit = r.inSI(e)
			stated = true
		case "PLANEANGLEUNIT":
			r.radiansPerUnit = r.inSI(e)
		}
	}
	return stated
}

// inSI returns the metres or the radians in a unit.
func (r *records) inSI(e step.Entity) (factor float64) {
	if !r.enter(e) {
		return 0
	}
	defer r.leave(e)
	switch e.Type {
	case "IFCSIUNIT":
		factor = prefixes[e.At(2).Choice()]
	case "IFCCONVERSIONBASEDUNIT", "IFCCONVERSIONBASEDUNITWITHOFFSET":
		measure := r.need(e.At(3))
		factor = r.number(measure.At(0)) * r.inSI(r.need(measure.At(1)))
	}
	if !(math.Abs(math.Log10(factor)) <= 9) {
		r.fail("a unit has no usable size")
	}
	return factor
}
