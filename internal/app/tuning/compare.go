package tuning

import (
	"fmt"
	"math"
	"sort"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap/vision"
)

// Trial is data, and how they were taken.
type Trial struct {
	Data *Data
	Protocol
	// Skip leaves the samples before it out of the error.
	Skip unit.Seconds
	// AssumedExposure is set when From is a guess, which a fit may then better.
	AssumedExposure bool
	// Criterion is that of the rod intercept, written as the data are. If it is nil, the usual one applies.
	Criterion *float64
}

func (t Trial) counted() []Sample {
	all := t.Data.Samples
	return all[sort.Search(len(all), func(i int) bool { return all[i].Seconds >= t.Skip }):]
}

// LatestSkip returns the longest Skip that leaves enough to compare.
func (d *Data) LatestSkip() unit.Seconds { return d.Samples[len(d.Samples)-leastSamples].Seconds }

// Comparison is how far an eye is from some data.
type Comparison struct {
	// RMSLog is the root mean square of the residuals.
	RMSLog float64
	// OffsetLog is what was added to relative data to bring them closest, or to scotopic ones to make them photopic.
	OffsetLog float64

	trial Trial
	// residuals are the log of the eye's lower threshold, less that of each sample that counts.
	residuals residuals
	saturated int
}

// Compare runs the trial on an eye. Skip must be no later than the data's LatestSkip.
func (t Trial) Compare(settings *param.Values) Comparison {
	run, samples := t.Start(settings), t.counted()
	c := Comparison{trial: t, residuals: make([]float64, len(samples))}
	count := float64(len(samples))
	for i, sample := range samples {
		m := run.At(sample.Seconds)
		modelLog := math.Log10(float64(min(m.Cone, m.Rod)))
		if modelLog > mostLog {
			// A finite error still shows a fit the way out.
			modelLog = mostLog
			c.saturated++
		}
		c.residuals[i] = modelLog - sample.Log
		if t.Data.Relative {
			c.OffsetLog += c.residuals[i] / count
		}
	}
	if t.Data.scale.scotopic {
		c.OffsetLog = -scotopicLog(&settings.Eye)
	}
	for i := range c.residuals {
		c.residuals[i] -= c.OffsetLog
	}
	c.RMSLog = c.residuals.rms()
	return c
}

// Points returns the samples that count, moved by the offset.
func (c Comparison) Points() (points []chart.Point) {
	for _, s := range c.trial.counted() {
		points = append(points, chart.Point{Seconds: s.Seconds, Threshold: unit.Nits(math.Pow(10, s.Log+c.OffsetLog))})
	}
	return points
}

// Verdict returns the error as a phrase.
func (c Comparison) Verdict() string { return fmt.Sprintf("RMS error %.3f log", c.RMSLog) }

// Coverage says what the error is taken over, a sentence to a line.
func (c Comparison) Coverage() []string {
	data, samples := c.trial.Data, c.trial.counted()
	count := fmt.Sprint("all ", len(samples))
	if len(samples) < len(data.Samples) {
		count = fmt.Sprint(len(samples), " of the ", len(data.Samples))
	}
	lines := []string{fmt.Sprintf("It is the lower of the two thresholds against %s points of %s, %s to %s.",
		count, data.Name, chart.Clock(samples[0].Seconds), chart.Clock(data.Until()))}
	if data.Relative {
		lines = append(lines, fmt.Sprintf("The data are not in known cd/m², so they get a free offset: %+.2f log.", c.OffsetLog))
	}
	if c.saturated > 0 {
		lines = append(lines, fmt.Sprintf("The eye is saturated at %d of the points, where its threshold counts as 1e%g cd/m².", c.saturated, mostLog))
	}
	return lines
}

// scotopicLog returns the logarithm of the S/P ratio of an eye's test light.
func scotopicLog(e *param.Eye) float64 {
	const whiteSP = 2.46
	young := param.Defaults().Eye
	young.TargetWavelength = e.TargetWavelength
	return math.Log10(whiteSP / vision.TraitsOf(&young).TestLight[1])
}
