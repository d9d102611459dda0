package task

import (
	"slices"
	"testing"
)

func FuzzRangesCoverEachIndexOnce(f *testing.F) {
	f.Add(uint16(0), uint8(0))
	f.Add(uint16(1000), uint8(6))
	f.Fuzz(func(t *testing.T, n uint16, chunk uint8) {
		visits := make([]int, n)
		Parallel(int(n), int(chunk)+1, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				visits[i]++
			}
		})
		if i := slices.IndexFunc(visits, func(count int) bool { return count != 1 }); i >= 0 {
			t.Errorf("index %d is visited %d times", i, visits[i])
		}
	})
}
