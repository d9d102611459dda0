package luv

import (
	"slices"

	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/task"
)

// Planes is a picture in integers, top row first, with no padding.
type Planes struct {
	Width, Height int
	// Bits is the depth of Luma, and tells its scale: 8 to 12 for version 1 of
	// the files, and 13 for all other video.
	Bits int
	Luma []uint16
	// U and V have a sample for each 2×2 pixels.
	U, V []uint8

	// rests refine U and V at 13 bits.
	rests []chromaRest
}

// ChromaSize returns the size of U and V.
func (p *Planes) ChromaSize() (width, height int) { return (p.Width + 1) / 2, (p.Height + 1) / 2 }

// Resize sets the size and depth, reusing the slices. The samples are undefined.
func (p *Planes) Resize(width, height, bits int) {
	p.Width, p.Height, p.Bits = width, height, bits
	w, h := p.ChromaSize()
	p.Luma = slices.Grow(p.Luma[:0], width*height)[:width*height]
	p.U = slices.Grow(p.U[:0], w*h)[:w*h]
	p.V = slices.Grow(p.V[:0], w*h)[:w*h]
	p.rests = p.rests[:0]
	if bits == FineBits {
		p.rests = slices.Grow(p.rests, w*h)[:w*h]
		// A program that now fills U and V itself must get just those.
		clear(p.rests)
	}
}

// Blacken sets every pixel to the darkest grey.
func (p *Planes) Blacken() {
	clear(p.Luma)
	clear(p.rests)
	for i := range p.U {
		p.U[i], p.V[i] = WhiteU, WhiteV
	}
}

// Image returns the picture in cd/m². It is the reference for decode.frag.
func (p *Planes) Image() *hdrimage.Image {
	m := hdrimage.New(p.Width, p.Height)
	luminances := ScaleOf(p.Bits).Luminances
	width, height := p.ChromaSize()
	task.Parallel(p.Height, 16, func(lo, hi int) {
		us, vs := make([]int32, width), make([]int32, width)
		for y := lo; y < hi; y++ {
			nearRow, farRow := y/2*width, farSample(y, height)*width
			for x := range width {
				nearU, nearV := FineChroma(p, nearRow+x)
				farU, farV := FineChroma(p, farRow+x)
				us[x], vs[x] = 3*int32(nearU)+int32(farU), 3*int32(nearV)+int32(farV)
			}
			for x, code := range p.Luma[y*p.Width:][:p.Width] {
				near, far := x/2, farSample(x, width)
				u := float32(3*us[near]+us[far]) * (1.0 / 16 / FineChromaScale)
				v := float32(3*vs[near]+vs[far]) * (1.0 / 16 / FineChromaScale)
				*m.At(x, y) = toRGB(luminances[min(int(code), len(luminances)-1)], u, v)
			}
		}
	})
	return m
}

// farSample returns the second nearest of n chroma samples to a pixel.
func farSample(pixel, n int) int { return max(0, min(pixel/2+2*(pixel&1)-1, n-1)) }

func toRGB(y, u, v float32) [3]float32 {
	const smallestV = 1e-3 // v′ = 0 is no colour, and would divide by zero
	v = max(v, smallestV)
	k := y / (4 * v)
	x, z := 9*u*k, (12-3*u-20*v)*k
	return hdrimage.Clean([3]float32{
		3.2406*x - 1.5372*y - 0.4986*z,
		-0.9689*x + 1.8758*y + 0.0415*z,
		0.0557*x - 0.2040*y + 1.0570*z,
	})
}
