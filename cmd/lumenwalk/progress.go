package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"lumenwalk/internal/task"
)

// statusLine shows on a terminal what a command is doing, whenever it has been silent for a moment.
type statusLine struct {
	terminal io.Writer
	tracker  *task.Tracker

	mutex sync.Mutex
	// wrote is when the command last did, and inLine is set if it stopped within a line.
	wrote         time.Time
	inLine, ended bool
	// text is kept, as bench counts allocations. columns is the width that it has on the terminal.
	text    []byte
	columns int
}

// show keeps the line up to date until end is called.
func (s *statusLine) show() {
	const every, silence = 200 * time.Millisecond, 500 * time.Millisecond
	for ended := false; !ended; time.Sleep(every) {
		s.mutex.Lock()
		ended = s.ended
		if !ended && !s.inLine && time.Since(s.wrote) > silence {
			s.draw(s.tracker.Progress().Append(append(s.text[:0], '\r')))
		}
		s.mutex.Unlock()
	}
}

// draw pads a line to cover the last, as Windows' console may take no escape codes.
func (s *statusLine) draw(text []byte) {
	columns := utf8.RuneCount(text) - 1
	for range s.columns - columns {
		text = append(text, ' ')
	}
	text = append(text, '\r')
	s.text, s.columns = text, columns
	_, _ = s.terminal.Write(s.text) // a line that cannot be drawn is no reason to stop
}

func (s *statusLine) erase() {
	if s.columns > 0 {
		s.draw(append(s.text[:0], '\r'))
	}
}

func (s *statusLine) end() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.erase()
	s.ended = true
}

// aroundStatus is a terminal whose text does not mix with the status line.
type aroundStatus struct {
	*os.File
	status *statusLine
}

func (a aroundStatus) Write(text []byte) (int, error) {
	s := a.status
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.erase()
	if len(text) > 0 {
		s.wrote, s.inLine = time.Now(), !bytes.HasSuffix(text, []byte("\n"))
	}
	return a.File.Write(text)
}

// WriteString keeps the file's own from passing the status line by.
func (a aroundStatus) WriteString(text string) (int, error) { return a.Write([]byte(text)) }

// showProgress starts a status line, if the command's errors go to a terminal.
func showProgress(c *cobra.Command, tracker *task.Tracker) {
	terminal := terminalOf(c.ErrOrStderr())
	if terminal == nil {
		return
	}
	status := &statusLine{terminal: terminal, tracker: tracker, wrote: time.Now()}
	c.SetErr(aroundStatus{terminal, status})
	if out := terminalOf(c.OutOrStdout()); out != nil {
		c.SetOut(aroundStatus{out, status})
	}
	go status.show()
}

// endProgress removes the status line for good.
func endProgress(c *cobra.Command) {
	if around, shown := c.ErrOrStderr().(aroundStatus); shown {
		around.status.end()
	}
}

// terminalOf returns nil for a file or a pipe.
func terminalOf(w io.Writer) *os.File {
	if around, wrapped := w.(aroundStatus); wrapped {
		return around.File
	}
	f, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(int(f.Fd())) {
		return nil
	}
	return f
}

// begin names the next step on the status line, and returns what takes the share of it that is done.
func begin(c *cobra.Command, step string) (progress func(done float64)) {
	return task.Begin(c.Context(), step)
}

// beginLogged is begin, but with no terminal a long step writes a line for each tenth.
func beginLogged(c *cobra.Command, step string) (progress func(done float64)) {
	if terminalOf(c.ErrOrStderr()) != nil {
		return begin(c, step)
	}
	began, logged := time.Now(), 0
	return func(done float64) {
		if tenths := int(10*done + 1e-9); tenths > logged && time.Since(began) > time.Second {
			logged = tenths
			say(c.ErrOrStderr(), fmt.Sprintf("%s, %d%%", step, 10*tenths))
		}
	}
}
