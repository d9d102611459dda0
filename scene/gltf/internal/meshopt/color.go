package meshopt

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// decodeColors turns YCoCg and alpha into RGBA, in place (Appendix B of
// KHR_meshopt_compression). The highest set bit of alpha gives the precision.
func decodeColors(data []byte, componentBytes int) {
	full := float64(int(1)<<(8*componentBytes) - 1)
	for element := range slices.Chunk(data, 4*componentBytes) {
		y, co, cg, alpha := int(element[0]), int(int8(element[1])), int(int8(element[2])), int(element[3])
		if componentBytes == 2 {
			short := func(i int) uint16 { return binary.LittleEndian.Uint16(element[2*i:]) }
			y, co, cg, alpha = int(short(0)), int(int16(short(1))), int(int16(short(2))), int(short(3))
		}
		one := 1<<bits.Len(uint(alpha|1)) - 1
		alpha &= one >> 1
		for i, value := range [4]int{y + co - cg, y + cg, y - co - cg, alpha<<1 | alpha&1} {
			scaled := int(math.Round(float64(value) * full / float64(one)))
			for b := range componentBytes {
				element[i*componentBytes+b] = byte(scaled >> (8 * b))
			}
		}
	}
}
