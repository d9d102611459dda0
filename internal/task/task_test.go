package task

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func final[T any](t *testing.T, task *Task[T]) Result[T] {
	t.Helper()
	if err := task.Wait(t.Context()); err != nil {
		t.Fatal(err)
	}
	result, arrived := task.Poll()
	if !arrived || !result.Final || task.Running() {
		t.Fatalf("arrived: %v, with %v", arrived, result)
	}
	return result
}

func giving(value int) Work[int] {
	return func(context.Context, func(int)) (int, error) { return value, nil }
}

func TestPreviewsAndProgressComeBeforeTheResult(t *testing.T) {
	var task Task[int]
	previewed, proceed := make(chan bool), make(chan bool)
	task.Start(func(ctx context.Context, preview func(int)) (int, error) {
		Begin(ctx, "baking")(0.5)
		preview(1)
		preview(2)
		previewed <- true
		<-proceed
		return 3, nil
	})
	<-previewed
	news := task.HasNews()
	if result, _ := task.Poll(); !news || result.Value != 2 || result.Final || !strings.HasPrefix(task.Progress().String(), "baking 50%, ") {
		t.Errorf("news: %v; %v at %v", news, result, task.Progress())
	}
	close(proceed)
	if result := final(t, &task); result.Value != 3 || task.HasNews() {
		t.Error(result)
	}
}

func TestSupersedingNeverWaitsNorPilesUp(t *testing.T) {
	var discarded []int
	task := Task[int]{Discard: func(value int) { discarded = append(discarded, value) }}
	begun, stubborn := make(chan bool), make(chan bool)
	task.Start(func(context.Context, func(int)) (int, error) {
		close(begun)
		<-stubborn
		return 1, nil
	})
	<-begun
	for range 50 {
		task.Start(func(context.Context, func(int)) (int, error) { panic("it was superseded before its turn") })
	}
	task.Start(giving(2))
	if task.Ready() {
		t.Error("it ran beside the first")
	}
	close(stubborn)
	if result := final(t, &task); result.Value != 2 || !slices.Equal(discarded, []int{1}) {
		t.Errorf("%v, with %v discarded", result, discarded)
	}

	task.Start(giving(3))
	_ = task.Wait(t.Context())
	task.Cancel()
	if _, arrived := task.Poll(); arrived || !slices.Equal(discarded, []int{1, 3}) {
		t.Errorf("of a result that was not taken, %v are discarded", discarded)
	}
}

func TestAPanicIsAnError(t *testing.T) {
	var task Task[int]
	task.Start(func(context.Context, func(int)) (int, error) { panic("a fault") })
	if err := final(t, &task).Err; !errors.As(err, new(*Fault)) {
		t.Error(err)
	}
}

func TestChoresRunInPollAndNotAfterCancel(t *testing.T) {
	var task Task[int]
	chores := 0
	task.Start(func(ctx context.Context, _ func(int)) (int, error) {
		for {
			if err := OnOwner(ctx, func() error { chores++; return nil }); err != nil {
				return 0, err
			}
		}
	})
	for chores < 3 {
		task.Poll()
		runtime.Gosched()
	}
	task.Cancel()
	if err := task.Wait(t.Context()); err != nil || chores != 3 {
		t.Errorf("%d chores, %v", chores, err)
	}
}

func TestWhatIsAbandonedIsDiscarded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stubborn, discarded := make(chan bool), make(chan int)
	_, err := Abandonable(ctx, func() (int, error) {
		cancel()
		<-stubborn
		return 7, nil
	}, func(value int) { discarded <- value })
	close(stubborn)
	if !errors.Is(err, context.Canceled) || <-discarded != 7 {
		t.Error(err)
	}
}

func TestLoopsMoveTheProgressTowardsItsGoalUntilCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ctx, tracker := Track(ctx)
	last := 0.0
	for range 10 {
		For(Towards(ctx, 0.4), 100, 7, func(int, int) {})
		now := tracker.Progress().Done
		if now <= last || now >= 0.4 {
			t.Fatalf("from %v to %v", last, now)
		}
		last = now
	}
	cancel()
	For(ctx, 100, 7, func(int, int) { t.Error("it went on") })
}
