package task

import (
	"fmt"
	"os"
	"runtime/debug"
)

// Fault is a panic that was caught.
type Fault struct{ cause string }

func (f *Fault) Error() string { return "internal error: " + f.cause }

// Catch runs work, and returns its error, or its panic as a Fault. With
// GOTRACEBACK set it also prints the stack.
func Catch(work func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Fault:
			err = cause // it comes from another goroutine, and has been printed there
		default:
			err = &Fault{cause: fmt.Sprint(cause)}
			if os.Getenv("GOTRACEBACK") != "" {
				debug.PrintStack()
			}
		}
	}()
	return work()
}

// Raise panics with an error that was caught on another goroutine, if there is one.
func Raise(caught error) {
	if caught != nil {
		panic(caught)
	}
}

// Try is Catch for work that returns no error.
func Try(work func()) error {
	return Catch(func() error {
		work()
		return nil
	})
}
