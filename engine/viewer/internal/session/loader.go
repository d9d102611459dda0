package session

import (
	"fmt"
	"time"

	"lumenwalk/internal/task"
)

// loaded is the result of reading a file.
type loaded struct {
	Content
	err error
}

// loader reads one file at a time in the background. A new one supersedes the last.
type loader struct {
	result  chan loaded
	checked time.Time
}

func (l *loader) busy() bool { return l.result != nil }

func (l *loader) start(name string, read func() (Content, error)) {
	result := make(chan loaded, 1)
	l.result = result
	go func() {
		var l loaded
		fault := task.Try(func() {
			l.Content, l.err = read()
		})
		if fault != nil {
			l.err = fmt.Errorf("%s: %w", name, fault)
		}
		result <- l
	}()
}

func (l *loader) collect() (result loaded, arrived bool) {
	select {
	case result = <-l.result:
		l.result = nil
		return result, true
	default:
		return result, false
	}
}

// dueToCheck reports whether it is time to look for files that have changed.
func (l *loader) dueToCheck() bool {
	const every = 400 * time.Millisecond
	if l.busy() || time.Since(l.checked) <= every {
		return false
	}
	l.checked = time.Now()
	return true
}
