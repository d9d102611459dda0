package tuning

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
)

// leastFitSamples is the fewest that can show the shape of a curve.
const leastFitSamples = 8

// Constant is one that was fitted.
type Constant struct {
	Name string
	// Estimate is in the parameter's own unit.
	Estimate
	// IsOffset is set for a level in log units, and unset for a time.
	IsOffset bool
	// Doubt says why it may be far off, if it may.
	Doubt string
}

// Fit is the constants that bring an eye closest to some data, and the data's clinical figures.
type Fit struct {
	// Fitted is empty if the eye cannot describe the data.
	Fitted []Constant
	// Left are those that the data do not determine, at the values that they had.
	Left []param.Assignment
	// Settings hold the fitted values as they are printed, and After is their error in Trial.
	Settings      param.Values
	Trial         Trial
	Before, After Comparison
	Clinical      Clinical
}

// Describes reports whether the fitted eye has the shape of the data.
func (f *Fit) Describes() bool { return f.After.residuals.acceptable() }

// Assignments returns the fitted constants.
func (f *Fit) Assignments() (all []param.Assignment) {
	for _, c := range f.Fitted {
		all = append(all, param.Assignment{Name: c.Name, Value: c.text()})
	}
	return all
}

// Fit fits the time constants and the levels that the data determine.
func (t Trial) Fit(ctx context.Context, settings param.Values) (*Fit, error) {
	count := len(t.counted())
	if count < leastFitSamples {
		return nil, fmt.Errorf("%s: a fit needs at least %d points, not %d", t.Data.Path, leastFitSamples, count)
	}
	clinical := t.clinical(ctx, &settings.Eye)
	var free []int
	for i, name := range constantNames {
		// A relative unit fixes only the gap between the two levels.
		if name != "cone_offset" || !t.Data.Relative {
			free = append(free, i)
		}
	}
	s := newEyeProblem(t, settings)
	start := s.given
	if clinical.rodsAlone && t.AssumedExposure && settings.Eye.Observer == param.Measured {
		s, free, start = forRodsAlone(t, settings)
	}
	f, err := s.fit(ctx, start, free)
	if err == nil && t.AssumedExposure && !f.Describes() && !slices.Contains(free, exposureUnknown) {
		f, err = s.fit(ctx, start, append(free, exposureUnknown))
	}
	f.Before, f.Clinical = t.Compare(&settings), clinical
	if !f.Describes() {
		f.Fitted, f.Left = nil, nil
	}
	return f, cmp.Or(ctx.Err(), err)
}

func (s *eyeProblem) fit(ctx context.Context, start []float64, free []int) (*Fit, error) {
	t, settings := s.trial, s.original
	x, free, doubts := s.determine(ctx, start, free)
	f := &Fit{Settings: settings, Trial: s.trialAt(x)}
	if f.Trial.From != t.From {
		f.Trial.From = unit.Nits(rounded(float64(f.Trial.From), "%.3g"))
	}
	given := settings.Table()
	for i, p := range s.params {
		k := slices.Index(free, i)
		if k < 0 {
			left, _ := given.Find(p.Name) // the problem has found it
			f.Left = append(f.Left, param.Assignment{Name: p.Name, Value: left.String()})
			continue
		}
		f.Fitted = append(f.Fitted, constantOf(p, x[i], doubts[k], s.bounds[i]))
	}
	err := f.Settings.Apply(f.Assignments())
	f.After = f.Trial.Compare(&f.Settings)
	return f, err
}

func constantOf(p *param.Param, x, standardError float64, b bounds) Constant {
	c := Constant{Name: p.Name, IsOffset: isOffset(p)}
	if c.IsOffset {
		c.Value, c.Error = rounded(valueOf(p, x), "%.3f"), valueOf(p, standardError)
	} else {
		c.Value = rounded(valueOf(p, x), "%.4g")
		c.Error = c.Value * standardError
	}
	switch {
	case x == b.low || x == b.high:
		c.Doubt = "at the end of its range"
	case standardError > mostDoubt:
		c.Doubt = "the data reject the old value, but hardly fix this one"
	}
	return c
}

func (c *Constant) text() string { return strconv.FormatFloat(c.Value, 'f', -1, 64) }

// rounded returns x as a format would write it, and never −0.
func rounded(x float64, format string) float64 {
	x, _ = strconv.ParseFloat(fmt.Sprintf(format, x), 64) // it was just written
	return math.Abs(x) * float64(cmp.Compare(x, 0))
}
