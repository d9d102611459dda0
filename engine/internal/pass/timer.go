package pass

import (
	"time"

	"github.com/go-gl/gl/v4.5-core/gl"

	"lumenwalk/internal/base/system"
)

type passTimer struct {
	record func(pass string, took time.Duration)
	since  time.Time
}

// TimePasses calls record as each pass ends, until it is called with nil.
// Timing waits for the GPU after every pass, so it is for benchmarks only.
func (d *Device) TimePasses(record func(pass string, took time.Duration)) {
	gl.Finish()
	d.timer = passTimer{record: record, since: system.Now()}
}

// Lap marks the end of a pass.
func (d *Device) Lap(pass string) {
	if d.timer.record == nil {
		return
	}
	gl.Finish()
	d.timer.record(pass, system.Since(d.timer.since))
	d.timer.since = system.Now()
}
