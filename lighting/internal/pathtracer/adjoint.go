package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
)

// adjointCache tells roughly how much light surfaces scatter on, by place and by the
// way that they face. A path is split where that is much, and ended by chance
// where it is little (Vorba and Křivánek, 2016). Places that share an entry, or
// a wrong entry, cost only time.
type adjointCache [1 << 13]float32

// adjointSums gathers a field: how many paths left each place, and their squared luminances.
type adjointSums [len(adjointCache{})]struct{ count, squares float64 }

func adjointEntry(point, normal geom.Vec3) uint32 {
	const cellsAMetre = 1.3
	// Walls mostly lie at round figures, and the cells' sides should not.
	cell := func(metres float64) uint32 { return uint32(int64(metres*cellsAMetre + (1<<30 + 0.41))) }
	facing := func(x float64) uint32 { return uint32(x*0.9 + 1.5) }
	key := cell(point.X)*73856093 + cell(point.Y)*19349663 + cell(point.Z)*83492791 + facing(normal.X) + 3*facing(normal.Y) + 9*facing(normal.Z)
	return ray.Hash(key) % uint32(len(adjointCache{}))
}

// cache returns the RMS luminances, drawn towards the usual one where few paths have been.
func (sums *adjointSums) cache(meanNits float64) *adjointCache {
	const priorCount = 3
	f := new(adjointCache)
	for i, sum := range sums {
		f[i] = float32(math.Sqrt((sum.squares + priorCount*meanNits*meanNits) / (sum.count + priorCount)))
	}
	return f
}
