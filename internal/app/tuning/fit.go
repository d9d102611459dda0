package tuning

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"lumenwalk/internal/base/param"
)

const (
	// leastScatterLog is assumed of any data, or the model's own output would seem to fix every constant.
	leastScatterLog = 0.01
	// mostDoubt is the largest standard error of a determined constant: a factor of 1.5.
	mostDoubt = 0.405
	// significant is the rise of χ² beyond which the data reject a value: three standard errors.
	significant = 9
	// leastFitSamples leaves something over, once six constants and an offset are found.
	leastFitSamples = 8
)

// Constant is one that was fitted.
type Constant struct {
	param.Assignment
	// Doubt is the standard error of its natural logarithm.
	Doubt float64
	// AtLimit is set when the parameter's range stopped it.
	AtLimit bool
}

// Fit is the time constants that bring an eye closest to some data.
type Fit struct {
	Fitted []Constant
	// Left are those that the data do not determine, at the values that they had.
	Left []param.Assignment
	// Settings hold the fitted values as they are printed, and After is their error.
	Settings      param.Values
	Before, After Comparison
}

// Fit fits the time constants that the data determine.
func (t Trial) Fit(ctx context.Context, settings param.Values) (*Fit, error) {
	count := len(t.counted())
	if count < leastFitSamples {
		return nil, fmt.Errorf("%s: a fit needs at least %d points, not %d", t.Data.Path, leastFitSamples, count)
	}
	s := newSolver(t, settings)
	x, free, doubts := s.determine(ctx)
	f := &Fit{Settings: settings, Before: t.Compare(&settings)}
	given := settings.Table()
	var changes []param.Assignment
	for i, p := range s.params {
		k := slices.Index(free, i)
		if k < 0 {
			left, _ := given.Find(p.Name) // the solver has found it
			f.Left = append(f.Left, param.Assignment{Name: p.Name, Value: left.String()})
			continue
		}
		change := param.Assignment{Name: p.Name, Value: fourDigits(math.Exp(x[i]))}
		changes = append(changes, change)
		atLimit := x[i] == math.Log(p.Min) || x[i] == math.Log(p.Max)
		f.Fitted = append(f.Fitted, Constant{Assignment: change, Doubt: doubts[k], AtLimit: atLimit})
	}
	err := f.Settings.Apply(changes)
	f.After = t.Compare(&f.Settings)
	return f, cmp.Or(ctx.Err(), err)
}

func fourDigits(x float64) string {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.4g", x), 64) // it was just written
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// determine fits every constant, and then puts back the doubtful ones in turn, the worst first.
func (s *solver) determine(ctx context.Context) (x constants, free []int, doubts []float64) {
	for i := range x {
		free = append(free, i)
	}
	x, least := s.search(ctx, free)
	spare := len(s.trial.counted()) - len(free) - 1
	scatterLog := max(math.Sqrt(least/float64(spare)), leastScatterLog)
	// needed are doubtful, but the data reject the values that they had.
	var needed []int
	for {
		doubts = s.doubts(x, free, scatterLog)
		worst, worstDoubt := -1, mostDoubt
		for k, i := range free {
			if doubts[k] > worstDoubt && !slices.Contains(needed, i) {
				worst, worstDoubt = i, doubts[k]
			}
		}
		if worst < 0 {
			return x, free, doubts
		}
		fewer := slices.DeleteFunc(slices.Clone(free), func(i int) bool { return i == worst })
		start := x
		start[worst] = s.given[worst]
		without, squares := s.descend(ctx, start, fewer)
		if squares-least > significant*scatterLog*scatterLog {
			needed = append(needed, worst)
			continue
		}
		x, free, least = without, fewer, squares
	}
}
