package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
)

// Check finds out, before the work, that a file cannot be written or is one of
// the work's inputs, by whatever path. The error names the file.
func Check(path string, inputs ...string) error {
	return CheckAll(slices.Values([]string{path}), inputs...)
}

// CheckAll is Check for the files of a sequence.
func CheckAll(paths iter.Seq[string], inputs ...string) error {
	c := checker{inputs: map[look][]input{}, writable: map[string]bool{}}
	for _, path := range inputs {
		info, err := os.Stat(path)
		if err == nil {
			c.inputs[lookOf(info)] = append(c.inputs[lookOf(info)], input{path: path, info: info})
		}
	}
	for path := range paths {
		err := c.check(path)
		if err != nil {
			return Named(path, err)
		}
	}
	return nil
}

// look is the same for all the paths to a file, and spares comparing every pair.
type look struct{ bytes, modifiedNanoseconds int64 }

func lookOf(info fs.FileInfo) look {
	return look{bytes: info.Size(), modifiedNanoseconds: info.ModTime().UnixNano()}
}

type input struct {
	path string
	info fs.FileInfo
}

type checker struct {
	inputs map[look][]input
	// writable holds the folders that have been tried.
	writable map[string]bool
}

func (c *checker) check(path string) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return c.tryFolder(path)
	case err != nil:
		return err
	case info.IsDir():
		return errors.New("is a folder")
	case !Stored(info.Mode()):
		// Opening a pipe to try it would end its reader's input.
		return nil
	}
	for _, in := range c.inputs[lookOf(info)] {
		if os.SameFile(in.info, info) {
			return fmt.Errorf("would overwrite the input %s; choose another name", in.path)
		}
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	return c.tryFolder(target)
}

func (c *checker) tryFolder(path string) error {
	folder := filepath.Dir(path)
	if c.writable[folder] {
		return nil
	}
	f, err := createBeside(path)
	if errors.Is(err, fs.ErrNotExist) {
		_, err = os.Stat(folder)
		if err != nil {
			return errors.New("the folder does not exist")
		}
		return errors.New("the folder takes no new files")
	}
	if err != nil {
		return err
	}
	c.writable[folder] = true
	return errors.Join(f.Close(), os.Remove(f.Name()))
}

// Stored reports whether a mode is a file's, and not a folder's, pipe's or device's.
// It includes the placeholders of cloud drives on Windows, which Go calls irregular.
func Stored(mode fs.FileMode) bool { return (mode &^ fs.ModeIrregular).IsRegular() }
