package ugr

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/hdrimage"
)

// fisheye maps between pixels and directions, through a plane on which the
// radius is the angle θ from the axis, or sin θ, or tan(θ/2).
type fisheye struct {
	projection hdrimage.Projection
	// The size on that plane of the picture and of a pixel.
	width, height, dx, dy float64
}

func newFisheye(m *hdrimage.Image) fisheye {
	horizontal, vertical := m.Fields()
	f := fisheye{projection: m.Projection}
	f.width = 2 * f.radius(geom.Radians(float64(horizontal))/2)
	f.height = 2 * f.radius(geom.Radians(float64(vertical))/2)
	f.dx, f.dy = f.width/float64(m.Width), f.height/float64(m.Height)
	return f
}

// radius returns how far from the middle of the plane an angle from the axis lies.
func (f *fisheye) radius(radians float64) float64 {
	switch f.projection {
	case hdrimage.AngularFisheye:
		return radians
	case hdrimage.StereographicFisheye:
		return math.Tan(radians / 2)
	}
	return math.Sin(radians)
}

// pixel returns a pixel's direction, its solid angle ω, and ω·cos θ. Beyond 90° all are zero.
func (f *fisheye) pixel(col, row int) (dir geom.Vec3, solidAngle, projected float64) {
	x, y := (float64(col)+0.5)*f.dx-f.width/2, f.height/2-(float64(row)+0.5)*f.dy
	radius, area := max(math.Sqrt(x*x+y*y), 1e-12), f.dx*f.dy
	switch {
	case f.projection == hdrimage.AngularFisheye && radius < math.Pi/2:
		sin, cos := math.Sincos(radius)
		k := sin / radius
		return geom.V(k*x, k*y, -cos), k * area, k * area * cos
	case f.projection == hdrimage.StereographicFisheye && radius < 1:
		k := 2 / (1 + radius*radius)
		cos := k - 1
		return geom.V(k*x, k*y, -cos), k * k * area, k * k * area * cos
	case f.projection == hdrimage.HemisphericalFisheye && radius < 1:
		// 1/cos θ has no bound at the rim, but its mean over the last pixel has.
		cos := math.Sqrt(1 - radius*radius)
		return geom.V(x, y, -cos), area / max(cos, math.Sqrt(f.dx/2)), area
	}
	return geom.Vec3{}, 0, 0
}

// place returns where dir is in the picture, from 0 to 1 from the top left.
func (f *fisheye) place(dir geom.Vec3) (u, v float64) {
	x, y := dir.X, dir.Y
	switch f.projection {
	case hdrimage.AngularFisheye:
		x, y = angularPlane(dir)
	case hdrimage.StereographicFisheye:
		x, y = x/(1-dir.Z), y/(1-dir.Z)
	}
	return 0.5 + x/f.width, 0.5 - y/f.height
}

// angularPlane returns the point whose radius is the angle of dir from −Z.
func angularPlane(dir geom.Vec3) (x, y float64) {
	sin := max(math.Sqrt(dir.X*dir.X+dir.Y*dir.Y), 1e-12)
	k := math.Atan2(sin, -dir.Z) / sin
	return k * dir.X, k * dir.Y
}
