package lightmap

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/ray"
)

// block is patches that are close and face about the same way. They learn
// together where their light comes from, and which lamps they see.
type block struct {
	first, end int32
	// across lies well off all of their normals.
	across ray.Vec
}

// facing returns the one of cubeAxes that is nearest to a normal.
func facing(normal ray.Vec) (nearest int) {
	for k, axis := range cubeAxes {
		if normal.Dot(axis) > normal.Dot(cubeAxes[nearest]) {
			nearest = k
		}
	}
	return nearest
}

func acrossOf(normal ray.Vec) ray.Vec { return cubeAxes[(facing(normal)+2)%len(cubeAxes)] }

// formBlocks sorts the patches into blocks.
func (s *Surface) formBlocks() {
	const patchesAcross = 4
	type entry struct {
		key   [5]int32
		patch int32
	}
	entries := make([]entry, len(s.patches))
	for i := range s.patches {
		p := &s.patches[i]
		size := max(math.Floor(math.Log2(float64(p.span/s.width))/2+0.25), 0)
		at := p.centre.Point.Scale(float32(math.Exp2(-2*size)) / (patchesAcross * s.width))
		entries[i] = entry{key: [5]int32{int32(size), floor(at.Y), floor(at.X), floor(at.Z), int32(facing(p.centre.Normal))}, patch: int32(i)}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(slices.Compare(a.key[:], b.key[:]), cmp.Compare(a.patch, b.patch))
	})
	sorted, renumbered := make([]patch, len(entries)), make([]int32, len(entries))
	for i, e := range entries {
		sorted[i], renumbered[e.patch] = s.patches[e.patch], int32(i)
		if i == 0 || e.key != entries[i-1].key {
			s.blocks = append(s.blocks, block{first: int32(i), across: acrossOf(sorted[i].centre.Normal)})
		}
		s.blocks[len(s.blocks)-1].end = int32(i + 1)
		sorted[i].block = int32(len(s.blocks) - 1)
	}
	s.patches = sorted
	for i, old := range s.patchOf {
		s.patchOf[i] = renumbered[old]
	}
}
