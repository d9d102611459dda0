package tuning

import (
	"context"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// bounds is the range of an unknown.
type bounds struct{ low, high float64 }

func (b bounds) clamp(x float64) float64 { return geom.Clamp(x, b.low, b.high) }

// leastSquares is a problem whose unknowns are scaled so that a step of 1 is a large one.
// Its methods move only the unknowns that free lists.
type leastSquares struct {
	residualsAt func(x []float64) residuals
	bounds      []bounds
}

func withValue(x []float64, i int, value float64) []float64 {
	x = slices.Clone(x)
	x[i] = value
	return x
}

// derivativeStep is that of forward differences.
const derivativeStep = 1e-4

// jacobian returns how the residuals change with each free unknown.
func (s *leastSquares) jacobian(x []float64, free []int, at residuals) (columns [][]float64) {
	for _, i := range free {
		column := s.residualsAt(withValue(x, i, x[i]+derivativeStep))
		for k := range column {
			column[k] = (column[k] - at[k]) / derivativeStep
		}
		columns = append(columns, column)
	}
	return columns
}

// descend is Levenberg's method. It returns the nearest minimum, and its sum of squares.
func (s *leastSquares) descend(ctx context.Context, x []float64, free []int) ([]float64, float64) {
	const mostSteps, mostDamping, longestStep, settled = 60, 1e6, 1.0, 1e-5
	at, damping := s.residualsAt(x), 0.1
	columns := s.jacobian(x, free, at)
	for step := 0; step < mostSteps && damping < mostDamping && ctx.Err() == nil; step++ {
		var gradient []float64
		for _, column := range columns {
			gradient = append(gradient, dot(column, at))
		}
		next := slices.Clone(x)
		for k, move := range solveNormal(columns, damping, gradient) {
			i := free[k]
			next[i] = s.bounds[i].clamp(x[i] - geom.Clamp(move, -longestStep, longestStep))
		}
		there := s.residualsAt(next)
		gain := 1 - there.squares()/at.squares()
		if !(gain > 0) {
			damping *= 8
			continue
		}
		x, at = next, there
		if gain < settled {
			break
		}
		damping /= 4
		columns = s.jacobian(x, free, at)
	}
	return x, at.squares()
}

// variance returns that of a function of the unknowns with some gradient, for residuals of unit variance.
func variance(columns [][]float64, gradient []float64) float64 {
	const keepsSolvable = 1e-9
	return math.Abs(dot(gradient, solveNormal(columns, keepsSolvable, gradient)))
}

// standardErrors returns that of each free unknown, for samples that scatter by so much.
// The sample that tells most of it is left out, as one alone may be a slip.
func (s *leastSquares) standardErrors(x []float64, free []int, scatter float64) (errs []float64) {
	columns := s.jacobian(x, free, s.residualsAt(x))
	for k := range free {
		axis := withValue(make([]float64, len(free)), k, 1)
		errs = append(errs, scatter*math.Sqrt(variance(withoutPeak(columns, k), axis)))
	}
	return errs
}

// withoutPeak returns the columns less the row where one of them is farthest from zero.
func withoutPeak(columns [][]float64, of int) (rest [][]float64) {
	peak := 0
	for row, slope := range columns[of] {
		if math.Abs(slope) > math.Abs(columns[of][peak]) {
			peak = row
		}
	}
	for _, column := range columns {
		rest = append(rest, slices.Concat(column[:peak], column[peak+1:]))
	}
	return rest
}

// solveNormal solves (JᵀJ + damping·I)x = b. The matrix is positive definite, so it needs no pivoting.
func solveNormal(columns [][]float64, damping float64, b []float64) []float64 {
	rows := make([][]float64, len(b))
	for i := range rows {
		for _, column := range columns {
			rows[i] = append(rows[i], dot(columns[i], column))
		}
		rows[i][i] += damping
	}
	x := slices.Clone(b)
	for i, pivot := range rows {
		for k, row := range rows {
			if k == i {
				continue
			}
			factor := row[i] / pivot[i]
			for j := range row {
				row[j] -= factor * pivot[j]
			}
			x[k] -= factor * x[i]
		}
	}
	for i := range x {
		x[i] /= rows[i][i]
	}
	return x
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}
