package ifc

import (
	"errors"
	"fmt"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// The limits that docs/models.md lists.
const (
	maxDepth     = 500
	maxInstances = 1_000_000
	maxTriangles = 100_000_000
	maxMagnitude = 1e12

	// A file may ask for work in proportion to its size.
	baseSteps      = 100_000_000
	stepsPerByte   = 100
	stepsPerCorner = 60
	stepsPerRecord = 30
	// Cuts have a budget of their own, and each body a part of it. Past that, bodies stay whole.
	baseCutSteps    = 150_000_000
	cutStepsPerByte = 500
	stepsPerCut     = 100_000_000
	// So have curved faces. Their facets are few enough to leave most of the first budget.
	basePatchSteps    = 400_000_000
	patchStepsPerByte = 100
)

// records reads the entities of one file, within its limits. After a fault its methods
// return zero values, so that callers need only check before they index.
type records struct {
	file   *step.File
	budget solid.Budget
	// fault is the first thing that is wrong with the item being built.
	fault string
	// refusal ends the reading.
	refusal error
	// flaws holds what is wrong with the shape being built.
	flaws flaws
	// open holds the entities that are being built, each for the one before.
	open map[int]bool

	metresPerUnit, radiansPerUnit float64
	// radiansPerTrim is the unit of the angles that trim a circle. anglesStated is set if the file has a unit of angle.
	radiansPerTrim float64
	anglesStated   bool
}

func newRecords(file *step.File, fileBytes int) *records {
	budget := solid.Budget{Steps: baseSteps + stepsPerByte*fileBytes}
	return &records{file: file, budget: budget, open: map[int]bool{}, metresPerUnit: 1, radiansPerUnit: 1}
}

func (r *records) fail(cause string) {
	if r.fault == "" {
		r.fault = cause
	}
}

func (r *records) failOn(e step.Entity, cause string) {
	if r.fault == "" {
		r.fault = fmt.Sprintf("%.60s %s", e.Type, cause)
	}
}

func (r *records) unsupported(e step.Entity) { r.failOn(e, "is not read") }

func (r *records) failed() bool { return r.fault != "" || r.refusal != nil }

// takeFault returns the fault, and lets the reading go on.
func (r *records) takeFault() string {
	fault := r.fault
	r.fault = ""
	return fault
}

func (r *records) refuse(err error) {
	if r.refusal == nil {
		r.refusal = err
	}
}

func (r *records) within(count, limit int, what string) bool {
	if count > limit {
		r.refuse(fmt.Errorf("unsupported IFC: more than the limit of %d %s", limit, what))
	}
	return r.refusal == nil
}

var errTooCostly = errors.New("unsupported IFC: its shapes take more work than the limit for a file of its size")

// spend reports whether the reading may go on.
func (r *records) spend(steps int) bool {
	if !r.budget.Spend(steps) {
		r.refuse(errTooCostly)
	}
	return r.refusal == nil
}

// afford is asked before corners are made.
func (r *records) afford(corners int) bool { return r.spend(stepsPerCorner*corners) && !r.failed() }

// enter marks an entity as being built. If it reports true, leave must follow.
func (r *records) enter(e step.Entity) bool {
	if r.failed() {
		return false
	}
	if r.open[e.ID] {
		r.refuse(fmt.Errorf("malformed IFC: #%d, %.60s, is defined by itself, in a loop", e.ID, e.Type))
	}
	if !r.within(len(r.open)+1, maxDepth, "shapes or placements inside each other") {
		return false
	}
	r.open[e.ID] = true
	return true
}

func (r *records) leave(e step.Entity) { delete(r.open, e.ID) }

// find returns the zero entity for what is missing.
func (r *records) find(reference step.Value) step.Entity {
	e, _ := r.file.Find(reference)
	if !r.spend(stepsPerRecord + 2*len(e.Attributes)) {
		return step.Entity{}
	}
	return e
}

// need is find for what must be there.
func (r *records) need(reference step.Value) step.Entity {
	e := r.find(reference)
	if e.Type == "" {
		r.fail("a record that is needed is missing")
	}
	return e
}

func (r *records) number(v step.Value) float64 {
	x, ok := v.Number()
	if !ok || math.Abs(x) > maxMagnitude {
		r.fail("a number is missing, damaged or too large")
		return 0
	}
	return x
}

func (r *records) numberOr(v step.Value, otherwise float64) float64 {
	if !v.Given() {
		return otherwise
	}
	return r.number(v)
}

func (r *records) metres(v step.Value) float64 { return r.number(v) * r.metresPerUnit }

func (r *records) radians(v step.Value) float64 { return r.number(v) * r.radiansPerUnit }

// member returns the item of a list that an index from 1 names.
func (r *records) member(list []geom.Vec3, index step.Value) (item geom.Vec3) {
	i := int(r.number(index)) - 1
	if i < 0 || i >= len(list) {
		r.fail("an index is outside its list")
		return item
	}
	return list[i]
}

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
			r.radiansPerUnit, r.anglesStated = r.inSI(e), true
		}
	}
	return stated
}

// guessDegrees takes angles for degrees if, as radians, a trim or a revolution would go round more than twice.
func (r *records) guessDegrees() {
	const degree = math.Pi / 180
	r.radiansPerTrim = r.radiansPerUnit
	tooFar := func(v step.Value) bool {
		angle, _ := v.Number()
		return math.Abs(angle) > 2*fullTurn+1e-3
	}
	for _, e := range r.file.Entities {
		if r.radiansPerUnit != 1 {
			return
		}
		inDegrees := e.Type == "IFCREVOLVEDAREASOLID" && !r.anglesStated && tooFar(e.At(3))
		if e.Type == "IFCTRIMMEDCURVE" && (tooFar(e.At(1).At(0)) || tooFar(e.At(2).At(0))) {
			basis, _ := r.file.Find(e.At(0))
			inDegrees = basis.Type == "IFCCIRCLE" || basis.Type == "IFCELLIPSE"
		}
		if inDegrees {
			r.radiansPerTrim = degree
		}
		if inDegrees && !r.anglesStated {
			r.radiansPerUnit = degree
		}
	}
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
