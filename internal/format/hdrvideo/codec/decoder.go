package codec

import (
	"lumenwalk/internal/format/hdrvideo/dct"
	"lumenwalk/internal/format/hdrvideo/luv"
	"lumenwalk/internal/task"
)

// Decoder turns packets into frames, in order from a key frame.
type Decoder struct {
	layout
	format   Format
	matrices Matrices
	scale    Scale
	steps    steps
	// shown is the last frame that decoded, if any. The next is built in work.
	shown, work *picture
	unpacker    unpacker
	parts       []sliceDecoder
}

// NewDecoder returns a decoder for frames of a size.
func NewDecoder(width, height int, f Format, m Matrices) *Decoder {
	l := newLayout(width, height)
	return &Decoder{layout: l, format: f, matrices: m, parts: make([]sliceDecoder, l.slices)}
}

// Check reports whether a packet is laid out for frames of this size, without
// decoding it.
func (d *Decoder) Check(packet []byte) error {
	_, err := d.unpacker.unpack(packet, d.layout, d.parts)
	return err
}

// Decode advances by one frame. After an error the frame before remains.
func (d *Decoder) Decode(packet []byte, key bool) error {
	scale, err := d.unpacker.unpack(packet, d.layout, d.parts)
	if err != nil {
		return err
	}
	if scale != d.scale {
		d.scale = scale
		d.steps.set(d.format, &d.matrices, scale)
	}
	if d.work == nil {
		d.work = newPicture(d.layout, d.format)
	}
	reference := d.shown
	if key {
		reference = nil
	}
	task.Parallel(d.slices, 1, func(i, _ int) { d.parts[i].decode(d, i, reference) })
	for i := range d.parts {
		if !d.parts[i].symbols.finished() {
			return ErrMalformed
		}
	}
	d.shown, d.work = d.work, d.shown
	return nil
}

// Planes copies out the last frame that decoded, or black.
func (d *Decoder) Planes(into *luv.Planes) {
	into.Resize(d.width, d.height, d.format.Bits)
	if d.shown == nil {
		into.Blacken()
		return
	}
	d.shown.store(into, d.format)
}

// sliceDecoder is the state of one core's work.
type sliceDecoder struct {
	symbols  symbolReader
	mover    mover
	residual residual
	block    dct.Block
}

func (s *sliceDecoder) decode(d *Decoder, slice int, reference *picture) {
	s.symbols.read, s.symbols.bad = [streamCount]int{}, false
	for row, end := d.rowsOf(slice); row < end; row++ {
		var v vector
		for col := range d.cols {
			mode := s.symbols.get(modeStream)
			if mode&modeVector != 0 {
				v.x += s.symbols.getSigned(vectorStream, 2*maxVector)
				v.y += s.symbols.getSigned(vectorStream, 2*maxVector)
			}
			intra := mode&modeIntra != 0
			if s.symbols.bad || max(abs(v.x), abs(v.y)) > maxVector || !intra && reference == nil {
				s.symbols.bad = true
				return
			}
			if !intra {
				s.mover.moveAll(d.work, reference, col, row, v)
			}
			s.decodeBlocks(d, col, row, mode)
		}
	}
}

func (s *sliceDecoder) decodeBlocks(d *Decoder, col, row, mode int) {
	intra := mode&modeIntra != 0
	for i := range blocksPerMacro {
		at := placeOf(col, row, i)
		p := &d.work[at.component]
		if intra {
			p.fillFromNeighbours(at.x, at.y)
		}
		if mode>>i&1 != 0 {
			s.symbols.getResidual(&s.residual)
			s.residual.expand(&s.block, &d.steps[kindOf(at.component, intra)])
			p.add(at.x, at.y, &s.block)
		}
	}
}
