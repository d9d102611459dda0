package scenepass

import (
	"context"
	"maps"
	"slices"

	"lumenwalk/internal/task"
	"lumenwalk/internal/world/baked"
	"lumenwalk/scene"
)

// errand is rays that are sent on another goroutine, so that no frame waits for them.
type errand[T baked.Reflections | baked.Surroundings] struct {
	cancel context.CancelFunc
	done   chan struct{}
	result *T
	fault  error
}

// send starts work on a copy of what a tracer reads of a scene.
func send[T baked.Reflections | baked.Surroundings](s *scene.Scene, light *baked.Light, work func(context.Context, *scene.Scene) *T) *errand[T] {
	ctx, cancel := context.WithCancel(context.Background())
	e := &errand[T]{cancel: cancel, done: make(chan struct{})}
	lit := &scene.Scene{
		Baked:    light,
		Lights:   slices.Clone(s.Lights),
		Sky:      s.Sky,
		SkyGroup: s.SkyGroup,
		Ambient:  s.Ambient,
		Dimmers:  maps.Clone(s.Dimmers),
	}
	go func() {
		defer close(e.done)
		defer cancel()
		e.fault = task.Try(func() { e.result = work(ctx, lit) })
	}()
	return e
}

// isBack reports whether there is an errand and it has ended.
func (e *errand[T]) isBack() bool {
	if e == nil {
		return false
	}
	select {
	case <-e.done:
		return true
	default:
		return false
	}
}

// callOff ends an errand, if there is one, without waiting for it.
func (e *errand[T]) callOff() {
	if e != nil {
		e.cancel()
	}
}
