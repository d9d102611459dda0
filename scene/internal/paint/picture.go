package paint

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"
	"image/png"
	"io"

	"golang.org/x/image/webp"
)

// The limits on the pixels of one texture, and of all in a model.
const (
	MaxPixels      = 16384 * 16384
	MaxTotalPixels = 1 << 30
)

// format is chosen by content, since names and media types are often
// wrong. The image package's registry is not used: other imports add to it.
type format struct {
	magic  string
	header func(io.Reader) (image.Config, error)
	decode func(io.Reader) (image.Image, error)
}

var formats = []format{
	{magic: "\x89PNG", header: png.DecodeConfig, decode: png.Decode},
	{magic: "\xff\xd8", header: jpeg.DecodeConfig, decode: jpeg.Decode},
	{magic: "RIFF", header: webp.DecodeConfig, decode: decodeWebP},
}

// Picture is one whose size is known, and can be checked before it is decoded.
type Picture struct {
	Pixels int
	data   []byte
	format format
}

// OpenPicture reads a picture's header.
func OpenPicture(data []byte) (Picture, error) {
	for _, f := range formats {
		if !bytes.HasPrefix(data, []byte(f.magic)) {
			continue
		}
		config, err := f.header(bytes.NewReader(data))
		if err != nil {
			return Picture{}, err
		}
		if config.Width*config.Height == 0 {
			return Picture{}, errors.New("it has no pixels")
		}
		return Picture{Pixels: config.Width * config.Height, data: data, format: f}, nil
	}
	return Picture{}, errors.New("it is not PNG, JPEG or WebP")
}

// Decode returns pixels that start at (0, 0), with no padding between rows.
func (p Picture) Decode() (*image.NRGBA, error) {
	decoded, err := p.format.decode(bytes.NewReader(p.data))
	if err != nil {
		return nil, err
	}
	return toNRGBA(decoded), nil
}
