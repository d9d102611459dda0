package session

import (
	"testing"
	"time"
)

// walkWithVsync draws frames that each wait for the display, and counts those that stuttered.
func walkWithVsync(p *Pace, frames int, full, draft time.Duration) (stutters int) {
	for range frames {
		p.Move()
		p.drew(true)
		work := full
		if p.Slow() {
			work = time.Duration(float64(draft) * p.Scale() * p.Scale())
		}
		took := (work + p.RefreshTime - 1) / p.RefreshTime * p.RefreshTime
		p.took(took)
		if took > 70*time.Millisecond {
			stutters++
		}
	}
	return stutters
}

func TestFullQualityReturnsUnderVsync(t *testing.T) {
	for _, hertz := range []time.Duration{30, 60, 75, 144} {
		p := Pace{Adaptive: true, RefreshTime: time.Second / hertz}
		walkWithVsync(&p, 4, 300*time.Millisecond, 300*time.Millisecond)
		if !p.Slow() {
			t.Fatalf("%d Hz: slow frames left the quality as it was", hertz)
		}
		walkWithVsync(&p, 60, 4*time.Millisecond, time.Millisecond)
		if p.Slow() {
			t.Errorf("%d Hz: still a draft after 60 quick frames", hertz)
		}
	}
}

func TestACardThatManagesOnlyDraftsSeldomTriesMore(t *testing.T) {
	p := Pace{Adaptive: true, RefreshTime: time.Second / 60}
	walkWithVsync(&p, 3000, 120*time.Millisecond, 15*time.Millisecond)
	const aMinute = 3600
	if stutters := walkWithVsync(&p, aMinute, 120*time.Millisecond, 15*time.Millisecond); stutters > 9 {
		t.Errorf("%d frames stuttered in a minute", stutters)
	}
}
