package task

import (
	"runtime"
	"slices"
	"sync"
	"testing"
)

func TestEveryIndexIsVisitedOnce(t *testing.T) {
	for _, n := range []int{0, 1, 7, 8, 100} {
		visits := make([]int, n)
		Parallel(n, 7, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				visits[i]++
			}
		})
		if !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
			t.Errorf("of %d: %v", n, visits)
		}
	}
}

func TestAPanicOnAnyWorkerReachesTheCaller(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	var started sync.WaitGroup
	started.Add(4)
	err := Try(func() {
		Parallel(4, 1, func(int, int) {
			started.Done()
			started.Wait()
			panic("out of range")
		})
	})
	if err == nil || err.Error() != "internal error: out of range" {
		t.Errorf("error = %v", err)
	}
}
