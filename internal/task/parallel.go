package task

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Parallel calls work on consecutive ranges of at most chunk indices that cover
// 0..n, several at a time, and returns when all are done. A panic in work is
// raised again on the caller's goroutine, where it can be caught.
func Parallel(n, chunk int, work func(lo, hi int)) {
	if n <= chunk {
		if n > 0 {
			work(0, n)
		}
		return
	}
	var next atomic.Int64
	var fault atomic.Pointer[error]
	drain := func() {
		for fault.Load() == nil {
			hi := int(next.Add(int64(chunk)))
			if hi-chunk >= n {
				break
			}
			work(hi-chunk, min(hi, n))
		}
	}
	worker := func() {
		if err := Try(drain); err != nil {
			fault.Store(new(err))
		}
	}
	var wg sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), (n+chunk-1)/chunk) - 1 {
		wg.Go(worker)
	}
	worker()
	wg.Wait()
	if err := fault.Load(); err != nil {
		panic(*err)
	}
}
