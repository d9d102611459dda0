// Package media reads and writes sequences of frames, whatever files hold them.
package media

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"lumenwalk/internal/files/atomicfile"
)

// Head returns the first bytes of a regular file, which tell its format.
func Head(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, atomicfile.Named(path, err)
	case info.IsDir():
		return nil, fmt.Errorf("%s: is a folder", path)
	case !atomicfile.Stored(info.Mode()):
		return nil, fmt.Errorf("%s: is not a regular file", path)
	case info.Size() == 0:
		return nil, fmt.Errorf("%s: the file is empty", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, atomicfile.Named(path, err)
	}
	defer f.Close()
	head := make([]byte, 512)
	n, err := io.ReadFull(f, head)
	if err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, atomicfile.Named(path, err)
	}
	return head[:n], nil
}

// Format is what an output holds, by its extension.
type Format struct{ HDR, Video bool }

// FormatOf tells what a file of that name will hold.
func FormatOf(path string) (Format, error) {
	switch extension(path) {
	case ".png", ".jpg", ".jpeg", ".ppm":
		return Format{}, nil
	case ".exr", ".hdr", ".pfm":
		return Format{HDR: true}, nil
	case ".mp4":
		return Format{Video: true}, nil
	case ".hdrv", ".mkv":
		return Format{HDR: true, Video: true}, nil
	}
	return Format{}, fmt.Errorf("%s: the name must end in .png, .jpg, .ppm or .mp4, or for HDR in .exr, .hdr, .pfm, .hdrv or .mkv", path)
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }
