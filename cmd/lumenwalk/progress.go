package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// progress shows a bar on a terminal, once a job has taken long enough to need one.
type progress struct {
	terminal *os.File
	label    string
	total    int
	began    time.Time
	bar      *progressbar.ProgressBar
	// logs has a long job write a line to log for each tenth, where there is no terminal.
	logs   bool
	log    io.Writer
	tenths int
}

func newProgress(c *cobra.Command, label string, total int) *progress {
	return &progress{label: label, total: total, began: time.Now(), log: c.ErrOrStderr(), terminal: terminalOf(c.ErrOrStderr())}
}

// terminalOf returns nil for a file or a pipe.
func terminalOf(w io.Writer) *os.File {
	f, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(int(f.Fd())) {
		return nil
	}
	return f
}

func (p *progress) set(done int) {
	if tenths := 10 * done / max(p.total, 1); p.logs && p.terminal == nil && tenths > p.tenths && time.Since(p.began) > time.Second {
		p.tenths = tenths
		say(p.log, fmt.Sprintf("%s, %d%%", p.label, 10*tenths))
	}
	if p.terminal == nil || time.Since(p.began) < 500*time.Millisecond {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(p.total, progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetDescription(p.label),
			progressbar.OptionClearOnFinish(), progressbar.OptionThrottle(100*time.Millisecond))
	}
	_ = p.bar.Set(done) // a bar that cannot be drawn is no reason to stop
}

func (p *progress) setShare(done float64) { p.set(int(math.Round(done * float64(p.total)))) }

func (p *progress) end() {
	if p.bar != nil {
		_ = p.bar.Finish()
	}
}

// partsProgress shows a bar for each part of a job in turn.
type partsProgress struct {
	command *cobra.Command
	bar     *progress
}

func (p *partsProgress) set(part string, done float64) {
	if p.bar == nil || p.bar.label != part {
		p.end()
		p.bar = newProgress(p.command, part, 100)
	}
	p.bar.setShare(done)
}

func (p *partsProgress) end() {
	if p.bar != nil {
		p.bar.end()
	}
}
