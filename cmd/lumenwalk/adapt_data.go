package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"lumenwalk/internal/app/tuning"
	"lumenwalk/internal/base/param"
)

func (a *adaptCommand) loadProtocol(c *cobra.Command) (err error) {
	a.trial.Schedule, err = tuning.LoadSchedule(a.protocol)
	if err == nil {
		warn(c, a.trial.Schedule.Warnings)
	}
	return err
}

// loadData reads the measured thresholds, and fills in what the flags leave out of their protocol.
func (a *adaptCommand) loadData(c *cobra.Command) error {
	data, err := tuning.Load(a.dataPath())
	if err != nil {
		return err
	}
	if a.trial.Skip > data.LatestSkip() {
		return fmt.Errorf("%s: --skip %g leaves fewer than two points; the last is at %g seconds", data.Path, a.trial.Skip, data.Until())
	}
	a.trial.Data = data
	if err := a.trial.CheckCriterion(); err != nil {
		return usagef("--criterion is written as the data are: %v", err)
	}
	for _, warning := range data.Warnings {
		say(c.ErrOrStderr(), warning)
	}
	if a.protocol != "" {
		return nil
	}
	hasFrom, hasTo := c.Flags().Changed("from"), c.Flags().Changed("to")
	if !hasFrom {
		a.trial.From, a.trial.AssumedExposure = tuning.Usual().From, true
	}
	if !hasTo {
		a.trial.To = tuning.Usual().To
	}
	if !hasFrom || !hasTo {
		say(c.ErrOrStderr(), fmt.Sprintf("%s: the light is assumed to go from %s; --from, --for and --to set it", data.Path, a.trial.Protocol))
	}
	return nil
}

// printFit writes the fit, and gives the settings and the trial its values. It returns what a plot's title says of it.
func (a *adaptCommand) printFit(c *cobra.Command, settings *param.Values) (remark string, err error) {
	fit, err := a.trial.Fit(c.Context(), *settings)
	if err != nil {
		return "", err
	}
	*settings, a.trial = fit.Settings, fit.Trial
	remark = ", with the fitted constants"
	if !fit.Describes() {
		remark = ": the closest fit, which does not describe the data"
		say(c.ErrOrStderr(), a.fit+": "+fit.Doubts()[0])
	}
	if asJSON, _ := c.Flags().GetBool("json"); asJSON {
		return remark, printResult(c, fitResultOf(fit))
	}
	_, err = io.WriteString(c.OutOrStdout(), fit.TOML())
	return remark, err
}

// clinicalFigures are null where the data do not fix them.
type clinicalFigures struct {
	ConePlateauLog  *float64 `json:"cone_plateau_log"`
	ConeTauMin      *float64 `json:"cone_tau_min"`
	BreakMin        *float64 `json:"break_min"`
	S2LogPerMin     *float64 `json:"s2_log_per_min"`
	RodInterceptMin *float64 `json:"rod_intercept_min"`
	FinalLog        *float64 `json:"final_log"`
}

func clinicalFiguresOf(c *tuning.Clinical, part func(*tuning.Estimate) *float64) clinicalFigures {
	of := func(e *tuning.Estimate) *float64 {
		if e == nil {
			return nil
		}
		return part(e)
	}
	return clinicalFigures{
		ConePlateauLog:  of(c.ConePlateauLog),
		ConeTauMin:      of(c.ConeTauMinutes),
		BreakMin:        of(c.BreakMinutes),
		S2LogPerMin:     of(c.S2LogPerMinute),
		RodInterceptMin: of(c.RodInterceptMinutes),
		FinalLog:        of(c.FinalLog),
	}
}

type fitResult struct {
	RMSLog float64 `json:"rms_log"`
	// Settings is null if the eye cannot describe the data.
	Settings map[string]float64 `json:"settings"`
	clinicalFigures
	CriterionLog *float64 `json:"criterion_log"`
	Errors       struct {
		Settings map[string]float64 `json:"settings"`
		clinicalFigures
	} `json:"errors"`
	Doubts []string `json:"doubts"`
}

func fitResultOf(fit *tuning.Fit) fitResult {
	r := fitResult{RMSLog: fit.After.RMSLog, CriterionLog: fit.Clinical.CriterionLog, Doubts: append([]string{}, fit.Doubts()...)}
	r.clinicalFigures = clinicalFiguresOf(&fit.Clinical, func(e *tuning.Estimate) *float64 { return &e.Value })
	r.Errors.clinicalFigures = clinicalFiguresOf(&fit.Clinical, func(e *tuning.Estimate) *float64 { return &e.Error })
	if fit.Describes() {
		r.Settings, r.Errors.Settings = map[string]float64{}, map[string]float64{}
	}
	for _, c := range fit.Fitted {
		r.Settings[c.Name], r.Errors.Settings[c.Name] = c.Value, c.Error
		if c.Doubt != "" {
			r.Doubts = append(r.Doubts, c.Name+" is doubtful: "+c.Doubt+".")
		}
	}
	return r
}

func errorLines(c tuning.Comparison) []string {
	return append([]string{c.Verdict() + "."}, c.Coverage()...)
}
