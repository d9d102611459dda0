package gpu

import (
	"image"

	"github.com/go-gl/gl/v4.5-core/gl"
)

// drawBuffers are the outputs that every OpenGL has.
var drawBuffers = [8]uint32{
	gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1, gl.COLOR_ATTACHMENT2, gl.COLOR_ATTACHMENT3,
	gl.COLOR_ATTACHMENT4, gl.COLOR_ATTACHMENT5, gl.COLOR_ATTACHMENT6, gl.COLOR_ATTACHMENT7,
}

// AllocateLayers gives the target an array of textures, so that each output of
// a fragment goes to a layer. A new layout loses the contents.
func (t *Target) AllocateLayers(l Layout) {
	if !t.Color.Allocate(l) {
		return
	}
	t.create()
	for layer, point := range drawBuffers[:l.Layers] {
		gl.NamedFramebufferTextureLayer(t.id, point, t.Color.id, 0, int32(layer))
	}
	gl.NamedFramebufferDrawBuffers(t.id, int32(l.Layers), &drawBuffers[0])
}

// AllocateNothing makes it a target with no textures, for a pass that stores its own texels.
func (t *Target) AllocateNothing(size image.Point) {
	if t.id != 0 && t.bareSize == size {
		return
	}
	t.create()
	t.bareSize = size
	gl.NamedFramebufferParameteri(t.id, gl.FRAMEBUFFER_DEFAULT_WIDTH, int32(size.X))
	gl.NamedFramebufferParameteri(t.id, gl.FRAMEBUFFER_DEFAULT_HEIGHT, int32(size.Y))
}

// OrderStores goes before and after a pass that stores its own texels, which
// OpenGL does not otherwise keep in order with other uses of the texture.
func OrderStores() {
	gl.MemoryBarrier(gl.SHADER_IMAGE_ACCESS_BARRIER_BIT | gl.FRAMEBUFFER_BARRIER_BIT |
		gl.TEXTURE_UPDATE_BARRIER_BIT | gl.TEXTURE_FETCH_BARRIER_BIT)
}
