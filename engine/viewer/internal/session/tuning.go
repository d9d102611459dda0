package session

import (
	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/app/tuning"
	"lumenwalk/internal/base/param"
)

// Tuning compares the eye with measured thresholds, while the trial has data.
// It runs the trial on the processor, so a slider's effect is known at once.
type Tuning struct {
	tuning.Trial

	// course and comparison are those of ranTrial on ranEye.
	ranTrial   tuning.Trial
	ranEye     param.Eye
	course     *chart.Course
	comparison tuning.Comparison
}

func readThresholds(path string) (Content, error) {
	data, err := tuning.Load(path)
	return Content{Name: path, thresholds: data}, err
}

func (t *Tuning) show(data *tuning.Data) {
	t.Data = data
	t.Skip = 0
}

// Result returns the eye's course in the trial with the data on it, and the error.
func (t *Tuning) Result(settings *param.Values) (*chart.Course, tuning.Comparison) {
	if t.Trial != t.ranTrial || settings.Eye != t.ranEye {
		t.ranTrial, t.ranEye = t.Trial, settings.Eye
		t.comparison = t.Compare(settings)
		t.course = t.Start(settings).Course(max(t.Data.Until()*1.02, 1))
		t.course.Data = t.comparison.Points()
	}
	return t.course, t.comparison
}
