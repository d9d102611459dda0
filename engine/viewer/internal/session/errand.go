package session

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/task"
	"lumenwalk/scene/stage"
)

// Errand does one long job at a time in the background, on a twin of the stage,
// so that the user can walk and edit meanwhile.
type Errand struct {
	running  *errandRun
	shot     *pipeline.Shot
	messages *Messages
}

// errandWork runs on the errand's goroutine. What it returns then runs on the first thread.
type errandWork func(ctx context.Context, twin *stage.Stage, run *errandRun) (finish func(), err error)

type errandRun struct {
	cancel context.CancelFunc
	// chores are for the first thread.
	chores   chan func()
	progress atomic.Pointer[Progress]
	shown    time.Time
	// shot is touched by chores alone, and copied is its settings when the twin was made.
	shot   *pipeline.Shot
	copied *stage.Document
	// finish and err are set before ended is closed.
	finish func()
	err    error
	ended  chan struct{}
}

// Progress is the part of some work that is being done, and the share of it that is.
type Progress struct {
	Part string
	Done float64
}

// Progress returns nil while there is no job.
func (e *Errand) Progress() *Progress {
	if e.running == nil {
		return nil
	}
	return e.running.progress.Load()
}

// Cancel stops the job, if there is one, as soon as it can be.
func (e *Errand) Cancel() {
	if e.running != nil {
		e.running.cancel()
	}
}

func (e *Errand) close() {
	if e.running != nil {
		e.running.cancel()
		<-e.running.ended
		e.running = nil
	}
}

// start replaces any job that is running.
func (e *Errand) start(work errandWork) {
	e.close()
	ctx, cancel := context.WithCancel(context.Background())
	run := &errandRun{cancel: cancel, chores: make(chan func()), shot: e.shot, ended: make(chan struct{})}
	run.report("reading the model", 0)
	e.running = run
	reopen := e.shot.Stage.Reopener()
	go func() {
		defer close(run.ended)
		defer cancel()
		run.err = task.Catch(func() error { return run.do(ctx, reopen, work) })
	}()
}

func (r *errandRun) do(ctx context.Context, reopen func() (*stage.Stage, error), work errandWork) error {
	twin, err := reopen()
	if err != nil {
		return err
	}
	defer twin.Close()
	err = r.onFirstThread(ctx, func() error {
		r.copied = r.shot.Stage.Document()
		return twin.Inherit(r.shot.Stage)
	})
	if err != nil {
		return err
	}
	twin.EndTour()
	twin.SetHandLamp(false)
	r.finish, err = work(ctx, twin, r)
	return err
}

func (r *errandRun) report(part string, done float64) {
	r.progress.Store(&Progress{Part: part, Done: done})
}

// onFirstThread waits while a chore runs there.
func (r *errandRun) onFirstThread(ctx context.Context, chore func() error) error {
	result := make(chan error, 1)
	select {
	case r.chores <- func() { result <- task.Catch(chore) }:
		return <-result
	case <-ctx.Done():
		return ctx.Err()
	}
}

// awaitLight lets the window's bake end first, so that the twin finds it in the cache.
func (r *errandRun) awaitLight(ctx context.Context) (err error) {
	for done := 0.0; done < 1 && err == nil; {
		r.report("indirect light", done)
		err = r.onFirstThread(ctx, func() error {
			done = r.shot.Stage.Progress()
			return nil
		})
	}
	return err
}

// poll does what the job needs of the first thread, and reports whether there is something new to show.
func (e *Errand) poll() bool {
	const showEvery = 500 * time.Millisecond
	run := e.running
	if run == nil {
		return false
	}
	select {
	case chore := <-run.chores:
		chore()
	case <-run.ended:
		e.running = nil
		if !errors.Is(run.err, context.Canceled) && !e.messages.Failed(run.err) {
			run.finish()
		}
	default:
		// Drawing all the time would take a software renderer's cores from the job.
		if time.Since(run.shown) < showEvery {
			return false
		}
	}
	run.shown = time.Now()
	return true
}
