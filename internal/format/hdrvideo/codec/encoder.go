package codec

import (
	"lumenwalk/internal/format/hdrvideo/dct"
	"lumenwalk/internal/format/hdrvideo/luv"
	"lumenwalk/internal/task"
)

// Options tune an Encoder.
type Options struct {
	// Quality runs from 1 to 100.
	Quality      int
	NoEdgeBlocks bool
}

// Encoder turns frames into packets of Version2 that use DefaultMatrices.
type Encoder struct {
	layout
	Options
	scale Scale
	steps steps
	// work and reference are what a decoder will make of this frame and the last.
	source, work, reference *picture
	// motion and lastMotion hold the vectors of the same two frames.
	motion, lastMotion []vector
	parts              []sliceEncoder
	packer             packer
}

// NewEncoder returns an encoder for frames of a size.
func NewEncoder(width, height int, o Options) *Encoder {
	l, matrices := newLayout(width, height), DefaultMatrices()
	e := &Encoder{
		layout: l, Options: o, scale: ScaleOf(o.Quality),
		source: newPicture(l, Version2), work: newPicture(l, Version2), reference: newPicture(l, Version2),
		motion: make([]vector, l.cols*l.rows), lastMotion: make([]vector, l.cols*l.rows),
		parts: make([]sliceEncoder, l.slices),
	}
	e.steps.set(Version2, &matrices, e.scale)
	for i := range e.parts {
		e.parts[i].Encoder = e
	}
	return e
}

// Encode returns a frame's packet, which is valid until the next call. The
// first frame must be a key frame.
func (e *Encoder) Encode(p *luv.Planes, key bool) []byte {
	e.source.load(p)
	task.Parallel(e.slices, 1, func(i, _ int) { e.parts[i].encode(i, key) })
	e.work, e.reference = e.reference, e.work
	if !key {
		e.motion, e.lastMotion = e.lastMotion, e.motion
	}
	return e.packer.pack(e.scale, e.parts)
}

// sliceEncoder is the state of one core's work.
type sliceEncoder struct {
	*Encoder
	symbols  symbolWriter
	mover    mover
	residual residual
	// wanted is a block less its prediction, and got is what the residual gives.
	wanted, coefficients, got dct.Block
	trial                     [macroSide * macroSide]uint16
}

func (s *sliceEncoder) encode(slice int, key bool) {
	for i := range s.symbols {
		s.symbols[i] = s.symbols[i][:0]
	}
	for row, end := s.rowsOf(slice); row < end; row++ {
		var last vector
		for col := range s.cols {
			mode := modeIntra
			if !key {
				mode = s.predict(col, row, &last)
			}
			s.symbols.put(modeStream, mode|s.encodeBlocks(col, row, mode == modeIntra))
		}
	}
}

// predict moves a macroblock in from the last frame, unless it is cheaper
// without, and returns its mode. last is the vector that the decoder holds.
func (s *sliceEncoder) predict(col, row int, last *vector) (mode int) {
	v, cost := s.findMotion(col, row, *last)
	s.motion[row*s.cols+col] = v
	if cost > s.intraCost(col, row) {
		return modeIntra
	}
	s.mover.moveAll(s.work, s.reference, col, row, v)
	if v == *last {
		return 0
	}
	s.symbols.putSigned(vectorStream, v.x-last.x)
	s.symbols.putSigned(vectorStream, v.y-last.y)
	*last = v
	return modeVector
}

// encodeBlocks returns a bit for each block that has a residual.
func (s *sliceEncoder) encodeBlocks(col, row int, intra bool) (pattern int) {
	for i := range blocksPerMacro {
		at := placeOf(col, row, i)
		p := &s.work[at.component]
		if intra {
			p.fillFromNeighbours(at.x, at.y)
		}
		s.fit(at, intra)
		if !s.residual.empty() {
			pattern |= 1 << i
			s.symbols.putResidual(&s.residual)
			p.add(at.x, at.y, &s.got)
		}
	}
	return pattern
}
