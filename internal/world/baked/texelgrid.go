package baked

// Lux is an illuminance in R, G and B.
type Lux [3]float32

// Plus returns a + k·b.
func (a Lux) Plus(b Lux, k float32) Lux { return Lux{a[0] + k*b[0], a[1] + k*b[1], a[2] + k*b[2]} }

// Sum is a measure of all its light.
func (a Lux) Sum() float32 { return a[0] + a[1] + a[2] }

// Shape holds a tile's subdivision level along each axis.
type Shape [2]uint8

// MaxLevel is the limit of a shape, and MostTexels the size of the texel grid that has it.
const (
	MaxLevel   = 6
	MostTexels = (1<<MaxLevel + 1) * (1<<MaxLevel + 1)
)

// Size returns the texels along each axis. The outer ones lie on the tile's edges.
func (s Shape) Size() (cols, rows int) { return 1<<s[0] + 1, 1<<s[1] + 1 }

// Texels returns how many there are in all.
func (s Shape) Texels() int {
	cols, rows := s.Size()
	return cols * rows
}

// Union returns the coarsest shape that holds both.
func (s Shape) Union(t Shape) Shape { return Shape{max(s[0], t[0]), max(s[1], t[1])} }

// TexelGrid is the light on a tile, row by row. With no texels it is black.
type TexelGrid struct {
	Shape  Shape
	Texels []Lux
}

// At interpolates bilinearly, at shares of the width and the height.
func (l TexelGrid) At(u, v float32) (lux Lux) {
	if len(l.Texels) == 0 {
		return lux
	}
	cols, rows := l.Shape.Size()
	x, y := u*float32(cols-1), v*float32(rows-1)
	col, row := min(int(x), cols-2), min(int(y), rows-2)
	x, y = x-float32(col), y-float32(row)
	above, below := l.Texels[row*cols+col:], l.Texels[(row+1)*cols+col:]
	return lux.Plus(above[0], (1-x)*(1-y)).Plus(above[1], x*(1-y)).Plus(below[0], (1-x)*y).Plus(below[1], x*y)
}

// Add adds a factor of another texel grid, whose shape may differ.
func (l TexelGrid) Add(other TexelGrid, factor float32) {
	if other.Shape == l.Shape || len(other.Texels) == 0 {
		for i, lux := range other.Texels {
			l.Texels[i] = l.Texels[i].Plus(lux, factor)
		}
		return
	}
	cols, rows := l.Shape.Size()
	stepU, stepV := 1/float32(cols-1), 1/float32(rows-1)
	for row := range rows {
		line := l.Texels[row*cols:][:cols]
		for col := range line {
			line[col] = line[col].Plus(other.At(float32(col)*stepU, float32(row)*stepV), factor)
		}
	}
}

// Blank returns a texel grid of zeros in a buffer, which must be large enough.
func Blank(s Shape, buffer []Lux) TexelGrid {
	l := TexelGrid{Shape: s, Texels: buffer[:s.Texels()]}
	clear(l.Texels)
	return l
}
