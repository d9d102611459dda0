package tuning

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Doubts tell, a sentence each, why the constants or the figures are missing or may mislead.
func (f *Fit) Doubts() (doubts []string) {
	const notableLog = 0.1
	misses := f.After.residuals
	switch {
	case !f.Describes():
		doubts = append(doubts, fmt.Sprintf("The eye cannot describe these data, so no constants are given: its closest curve is %.2f log off. "+
			"Check the exposure, the test light and the columns' units.", f.After.RMSLog))
	case misses.misfit() > notableLog:
		doubts = append(doubts, fmt.Sprintf("The curve misses the data's trend by %.2f log, and the constants' errors are widened for that.", misses.misfit()))
	}
	if f.Describes() && f.Trial.From != f.Before.trial.From {
		doubts = append(doubts, fmt.Sprintf("No exposure was given, so it was fitted too, and the constants depend on it: %s.", f.Trial.Protocol))
	}
	if f.Clinical.Doubt != "" {
		doubts = append(doubts, "There are no clinical figures: "+f.Clinical.Doubt+".")
	}
	return doubts
}

// TOML returns the fit as a settings file, whose comments say how good it is and give the clinical figures.
func (f *Fit) TOML() string {
	eye := &f.Settings.Eye
	remarks := []string{
		fmt.Sprintf("Fitted from %s, for the %s observer at age %g.", f.Trial.Protocol, eye.Observer, eye.Age),
		fmt.Sprintf("RMS error %.3f log before, %.3f after.", f.Before.RMSLog, f.After.RMSLog),
	}
	remarks = slices.Concat(remarks, f.After.Coverage(), f.Doubts())
	if f.Clinical.Doubt == "" {
		remarks = append(remarks, "The data's own figures, with their standard errors:")
	}
	for _, figure := range f.Clinical.Figures() {
		remarks = append(remarks, fmt.Sprintf("  %-19s %s", figure.Name, figure.Text))
	}
	for _, left := range f.Left {
		remarks = append(remarks, fmt.Sprintf("%s is left at %s: the data do not determine it.", left.Name, left.Value))
	}
	var b strings.Builder
	for _, remark := range remarks {
		// A file's name must not end the comment.
		b.WriteString("# " + strings.Map(spaceForControl, remark) + "\n")
	}
	b.WriteString("version = 1\n")
	for _, c := range f.Fitted {
		fmt.Fprintf(&b, "%s = %s # %s\n", c.Name, c.text(), c.caveat())
	}
	return b.String()
}

// Figure is a clinical figure in words.
type Figure struct{ Name, Text string }

// Figures returns them all, or none if the data have none.
func (c *Clinical) Figures() []Figure {
	if c.Doubt != "" {
		return nil
	}
	line := func(name string, e *Estimate, decimals int, unit string) Figure {
		if e == nil {
			return Figure{Name: name, Text: "not fixed by the data"}
		}
		return Figure{Name: name, Text: fmt.Sprintf("%.*f ± %.*f %s", decimals, e.Value, decimals, e.Error, unit)}
	}
	intercept := Figure{Name: "Rod-intercept time", Text: "no criterion, as the unit is not known"}
	if c.CriterionLog != nil {
		intercept = line(intercept.Name, c.RodInterceptMinutes, 2, fmt.Sprintf("min, to %.2f log", *c.CriterionLog))
	}
	return []Figure{
		line("Cone plateau", c.ConePlateauLog, 3, "log"),
		line("Cone time constant", c.ConeTauMinutes, 2, "min"),
		line("Rod–cone break", c.BreakMinutes, 2, "min"),
		line("S2 slope", c.S2LogPerMinute, 3, "log a minute"),
		intercept,
		line("Final threshold", c.FinalLog, 3, "log"),
	}
}

func (c *Constant) caveat() string {
	switch {
	case c.Doubt != "":
		return "doubtful: " + c.Doubt
	case c.IsOffset:
		return fmt.Sprintf("±%.2g log", c.Error)
	}
	return fmt.Sprintf("±%.2g%%", 100*c.Error/c.Value)
}

func spaceForControl(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}
