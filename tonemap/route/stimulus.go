package route

import (
	"sort"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
)

// nearestMetres is one stride. Nearer things are not judged, as it is too late to react.
const nearestMetres = 0.6

// place is all that decides what reaches the eye at a moment.
type place struct {
	light  building.Snapshot
	camera scene.Camera
	leg    *leg
	// metres is how far along the leg it is, and ahead how far off things must be seen.
	metres, ahead float64
}

// stimulus is what reaches one observer's retina at a moment.
type stimulus struct {
	adaptation, ahead, veil unit.Nits
	// color is that of the visual field, at any scale.
	color   lighting.RGB
	targets []target
	// floor has no cues where there is none.
	floor target
}

// target is a thing that must be seen now.
type target struct {
	// thing is an *edge, a *marked or the floor.
	thing thing
	at    geom.Vec3
	cues  []cue
	veil  unit.Nits
	// color is the visual field's, which the thing is taken to share.
	color lighting.RGB
}

// thing is what a route judges.
type thing interface{ label() string }

// floorAhead counts as seen if a black thing on it would be.
type floorAhead struct{}

func (floorAhead) label() string { return "floor" }
func (e *edge) label() string    { return e.name }
func (m *marked) label() string  { return m.name }

// stimuliAt returns each observer's stimulus at a place.
func (f *follower) stimuliAt(at *place, probeAt func(geom.Vec3) world.EnvironmentProbe) []stimulus {
	v := newView(f.World(), probeAt, at.camera)
	floor := v.floorAhead(at.ahead)
	floorNits, surround := v.patch(floor), v.surround(floor)
	stimuli := make([]stimulus, len(f.observers))
	for i, o := range f.observers {
		stimuli[i] = stimulus{ahead: unit.Nits(floorNits), veil: o.straylight.veil(v, floor, floorNits, surround)}
		stimuli[i].adaptation, stimuli[i].color = o.straylight.adaptation(v)
	}
	// Past the model's edge there is no floor to judge.
	if h, found := v.world.FirstOpaque(v.world.RayFrom(v.eye, floor), nil); found {
		for i, o := range f.observers {
			s := &stimuli[i]
			cues := []cue{{sides: [2]float64{0, floorNits}, size: o.settings.Eye.TargetSize}}
			s.floor = target{thing: floorAhead{}, at: v.eye.Add(floor.Scale(float64(h.T))), cues: cues, veil: s.veil, color: s.color}
		}
	}
	add := func(t thing, point geom.Vec3, cues []cue) {
		if len(cues) == 0 {
			return
		}
		toward := point.Sub(v.eye).Unit()
		surround := v.surround(toward)
		// What the thing's own two sides scatter onto each other is no glare.
		nits := (cues[0].sides[0] + cues[0].sides[1]) / 2
		for i, o := range f.observers {
			veil := o.straylight.veil(v, toward, nits, surround)
			stimuli[i].targets = append(stimuli[i].targets, target{thing: t, at: point, cues: cues, veil: veil, color: stimuli[i].color})
		}
	}
	for _, e := range at.edges() {
		add(e, e.top, e.cues(v))
	}
	for _, m := range f.marked {
		metres := horizontal(m.nearest(v.eye).Sub(v.eye)).Len()
		if metres >= at.nearest() && metres <= at.ahead && v.faces(m.box.Center()) {
			add(m, m.box.Center(), m.cues(v, f.Geometry))
		}
	}
	return stimuli
}

// nearest returns how far off a thing must be to be judged. Someone who is only setting off can heed all.
func (at *place) nearest() float64 {
	if at.leg.setsOffAt(at.metres) {
		return 0
	}
	return nearestMetres
}

// edges returns the next step, and the farthest kerb, of those that must be seen from a place.
func (at *place) edges() (due []*edge) {
	within := func(all []*edge) []*edge {
		from := sort.Search(len(all), func(i int) bool { return all[i].metres >= at.metres+at.nearest() })
		to := sort.Search(len(all), func(i int) bool { return all[i].metres > at.metres+at.ahead })
		return all[min(from, to):to]
	}
	steps, kerbs := within(at.leg.steps), within(at.leg.kerbs)
	if len(steps) > 0 {
		due = append(due, steps[0])
	}
	if len(kerbs) > 0 {
		due = append(due, kerbs[len(kerbs)-1])
	}
	return due
}
