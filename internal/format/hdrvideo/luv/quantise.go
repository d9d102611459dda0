package luv

import (
	"math"
	"sync/atomic"

	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/task"
)

// Clipped counts the pixels that the codes cannot hold.
type Clipped struct{ Dark, Bright, NotFinite int64 }

// Load fills p with a picture at a depth, and adds to clipped.
func (p *Planes) Load(m *hdrimage.Image, bits int, clipped *Clipped) {
	p.Resize(m.Width, m.Height, bits)
	p.load(m, ScaleOf(bits), clipped)
}

// LoadEven is Load at FineBits with even luma only, which fits 12 bits.
func LoadEven(p *Planes, m *hdrimage.Image, clipped *Clipped) {
	p.Resize(m.Width, m.Height, FineBits)
	p.load(m, evenScale(), clipped)
}

func (p *Planes) load(m *hdrimage.Image, scale *Scale, clipped *Clipped) {
	width, height := p.ChromaSize()
	task.Parallel(height, 8, func(lo, hi int) {
		var c Clipped
		for y := lo; y < hi; y++ {
			for x := range width {
				u, v := chromaOf(p.loadSquare(m, 2*x, 2*y, scale, &c))
				p.setChroma(y*width+x, u, v)
			}
		}
		atomic.AddInt64(&clipped.Dark, c.Dark)
		atomic.AddInt64(&clipped.Bright, c.Bright)
		atomic.AddInt64(&clipped.NotFinite, c.NotFinite)
	})
}

// loadSquare sets the luma of 2×2 pixels and returns the sum of their light,
// so that a small lamp keeps its colour.
func (p *Planes) loadSquare(m *hdrimage.Image, left, top int, scale *Scale, clipped *Clipped) (r, g, b float32) {
	for y := top; y < min(top+2, p.Height); y++ {
		for x := left; x < min(left+2, p.Width); x++ {
			c := *m.At(x, y)
			l := luminance(c)
			clipped.count(l, scale.Luminances[0])
			c = hdrimage.Clean(c)
			if math.IsInf(float64(l), 0) {
				l = 0
			}
			p.Luma[y*p.Width+x] = scale.Code(l)
			r, g, b = r+c[0], g+c[1], b+c[2]
		}
	}
	return r, g, b
}

func luminance(c [3]float32) float32 { return srgb.RedY*c[0] + srgb.GreenY*c[1] + srgb.BlueY*c[2] }

func (c *Clipped) count(l, darkest float32) {
	// The first and the last code come back from RGB with a rounding error.
	const slack = 1.001
	switch {
	case l >= darkest/slack && l <= float32(Brightest*slack):
	case math.IsNaN(float64(l)) || math.IsInf(float64(l), 0):
		c.NotFinite++
	case l < 1:
		c.Dark++
	default:
		c.Bright++
	}
}

// chromaOf returns u′ and v′ in codes of U and V, not yet rounded.
func chromaOf(r, g, b float32) (u, v float32) {
	if r+g+b < hdrimage.Darkest {
		return WhiteU, WhiteV
	}
	x, y, z := 0.4124*r+0.3576*g+0.1805*b, luminance([3]float32{r, g, b}), 0.0193*r+0.1192*g+0.9505*b
	k := ChromaScale / (x + 15*y + 3*z)
	return 4 * x * k, 9 * y * k
}

// setChroma rounds once, to what the depth keeps.
func (p *Planes) setChroma(i int, u, v float32) {
	if p.Bits < FineBits {
		p.U[i], p.V[i] = uint8(u+0.5), uint8(v+0.5)
		return
	}
	const sixteenths = 1 << FineChromaShift
	SetFineChroma(p, i, uint16(sixteenths*u+0.5), uint16(sixteenths*v+0.5))
}
