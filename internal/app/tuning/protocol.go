package tuning

import (
	"fmt"
	"math"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/overlay"
	"lumenwalk/tonemap"
	"lumenwalk/tonemap/vision"
)

// Forever is an exposure that adapts the eye fully.
var Forever = unit.Seconds(math.Inf(1))

// Protocol is an experiment: a dark-adapted eye sees one uniform field for a
// while, and is then tested on another.
type Protocol struct {
	From, To unit.Nits
	For      unit.Seconds
}

// Usual returns what is assumed of data whose protocol is not given: a strong bleach, and then the dark.
func Usual() Protocol { return Protocol{From: 5000, For: Forever, To: 1e-5} }

// String returns a phrase such as "5000 cd/m² for 60 s to 0.001 cd/m²".
func (p Protocol) String() string {
	from, to := overlay.Number(float64(p.From)), overlay.Number(float64(p.To))
	if p.For == Forever {
		return fmt.Sprintf("%s to %s cd/m²", from, to)
	}
	return fmt.Sprintf("%s cd/m² for %g s to %s cd/m²", from, p.For, to)
}

// Run is an eye at the moment when the light changes.
type Run struct {
	exposed tonemap.Observer
	field   unit.Nits
}

// Start gives an eye the first exposure.
func (p Protocol) Start(settings *param.Values) Run {
	if p.For == Forever {
		return Run{exposed: *tonemap.NewObserver(settings, p.From), field: p.To}
	}
	o := tonemap.NewObserver(settings, 0)
	o.Watch(p.From, p.For)
	return Run{exposed: *o, field: p.To}
}

// At returns the eye some time after the change.
func (r Run) At(t unit.Seconds) chart.Moment {
	o := r.exposed
	o.Watch(r.field, t)
	cone, rod := o.Thresholds(r.field)
	return chart.MomentOf(t, o.State(), vision.Thresholds{Cone: cone, Rod: rod})
}

// Course returns the thresholds up to a time, closer together at first, where they change fast.
func (r Run) Course(until unit.Seconds) *chart.Course {
	const points = 600
	course := &chart.Course{}
	for i := range points {
		share := float64(i) / (points - 1)
		course.Add(r.At(until * unit.Seconds(0.0005+0.9995*share*share)))
	}
	return course
}
