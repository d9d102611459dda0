package main

import (
	"cmp"
	"fmt"
	"image"

	"github.com/spf13/cobra"

	"lumenwalk/engine"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/base/system"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// What a pixel takes of the machine's memory: in a software renderer, whose
// textures lie there too, and on its way from a GPU to a file.
const (
	shadingBytesPerPixel  = 80
	mappingBytesPerPixel  = 48
	readBackBytesPerPixel = 28
)

// checkRoom refuses a picture that the device or the memory cannot hold.
func checkRoom(d *engine.Device, size image.Point, softwareBytesPerPixel int) error {
	err := d.CheckSize(size)
	if err != nil {
		return err
	}
	if d.Software() {
		return system.CheckPicture(size.X, size.Y, softwareBytesPerPixel)
	}
	return system.CheckPicture(size.X, size.Y, readBackBytesPerPixel)
}

// checkSuns refuses more directional lights than can be drawn, so that pictures and meters agree.
func checkSuns(s *scene.Scene) error {
	shining := 0
	for i := range s.Lights {
		l := &s.Lights[i]
		if l.Kind == lighting.Directional && l.Color.Luminance()*float64(l.Illuminance)*s.Level(l.Group) > 0 {
			shining++
		}
	}
	if shining > optics.MaxSuns {
		return fmt.Errorf("%d directional lights shine at once, more than the limit of %d", shining, optics.MaxSuns)
	}
	return nil
}

// checkDevice prints the device's warnings, and returns its error. After an error a picture is not to be used.
func checkDevice(c *cobra.Command, d *engine.Device) error {
	err := d.Err()
	warn(c, d.Notes())
	return cmp.Or(err, c.Context().Err())
}
