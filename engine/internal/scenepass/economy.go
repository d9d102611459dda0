package scenepass

import (
	"math"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/internal/world/baked"
)

// economy is what a renderer gives up to fit into the card's memory.
type economy struct {
	// atlasPx is the usual width of an atlas of shadow maps.
	atlasPx   int
	texturePx int
	antialias bool
	// tileHalvings is the most detail that baked light keeps.
	tileHalvings uint8
	// loss is what the user is told.
	loss string
}

// economies are tried in turn, each time that the memory runs out.
var economies = []economy{
	{atlasPx: 4096, texturePx: math.MaxInt, antialias: true, tileHalvings: baked.MostHalvings},
	{atlasPx: 2048, texturePx: 2048, antialias: true, tileHalvings: 4, loss: "shadows are coarser, and textures at most 2048 pixels wide"},
	{atlasPx: 2048, texturePx: 1024, tileHalvings: 3, loss: "edges are not smoothed, shadows are coarser, and textures at most 1024 pixels wide"},
	{atlasPx: 1024, texturePx: 256, tileHalvings: 2, loss: "edges are not smoothed, shadows are much coarser, and textures at most 256 pixels wide"},
}

// economise frees all that the renderer holds and takes the next economy. It
// reports false if there is none.
func (r *Renderer) economise() bool {
	r.Delete()
	if r.thrift+1 == len(economies) {
		return false
	}
	r.thrift++
	return true
}

// canAntialias says so, once, if the card cannot.
func (r *Renderer) canAntialias() bool {
	if !r.multisamples {
		gpu.Note(r.device.Context, r.device.Renderer+" cannot antialias in float32, so edges are not smoothed")
	}
	return r.multisamples && economies[r.thrift].antialias
}
