// Package atomicfile writes a file so that it appears whole or not at all.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// Write fills a temporary file beside path and renames it into place. After
// any failure an older file at path is untouched. Errors name path.
func Write(path string, fill func(io.Writer) error) error {
	if err := write(path, fill); err != nil {
		return Named(path, err)
	}
	return nil
}

// DivertedError tells that Write could not replace a file, and has written another.
// Only Windows refuses so.
type DivertedError struct{ Path string }

func (e *DivertedError) Error() string {
	return "is open in another program, or read-only, so the new one was saved as " + filepath.Base(e.Path)
}

// Named returns "path: cause", without the system call and the second path
// that the os package puts in its errors.
func Named(path string, err error) error {
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case errors.As(err, &pathErr):
		err = pathErr.Err
	case errors.As(err, &linkErr):
		err = linkErr.Err
	}
	return fmt.Errorf("%s: %w", path, plainly(err))
}

func write(path string, fill func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, statErr := os.Stat(path)
	if statErr == nil && !Stored(old.Mode()) {
		// Renaming would replace a pipe or a device instead of writing to it.
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(buffered(f, fill), f.Close())
	}
	f, err := createBeside(path)
	if err != nil {
		return err
	}
	drafts.Store(f.Name(), true)
	defer drafts.Delete(f.Name())
	defer os.Remove(f.Name())
	defer f.Close()
	if statErr == nil {
		if err := f.Chmod(old.Mode().Perm()); err != nil {
			return err
		}
	}
	if err := buffered(f, fill); err != nil {
		return err
	}
	if err := f.Sync(); err != nil {
		return err
	}
	if err := f.Close(); err != nil {
		return err
	}
	return replace(f.Name(), path)
}

// drafts holds the names of the temporary files that are being filled.
var drafts sync.Map

// RemoveDrafts is for a program that exits while other goroutines may be writing.
func RemoveDrafts() {
	for name := range drafts.Range {
		_ = os.Remove(name.(string)) // at worst a hidden file stays
	}
}

func createBeside(path string) (*os.File, error) {
	temp := filepath.Join(filepath.Dir(path), fmt.Sprintf(".lumenwalk-%016x.tmp", rand.Uint64()))
	return os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func buffered(f *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 1<<16)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}
