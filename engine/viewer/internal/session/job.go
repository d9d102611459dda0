package session

import (
	"context"
	"sync/atomic"

	"lumenwalk/internal/task"
	"lumenwalk/scene/stage"
)

// finding is what a meter can find.
type finding interface {
	stage.Survey | Rating | stage.Layout | []stage.RoomFigures
}

// measurement is work for another goroutine, so it must not touch the stage.
type measurement[T finding] func(ctx context.Context, progress func(done float64)) (T, error)

// outcome is the end of one measurement.
type outcome[T finding] struct {
	found T
	err   error
}

// job makes some measurements in turn, in the background.
type job[T finding] struct {
	cancel context.CancelFunc
	// outcomes has room for all, so that the goroutine never waits for a frame.
	outcomes chan outcome[T]
	percent  atomic.Int32
	ended    chan struct{}
}

// startJob begins once the last job, which may be nil, has ended. A cancelled job
// first finishes its tables, and a dragged slider must not pile those up.
func startJob[T finding](last *job[T], measurements []measurement[T]) *job[T] {
	ctx, cancel := context.WithCancel(context.Background())
	j := &job[T]{
		cancel:   cancel,
		outcomes: make(chan outcome[T], len(measurements)),
		ended:    make(chan struct{}),
	}
	go func() {
		defer close(j.ended)
		defer cancel()
		last.wait()
		j.run(ctx, measurements)
	}()
	return j
}

func (j *job[T]) run(ctx context.Context, measurements []measurement[T]) {
	for _, measure := range measurements {
		if ctx.Err() != nil {
			return
		}
		var o outcome[T]
		o.err = task.Catch(func() (err error) {
			o.found, err = measure(ctx, j.setProgress)
			return err
		})
		j.outcomes <- o
	}
}

func (j *job[T]) setProgress(done float64) { j.percent.Store(int32(100 * done)) }

// wait returns when the job's goroutine, if there is a job, has ended.
func (j *job[T]) wait() {
	if j != nil {
		<-j.ended
	}
}
