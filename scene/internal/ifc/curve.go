package ifc

import (
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
	"lumenwalk/scene/internal/solid"
)

// curves turns each kind of IfcCurve into a polyline.
type curves struct{ *placements }

// curve returns points along a curve, none of which repeats the one before.
func (r *curves) curve(reference step.Value) (points []geom.Vec3) {
	e := r.need(reference)
	if !r.enter(e) {
		return nil
	}
	defer r.leave(e)
	switch e.Type {
	case "IFCPOLYLINE":
		points = r.points(e.At(0))
	case "IFCINDEXEDPOLYCURVE":
		points = r.indexedCurve(e)
	case "IFCCOMPOSITECURVE", "IFC2DCOMPOSITECURVE", "IFCCOMPOSITECURVEONSURFACE", "IFCOUTERBOUNDARYCURVE", "IFCBOUNDARYCURVE":
		points = r.compositeCurve(e)
	case "IFCTRIMMEDCURVE":
		points = r.trimmedCurve(e)
	case "IFCCIRCLE", "IFCELLIPSE":
		points = r.conic(e).arc(0, fullTurn)
	case "IFCBSPLINECURVEWITHKNOTS", "IFCRATIONALBSPLINECURVEWITHKNOTS":
		points = r.splineCurve(e)
	case "IFCSURFACECURVE", "IFCSEAMCURVE", "IFCINTERSECTIONCURVE":
		points = r.curve(e.At(0))
	default:
		r.unsupported(e)
	}
	if !r.spend(stepsPerRecord*len(points)) || r.failed() {
		return nil
	}
	return slices.CompactFunc(points, solid.Coincide)
}

// outline returns a curve as a loop that has an area.
func (r *curves) outline(reference step.Value) solid.Loop {
	loop := solid.Loop(r.curve(reference)).Tidy()
	if len(loop) < 3 {
		r.fail("an outline has fewer than three corners")
	}
	return loop
}

func (r *curves) indexedCurve(e step.Entity) (points []geom.Vec3) {
	all := r.pointList(e.At(0))
	if !e.At(1).Given() {
		return all
	}
	for segment := range e.At(1).Items() {
		var run []geom.Vec3
		for index := range segment.Plain().Items() {
			run = append(run, r.member(all, index))
		}
		if segment.Type() == "IFCARCINDEX" && len(run) == 3 && r.afford(sidesPerTurn/2) {
			run = arcThrough(run[0], run[1], run[2])
		}
		points = append(points, run...)
	}
	return points
}

func (r *curves) compositeCurve(e step.Entity) (points []geom.Vec3) {
	// Ends that were meant to meet often miss by a rounding of the angle.
	const jointM = 1e-4
	runs := 0
	for reference := range e.At(0).Items() {
		segment := r.need(reference)
		run := r.curve(segment.At(2))
		if len(run) == 0 {
			continue
		}
		if segment.At(1).Choice() == "F" {
			slices.Reverse(run)
		}
		if runs == 1 && isBackwards(run, points[len(points)-1], points[0]) {
			slices.Reverse(points)
		}
		if runs > 0 {
			end := points[len(points)-1]
			if isBackwards([]geom.Vec3{end}, run[0], run[len(run)-1]) {
				slices.Reverse(run)
			}
			if run[0].Sub(end).Len() < jointM {
				run = run[1:]
			}
		}
		points = append(points, run...)
		runs++
	}
	return points
}

// isBackwards reports whether a neighbour misses the end of a segment that should meet it, and meets the other.
func isBackwards(neighbour []geom.Vec3, joining, other geom.Vec3) bool {
	const meetsM, missesM = 1e-3, 1e-2
	gap := func(p geom.Vec3) float64 {
		return min(p.Sub(neighbour[0]).Len(), p.Sub(neighbour[len(neighbour)-1]).Len())
	}
	return gap(joining) > missesM && gap(other) < meetsM
}

// trim is one end of a trimmed curve.
type trim struct {
	point     geom.Vec3
	parameter float64
	byPoint   bool
}

// trim prefers the point, as exporters disagree on the unit of angles.
func (r *curves) trim(choices step.Value) trim {
	for choice := range choices.Items() {
		if choice.ID() >= 0 {
			return trim{point: r.point(choice), byPoint: true}
		}
	}
	return trim{parameter: r.number(choices.At(0))}
}

func (r *curves) trimmedCurve(e step.Entity) []geom.Vec3 {
	basis := r.need(e.At(0))
	from, to := r.trim(e.At(1)), r.trim(e.At(2))
	forward := e.At(3).Choice() != "F"
	switch basis.Type {
	case "IFCLINE":
		return []geom.Vec3{r.onLine(basis, from), r.onLine(basis, to)}
	case "IFCCIRCLE", "IFCELLIPSE":
		c := r.conic(basis)
		return c.between(r.onConic(c, from), r.onConic(c, to), forward)
	}
	line := r.curve(e.At(0))
	return stretch(line, r.onBounded(basis, from), r.onBounded(basis, to), forward)
}

// onBounded returns the point of a polyline or a spline at a trim. A polyline's parameter counts its segments.
func (r *curves) onBounded(basis step.Entity, at trim) geom.Vec3 {
	var corners []geom.Vec3
	switch {
	case at.byPoint || r.failed():
		return at.point
	case basis.Type == "IFCPOLYLINE":
		corners = r.points(basis.At(0))
	case basis.Type == "IFCINDEXEDPOLYCURVE" && !strings.Contains(strings.ToUpper(string(basis.At(1))), "ARC"):
		corners = slices.Compact(r.indexedCurve(basis))
	case strings.HasSuffix(basis.Type, "SPLINECURVEWITHKNOTS"):
		controls := r.controls(basis.At(1), basis.At(8))
		k := r.knots(basis.At(0), basis.At(5), basis.At(6), len(controls))
		if !r.failed() {
			lo, hi := k.domain()
			return k.at(controls, geom.Clamp(at.parameter, lo, hi)).plain()
		}
	}
	if len(corners) < 2 {
		r.failOn(basis, "is trimmed by a parameter, which is not read")
		return geom.Vec3{}
	}
	t := geom.Clamp(at.parameter, 0, float64(len(corners)-1))
	i := min(int(t), len(corners)-2)
	return corners[i].Lerp(corners[i+1], t-float64(i))
}

func (r *curves) onLine(line step.Entity, at trim) geom.Vec3 {
	if at.byPoint {
		return at.point
	}
	vector := r.need(line.At(1))
	along := r.direction(vector.At(0), xAxis).Scale(r.metres(vector.At(1)))
	return r.point(line.At(0)).Add(along.Scale(at.parameter))
}

func (r *curves) onConic(c conic, at trim) (radians float64) {
	if at.byPoint {
		return c.angleOf(at.point)
	}
	return at.parameter * r.radiansPerTrim
}

// stretch returns the part of a line that runs from one point on it to another.
func stretch(line []geom.Vec3, from, to geom.Vec3, forward bool) []geom.Vec3 {
	if len(line) < 2 {
		return nil
	}
	if !forward {
		slices.Reverse(line)
	}
	first, last := nearestSegment(line, from), nearestSegment(line, to)
	closed := solid.Coincide(line[0], line[len(line)-1])
	var between []geom.Vec3
	switch {
	case closed && (last < first || solid.Coincide(from, to)):
		between = slices.Concat(line[first+1:], line[:last+1])
	case last < first:
		between = solid.Loop(line[last+1 : first+1]).Reversed()
	default:
		between = line[first+1 : last+1]
	}
	return slices.Concat([]geom.Vec3{from}, between, []geom.Vec3{to})
}

// nearestSegment returns the point at which it starts.
func nearestSegment(line []geom.Vec3, p geom.Vec3) (nearest int) {
	distance := func(i int) float64 {
		edge := line[i+1].Sub(line[i])
		share := geom.Clamp(p.Sub(line[i]).Dot(edge)/edge.Dot(edge), 0, 1)
		return line[i].Lerp(line[i+1], share).Sub(p).Len()
	}
	for i := range len(line) - 1 {
		if distance(i) < distance(nearest) {
			nearest = i
		}
	}
	return nearest
}
