package meshopt

import (
	"encoding/binary"
	"math/bits"
)

// Version 1 of the attribute codec, after Appendix A of KHR_meshopt_compression.
const (
	version1Header   = 0xa1
	minTailBytes     = 24
	groupElements    = 16
	maxBlockElements = 256
	maxBlockBytes    = 8192
	channelBytes     = 4
)

// decodeVersion1 fills out, and reports whether data was well formed.
func decodeVersion1(out, data []byte, strideBytes int) bool {
	channels := strideBytes / channelBytes
	bodyEnd := len(data) - max(strideBytes+channels, minTailBytes)
	if bodyEnd < 1 {
		return false
	}
	body := &stream{rest: data[1:bodyEnd]}
	blockBytes := min(maxBlockBytes/strideBytes&^(groupElements-1), maxBlockElements) * strideBytes
	for start := 0; start < len(out) && !body.overrun; start += blockBytes {
		body.readBlock(out[start:min(start+blockBytes, len(out))], strideBytes)
	}
	tail := data[len(data)-strideBytes-channels:]
	return !body.overrun && len(body.rest) == 0 && accumulate(out, tail[:strideBytes], tail[strideBytes:])
}

type stream struct {
	rest    []byte
	overrun bool
}

// take returns the next n bytes: zeros, past the end.
func (s *stream) take(n int) []byte {
	if n > len(s.rest) {
		s.overrun = true
		return make([]byte, n)
	}
	taken := s.rest[:n]
	s.rest = s.rest[n:]
	return taken
}

func twoBits(packed []byte, i int) int { return int(packed[i/4] >> (i % 4 * 2) & 3) }

// readBlock stores the deltas of a block, which come one byte position at a time.
func (s *stream) readBlock(block []byte, strideBytes int) {
	const allZero, literal = 2, 3
	count := len(block) / strideBytes
	groups := (count + groupElements - 1) / groupElements
	controls := s.take(strideBytes / 4)
	for position := range strideBytes {
		var deltas [maxBlockElements]byte
		switch control := twoBits(controls, position); control {
		case allZero:
		case literal:
			copy(deltas[:], s.take(count))
		default:
			header := s.take((groups + 3) / 4)
			for g := range groups {
				s.readGroup(deltas[g*groupElements:][:groupElements], [...]int{0, 1, 2, 4, 8}[control+twoBits(header, g)])
			}
		}
		for i, delta := range deltas[:count] {
			block[i*strideBytes+position] = delta
		}
	}
}

// readGroup unpacks 16 deltas. One with all its bits set follows as a whole byte.
func (s *stream) readGroup(deltas []byte, bitsEach int) {
	packed := s.take(groupElements * bitsEach / 8)
	if bitsEach == 0 || bitsEach == 8 {
		copy(deltas, packed)
		return
	}
	sentinel := byte(1<<bitsEach - 1)
	for i := range deltas {
		shift := 8 - bitsEach - i*bitsEach%8
		if bitsEach == 1 {
			shift = i % 8
		}
		deltas[i] = packed[i*bitsEach/8] >> shift & sentinel
		if deltas[i] == sentinel {
			deltas[i] = s.take(1)[0]
		}
	}
}

// accumulate turns deltas into values, and reports whether the channel modes exist.
func accumulate(out, baseline, modes []byte) bool {
	const byteDeltas, shortDeltas, rotatedXOR = 0, 1, 2
	le := binary.LittleEndian
	previous := baseline
	for start := 0; start < len(out); start += len(baseline) {
		element := out[start:][:len(baseline)]
		for channel, mode := range modes {
			now, before := element[channel*channelBytes:], previous[channel*channelBytes:]
			switch {
			case mode == byteDeltas:
				for i := range channelBytes {
					now[i] = before[i] + unzigzag(now[i])
				}
			case mode == shortDeltas:
				le.PutUint16(now, le.Uint16(before)+unzigzag(le.Uint16(now)))
				le.PutUint16(now[2:], le.Uint16(before[2:])+unzigzag(le.Uint16(now[2:])))
			case mode&15 == rotatedXOR:
				le.PutUint32(now, le.Uint32(before)^bits.RotateLeft32(le.Uint32(now), -int(mode>>4)))
			default:
				return false
			}
		}
		previous = element
	}
	return true
}

func unzigzag[T uint8 | uint16](v T) T { return v>>1 ^ -(v & 1) }
