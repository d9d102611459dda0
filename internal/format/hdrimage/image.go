// Package hdrimage reads and writes pictures that hold real luminance.
package hdrimage

import (
	"fmt"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/base/system"
	"lumenwalk/internal/base/unit"
)

// The largest picture that is read or written. A 16K panorama fits.
const (
	MaxSide   = 1 << 16
	MaxPixels = 1 << 27
)

// BytesPerPixel is what a picture takes in memory.
const BytesPerPixel = 12

// Projection tells how directions map to pixels.
type Projection int

// The projections, which Radiance calls -vtv, -vta, -vth and -vts.
const (
	Perspective Projection = iota
	// AngularFisheye puts a direction at a radius proportional to its angle from the axis.
	AngularFisheye
	// HemisphericalFisheye uses the sine of that angle.
	HemisphericalFisheye
	// StereographicFisheye uses the tangent of half that angle.
	StereographicFisheye
)

// Image is a picture in linear Rec. 709 RGB whose Y is cd/m².
type Image struct {
	Width, Height int
	// Pix holds R, G and B for each pixel, from the top left, row by row.
	Pix []float32
	// Format describes the file that was read, such as "OpenEXR, PIZ, tiled".
	Format string
	// Warnings tell what in that file was doubtful or was chosen, one line each.
	Warnings []string

	Projection Projection
	// FOV is the vertical field of view, or 0 where the file states none.
	FOV unit.Degrees
	// HorizontalFOV may be left 0, which means that pixels are square.
	HorizontalFOV unit.Degrees
	// Eye, Forward and Up place the camera. Forward is zero where that is unknown.
	Eye, Forward, Up geom.Vec3
	// foreignView describes a view that the file states and the fields above cannot hold.
	foreignView string
}

// New returns a black picture.
func New(width, height int) *Image {
	pix := make([]float32, 3*width*height)
	system.UseLargePages(pix)
	return &Image{Width: width, Height: height, Pix: pix}
}

// At returns the three values of a pixel, which the caller may change.
func (m *Image) At(x, y int) *[3]float32 { return (*[3]float32)(m.Pix[3*(y*m.Width+x):]) }

// Luminance returns Y of a pixel.
func (m *Image) Luminance(x, y int) unit.Nits {
	p := m.At(x, y)
	return unit.Nits(srgb.Luminance(float64(p[0]), float64(p[1]), float64(p[2])))
}

func (m *Image) warn(format string, args ...any) {
	m.Warnings = append(m.Warnings, fmt.Sprintf(format, args...))
}

func (m *Image) row(y int) []float32 { return m.Pix[3*y*m.Width:][:3*m.Width] }

func checkSize(width, height int) error {
	if width < 1 || height < 1 {
		return fmt.Errorf("a size of %d×%d holds no pixels", width, height)
	}
	if width > MaxSide || height > MaxSide || width*height > MaxPixels {
		return fmt.Errorf("%d×%d is above the limit of %d pixels a side and %d in all", width, height, MaxSide, MaxPixels)
	}
	return nil
}

// checkRoom is checkSize for a picture that is about to be allocated.
func checkRoom(width, height int) error {
	err := checkSize(width, height)
	if err != nil {
		return err
	}
	return system.CheckPicture(width, height, BytesPerPixel)
}
