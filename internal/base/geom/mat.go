package geom

// Mat4 is a 4×4 matrix in column-major order, as glTF and OpenGL store it.
// Name one after what it maps, like worldFromMesh.
type Mat4 [16]float64

// Identity returns the matrix that changes nothing.
func Identity() Mat4 { return Mat4{0: 1, 5: 1, 10: 1, 15: 1} }

// FromAxes returns the affine matrix with these columns.
func FromAxes(x, y, z, origin Vec3) Mat4 {
	return Mat4{x.X, x.Y, x.Z, 0, y.X, y.Y, y.Z, 0, z.X, z.Y, z.Z, 0, origin.X, origin.Y, origin.Z, 1}
}

// Translation returns the matrix that adds t.
func Translation(t Vec3) Mat4 { return TRS(t, Quat{W: 1}, V(1, 1, 1)) }

// TRS returns the matrix that scales by s, rotates by r and then adds t.
func TRS(t Vec3, r Quat, s Vec3) Mat4 {
	return FromAxes(r.Rotate(V(s.X, 0, 0)), r.Rotate(V(0, s.Y, 0)), r.Rotate(V(0, 0, s.Z)), t)
}

// Facing returns the upright frame at origin whose −Z axis is forward, which
// is how glTF aims cameras and lights.
func Facing(origin, forward Vec3) Mat4 {
	back := forward.Unit().Scale(-1)
	right, up := back.Perpendiculars()
	return FromAxes(right, up, back, origin)
}

// Column returns the first three rows of column i: an axis, or for 3 the origin.
func (m Mat4) Column(i int) Vec3 { return Vec3{m[4*i], m[4*i+1], m[4*i+2]} }

// Mul returns m·n, which applies n first.
func (m Mat4) Mul(n Mat4) Mat4 {
	var p Mat4
	for c := 0; c < 16; c += 4 {
		for r := range 4 {
			p[c+r] = m[r]*n[c] + m[4+r]*n[c+1] + m[8+r]*n[c+2] + m[12+r]*n[c+3]
		}
	}
	return p
}

// Direction applies the linear part of m.
func (m Mat4) Direction(v Vec3) Vec3 {
	return Vec3{m[0]*v.X + m[4]*v.Y + m[8]*v.Z, m[1]*v.X + m[5]*v.Y + m[9]*v.Z, m[2]*v.X + m[6]*v.Y + m[10]*v.Z}
}

// Point applies the affine matrix m.
func (m Mat4) Point(v Vec3) Vec3 { return m.Direction(v).Add(m.Column(3)) }

// InFrame returns a direction in the axes of a rigid frame: the inverse of Direction.
func InFrame(m *Mat4, v Vec3) Vec3 {
	return V(v.Dot(m.Column(0)), v.Dot(m.Column(1)), v.Dot(m.Column(2)))
}

// Det returns the determinant of the linear part: negative for a mirror.
func (m Mat4) Det() float64 { return m.Column(0).Dot(m.Column(1).Cross(m.Column(2))) }

// ForNormals returns the matrix that carries normals through m, up to length.
// It is built from cofactors, so a flattened node keeps its normals.
func (m Mat4) ForNormals() Mat4 {
	x, y, z := m.Column(0), m.Column(1), m.Column(2)
	a, b, c := y.Cross(z), z.Cross(x), x.Cross(y)
	k := 1 / max(a.Len(), b.Len(), c.Len(), 1e-300)
	if m.Det() < 0 {
		k = -k
	}
	return FromAxes(a.Scale(k), b.Scale(k), c.Scale(k), Vec3{})
}

// Inverse returns the inverse of the affine matrix m, which must not be singular.
func (m Mat4) Inverse() Mat4 {
	x, y, z, k := m.Column(0), m.Column(1), m.Column(2), 1/m.Det()
	a, b, c := y.Cross(z).Scale(k), z.Cross(x).Scale(k), x.Cross(y).Scale(k)
	t := m.Column(3)
	return FromAxes(V(a.X, b.X, c.X), V(a.Y, b.Y, c.Y), V(a.Z, b.Z, c.Z), V(-a.Dot(t), -b.Dot(t), -c.Dot(t)))
}

// Rigid returns m without its scale and shear, keeping the direction of Z.
func (m Mat4) Rigid() Mat4 {
	z := m.Column(2).Unit()
	if z == (Vec3{}) {
		z = V(0, 0, 1)
	}
	x := m.Column(1).Cross(z).Unit()
	if x == (Vec3{}) {
		x, _ = z.Perpendiculars()
	}
	return FromAxes(x, z.Cross(x), z, m.Column(3))
}

// Float32 narrows m for a shader.
func (m Mat4) Float32() [16]float32 {
	var f [16]float32
	for i, v := range m {
		f[i] = float32(v)
	}
	return f
}
