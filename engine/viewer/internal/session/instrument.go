package session

import (
	"context"

	"lumenwalk/internal/task"
)

// Instrument holds one meter's reading, and the work on its next.
type Instrument[T any] struct {
	// Found is nil until there is a reading for the present light and place.
	Found *T
	// Earlier tells that the animation or the hand lamp has moved since Found was taken.
	Earlier bool

	work task.Task[T]
	// foundAt is the moment of Found, and workAt that of the work.
	foundAt, workAt moment
}

// measurement is work for another goroutine, so it must not touch the stage.
type measurement[T any] func(ctx context.Context, progress func(done float64)) (T, error)

// Working reports whether a reading, or a better one, is on its way.
func (in *Instrument[T]) Working() bool { return in.work.Running() }

// Progress is that of the work.
func (in *Instrument[T]) Progress() task.Progress { return in.work.Progress() }

// start replaces the work. Each measurement's reading replaces the one before.
func (in *Instrument[T]) start(name string, at moment, measurements ...measurement[T]) {
	in.workAt = at
	in.work.Start(func(ctx context.Context, preview func(T)) (found T, err error) {
		for i, measure := range measurements {
			if i > 0 {
				preview(found)
			}
			found, err = measure(ctx, task.Begin(ctx, name))
			if err != nil {
				break
			}
		}
		return found, err
	})
}

// forget drops the reading, and whatever the work has found or will find.
func (in *Instrument[T]) forget() {
	in.work.Cancel()
	in.Found = nil
	in.Earlier = false
}

// collect takes up what has arrived, without waiting.
func (in *Instrument[T]) collect(now moment) error {
	got, arrived := in.work.Poll()
	if got.Err != nil {
		in.forget()
		return got.Err
	}
	if arrived {
		in.Found, in.foundAt = &got.Value, in.workAt
	}
	in.Earlier = in.Found != nil && in.foundAt != now
	return nil
}

// due reports whether work should start. While things move, work is left to
// finish, or no reading would ever arrive.
func (in *Instrument[T]) due(s *snapshots) bool {
	if in.Working() {
		return !s.moving && in.workAt != s.now
	}
	return in.Found == nil || in.foundAt != s.offered()
}
