package scenepass

import (
	"math"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/internal/world/baked"
)

// quality is a quality level: what a renderer gives up to fit into the card's memory.
type quality struct {
	// atlasPx is the usual width of an atlas of shadow maps.
	atlasPx   int
	texturePx int
	antialias bool
	// maxTileLevel is the most detail that baked light keeps.
	maxTileLevel uint8
	// loss is what the user is told.
	loss string
}

// qualityLevels are tried in turn, each time that the memory runs out.
var qualityLevels = []quality{
	{atlasPx: 4096, texturePx: math.MaxInt, antialias: true, maxTileLevel: baked.MaxLevel},
	{atlasPx: 2048, texturePx: 2048, antialias: true, maxTileLevel: 4, loss: "shadows are coarser, and textures at most 2048 pixels wide"},
	{atlasPx: 2048, texturePx: 1024, maxTileLevel: 3,
		loss: "edges are not smoothed, shadows are coarser, and textures at most 1024 pixels wide"},
	{atlasPx: 1024, texturePx: 256, maxTileLevel: 2,
		loss: "edges are not smoothed, shadows are much coarser, and textures at most 256 pixels wide"},
}

// lowerQuality frees all that the renderer holds and takes the next level. It reports false if there is none.
func (r *Renderer) lowerQuality() bool {
	r.Delete()
	if r.qualityLevel+1 == len(qualityLevels) {
		return false
	}
	r.qualityLevel++
	return true
}

// canAntialias says so, once, if the card cannot.
func (r *Renderer) canAntialias() bool {
	if !r.multisamples {
		gpu.Note(r.device.Context, r.device.Renderer+" cannot antialias in float32, so edges are not smoothed")
	}
	return r.multisamples && qualityLevels[r.qualityLevel].antialias
}
