package pathtracer

import (
	"math/bits"

	"lumenwalk/internal/ray"
)

// purpose tells apart the pairs of numbers that are drawn at one vertex.
type purpose uint32

const (
	forPixel purpose = iota
	forMatt
	forGloss
	forTarget
	forSource
	forImage
	forRelay
	forRelayPoint
	purposes
)

// evenDepth is how many vertices of a path take evenly spread numbers.
const evenDepth = 3

// random gives the numbers of one path of a sequence. Sequences with different
// seeds are independent, and each spreads its paths more evenly than chance.
type random struct {
	seed, reversedIndex uint32
	state               uint64
}

func newRandom(seed, index uint32) random {
	return random{seed: ray.Hash(seed), reversedIndex: bits.Reverse32(index), state: uint64(ray.Hash(seed^0x5bd1e995))<<32 | uint64(ray.Hash(index))}
}

// next returns 64 independent bits (Steele's SplitMix).
func (r *random) next() uint64 {
	r.state += 0x9e3779b97f4a7c15
	x := (r.state ^ r.state>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func fraction(x uint32) float64 { return (float64(x) + 0.5) * (1.0 / (1 << 32)) }

// chance returns an independent number from 0 to 1.
func (r *random) chance() float64 { return fraction(uint32(r.next())) }

// pair returns a point of Sobol's sequence, shuffled and scrambled as in
// Burley, "Practical Hash-based Owen Scrambling" (2020).
func (r *random) pair(depth int, p purpose) (u, v float64) {
	if depth >= evenDepth {
		x := r.next()
		return fraction(uint32(x)), fraction(uint32(x >> 32))
	}
	seed := ray.Hash(r.seed + uint32(depth)*uint32(purposes) + uint32(p))
	first := bits.Reverse32(scramble(r.reversedIndex, seed))
	// Pascal's triangle modulo 2 gives the second dimension.
	second := first ^ first&0xaaaaaaaa>>1
	second ^= second & 0xcccccccc >> 2
	second ^= second & 0xf0f0f0f0 >> 4
	second ^= second & 0xff00ff00 >> 8
	second ^= second >> 16
	seedU := ray.Hash(seed)
	return fraction(bits.Reverse32(scramble(first, seedU))), fraction(bits.Reverse32(scramble(second, ray.Hash(seedU))))
}

// scramble flips each bit by a hash of those below it (Laine and Karras).
func scramble(x, seed uint32) uint32 {
	x ^= x * 0x3d20adea
	x += seed
	x *= seed>>16 | 1
	x ^= x * 0x05526c56
	return x ^ x*0x53a22864
}
