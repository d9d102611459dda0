package meter

import (
	"context"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/task"
	"lumenwalk/lighting/internal/pathtracer"
)

// Average is the mean illuminance on the sensors of one room, which can be refined. Their
// errors cancel, so each needs few paths. It learns no guide, which suits lamps and not daylight.
type Average struct {
	guide    *pathtracer.Guide
	gauges   []gauge
	indirect bool
	exact    float64
	found    estimate
}

// Average takes at least one sensor.
func (m *Meter) Average(ctx context.Context, sensors []survey.Sensor) *Average {
	const sensorsAtOnce = 8
	t := m.near(sensors[0].Position)
	a := &Average{guide: t.PlainGuide(), gauges: make([]gauge, len(sensors)), indirect: m.lighting.Indirect}
	task.For(ctx, len(sensors), sensorsAtOnce, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			a.gauges[i].Sensor = t.NewSensor(sensors[i].Position, sensors[i].Normal)
			a.gauges[i].seed = seedOf(sensors[i])
		}
	})
	for i := 0; i < len(a.gauges) && ctx.Err() == nil; i++ {
		a.exact += a.gauges[i].Exact / float64(len(sensors))
	}
	return a
}

// Within returns the mean and half the width of its 95% interval, once that is
// a share of the mean, or the paths or the context have run out.
func (a *Average) Within(ctx context.Context, share float64) (mean, within unit.Lux) {
	const firstPaths, mostPaths = 1024, 1 << 19
	pathsARound := sequences * len(a.gauges)
	for {
		mean, within = a.reading()
		precise := a.found.each > 0 && float64(within) <= share*float64(mean)
		if precise || a.found.each*pathsARound >= mostPaths || ctx.Err() != nil {
			return mean, within
		}
		a.send(ctx, max(2*a.found.each, firstPaths/pathsARound, 1))
	}
}

func (a *Average) reading() (mean, within unit.Lux) {
	whole := gauge{own: a.found}
	lux := a.found.mean.Direct
	if a.indirect {
		lux = a.found.mean.Total
	}
	return unit.Lux(a.exact + lux), unit.Lux(whole.errorLux())
}

// send brings each sensor's paths in each sequence up to a goal.
func (a *Average) send(ctx context.Context, goal int) {
	e := &a.found
	task.For(ctx, sequences, 1, func(sequence, _ int) {
		for i := range a.gauges {
			g := &a.gauges[i]
			sum := g.Sum(a.guide, e.mean.Total, ray.Hash(g.seed)+uint32(sequence), uint32(e.each), uint32(goal))
			e.sums[sequence] = e.sums[sequence].Add(sum, 1/float64(len(a.gauges)))
		}
	})
	e.conclude(goal)
}
