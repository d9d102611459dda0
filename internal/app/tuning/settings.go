package tuning

import (
	"fmt"
	"strings"
	"unicode"
)

// TOML returns the fit as a settings file, whose comments say how good it is.
func (f *Fit) TOML() string {
	var b strings.Builder
	remark := func(format string, args ...any) {
		// A file's name must not end the comment.
		line := strings.Map(spaceForControl, fmt.Sprintf(format, args...))
		b.WriteString("# " + line + "\n")
	}
	eye := &f.Settings.Eye
	remark("Fitted from %s, for the %s observer at age %g.", f.After.trial.Protocol, eye.Observer, eye.Age)
	remark("RMS error %.3f log before, %.3f after.", f.Before.RMSLog, f.After.RMSLog)
	for _, line := range f.After.Coverage() {
		remark("%s", line)
	}
	if f.After.isSystematic() {
		remark("Doubtful: the error is more than the data's scatter, so the constants also make up")
		remark("for something else, such as the exposure or the target, and their errors are too small.")
	}
	for _, left := range f.Left {
		remark("%s is left at %s: the data do not determine it.", left.Name, left.Value)
	}
	b.WriteString("version = 1\n")
	for _, c := range f.Fitted {
		fmt.Fprintf(&b, "%s = %s # %s\n", c.Name, c.Value, c.caveat())
	}
	return b.String()
}

func (c Constant) caveat() string {
	switch {
	case c.AtLimit:
		return "doubtful: at the end of its range"
	case c.Doubt > mostDoubt:
		return "doubtful: the data reject the old value, but hardly fix this one"
	}
	return fmt.Sprintf("±%.2g%%", 100*c.Doubt)
}

func spaceForControl(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}
