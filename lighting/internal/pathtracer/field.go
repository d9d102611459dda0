package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
)

// field tells roughly how much light surfaces scatter on, by place and by the
// way that they face. A path is split where that is much, and ended by chance
// where it is little (Vorba and Křivánek, 2016). Places that share an entry, or
// a wrong entry, cost only time.
type field [1 << 13]float32

// fieldSums gathers a field: how many paths left each place, and their squared luminances.
type fieldSums [len(field{})]struct{ count, squares float64 }

func fieldEntry(point, normal geom.Vec3) uint32 {
	const cellsAMetre = 1.3
	// Walls mostly lie at round figures, and the cells' sides should not.
	cell := func(metres float64) uint32 { return uint32(int64(metres*cellsAMetre + (1<<30 + 0.41))) }
	facing := func(x float64) uint32 { return uint32(x*0.9 + 1.5) }
	key := cell(point.X)*73856093 + cell(point.Y)*19349663 + cell(point.Z)*83492791 + facing(normal.X) + 3*facing(normal.Y) + 9*facing(normal.Z)
	return ray.Hash(key) % uint32(len(field{}))
}

// field returns the RMS luminances, drawn towards the usual one where few paths have been.
func (sums *fieldSums) field(usualNits float64) *field {
	const priorCount = 3
	f := new(field)
	for i, sum := range sums {
		f[i] = float32(math.Sqrt((sum.squares + priorCount*usualNits*usualNits) / (sum.count + priorCount)))
	}
	return f
}
