package baked

import (
	"context"
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// Tracer sends rays against baked light. It is safe on any goroutine, and reads
// only the lights, the sky and the dimmers of a scene, with its Baked and its Ambient.
type Tracer interface {
	// Reflect finds what the surfaces in a view mirror.
	Reflect(ctx context.Context, s *scene.Scene, camera scene.Camera, size image.Point) *Reflections
	// Surround finds what lies round a point.
	Surround(ctx context.Context, s *scene.Scene, at geom.Vec3) *Surroundings
	// Sees reports whether a lamp's middle is in sight of a point.
	Sees(lamp *lighting.Light, from geom.Vec3) bool
}

// Reflections holds two reflections for each pixel: first the rows of the
// opaque surfaces, then those of the nearest panes, if there are any.
type Reflections struct {
	Pixels []Reflection
}

// Reflection is the mean luminance in a surface's lobe, as four bytes of R, G, B
// and a shared exponent, and then the bits of the surface's depth in metres.
// The zero value stands for none.
type Reflection [2]uint32

// ExponentBias is the exponent at which a Reflection's bytes are cd/m².
const ExponentBias = 128

// NewReflection packs a reflection.
func NewReflection(nits lighting.RGB, depthMetres float64) Reflection {
	const least, most = 1e-30, 1e30
	r := Reflection{1: math.Float32bits(float32(depthMetres))}
	peak := max(nits.R, nits.G, nits.B)
	if !(peak > least && peak < most) {
		return r
	}
	_, exponent := math.Frexp(peak * (256 / 255.4))
	scale := math.Ldexp(1, 8-exponent)
	round := func(x float64) uint32 { return uint32(max(x, 0)*scale + 0.5) }
	r[0] = round(nits.R) | round(nits.G)<<8 | round(nits.B)<<16 | uint32(exponent-8+ExponentBias)<<24
	return r
}

// SurroundingsPx is the width of the sharpest picture of the surroundings.
const SurroundingsPx = 256

// Surroundings is all that is seen from a point, on an octahedron that is unfolded into a square.
type Surroundings struct {
	At geom.Vec3
	// Levels holds cd/m² and the distance in metres, ever more blurred at half the width.
	Levels [][][4]float32
	// Lux is what it gives a surface that faces +X, +Y and +Z, and then the other way.
	Lux [2][3]float64
}
