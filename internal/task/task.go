// Package task runs work on other goroutines. The work can be cancelled, tells its
// progress, and has its panics turned into errors.
package task

import (
	"context"
	"sync"
	"time"
)

// Work reads only data that never changes, and ends soon after ctx does. It may
// hand earlier, rougher results to preview.
type Work[T any] func(ctx context.Context, preview func(T)) (T, error)

// Result is what some work has handed over.
type Result[T any] struct {
	Value T
	// Final is unset for a preview. With an error it is set, and Value is zero.
	Final bool
	Err   error
}

// Task runs one piece of work at a time in the background. It belongs to one
// goroutine, which only Wait can hold up. The zero value is idle.
type Task[T any] struct {
	// Discard, if set, frees a final result that comes too late to be taken.
	Discard func(T)

	// wanted is nil while the task is idle.
	wanted *run[T]
	// ended is closed when all that was started has ended.
	ended chan struct{}
	// shown is the progress as of the last Poll.
	shown Progress
}

type run[T any] struct {
	cancel  context.CancelFunc
	tracker *Tracker
	chores  chan func()
	discard func(T)

	mutex   sync.Mutex
	latest  *Result[T]
	dropped bool
}

// Start supersedes any work that is running. The new work begins once that has
// ended, so a dragged slider piles nothing up, and what is superseded meanwhile never begins.
func (t *Task[T]) Start(work Work[T]) {
	t.Cancel()
	ctx, cancel := context.WithCancel(context.Background())
	r := &run[T]{cancel: cancel, chores: make(chan func(), 1), discard: t.Discard}
	ctx, r.tracker = Track(context.WithValue(ctx, choresKey{}, r.chores))
	before, ended := t.ended, make(chan struct{})
	t.wanted, t.ended, t.shown = r, ended, Progress{}
	go func() {
		defer close(ended)
		defer cancel()
		if before != nil {
			<-before
		}
		if ctx.Err() == nil {
			r.do(ctx, work)
		}
	}()
}

func (r *run[T]) do(ctx context.Context, work Work[T]) {
	var value T
	err := Catch(func() (err error) {
		value, err = work(ctx, func(rough T) { r.hand(&Result[T]{Value: rough}) })
		return err
	})
	if err != nil {
		r.hand(&Result[T]{Final: true, Err: err})
		return
	}
	r.hand(&Result[T]{Value: value, Final: true})
}

func (r *run[T]) hand(result *Result[T]) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.latest = result
	r.discardIfDropped()
}

func (r *run[T]) discardIfDropped() {
	if r.dropped && r.discard != nil && r.latest != nil && r.latest.Final && r.latest.Err == nil {
		r.discard(r.latest.Value)
	}
}

// Cancel ends the work, if there is any, without waiting for it. Nothing more is heard of it.
func (t *Task[T]) Cancel() {
	r := t.wanted
	if r == nil {
		return
	}
	t.wanted = nil
	r.cancel()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.dropped = true
	r.discardIfDropped()
}

// Running reports whether a final result is still to be taken.
func (t *Task[T]) Running() bool { return t.wanted != nil }

// Progress is the zero value while the task is idle.
func (t *Task[T]) Progress() Progress {
	if t.wanted == nil {
		return Progress{}
	}
	return t.wanted.tracker.Progress()
}

// Ready reports whether Poll has a result to return.
func (t *Task[T]) Ready() bool {
	r := t.wanted
	if r == nil {
		return false
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.latest != nil
}

// HasNews reports whether it is time to Poll, and to draw. Drawing all the time
// would take a software renderer's cores from the work.
func (t *Task[T]) HasNews() bool {
	const notableShare, notableTime = 0.05, time.Second
	if t.wanted == nil {
		return false
	}
	now := t.Progress()
	moved := now.Part != t.shown.Part || now.Done-t.shown.Done >= notableShare || now.Elapsed-t.shown.Elapsed >= notableTime
	return moved || t.Ready() || len(t.wanted.chores) > 0
}

// Poll does what the work has asked of its owner, and takes its newest result, if there is one.
func (t *Task[T]) Poll() (result Result[T], arrived bool) {
	r := t.wanted
	if r == nil {
		return result, false
	}
	t.shown = t.Progress()
	if len(r.chores) > 0 {
		(<-r.chores)()
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.latest == nil {
		return result, false
	}
	result, r.latest = *r.latest, nil
	if result.Final {
		t.wanted = nil
	}
	return result, true
}

// Wait returns when all that was started has ended, cancelled or not, or else when ctx has.
func (t *Task[T]) Wait(ctx context.Context) error {
	if t.ended == nil {
		return nil
	}
	select {
	case <-t.ended:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

type choresKey struct{}

// OnOwner has the owner of ctx's task run a chore at its next Poll, and waits for that.
func OnOwner(ctx context.Context, chore func() error) error {
	chores, done := ctx.Value(choresKey{}).(chan func()), make(chan error, 1)
	if ctx.Err() == nil {
		chores <- func() { done <- Catch(chore) }
	}
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Abandonable runs work that cannot be cancelled. If ctx ends first it returns at
// once, and discard, which may be nil, gets the result when that comes.
func Abandonable[T any](ctx context.Context, work func() (T, error), discard func(T)) (value T, err error) {
	t := Task[T]{Discard: discard}
	defer t.Cancel()
	t.Start(func(context.Context, func(T)) (T, error) { return work() })
	err = t.Wait(ctx)
	if err != nil {
		return value, err
	}
	result, _ := t.Poll()
	return result.Value, result.Err
}
