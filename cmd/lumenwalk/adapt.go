package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/app/tuning"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/files/atomicfile"
)

type adaptCommand struct {
	settings        settingsFlags
	trial           tuning.Trial
	at              []unit.Seconds
	plot, data, fit string
}

func newAdaptCommand() *cobra.Command {
	a := &adaptCommand{}
	c := &cobra.Command{
		Use:   "adapt --from L --to L --at T,T,...",
		Short: "Print the eye's thresholds after the light changes",
		Long: "Print the thresholds, in cd/m², of the cones, the rods and the observer, some\n" +
			"seconds after a uniform field changes. A saturated system's is inf.\n\n" +
			"--data and --fit take " + tuning.Pugh + ", or a CSV whose header names minutes or\n" +
			"seconds, and threshold (in cd/m²) or log_threshold (in any unit).",
		Example: "  lumenwalk adapt --from 10000 --to 0.00001 --at 1,60,600,1800 --plot dark.png\n" +
			"  lumenwalk adapt --data " + tuning.Pugh + " --plot pugh.png\n" +
			"  lumenwalk adapt --from 3000 --for 120 --to 0 --fit mine.csv > mine.toml",
		Args: arguments(0, 0, "only flags"),
		RunE: func(c *cobra.Command, _ []string) error { return a.run(c) },
	}
	a.settings.register(c, []string{"age"})
	c.Flags().Var(numberFlag(&a.trial.From, "cd/m²", 0, 1e10), "from", "luminance that the eye was adapted to")
	c.Flags().Var(numberFlag(&a.trial.For, "seconds", 0, 1e9), "for", "how long a dark-adapted eye saw that luminance (default: until fully adapted)")
	c.Flags().Var(numberFlag(&a.trial.To, "cd/m²", 0, 1e10), "to", "luminance after the change")
	c.Flags().Var(listFlag(&a.at, "seconds,...", 0, 1e9), "at", "times after the change")
	c.Flags().StringVar(&a.plot, "plot", "", "draw the curve up to the last time, or 40 minutes, to this .png, .svg or .pdf `file`")
	c.Flags().StringVar(&a.data, "data", "", "tell the RMS error against the thresholds in this `file`, and plot them too")
	c.Flags().StringVar(&a.fit, "fit", "", "fit the time constants to the thresholds in this `file`, and print them as settings")
	c.Flags().Var(numberFlag(&a.trial.Skip, "seconds", 0, 1e9), "skip", "leave out the data before this time")
	return c
}

func (a *adaptCommand) dataPath() string { return cmp.Or(a.fit, a.data) }

func (a *adaptCommand) checkUsage(c *cobra.Command) error {
	if a.dataPath() == "" {
		err := require(c, "from", "to")
		if err != nil {
			return err
		}
	}
	switch {
	case a.plot == "" && a.at == nil && a.dataPath() == "":
		return usagef("adapt needs --at or --plot, or --data or --fit")
	case a.fit != "" && a.data != "":
		return usagef("--fit has its own data, so it takes no --data")
	case a.fit != "" && a.at != nil:
		return usagef("--fit prints settings, so it takes no --at")
	case a.dataPath() == "" && c.Flags().Changed("skip"):
		return usagef("--skip needs --data or --fit")
	case a.plot != "" && !chart.CanSave(a.plot):
		return usagef("%s: a plot's name must end in .png, .jpg, .svg, .pdf or .eps", a.plot)
	}
	return nil
}

func (a *adaptCommand) run(c *cobra.Command) error {
	err := a.checkUsage(c)
	if err != nil {
		return err
	}
	if !c.Flags().Changed("for") {
		a.trial.For = tuning.Forever
	}
	settings, err := a.settings.values()
	if err == nil && a.plot != "" {
		err = atomicfile.Check(a.plot, a.settings.path, a.dataPath())
	}
	if err == nil && a.dataPath() != "" {
		err = a.loadData(c)
	}
	if err != nil {
		return err
	}
	if a.fit != "" {
		settings, err = a.printFit(c, settings)
	} else {
		err = a.print(c, &settings)
	}
	if err != nil || a.plot == "" {
		return err
	}
	return a.savePlot(&settings)
}

// print writes the thresholds and the error, where they are asked for.
func (a *adaptCommand) print(c *cobra.Command, settings *param.Values) error {
	var text string
	if a.trial.Data != nil {
		text = printable(strings.Join(errorLines(a.trial.Compare(settings)), " ")) + "\n"
	}
	if a.at != nil {
		if text != "" {
			// Standard output stays one table.
			say(c.ErrOrStderr(), strings.TrimSpace(text))
		}
		text = thresholdTable(a.trial.Start(settings), a.at)
	}
	_, err := io.WriteString(c.OutOrStdout(), text)
	return err
}

func thresholdTable(run tuning.Run, times []unit.Seconds) string {
	csv := "seconds,cone,rod,threshold\n"
	for _, t := range times {
		m := run.At(t)
		csv += fmt.Sprintf("%.10g,%.5g,%.5g,%.5g\n", t, m.Cone, m.Rod, min(m.Cone, m.Rod))
	}
	return strings.ReplaceAll(csv, "+Inf", "inf")
}

func (a *adaptCommand) savePlot(settings *param.Values) error {
	title := fmt.Sprintf("From %s, at age %g", a.trial.Protocol, settings.Eye.Age)
	if a.fit != "" {
		title += ", with the fitted time constants"
	}
	course := a.trial.Start(settings).Course(a.plotSeconds())
	if a.trial.Data == nil {
		return course.Save(a.plot, title)
	}
	comparison := a.trial.Compare(settings)
	course.Data = comparison.Points()
	return course.Save(a.plot, title, errorLines(comparison)...)
}

func (a *adaptCommand) plotSeconds() unit.Seconds {
	times := slices.Clone(a.at)
	if a.trial.Data != nil {
		times = append(times, a.trial.Data.Until()*1.02)
	}
	if len(times) == 0 {
		return 2400
	}
	return max(slices.Max(times), 1)
}
