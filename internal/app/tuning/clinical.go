package tuning

import (
	"context"
	"math"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/files/table"
)

// Estimate is a figure and its standard error.
type Estimate struct{ Value, Error float64 }

// Clinical holds the figures that papers and clinics report. One that the data do not fix is nil.
// Levels are log thresholds in the data's own unit, and times count from the last change of the light.
type Clinical struct {
	ConePlateauLog, ConeTauMinutes *Estimate
	BreakMinutes, S2LogPerMinute   *Estimate
	RodInterceptMinutes, FinalLog  *Estimate
	// CriterionLog is the rod intercept's. It is nil for data in an unknown unit.
	CriterionLog *float64
	// Doubt says why there are no figures at all, if that is so.
	Doubt string
	// rodsAlone is set for data with no cone branch.
	rodsAlone bool
}

// criterionLog returns the threshold of the rod intercept, in the data's unit.
func (t Trial) criterionLog(e *param.Eye) *float64 {
	const scotopicNits, sensitivityLog = 5e-3, 3.0
	switch s := t.Data.scale; {
	case t.Criterion != nil:
		return new(s.toLog(*t.Criterion))
	case s.inverse:
		return new(-sensitivityLog)
	case t.Data.Relative:
		return nil
	case s.scotopic:
		return new(math.Log10(scotopicNits))
	}
	return new(math.Log10(scotopicNits) - scotopicLog(e))
}

// CheckCriterion refuses one that the data could not hold.
func (t Trial) CheckCriterion() error {
	if t.Criterion == nil {
		return nil
	}
	_, err := sampleOf(table.Row{Values: []float64{0, *t.Criterion}}, t.Data.scale)
	return err
}

func (t Trial) clinical(ctx context.Context, e *param.Eye) Clinical {
	figures := Clinical{CriterionLog: t.criterionLog(e)}
	dark := t.schedule().lastChange(t.Data.Until())
	var points []point
	for _, s := range t.counted() {
		if s.Seconds >= dark {
			points = append(points, point{minutes: float64(s.Seconds-dark) / 60, log: s.Log})
		}
	}
	if len(points) < leastFitSamples {
		figures.Doubt = "too few points follow the last change of the light"
		return figures
	}
	c := fitCurve(ctx, points)
	problem := c.problem(points)
	misses := problem.residualsAt(c.x)
	if !misses.acceptable() {
		figures.Doubt = "the data do not have the shape of dark adaptation"
		return figures
	}
	r := reading{curve: c, points: points, columns: problem.jacobian(c.x, c.free, misses), scatterLog: max(misses.scatter(len(c.free)), leastScatterLog)}
	r.readCones(&figures)
	r.readRods(&figures)
	return figures
}

// A figure is given if its standard error is within these: for a level, and as a share of a time or a slope.
const mostErrorLog, mostErrorShare = 0.2, 0.35

// reading takes figures off a fitted curve.
type reading struct {
	*curve
	points     []point
	columns    [][]float64
	scatterLog float64
}

// estimate returns a figure with its error by the delta method, or nil if that is over a level plus a share of it.
func (r *reading) estimate(figure func(*curve) float64, mostError, mostShare float64) *Estimate {
	value := figure(r.curve)
	var gradient []float64
	for _, i := range r.free {
		moved := r.with(withValue(r.x, i, r.x[i]+derivativeStep))
		gradient = append(gradient, (figure(moved)-value)/derivativeStep)
	}
	e := Estimate{Value: value, Error: r.scatterLog * math.Sqrt(variance(r.columns, gradient))}
	if !(e.Error <= mostError+mostShare*value) {
		return nil
	}
	return &e
}

// crossing returns when a falling function passes zero between two times, by bisection, or NaN.
func crossing(f func(minutes float64) float64, from, to float64) float64 {
	if !(f(from) > 0 && f(to) < 0) {
		return math.NaN()
	}
	for range 50 {
		if middle := (from + to) / 2; f(middle) > 0 {
			from = middle
		} else {
			to = middle
		}
	}
	return from
}

// rodsBegin returns the minutes of the break, or with no cones those of the first point.
func (r *reading) rodsBegin(c *curve) float64 {
	if !c.has(plateau) {
		return r.points[0].minutes
	}
	knee := r.breakAt(r.points)
	return crossing(func(t float64) float64 { return c.rods(t) - c.cones(t) }, r.points[knee-2].minutes, r.points[knee+1].minutes)
}

func (r *reading) readCones(figures *Clinical) {
	if !r.has(plateau) {
		figures.rodsAlone = true
		return
	}
	figures.ConePlateauLog = r.estimate(func(c *curve) float64 { return c.x[plateau] }, mostErrorLog, 0)
	figures.ConeTauMinutes = r.estimate(func(c *curve) float64 { return math.Exp(c.x[coneTauLn]) }, 0, mostErrorShare)
}

func (r *reading) readRods(figures *Clinical) {
	// The final threshold is reached when the curve ends within reachedLog of it.
	const reachedLog, instant = 0.15, 1e-3
	if !r.has(s2Level) {
		return
	}
	end := r.points[len(r.points)-1].minutes
	if r.has(plateau) {
		figures.BreakMinutes = r.estimate(r.rodsBegin, 0, mostErrorShare)
	}
	figures.S2LogPerMinute = r.estimate(func(c *curve) float64 {
		begin := r.rodsBegin(c)
		return (c.rods(begin) - c.rods(begin+instant)) / instant
	}, 0, mostErrorShare)
	if figures.CriterionLog != nil {
		figures.RodInterceptMinutes = r.estimate(func(c *curve) float64 {
			return crossing(func(t float64) float64 { return c.rods(t) - *figures.CriterionLog }, r.rodsBegin(c), end)
		}, 0, mostErrorShare)
	}
	if r.has(finalLevel) && r.rods(end)-r.x[finalLevel] < reachedLog {
		figures.FinalLog = r.estimate(func(c *curve) float64 { return c.x[finalLevel] }, mostErrorLog, 0)
	}
}
