package eyepass

import (
	"image"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
)

// smoothedPx is how far smooth.frag follows an edge.
const smoothedPx = 12

// smoother is morphological antialiasing, for a picture that has one sample a pixel.
type smoother struct {
	// The display pass stores the picture in both as well as on the screen.
	jagged, greens gpu.Texture
}

func (s *smoother) bindImages(size image.Point) {
	s.jagged.Allocate(gpu.Layout{Size: size, Format: gpu.RGBA8})
	s.greens.Allocate(gpu.Layout{Size: image.Pt(runsOver(size.X), size.Y), Format: gpu.RGBA8})
	s.jagged.BindImage(6)
	s.greens.BindImage(7)
}

// run follows the display pass, and keeps its target and its screen.
func (s *smoother) run(d *pass.Device, area image.Rectangle) {
	p := d.Program(pass.Variant{Vertex: "fullscreen.vert", Shader: "smooth.frag"})
	p.Use()
	p.Int("farthestPx", smoothedPx)
	p.Int2("columns", area.Min.X, area.Max.X)
	p.Int2("lastPixel", s.jagged.Size.X-1, s.jagged.Size.Y-1)
	s.jagged.BindTexels(6)
	s.greens.BindTexels(7)
	d.CoverArea(runsOf(area))
	gpu.OrderStores()
}

func (s *smoother) delete() {
	s.jagged.Delete()
	s.greens.Delete()
}
