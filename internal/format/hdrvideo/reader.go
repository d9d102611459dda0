// Package hdrvideo reads and writes video that keeps luminance, after Mantiuk
// et al. 2004: .hdrv with the built-in codec, and HEVC in .mkv through ffmpeg.
// It also reads the HDR10 and HLG video of cameras.
package hdrvideo

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo/container"
	"lumenwalk/internal/format/hdrvideo/luv"
)

type (
	// Planes is a frame in integers.
	Planes = luv.Planes
	// FrameInfo is what is known of a frame without decoding it.
	FrameInfo = container.FrameInfo
)

// ErrDamaged marks a frame that is lost, in a video that goes on.
var ErrDamaged = errors.New("damaged")

// Is reports whether a file that starts with head is .hdrv, Matroska, MP4 or QuickTime.
func Is(head []byte) bool {
	return bytes.HasPrefix(head, []byte(container.Magic)) || isMatroska(head) || isMP4(head)
}

func isMatroska(head []byte) bool { return bytes.HasPrefix(head, []byte(matroskaMagic)) }

// isMP4 looks at the name of the first box. Older QuickTime files lack ftyp.
func isMP4(head []byte) bool {
	if len(head) < 8 {
		return false
	}
	return slices.Contains([]string{"ftyp", "moov", "mdat", "wide"}, string(head[4:8])) && head[0] < ' '
}

// Reader decodes a video. It serves one goroutine at a time.
type Reader struct {
	Width, Height int
	// Bits is the depth of luma in the file. Planes tell their own.
	Bits int
	// FOV is that of the first frame.
	FOV        unit.Degrees
	Projection hdrimage.Projection
	// FPS is the mean rate.
	FPS    float64
	Format string
	// Frames has at least one element, and its times never decrease.
	Frames []FrameInfo
	// Warnings name the file, and tell what is amiss with it.
	Warnings []string

	path   string
	source source
}

// source is the part of a Reader that depends on the format.
type source interface {
	decode(i int, into *Planes) error
	io.Closer
}

// Open reads the list of a video's frames. Errors name the file.
func Open(path string) (*Reader, error) {
	r, err := OpenWithoutMeans(path)
	if err != nil {
		return nil, err
	}
	camera, isFootage := r.source.(*footageSource)
	if !isFootage {
		return r, nil
	}
	if err := camera.measureMeans(); err != nil {
		r.Close()
		return nil, atomicfile.Named(path, err)
	}
	return r, nil
}

// OpenWithoutMeans is Open for a caller that needs no frame's MeanLog, which a
// camera's video has to be decoded for.
func OpenWithoutMeans(path string) (*Reader, error) {
	r := &Reader{path: path}
	if err := r.open(); err != nil {
		return nil, atomicfile.Named(path, err)
	}
	return r, nil
}

func (r *Reader) open() error {
	info, err := os.Stat(r.path)
	if err != nil {
		return err
	}
	if !atomicfile.Stored(info.Mode()) {
		return errors.New("is not a regular file")
	}
	file, err := os.Open(r.path)
	if err != nil {
		return err
	}
	head := make([]byte, 8)
	_, _ = file.ReadAt(head, 0) // openHDRV tells what is wrong with a file that fails here
	switch {
	case isMatroska(head):
		file.Close()
		return r.openMatroska()
	case isMP4(head):
		file.Close()
		return r.openFootage("mov")
	}
	err = r.openHDRV(file, info.Size())
	if err != nil {
		file.Close()
	}
	return err
}

func (r *Reader) describe(format string, index *container.Index) {
	r.Width, r.Height, r.Bits = int(index.Width), int(index.Height), int(index.Bits)
	r.Format, r.Frames, r.Projection = format, index.Frames, hdrimage.Projection(index.Projection)
	r.FOV, r.FPS = r.Frames[0].FOV, float64(index.FPS)
	last := len(r.Frames) - 1
	if span := r.Frames[last].Seconds - r.Frames[0].Seconds; span > 1e-6 {
		r.FPS = float64(last) / float64(span)
	}
	if !index.Complete {
		r.warn(fmt.Sprintf("the video is cut short after frame %d", last))
	}
}

func (r *Reader) warn(doubt string) { r.Warnings = append(r.Warnings, r.path+": "+doubt) }

// Decode puts frame i in into, reusing its slices. Any order works, and the
// next frame is the fastest. A damaged frame, and those after it up to the next
// key frame, give the last good picture or black, and an ErrDamaged.
func (r *Reader) Decode(i int, into *Planes) error {
	if i < 0 || i >= len(r.Frames) {
		return fmt.Errorf("%s: there is no frame %d", r.path, i)
	}
	if err := r.source.decode(i, into); err != nil {
		return atomicfile.Named(r.path, err)
	}
	return nil
}

// Close releases the file.
func (r *Reader) Close() error { return r.source.Close() }

func damaged(frame int) error { return fmt.Errorf("frame %d is %w", frame, ErrDamaged) }
