package main

import (
	"bufio"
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
	settings                  settingsFlags
	trial                     tuning.Trial
	at                        []unit.Seconds
	plot, data, fit, protocol string
}

func newAdaptCommand() *cobra.Command {
	a := &adaptCommand{}
	c := &cobra.Command{
		Use:   "adapt --from L --to L --at T,T,...",
		Short: "Print the eye's thresholds after the light changes",
		Long: "Print the thresholds, in cd/m², of the cones, the rods and the observer, some\n" +
			"seconds after a uniform field changes. A saturated system's is inf.\n" +
			"--protocol gives any course of the light, as a table of seconds and cd_m2.\n\n" +
			"--data and --fit take " + tuning.Pugh + ", or a CSV whose header names minutes or\n" +
			"seconds, and threshold (in cd/m²), log_threshold (in any unit), log_sensitivity or dB.",
		Example: "  lumenwalk adapt --from 10000 --to 0.00001 --at 1,60,600,1800 --plot dark.png\n" +
			"  lumenwalk adapt --protocol dusk.csv --at 0:1800:10\n" +
			"  lumenwalk adapt --data " + tuning.Pugh + " --plot pugh.png\n" +
			"  lumenwalk adapt --from 3000 --for 120 --to 0 --fit mine.csv > mine.toml",
		Args: arguments(0, 0, "only flags"),
		RunE: func(c *cobra.Command, _ []string) error { return a.run(c) },
	}
	a.settings.register(c, []string{"age"})
	c.Flags().Var(numberFlag(&a.trial.From, "cd/m²", 0, 1e10), "from", "luminance that the eye was adapted to")
	c.Flags().Var(numberFlag(&a.trial.For, "seconds", 0, 1e9), "for", "how long a dark-adapted eye saw that luminance (default: until fully adapted)")
	c.Flags().Var(numberFlag(&a.trial.To, "cd/m²", 0, 1e10), "to", "luminance after the change")
	c.Flags().StringVar(&a.protocol, "protocol", "", "follow the table of seconds and cd_m2 in this `file`, in place of --from and --to")
	c.Flags().Var(timesFlag(&a.at), "at", "times after the change, each a number or a range FROM:TO:STEP")
	c.Flags().StringVar(&a.plot, "plot", "", "draw the curve up to the last time, or 40 minutes, to this .png, .svg or .pdf `file`")
	c.Flags().StringVar(&a.data, "data", "", "tell the RMS error against the thresholds in this `file`, and plot them too")
	c.Flags().StringVar(&a.fit, "fit", "", "fit the time constants and the two levels to the thresholds in this `file`, and print them as settings")
	c.Flags().Var(numberFlag(&a.trial.Skip, "seconds", 0, 1e9), "skip", "leave out the data before this time")
	c.Flags().Var(&flagValue{kind: "number", parse: func(text string) error {
		x, err := parseNumber(text, -1e12, 1e12)
		a.trial.Criterion = &x
		return err
	}}, "criterion", "level of the rod intercept, written as the data are (default: 0.005 scotopic cd/m², or 3 log of sensitivity)")
	registerJSON(c)
	return c
}

func (a *adaptCommand) dataPath() string { return cmp.Or(a.fit, a.data) }

func (a *adaptCommand) checkUsage(c *cobra.Command) error {
	given := c.Flags().Changed
	if a.dataPath() == "" && a.protocol == "" {
		err := require(c, "from", "to")
		if err != nil {
			return err
		}
	}
	switch {
	case a.plot == "" && a.at == nil && a.dataPath() == "":
		return usagef("adapt needs --at or --plot, or --data or --fit")
	case a.protocol != "" && (given("from") || given("for") || given("to")):
		return usagef("--protocol has its own light, so it takes no --from, --for or --to")
	case a.fit == "" && (given("json") || given("criterion")):
		return usagef("--json and --criterion need --fit")
	case a.fit != "" && a.data != "":
		return usagef("--fit has its own data, so it takes no --data")
	case a.fit != "" && a.at != nil:
		return usagef("--fit prints settings, so it takes no --at")
	case a.dataPath() == "" && given("skip"):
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
		err = atomicfile.Check(a.plot, a.settings.path, a.dataPath(), a.protocol)
	}
	if err == nil && a.protocol != "" {
		err = a.loadProtocol(c)
	}
	if err == nil && a.dataPath() != "" {
		err = a.loadData(c)
	}
	if err != nil {
		return err
	}
	remark := ""
	if a.fit != "" {
		remark, err = a.printFit(c, &settings)
	} else {
		err = a.print(c, &settings)
	}
	if err != nil || a.plot == "" {
		return err
	}
	return a.savePlot(&settings, remark)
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
		return writeThresholds(c, a.trial.Start(settings), a.at)
	}
	_, err := io.WriteString(c.OutOrStdout(), text)
	return err
}

func writeThresholds(c *cobra.Command, run *tuning.Run, times []unit.Seconds) error {
	w := bufio.NewWriter(c.OutOrStdout())
	writeRow(w, "seconds,cone,rod,threshold")
	for _, t := range times {
		if err := c.Context().Err(); err != nil {
			return err
		}
		m := run.At(t)
		writeRow(w, fmt.Sprintf("%.10g", t), cell(m.Cone), cell(m.Rod), cell(min(m.Cone, m.Rod)))
	}
	return w.Flush()
}

func (a *adaptCommand) savePlot(settings *param.Values, remark string) error {
	title := fmt.Sprintf("From %s, at age %g%s", a.trial.Protocol, settings.Eye.Age, remark)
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
	if s := a.trial.Schedule; len(times) == 0 && s != nil && s.Until() > 0 {
		return s.Until()
	}
	if len(times) == 0 {
		return 2400
	}
	return max(slices.Max(times), 1)
}
