package route

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/tour"
	"lumenwalk/internal/task"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
)

const (
	// ticksPerSecond is how often the visual field is sampled. It is not the rate of
	// the steps, so the figures do not depend on that.
	ticksPerSecond = 10
	// instant is the tolerance for comparing times.
	instant unit.Seconds = 1e-9
	// mostSteps bounds the memory.
	mostSteps = 3_000_000
)

// Scene sets a building to a moment of a tour. It returns the same snapshot for as long
// as the light stays, and one that a bake.Baker has illuminated.
type Scene func(ctx context.Context, seconds unit.Seconds, m *tour.Moment) (building.Snapshot, scene.Camera, error)

// moment is a time at which the visual field is sampled, or a step is returned, or both.
type moment struct {
	place
	seconds, eyeSeconds unit.Seconds
	isTick, isStep      bool
	stimuli             []stimulus
}

type follower struct {
	*world.State
	scene     Scene
	tour      *tour.Tour
	options   Options
	legs      []*leg
	marked    []*marked
	observers []*observer

	last   moment
	judged map[thing]bool
	// ticks counts all, and floorless those with no floor under the eye.
	ticks, floorless int
}

// Follow takes the geometry and the eye's settings from start, and the light from at.
// It gives the same on any number of cores. progress may be nil.
func Follow(ctx context.Context, start building.Snapshot, at Scene, t *tour.Tour, options Options, progress func(done float64)) (*Route, error) {
	const batch = 32
	options.StepsPerSecond = cmp.Or(options.StepsPerSecond, ticksPerSecond)
	options.Level = cmp.Or(options.Level, DefaultLevel)
	if !(options.StepsPerSecond > 0 && float64(t.Duration())*options.StepsPerSecond < mostSteps) {
		return nil, fmt.Errorf("%g s at %g steps a second is more than the limit of %d steps", t.Duration(), options.StepsPerSecond, mostSteps)
	}
	f, warnings := newFollower(world.StateOf(start), t, options)
	f.scene = at
	var moments []moment
	for m := range momentsOf(t, options.StepsPerSecond) {
		err := cmp.Or(ctx.Err(), f.locate(ctx, &m))
		if err != nil {
			return nil, err
		}
		if m.seconds == 0 && len(moments) == 0 {
			f.adaptToStart(&m.place)
		}
		moments = append(moments, m)
		if len(moments) < batch {
			continue
		}
		f.advance(moments)
		moments = moments[:0]
		if progress != nil {
			progress(float64(m.seconds / t.Duration()))
		}
	}
	f.advance(moments)
	return f.result(warnings), nil
}

func newFollower(in *world.State, t *tour.Tour, options Options) (f *follower, warnings []string) {
	f = &follower{State: in, tour: t, options: options, legs: legsOf(t), judged: map[thing]bool{}}
	for _, l := range f.legs {
		l.findEdges(in.Walkable(), float64(cmp.Or(options.Ahead, stoppingDistance(0))))
	}
	var moving []string
	f.marked, moving = markedIn(in.Geometry)
	for _, name := range moving {
		warnings = append(warnings, fmt.Sprintf("the marked object %q moves, so the route does not judge it", name))
	}
	ages := options.Ages
	if len(ages) == 0 {
		ages = []unit.Years{in.Settings.Eye.Age}
	}
	for _, age := range ages {
		f.observers = append(f.observers, newObserver(in.Settings, age))
	}
	return f, warnings
}

// momentsOf merges the ticks, the steps and the keys. A key is a tick too, as the light may jump there.
func momentsOf(t *tour.Tour, stepsPerSecond float64) iter.Seq[moment] {
	return func(yield func(moment) bool) {
		tick, step, key := 0, 0, 0
		for steps := t.Frames(stepsPerSecond); key < len(t.Keys) || step < steps; {
			nextTick, nextStep := unit.Seconds(math.Inf(1)), unit.Seconds(math.Inf(1))
			if key < len(t.Keys) {
				nextTick = min(unit.Seconds(tick)/ticksPerSecond, t.Keys[key].Seconds)
			}
			if step < steps {
				nextStep = unit.Seconds(float64(step) / stepsPerSecond)
			}
			m := moment{seconds: nextStep, isTick: nextTick <= nextStep+instant, isStep: nextStep <= nextTick+instant}
			if m.isTick {
				m.seconds = nextTick
				tick = int((nextTick+instant)*ticksPerSecond) + 1
			}
			for m.isTick && key < len(t.Keys) && t.Keys[key].Seconds <= nextTick+instant {
				key++
			}
			if m.isStep {
				step++
			}
			if !yield(m) {
				return
			}
		}
	}
}

func (f *follower) locate(ctx context.Context, m *moment) (err error) {
	at := f.tour.At(m.seconds)
	m.eyeSeconds = at.EyeSeconds
	m.leg = legAt(f.legs, m.seconds)
	m.metres = m.leg.metresAt(m.seconds, at.Eye)
	m.ahead = float64(cmp.Or(f.options.Ahead, stoppingDistance(m.leg.speedAt(f.tour, m.seconds))))
	m.light, m.camera, err = f.scene(ctx, m.seconds, &at)
	return err
}

// advance samples the light at some moments in parallel, and then takes the observers through them in turn.
func (f *follower) advance(moments []moment) {
	task.Parallel(len(moments), 1, func(i, _ int) {
		before := &f.last
		if i > 0 {
			before = &moments[i-1]
		}
		if m := &moments[i]; m.place != before.place {
			m.stimuli = f.stimuliAt(&m.place, world.StateOf(m.light).NewProbe())
		}
	})
	for _, m := range moments {
		if m.stimuli == nil {
			m.stimuli = f.last.stimuli
		}
		for i, o := range f.observers {
			o.see(&m, &m.stimuli[i], &f.options)
		}
		if m.isTick {
			f.count(&m)
		}
		f.last = m
	}
}

func (f *follower) count(m *moment) {
	f.ticks++
	_, found := floorUnder(f.World(), m.camera.Position())
	if !found {
		f.floorless++
	}
	for _, t := range m.stimuli[0].targets {
		f.judged[t.thing] = true
	}
}

func (f *follower) result(warnings []string) *Route {
	r := &Route{Level: f.options.Level, Things: len(f.judged), Warnings: warnings}
	for _, o := range f.observers {
		o.close(o.ofThings, r.Level)
		o.close(o.ofFloor, r.Level)
		slices.SortStableFunc(o.course.Stretches, func(a, b Stretch) int { return cmp.Compare(a.From, b.From) })
		r.Courses = append(r.Courses, o.course)
	}
	lacksFloor := func(c Course) bool {
		return slices.ContainsFunc(c.Stretches, func(s Stretch) bool { return s.Worst.Thing == floorAhead{}.label() })
	}
	if slices.ContainsFunc(r.Courses, lacksFloor) {
		r.Things++
	}
	if f.onlyClimbs() {
		r.Warnings = append(r.Warnings, "the steps are judged only on the way up; they are harder to see going down, so follow the route both ways")
	}
	for _, m := range f.marked {
		if !f.judged[m] {
			r.Warnings = append(r.Warnings, fmt.Sprintf("the marked object %q is never close ahead and in sight, so the route does not judge it", m.name))
		}
	}
	if f.floorless > 0 {
		share := math.Ceil(100 * float64(f.floorless) / float64(f.ticks))
		r.Warnings = append(r.Warnings, fmt.Sprintf("has no floor under %.0f%% of the route; there the figures are of whatever is seen in its place", share))
	}
	return r
}

// onlyClimbs reports whether the route has steps up, and none down.
func (f *follower) onlyClimbs() (climbs bool) {
	for _, l := range f.legs {
		for _, step := range l.steps {
			if step.rise < 0 {
				return false
			}
			climbs = true
		}
	}
	return climbs
}
