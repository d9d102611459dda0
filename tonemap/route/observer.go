package route

import (
	"math"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
	"lumenwalk/tonemap"
	"lumenwalk/tonemap/vision"
)

// observer is one eye's adaptation and results along the route.
type observer struct {
	settings   param.Values
	straylight *straylight
	// field adapts to the whole visual field, and fovea to the floor ahead. Both
	// are as they were at the last tick, and have seen held since.
	field, fovea vision.State
	held         *stimulus
	tickSeconds  unit.Seconds
	// start, if set, is their state before the first tick.
	start *vision.State

	course Course
	// steppedIn is the leg of the last step.
	steppedIn *leg
	// ofThings and ofFloor are the stretches that are open, or nil.
	ofThings, ofFloor *openStretch
}

func newObserver(settings param.Values, age unit.Years) *observer {
	settings.Eye.Age = age
	return &observer{settings: settings, straylight: newStraylight(&settings), course: Course{Age: age}}
}

// eye returns an observer in some state, under light of a colour.
func eye(settings *param.Values, state vision.State, color lighting.RGB) *tonemap.Observer {
	o := tonemap.ResumeObserver(settings, state)
	o.SetColor(color.R, color.G, color.B)
	return o
}

func (o *observer) adaptedTo(field unit.Nits, color lighting.RGB) vision.State {
	return o.after(vision.State{}, field, color, unit.Seconds(math.Inf(1)))
}

func (o *observer) after(state vision.State, field unit.Nits, color lighting.RGB, dt unit.Seconds) vision.State {
	watching := eye(&o.settings, state, color)
	watching.Watch(field, dt)
	return watching.State()
}

// statesAt returns the adaptation at a time of the eye's clock.
func (o *observer) statesAt(eyeSeconds unit.Seconds, g *stimulus) (field, fovea vision.State) {
	switch {
	case o.settings.Eye.Adapted, o.held == nil && o.start == nil:
		return o.adaptedTo(g.adaptation, g.color), o.adaptedTo(g.ahead+g.veil, g.color)
	case o.held == nil:
		return *o.start, *o.start
	}
	dt := eyeSeconds - o.tickSeconds
	return o.after(o.field, o.held.adaptation, o.held.color, dt), o.after(o.fovea, o.held.ahead+o.held.veil, o.held.color, dt)
}

// see judges what must be seen at a moment. Only a tick advances the stored adaptation.
func (o *observer) see(m *moment, g *stimulus, options *Options) {
	field, fovea := o.statesAt(m.eyeSeconds, g)
	// The fast neural stage is local, and follows the gaze. The rest is too slow to.
	gaze := field
	gaze.Cone.Fast, gaze.Rod.Fast = fovea.Cone.Fast, fovea.Rod.Fast
	cone, rod := eye(&o.settings, gaze, g.color).Thresholds(g.ahead + g.veil)
	step := Step{
		Seconds:           m.seconds,
		Eye:               m.camera.Position(),
		Adaptation:        g.adaptation,
		Ahead:             g.ahead,
		Veil:              g.veil,
		ThresholdContrast: float64(min(cone, rod) / g.ahead),
		Thresholds:        vision.Thresholds{Cone: cone, Rod: rod},
		State:             field,
	}
	var worst *target
	for i := range g.targets {
		level := o.levelOf(gaze, &g.targets[i])
		if worst == nil || level < step.VisibilityLevel {
			worst = &g.targets[i]
			step.Thing, step.ThingAt, step.VisibilityLevel = worst.thing.label(), worst.at, level
		}
	}
	// The floor is always there, so it is named only while it fails, and no thing does.
	onFloor, floor := step, (*target)(nil)
	if g.floor.cues != nil && (worst == nil || step.VisibilityLevel >= options.Level) {
		floor = &g.floor
		onFloor.Thing, onFloor.ThingAt, onFloor.VisibilityLevel = floor.thing.label(), floor.at, o.levelOf(gaze, floor)
	}
	if m.isTick {
		o.field, o.fovea, o.held, o.tickSeconds = field, fovea, g, m.eyeSeconds
		o.ofThings = o.extended(o.ofThings, m, &step, worst, options.Level)
		o.ofFloor = o.extended(o.ofFloor, m, &onFloor, floor, options.Level)
	}
	if floor != nil && onFloor.VisibilityLevel < options.Level {
		step = onFloor
	}
	if m.isStep {
		step.AfterCut, o.steppedIn = o.steppedIn != nil && o.steppedIn != m.leg, m.leg
		o.course.Steps = append(o.course.Steps, step)
	}
}

// levelOf returns the visibility level of a thing's best cue.
func (o *observer) levelOf(state vision.State, t *target) (level float64) {
	settings := o.settings
	looking := eye(&settings, state, t.color)
	for _, c := range t.cues {
		settings.Eye.TargetSize = c.size
		level = max(level, looking.VisibilityLevel(unit.Nits(c.sides[0])+t.veil, unit.Nits(c.sides[1])+t.veil))
	}
	return level
}
