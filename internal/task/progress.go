package task

import (
	"context"
	"strconv"
	"sync"
	"time"
)

// Progress is how far some work has come.
type Progress struct {
	// Part names what is being done, and Done is the share of it that is: 0 where that is unknown.
	Part string
	Done float64
	// Elapsed counts from the start of the work.
	Elapsed time.Duration
}

// Append adds a text that changes every second, even where the share is unknown.
func (p Progress) Append(text []byte) []byte {
	text = append(text, p.Part...)
	if p.Done > 0 {
		text = strconv.AppendInt(append(text, ' '), int64(100*p.Done), 10)
		text = append(text, '%')
	}
	text = strconv.AppendInt(append(text, ", "...), int64(p.Elapsed.Seconds()), 10)
	return append(text, " s"...)
}

func (p Progress) String() string { return string(p.Append(nil)) }

// Tracker holds the progress of some work. It is safe for concurrent use.
type Tracker struct {
	began time.Time
	mutex sync.Mutex
	part  string
	done  float64
	// listener, if set, gets each new share.
	listener func(done float64)
}

type trackerKey struct{}

// Track returns a context whose work reports to a new tracker.
func Track(ctx context.Context) (context.Context, *Tracker) {
	t := &Tracker{began: time.Now(), part: "working"}
	return context.WithValue(ctx, trackerKey{}, t), t
}

// Reporting returns a context whose loops report to progress, which may be nil, and
// a function that does so too. progress is called on any goroutine, but on one at a time.
func Reporting(ctx context.Context, progress func(done float64)) (context.Context, func(done float64)) {
	t := &Tracker{listener: progress}
	return context.WithValue(ctx, trackerKey{}, t), t.advance
}

// Prelude returns a context whose work, when it is all done, is the first share of ctx's.
func Prelude(ctx context.Context, share float64) context.Context {
	whole := trackerOf(ctx)
	ctx, _ = Reporting(ctx, func(done float64) { whole.advance(share * done) })
	return ctx
}

// trackerOf returns one that nobody reads if ctx has none.
func trackerOf(ctx context.Context) *Tracker {
	if t, tracked := ctx.Value(trackerKey{}).(*Tracker); tracked {
		return t
	}
	return &Tracker{}
}

// Progress returns the latest.
func (t *Tracker) Progress() Progress {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return Progress{Part: t.part, Done: t.done, Elapsed: time.Since(t.began)}
}

// advance never goes back, as goroutines report out of order.
func (t *Tracker) advance(done float64) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if done <= t.done {
		return
	}
	t.done = done
	if t.listener != nil {
		t.listener(done)
	}
}

// Begin names the next part of ctx's work, and returns what takes the share of it that is done.
func Begin(ctx context.Context, part string) (progress func(done float64)) {
	t := trackerOf(ctx)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.part, t.done = part, 0
	return t.advance
}

type goalKey struct{}

// Towards returns a context in which each For takes the progress nearer to a share.
func Towards(ctx context.Context, done float64) context.Context {
	return context.WithValue(ctx, goalKey{}, done)
}

// For is Parallel, but skips what is left once ctx has ended. It is not told how
// many loops are to follow, so each covers a part of the way to ctx's goal.
func For(ctx context.Context, n, chunk int, work func(lo, hi int)) {
	const partOfTheWay = 0.25
	t := trackerOf(ctx)
	goal, _ := ctx.Value(goalKey{}).(float64)
	from := t.Progress().Done
	Parallel(n, chunk, func(lo, hi int) {
		if ctx.Err() == nil {
			work(lo, hi)
			t.advance(from + partOfTheWay*(goal-from)*float64(hi)/float64(n))
		}
	})
}
