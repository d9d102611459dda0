package scenepass

import (
	"image"
	"math"

	"github.com/go-gl/gl/v4.5-core/gl"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
)

// atlas is shadow maps of one size, side by side in a depth texture.
type atlas struct {
	target gpu.Target
	// glass holds what panes let through, at half the size.
	glass        gpu.Target
	cols, tilePx int
}

// lay makes room for some tiles of at most mostPx. The atlas is as wide as the quality level says, or twice that
// where tiles would otherwise be smaller than leastPx. Both sizes shrink with the level.
func (a *atlas) lay(d *pass.Device, q *quality, tiles, leastPx, mostPx int) {
	shrink := qualityLevels[0].atlasPx / q.atlasPx
	leastPx, mostPx = leastPx/shrink, mostPx/shrink
	tiles = max(tiles, 1)
	a.cols = int(math.Ceil(math.Sqrt(float64(tiles))))
	a.tilePx = min(q.atlasPx/a.cols, mostPx)
	if a.tilePx < leastPx {
		a.tilePx = min(min(2*q.atlasPx, d.MaxTexturePx)/a.cols, leastPx)
	}
	if tiles < 4 {
		a.cols = tiles
	}
	a.target.AllocateDepth(image.Pt(a.cols, (tiles+a.cols-1)/a.cols).Mul(a.tilePx))
	a.target.Depth.Set(gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
	a.target.Depth.Set(gl.TEXTURE_COMPARE_FUNC, gl.GEQUAL)
}

func (a *atlas) tile(i int) image.Rectangle {
	corner := image.Pt(i%a.cols, i/a.cols).Mul(a.tilePx)
	return image.Rectangle{Min: corner, Max: corner.Add(image.Pt(a.tilePx, a.tilePx))}
}

// begin empties a tile and makes draws go there.
func (a *atlas) begin(d *pass.Device, i int) {
	a.target.Bind(d.Context)
	gpu.Viewport(a.tile(i))
	gpu.Clear(a.tile(i), gl.DEPTH_BUFFER_BIT, 0, 0)
}

// bind lets shaders sample the atlas: blended between texels, or for a draft not.
func (a *atlas) bind(binding int, draft bool) {
	if a.cols == 0 {
		return
	}
	filter := int32(gl.LINEAR)
	if draft {
		filter = gl.NEAREST
	}
	a.target.Depth.Set(gl.TEXTURE_MIN_FILTER, filter)
	a.target.Depth.Set(gl.TEXTURE_MAG_FILTER, filter)
	a.target.Depth.Bind(binding)
}

// describe sets the uniform that shadow.glsl finds tiles by.
func (a *atlas) describe(p *gpu.Program, name string) {
	size := a.target.Size()
	p.Vec4(name, float64(a.cols), float64(a.tilePx), 1/float64(max(size.X, 1)), 1/float64(max(size.Y, 1)))
}

func (a *atlas) delete() {
	a.target.Delete()
	a.glass.Delete()
}
