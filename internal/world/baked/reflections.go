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
	// Gather finds the contact shadows of a view, and the way that its light falls.
	Gather(ctx context.Context, s *scene.Scene, view View) *Detail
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

// Surroundings is an environment map of all that is seen from a point, in the octahedral mapping.
type Surroundings struct {
	At geom.Vec3
	// Levels holds cd/m² and the distance in metres, ever more blurred at half the width.
	Levels [][][4]float32
	// Lux is what it gives a surface that faces +X, +Y and +Z, and then the other way.
	Lux [2][3]float64
}

// OctahedralDirection maps the square from −1 to 1 onto the unit octahedron. Straight down lies in the corners.
func OctahedralDirection(x, z float64) geom.Vec3 {
	return foldedBelow(geom.V(x, 1-math.Abs(x)-math.Abs(z), z))
}

// OctahedralTexel is its inverse, for a square of side × side texels, as in reflection.glsl.
func OctahedralTexel(dir geom.Vec3, side int) int {
	d := foldedBelow(dir.Scale(1 / (math.Abs(dir.X) + math.Abs(dir.Y) + math.Abs(dir.Z))))
	cell := func(x float64) int { return geom.Clamp(int((x+1)/2*float64(side)), 0, side-1) }
	return cell(d.Z)*side + cell(d.X)
}

func foldedBelow(d geom.Vec3) geom.Vec3 {
	if d.Y < 0 {
		d.X, d.Z = math.Copysign(1-math.Abs(d.Z), d.X), math.Copysign(1-math.Abs(d.X), d.Z)
	}
	return d
}
