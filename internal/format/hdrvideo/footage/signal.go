package footage

import (
	"encoding/binary"
	"fmt"
	"math"

	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/task"
)

// Signal tells what light a stream's samples stand for.
type Signal struct {
	// Bits is the depth of a sample.
	Bits int

	fullRange, hlg bool
	weights        lumaWeights
	toRec709       [3][3]float32
}

// PixelFormat is ffmpeg's name for the frames that Convert takes. It keeps the
// depth, as versions differ in how they widen a code.
func (s *Signal) PixelFormat() string {
	if s.Bits == 8 {
		return "yuv444p"
	}
	return fmt.Sprintf("yuv444p%dle", s.Bits)
}

// BytesPerPixel is the room that PixelFormat takes.
func (s *Signal) BytesPerPixel() int { return 3 * ((s.Bits + 7) / 8) }

// levels are the codes of BT.2100's table 9.
type levels struct{ black, neutral, lumaPerCode, chromaPerCode float32 }

func (s *Signal) levels() levels {
	step := float32(int(1) << (s.Bits - 8))
	if s.fullRange {
		return levels{neutral: 128 * step, lumaPerCode: 1 / (256*step - 1), chromaPerCode: 1 / (256*step - 1)}
	}
	return levels{black: 16 * step, neutral: 128 * step, lumaPerCode: 1 / (219 * step), chromaPerCode: 1 / (224 * step)}
}

// Convert fills a picture, in cd/m², from a frame of its size. Colours outside
// Rec. 709 get negative values.
func (s *Signal) Convert(into *hdrimage.Image, frame []byte) {
	pixels := into.Width * into.Height
	l := s.levels()
	transfer, gain := pqCurve(), hlgGainCurve()
	if s.hlg {
		transfer = hlgCurve()
	}
	perGreen := 1 / (1 - s.weights.red - s.weights.blue)
	m := &s.toRec709
	task.Parallel(pixels, 1<<14, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			luma := (s.sample(frame, i) - l.black) * l.lumaPerCode
			cb := (s.sample(frame, pixels+i) - l.neutral) * l.chromaPerCode
			cr := (s.sample(frame, 2*pixels+i) - l.neutral) * l.chromaPerCode
			red := luma + 2*(1-s.weights.red)*cr
			blue := luma + 2*(1-s.weights.blue)*cb
			green := (luma - s.weights.red*red - s.weights.blue*blue) * perGreen
			red, green, blue = transfer.at(red), transfer.at(green), transfer.at(blue)
			r := m[0][0]*red + m[0][1]*green + m[0][2]*blue
			g := m[1][0]*red + m[1][1]*green + m[1][2]*blue
			b := m[2][0]*red + m[2][1]*green + m[2][2]*blue
			nits := float32(1)
			if s.hlg {
				nits = gain.at(fourthRoot(srgb.RedY*r + srgb.GreenY*g + srgb.BlueY*b))
			}
			*(*[3]float32)(into.Pix[3*i:]) = [3]float32{nits * r, nits * g, nits * b}
		}
	})
}

func (s *Signal) sample(frame []byte, i int) float32 {
	if s.Bits == 8 {
		return float32(frame[i])
	}
	return float32(binary.LittleEndian.Uint16(frame[2*i:]))
}

func fourthRoot(x float32) float32 { return float32(math.Sqrt(math.Sqrt(math.Abs(float64(x))))) }
