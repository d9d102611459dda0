package hdrimage

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lumenwalk/internal/files/atomicfile"
)

// sniffBytes reaches past the longest Radiance header that has no magic line.
const sniffBytes = 1 << 15

var errCut = errors.New("the file ends before its last pixel")

type format struct {
	extension string
	is        func(head []byte) bool
	decode    func(*io.SectionReader) (*Image, error)
	encode    func(io.Writer, *Image) error
}

var formats = []format{
	{".pfm", isPFM, decodePFM, encodePFM},
	{".exr", isEXR, decodeEXR, encodeEXR},
	{".hdr", isRadiance, decodeRadiance, encodeRadiance},
}

// Is reports whether a file that starts with head is a picture that Read takes.
// The first 512 bytes are enough.
func Is(head []byte) bool {
	return slices.ContainsFunc(formats, func(f format) bool { return f.is(head) })
}

// Read returns the picture in a file, whose content tells its format. Pixels
// that are negative or not finite stay so.
func Read(path string) (*Image, error) { return ReadLayer(path, "") }

// ReadLayer reads a layer of an OpenEXR file, or for "" the finished picture of
// any file. Errors and warnings name the file.
func ReadLayer(path, layer string) (*Image, error) {
	m, err := read(path, layer)
	if err != nil {
		return nil, atomicfile.Named(path, err)
	}
	for i, warning := range m.Warnings {
		m.Warnings[i] = path + ": " + warning
	}
	return m, nil
}

func read(path, layer string) (*Image, error) {
	// Opening a pipe could block for ever, so look first.
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !atomicfile.Stored(info.Mode()) {
		return nil, errors.New("not a regular file")
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	file := io.NewSectionReader(f, 0, info.Size())
	if layer != "" {
		return decodeEXRLayer(file, layer)
	}
	return decode(file)
}

func decode(file *io.SectionReader) (*Image, error) {
	if file.Size() == 0 {
		return nil, errors.New("the file is empty")
	}
	head := make([]byte, min(sniffBytes, file.Size()))
	if _, err := file.ReadAt(head, 0); err != nil {
		return nil, err
	}
	for _, f := range formats {
		if f.is(head) {
			return f.decode(file)
		}
	}
	if name := displayFormat(head); name != "" {
		return nil, fmt.Errorf("a %s picture holds display values, not luminance; use OpenEXR, Radiance or PFM", name)
	}
	return nil, errors.New("not an OpenEXR, Radiance or PFM picture")
}

// displayFormat names the ordinary picture format that starts with head, if any.
func displayFormat(head []byte) string {
	for magic, name := range map[string]string{"\x89PNG": "PNG", "\xff\xd8\xff": "JPEG", "GIF8": "GIF", "P6\n": "PPM"} {
		if bytes.HasPrefix(head, []byte(magic)) {
			return name
		}
	}
	return ""
}

// Write saves m, whole or not at all, in the format that the extension of path names.
func Write(path string, m *Image) error {
	encode := encoderFor(path)
	if encode == nil {
		return atomicfile.Named(path, errors.New("the name of an HDR picture must end in .exr, .hdr or .pfm"))
	}
	if err := checkSize(m.Width, m.Height); err != nil {
		return atomicfile.Named(path, err)
	}
	return atomicfile.Write(path, func(w io.Writer) error { return encode(w, m) })
}

func encoderFor(path string) func(io.Writer, *Image) error {
	for _, f := range formats {
		if strings.EqualFold(filepath.Ext(path), f.extension) {
			return f.encode
		}
	}
	return nil
}
