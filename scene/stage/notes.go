package stage

import (
	"fmt"
	"slices"
)

// notebook collects the warnings and hints about one model.
type notebook struct {
	path  string
	lines []string
}

func (n *notebook) note(format string, args ...any) {
	line := n.path + ": " + fmt.Sprintf(format, args...)
	if !slices.Contains(n.lines, line) {
		n.lines = append(n.lines, line)
	}
}

func (n *notebook) warn(line string) { n.note("%s", line) }

// retract takes back the notes that have not been read yet, and are no longer true.
func (n *notebook) retract(outdated func(line string) bool) {
	n.lines = slices.DeleteFunc(n.lines, outdated)
}

// Notes returns the warnings and hints since the last call, one line each.
func (n *notebook) Notes() []string {
	lines := n.lines
	n.lines = nil
	return lines
}
