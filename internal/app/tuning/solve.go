package tuning

import (
	"context"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
)

// constantNames are the parameters that a fit may change.
var constantNames = [...]string{"cone_fast", "cone_slow", "cone_pigment", "rod_fast", "rod_slow", "rod_pigment"}

// constants are the natural logarithms of their values.
type constants [len(constantNames)]float64

// solver finds the constants with the least squared error.
type solver struct {
	trial Trial
	// params are bound to settings.
	settings param.Values
	params   [len(constantNames)]*param.Param
	given    constants
}

func newSolver(t Trial, settings param.Values) *solver {
	s := &solver{trial: t, settings: settings}
	table := s.settings.Table()
	for i, name := range constantNames {
		p, err := table.Find(name)
		if err != nil {
			panic(err) // the name is a typing error
		}
		s.params[i] = p
		s.given[i] = math.Log(*p.Number)
	}
	return s
}

func (s *solver) compare(x constants) Comparison {
	for i, p := range s.params {
		*p.Number = math.Exp(x[i])
	}
	return s.trial.Compare(&s.settings)
}

func (s *solver) inRange(i int, x float64) float64 {
	return geom.Clamp(x, math.Log(s.params[i].Min), math.Log(s.params[i].Max))
}

// slopes returns how the residuals change with each free constant.
func (s *solver) slopes(x constants, free []int, at Comparison) (columns [][]float64) {
	const step = 1e-4
	for _, i := range free {
		moved := x
		moved[i] += step
		column := s.compare(moved).residuals
		for k := range column {
			column[k] = (column[k] - at.residuals[k]) / step
		}
		columns = append(columns, column)
	}
	return columns
}

// descend is Levenberg's method. It returns the nearest minimum, and its sum of squares.
func (s *solver) descend(ctx context.Context, x constants, free []int) (constants, float64) {
	const mostSteps, mostDamping, longestStep, settled = 60, 1e6, 1.0, 1e-5
	at, damping := s.compare(x), 0.1
	columns := s.slopes(x, free, at)
	for step := 0; step < mostSteps && damping < mostDamping && ctx.Err() == nil; step++ {
		var gradient []float64
		for _, column := range columns {
			gradient = append(gradient, dot(column, at.residuals))
		}
		next := x
		for k, move := range solveNormal(columns, damping, gradient) {
			next[free[k]] = s.inRange(free[k], x[free[k]]-geom.Clamp(move, -longestStep, longestStep))
		}
		there := s.compare(next)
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
		columns = s.slopes(x, free, at)
	}
	return x, at.squares()
}

// search descends from several starts, as a branch that lies wholly above the
// other has no slope to follow.
func (s *solver) search(ctx context.Context, free []int) (best constants, least float64) {
	best, least = s.descend(ctx, s.given, free)
	for _, i := range free {
		for _, factor := range []float64{0.05, 0.3, 4} {
			start := best
			start[i] = s.inRange(i, s.given[i]+math.Log(factor))
			x, squares := s.descend(ctx, start, free)
			if squares < 0.99*least {
				best, least = x, squares
			}
		}
	}
	return best, least
}

// doubts returns the standard error of each free constant, for samples that scatter by so much.
// The sample that tells most of it is left out, as one alone may be a slip.
func (s *solver) doubts(x constants, free []int, scatterLog float64) (doubts []float64) {
	const keepsSolvable = 1e-9
	columns := s.slopes(x, free, s.compare(x))
	for k := range free {
		axis := make([]float64, len(free))
		axis[k] = 1
		variance := solveNormal(withoutPeak(columns, k), keepsSolvable, axis)[k]
		doubts = append(doubts, scatterLog*math.Sqrt(math.Abs(variance)))
	}
	return doubts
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
