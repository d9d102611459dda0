package textfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"

	"lumenwalk/internal/files/atomicfile"
)

var errNotRegular = errors.New("not a regular file")

// ReadRegular returns the contents of a regular file of at most maxBytes. It
// refuses folders, devices and pipes, so a path taken from a stranger's file
// cannot make it block. Errors are of type *fs.PathError.
func ReadRegular(path string, maxBytes int64) ([]byte, error) {
	// Merely opening a device can have effects, so look first.
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !atomicfile.Stored(info.Mode()) {
		return nil, readError(path, errNotRegular)
	}
	if info.Size() > maxBytes {
		return nil, readError(path, fmt.Errorf("%d bytes are more than the limit of %d", info.Size(), maxBytes))
	}
	// O_NONBLOCK covers a pipe that took the file's place since.
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(io.NewSectionReader(f, 0, info.Size()), data); err != nil {
		return nil, readError(path, err)
	}
	return data, nil
}

func readError(path string, cause error) error {
	return &fs.PathError{Op: "read", Path: path, Err: cause}
}
