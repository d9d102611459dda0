package ifc

import (
	"slices"
	"sort"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/ifc/step"
)

// weighted is a control point times its weight.
type weighted struct {
	point  geom.Vec3
	weight float64
}

func (w weighted) plain() geom.Vec3 { return w.point.Scale(1 / w.weight) }

// knots is one direction of a B-spline.
type knots struct {
	degree int
	values []float64
}

// knots reads those that go with some number of control points.
func (r *curves) knots(degree, repeats, values step.Value, controls int) knots {
	const highestDegree = 16
	k := knots{degree: int(r.number(degree))}
	distinct := slices.Collect(values.Items())
	for i, repeat := range slices.Collect(repeats.Items()) {
		times := int(r.number(repeat))
		if i < len(distinct) && times > 0 && times <= highestDegree+1 {
			k.values = append(k.values, slices.Repeat([]float64{r.number(distinct[i])}, times)...)
		}
	}
	fits := k.degree >= 1 && k.degree <= highestDegree && controls > k.degree && len(k.values) == controls+k.degree+1
	if !fits || !slices.IsSorted(k.values) || k.values[k.degree] == k.values[controls] {
		r.fail("a spline's knots do not fit its points")
	}
	return k
}

func (k knots) domain() (lo, hi float64) {
	return k.values[k.degree], k.values[len(k.values)-1-k.degree]
}

// samples returns parameters from one end to the other, with every knot among them.
func (k knots) samples() []float64 {
	spans := slices.Compact(slices.Clone(k.values[k.degree : len(k.values)-k.degree]))
	perSpan := max(2, sidesPerTurn/(len(spans)-1))
	if k.degree == 1 {
		perSpan = 1
	}
	all := []float64{spans[0]}
	for i := 1; i < len(spans); i++ {
		for n := perSpan - 1; n >= 0; n-- {
			all = append(all, spans[i]-(spans[i]-spans[i-1])*float64(n)/float64(perSpan))
		}
	}
	return all
}

// span returns the last of the control points that count at a parameter.
func (k knots) span(t float64, controls int) int {
	return geom.Clamp(sort.SearchFloat64s(k.values, t)-1, k.degree, controls-1)
}

// at is de Boor's algorithm.
func (k knots) at(controls []weighted, t float64) weighted {
	span := k.span(t, len(controls))
	d := slices.Clone(controls[span-k.degree : span+1])
	for level := 1; level <= k.degree; level++ {
		for j := k.degree; j >= level; j-- {
			lo, hi := k.values[span-k.degree+j], k.values[span+1+j-level]
			share := (t - lo) / max(hi-lo, 1e-300)
			d[j] = weighted{point: d[j-1].point.Lerp(d[j].point, share), weight: d[j-1].weight + share*(d[j].weight-d[j-1].weight)}
		}
	}
	return d[k.degree]
}

// controls reads points, and their weights if there are any.
func (r *curves) controls(references, weights step.Value) (controls []weighted) {
	given := slices.Collect(weights.Items())
	for i, p := range r.points(references) {
		weight := 1.0
		if i < len(given) {
			weight = r.number(given[i])
		}
		if weight < 1e-9 {
			r.fail("a spline has a weight that is not positive")
		}
		controls = append(controls, weighted{point: p.Scale(weight), weight: weight})
	}
	return controls
}

func (r *curves) splineCurve(e step.Entity) (points []geom.Vec3) {
	controls := r.controls(e.At(1), e.At(8))
	k := r.knots(e.At(0), e.At(5), e.At(6), len(controls))
	if r.failed() {
		return nil
	}
	for _, t := range k.samples() {
		if r.afford(k.degree) {
			points = append(points, k.at(controls, t).plain())
		}
	}
	return points
}
