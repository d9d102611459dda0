package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"lumenwalk/internal/app/tuning"
	"lumenwalk/internal/base/param"
)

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
	for _, warning := range data.Warnings {
		say(c.ErrOrStderr(), warning)
	}
	hasFrom, hasTo := c.Flags().Changed("from"), c.Flags().Changed("to")
	if !hasFrom {
		a.trial.From = tuning.Usual().From
	}
	if !hasTo {
		a.trial.To = tuning.Usual().To
	}
	if !hasFrom || !hasTo {
		say(c.ErrOrStderr(), fmt.Sprintf("%s: the light is assumed to go from %s; --from, --for and --to set it", data.Path, a.trial.Protocol))
	}
	return nil
}

// printFit writes the fitted time constants, and returns the settings with them.
func (a *adaptCommand) printFit(c *cobra.Command, settings param.Values) (param.Values, error) {
	fit, err := a.trial.Fit(c.Context(), settings)
	if err != nil {
		return settings, err
	}
	_, err = io.WriteString(c.OutOrStdout(), fit.TOML())
	return fit.Settings, err
}

func errorLines(c tuning.Comparison) []string {
	return append([]string{c.Verdict() + "."}, c.Coverage()...)
}
