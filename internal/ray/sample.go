package ray

import (
	"math"
	mathbits "math/bits"
)

// Hash mixes the bits of x, for seeds that are the same in every run.
func Hash(x uint32) uint32 {
	x = (x ^ x>>16) * 0x7feb352d
	x = (x ^ x>>15) * 0x846ca68b
	return x ^ x>>16
}

// Fraction maps a hash to 0..1.
func Fraction(x uint32) float32 { return float32(x>>8) / (1 << 24) }

// Sobol returns point i of a two-dimensional Sobol sequence, scrambled by
// seed. Each run of 2ᵏ points from a multiple of 2ᵏ covers the square evenly.
func Sobol(i, seed uint32) (u, v float32) {
	second := Hash(seed + 1)
	for n, column := i, uint32(1<<31); n != 0; n, column = n>>1, column^column>>1 {
		second ^= column * (n & 1)
	}
	return Fraction(mathbits.Reverse32(i) ^ Hash(seed)), Fraction(second)
}

// Hemisphere samples directions round a normal, weighted by the cosine.
type Hemisphere struct{ tangent, bitangent, normal Vec }

// NewHemisphere takes a unit normal.
func NewHemisphere(normal Vec) Hemisphere {
	u, v := normal.Wide().Perpendiculars()
	return Hemisphere{tangent: Narrow(u), bitangent: Narrow(v), normal: normal}
}

// Direction maps a point of the unit square to a unit vector.
func (h *Hemisphere) Direction(u, v float32) Vec {
	sin, cos := math.Sincos(2 * math.Pi * float64(v))
	across := math.Sqrt(float64(u))
	x, y, z := float32(across*cos), float32(across*sin), float32(math.Sqrt(float64(1-u)))
	return h.tangent.Scale(x).Add(h.bitangent.Scale(y)).Add(h.normal.Scale(z))
}

// OnTriangle maps a point of the unit square evenly onto a triangle.
func OnTriangle(triangle int32, u, v float32) Hit {
	root := float32(math.Sqrt(float64(u)))
	return Hit{Triangle: triangle, U: root * (1 - v), V: root * v}
}
