package system

import (
	"testing"
	"time"
)

func TestItMovesInSmallStepsAndKeepsTime(t *testing.T) {
	smallest := time.Hour
	for range 100 {
		began := Now()
		step := Since(began)
		for step == 0 {
			step = Since(began)
		}
		smallest = min(smallest, step)
	}
	outer := time.Now()
	began := Now()
	time.Sleep(200 * time.Millisecond)
	took := Since(began)
	const coarseStep = 20 * time.Millisecond
	if smallest > 20*time.Microsecond || took < 200*time.Millisecond-coarseStep || took > time.Since(outer)+coarseStep {
		t.Errorf("its step is %v, and 200 ms took %v", smallest, took)
	}
}
