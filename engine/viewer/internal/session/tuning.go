package session

import (
	"context"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/app/tuning"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/task"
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

	// fitting and fit are of fitTrial.
	fitTrial tuning.Trial
	fitting  task.Task[*tuning.Fit]
	fit      *tuning.Fit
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

// Fitting reports whether a fit is running.
func (t *Tuning) Fitting() bool { return t.fitting.Running() }

// ToggleFit fits an eye to the trial in the background, or cancels that.
func (t *Tuning) ToggleFit(settings *param.Values) {
	if t.Fitting() {
		t.fitting.Cancel()
		return
	}
	trial, start := t.Trial, *settings
	t.fitTrial, t.fit = trial, nil
	t.fitting.Start(func(ctx context.Context, _ func(*tuning.Fit)) (*tuning.Fit, error) { return trial.Fit(ctx, start) })
}

// LastFit returns the fit of the present trial, or nil.
func (t *Tuning) LastFit() *tuning.Fit {
	if t.Trial != t.fitTrial {
		return nil
	}
	return t.fit
}

// poll gives the settings the constants of a fit that has ended, and reports whether one has.
func (t *Tuning) poll(settings *param.Values, messages *Messages) bool {
	got, arrived := t.fitting.Poll()
	if !arrived || t.Trial != t.fitTrial || messages.Failed(got.Err) {
		return arrived
	}
	t.fit = got.Value
	if !t.fit.Describes() {
		messages.Warn(t.fit.Doubts()[0])
	}
	messages.Failed(settings.Apply(t.fit.Assignments()))
	return true
}
