package baked

import (
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene"
)

// View is a picture that detail is wanted for.
type View struct {
	Camera scene.Camera
	Size   image.Point
	// Filmed is set for one of many frames, which gets fewer rays.
	Filmed bool
}

// Detail is what the baked light of one view lacks, at the nodes of a grid over the picture.
// A node is in the middle of its square of pixels.
type Detail struct {
	Size      image.Point
	SpacingPx int
	Nodes     []DetailNode
}

// DetailNode holds from the lowest bit the factor on the baked light (11 bits) and its slope along X, Y and Z (7 each),
// and then the bits of the surface's depth in metres. The zero value stands for no surface.
type DetailNode [2]uint32

// The ends of a node's ranges. detail.glsl unpacks them.
const (
	MostFactor = 2
	MostSlope  = 2
)

// NewDetailNode packs a node. The slope is the light's relative gain for each radian that the normal turns along an axis.
func NewDetailNode(factor float64, slope geom.Vec3, depthMetres float64) DetailNode {
	const factorSteps, slopeSteps = 1 << 11, 63
	code := uint32(geom.Clamp(math.Round(factor/MostFactor*factorSteps), 0, factorSteps-1))
	for k, x := range [3]float64{slope.X, slope.Y, slope.Z} {
		code |= uint32(math.Round((geom.Clamp(x/MostSlope, -1, 1)+1)*slopeSteps)) << (11 + 7*k)
	}
	return DetailNode{code, math.Float32bits(float32(depthMetres))}
}
