// Package geom is the small float64 vector algebra that the other packages
// share. Space is right-handed, in metres, with Y up.
package geom

import "math"

// Vec3 is a point or a direction.
type Vec3 struct{ X, Y, Z float64 }

// V is shorthand for a Vec3 literal.
func V(x, y, z float64) Vec3 { return Vec3{x, y, z} }

// FromFloat32 widens a vertex attribute.
func FromFloat32(v [3]float32) Vec3 { return Vec3{float64(v[0]), float64(v[1]), float64(v[2])} }

// Float32 narrows a to a vertex attribute or a shader uniform.
func (a Vec3) Float32() [3]float32 { return [3]float32{float32(a.X), float32(a.Y), float32(a.Z)} }

// Add returns a + b.
func (a Vec3) Add(b Vec3) Vec3 { return Vec3{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a − b.
func (a Vec3) Sub(b Vec3) Vec3 { return Vec3{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns k·a.
func (a Vec3) Scale(k float64) Vec3 { return Vec3{a.X * k, a.Y * k, a.Z * k} }

// Dot returns a · b.
func (a Vec3) Dot(b Vec3) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns a × b.
func (a Vec3) Cross(b Vec3) Vec3 {
	return Vec3{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Len returns the Euclidean length.
func (a Vec3) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Unit returns a scaled to length 1. The zero vector stays zero.
func (a Vec3) Unit() Vec3 {
	if l := a.Len(); l > 0 {
		return a.Scale(1 / l)
	}
	return a
}

// Lerp returns a at t = 0 and b at t = 1.
func (a Vec3) Lerp(b Vec3, t float64) Vec3 { return a.Add(b.Sub(a).Scale(t)) }

// Min returns the component-wise minimum.
func (a Vec3) Min(b Vec3) Vec3 { return Vec3{min(a.X, b.X), min(a.Y, b.Y), min(a.Z, b.Z)} }

// Max returns the component-wise maximum.
func (a Vec3) Max(b Vec3) Vec3 { return Vec3{max(a.X, b.X), max(a.Y, b.Y), max(a.Z, b.Z)} }

// Finite reports whether no component is NaN or infinite.
func (a Vec3) Finite() bool { return a.X*0+a.Y*0+a.Z*0 == 0 }

// Perpendiculars returns u and v such that u, v and the unit vector a form a
// right-handed frame. v points upwards, unless a is vertical.
func (a Vec3) Perpendiculars() (u, v Vec3) {
	u = V(0, 1, 0).Cross(a)
	if u.Len() < 1e-6 {
		u = V(1, 0, 0)
	}
	v = a.Cross(u).Unit()
	return v.Cross(a), v
}

// Times returns the component-wise product.
func Times(a, b Vec3) Vec3 { return Vec3{a.X * b.X, a.Y * b.Y, a.Z * b.Z} }

// Over returns the component-wise quotient.
func Over(a, b Vec3) Vec3 { return Vec3{a.X / b.X, a.Y / b.Y, a.Z / b.Z} }

// Radians converts from degrees.
func Radians(degrees float64) float64 { return degrees * math.Pi / 180 }

// Degrees converts from radians.
func Degrees(radians float64) float64 { return radians * 180 / math.Pi }

// Clamp limits x to [lo, hi].
func Clamp[T ~float32 | ~float64 | ~int](x, lo, hi T) T { return min(max(x, lo), hi) }

// Smoothstep is GLSL's: 0 at or below lo, 1 at or above hi, cubic between.
func Smoothstep(lo, hi, x float64) float64 {
	t := Clamp((x-lo)/(hi-lo), 0, 1)
	return t * t * (3 - 2*t)
}
