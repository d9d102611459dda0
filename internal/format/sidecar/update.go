package sidecar

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/internal/files/textfile"
	"lumenwalk/internal/files/tomlfile"
)

// Update saves what change makes of a file as it is at this moment, under a lock.
// known is the file as it was last read. It stands in if the file has gone, and
// also if the file is unreadable or change refuses it: then a copy of the file is
// set aside, and warn is told.
func Update(known *Document, change func(onDisk *Document) (*Document, error), warn func(line string)) error {
	return atomicfile.Locked(known.Path, func() error {
		var changed *Document
		onDisk, unusable := Load(known.Path)
		if unusable == nil {
			changed, unusable = change(onDisk)
		}
		if unusable == nil {
			return changed.Save()
		}
		changed, err := change(known)
		if err != nil {
			return err
		}
		if !errors.Is(unusable, fs.ErrNotExist) {
			aside, err := copyAside(known.Path)
			if err != nil {
				return err
			}
			warn(fmt.Sprintf("%v; that version is kept as %s", unusable, aside))
		}
		return changed.Save()
	})
}

func copyAside(path string) (aside string, err error) {
	text, err := textfile.ReadRegular(path, tomlfile.MaxBytes)
	if err != nil {
		return "", atomicfile.Named(path, err)
	}
	for n := 1; ; n++ {
		aside = fmt.Sprintf("%s.%d.bak", path, n)
		if _, err := os.Lstat(aside); err != nil {
			break
		}
	}
	return aside, atomicfile.Write(aside, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}
