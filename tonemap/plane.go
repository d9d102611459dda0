package tonemap

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/srgb"
	"lumenwalk/tonemap/internal/model"
)

// texel is a colour and a fourth value, as in the shaders' textures.
type texel [4]float64

func (t texel) luminance() float64 { return srgb.Luminance(t[0], t[1], t[2]) }

// plus returns t + k·u.
func (t texel) plus(k float64, u texel) texel {
	return texel{t[0] + k*u[0], t[1] + k*u[1], t[2] + k*u[2], t[3] + k*u[3]}
}

func (t texel) times(k float64) texel { return texel{}.plus(k, t) }

// filtered returns t behind a filter.
func (t texel) filtered(rgb [3]float64) texel {
	return texel{t[0] * rgb[0], t[1] * rgb[1], t[2] * rgb[2], t[3]}
}

func (t texel) rodGain() float64 { return model.RodGain([3]float64(t[:3])) }

// plane stands for a texture.
type plane struct {
	cols, rows int
	texels     []texel
}

// newPlane evaluates f at each texel, as a pass of the pipeline does.
func newPlane(cols, rows int, f func(x, y int) texel) *plane {
	p := &plane{cols: cols, rows: rows, texels: make([]texel, cols*rows)}
	for i := range p.texels {
		p.texels[i] = f(i%cols, i/cols)
	}
	return p
}

// at returns the nearest texel inside the plane.
func (p *plane) at(x, y int) texel {
	return p.texels[geom.Clamp(y, 0, p.rows-1)*p.cols+geom.Clamp(x, 0, p.cols-1)]
}

// bilinear reads between texels, whose centres are at whole numbers plus a half.
func (p *plane) bilinear(x, y float64) texel {
	left, top := math.Floor(x-0.5), math.Floor(y-0.5)
	fx, fy, i, j := x-0.5-left, y-0.5-top, int(left), int(top)
	return p.at(i, j).times((1-fx)*(1-fy)).plus(fx*(1-fy), p.at(i+1, j)).plus((1-fx)*fy, p.at(i, j+1)).plus(fx*fy, p.at(i+1, j+1))
}
