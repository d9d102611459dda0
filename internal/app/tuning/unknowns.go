package tuning

import (
	"context"
	"math"
	"slices"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
)

// constantNames are the parameters that a fit may change.
var constantNames = [...]string{"cone_fast", "cone_slow", "cone_pigment", "rod_fast", "rod_slow", "rod_pigment", "cone_offset", "rod_offset"}

// exposureUnknown follows the constants among the unknowns, and is the protocol's From.
const exposureUnknown = len(constantNames)

const (
	// mostDoubt is the largest standard error of a determined constant: a factor of 1.5.
	mostDoubt = 0.405
	// significant is the rise of χ² beyond which the data reject a value: three standard errors.
	significant = 9
	// roundingLog is the scatter of data that are exact to four digits.
	roundingLog = 1e-4
)

// eyeProblem is the fit of an eye to a trial. Each unknown is the natural logarithm of a time or a factor.
type eyeProblem struct {
	leastSquares
	trial Trial
	// params are bound to settings, which begin as original.
	original, settings param.Values
	params             [len(constantNames)]*param.Param
	given              []float64
}

func isOffset(p *param.Param) bool { return p.Unit == "log" }

func unknownOf(p *param.Param, value float64) float64 {
	if isOffset(p) {
		return value * math.Ln10
	}
	return math.Log(value)
}

func valueOf(p *param.Param, x float64) float64 {
	if isOffset(p) {
		return x / math.Ln10
	}
	return math.Exp(x)
}

func newEyeProblem(t Trial, settings param.Values) *eyeProblem {
	const leastExposure, mostExposure = 1, float64(mostNits)
	s := &eyeProblem{trial: t, original: settings, settings: settings}
	table := s.settings.Table()
	for i, name := range constantNames {
		p, err := table.Find(name)
		if err != nil {
			panic(err) // the name is a typing error
		}
		s.params[i] = p
		s.given = append(s.given, unknownOf(p, *p.Number))
		s.bounds = append(s.bounds, bounds{low: unknownOf(p, p.Min), high: unknownOf(p, p.Max)})
	}
	s.given = append(s.given, math.Log(max(float64(t.From), leastExposure)))
	s.bounds = append(s.bounds, bounds{low: math.Log(leastExposure), high: math.Log(mostExposure)})
	s.residualsAt = func(x []float64) residuals {
		for i, p := range s.params {
			*p.Number = valueOf(p, x[i])
		}
		return s.trialAt(x).Compare(&s.settings).residuals
	}
	return s
}

func (s *eyeProblem) trialAt(x []float64) Trial {
	t := s.trial
	if x[exposureUnknown] != s.given[exposureUnknown] {
		t.From = unit.Nits(math.Exp(x[exposureUnknown]))
	}
	return t
}

// forRodsAlone returns the problem for data with no cone branch and no known exposure, its unknowns, and where
// to start. Clinics take such data after a flash. With more unknowns, some other stage would mimic the pigment.
func forRodsAlone(t Trial, settings param.Values) (s *eyeProblem, free []int, start []float64) {
	const flashNits, flashSeconds, leadLog = 1e7, 0.001, -2
	t.From, t.For = flashNits, flashSeconds
	s = newEyeProblem(t, settings)
	pigment, level := slices.Index(constantNames[:], "rod_pigment"), slices.Index(constantNames[:], "rod_offset")
	return s, []int{pigment, level, exposureUnknown}, withValue(s.given, level, leadLog*math.Ln10)
}

// search descends from several starts, as a branch that lies wholly above the
// other has no slope to follow.
func (s *eyeProblem) search(ctx context.Context, first []float64, free []int) (best []float64, least float64) {
	best, least = s.descend(ctx, first, free)
	exact := float64(len(s.trial.counted())) * roundingLog * roundingLog
	for _, i := range free {
		if least < exact {
			break
		}
		for _, factor := range []float64{0.05, 0.3, 4} {
			start := withValue(best, i, s.bounds[i].clamp(first[i]+math.Log(factor)))
			x, squares := s.descend(ctx, start, free)
			if squares < 0.99*least {
				best, least = x, squares
			}
		}
	}
	return best, least
}

// determine fits the free unknowns, and then puts back the doubtful ones in turn, the worst first.
// It returns those that stay free, with their standard errors.
func (s *eyeProblem) determine(ctx context.Context, start []float64, free []int) (x []float64, kept []int, doubts []float64) {
	x, least := s.search(ctx, start, free)
	scatterLog := max(s.residualsAt(x).scatter(len(free)+1), roundingLog)
	// needed are doubtful, but the data reject the values that they had.
	var needed []int
	for {
		doubts = s.standardErrors(x, free, max(scatterLog, leastScatterLog))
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
		without, squares := s.descend(ctx, withValue(x, worst, s.given[worst]), fewer)
		if squares-least > significant*scatterLog*scatterLog {
			needed = append(needed, worst)
			continue
		}
		x, free, least = without, fewer, squares
	}
}
