package layout

import (
	"context"
	"math"
	"slices"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/format/survey"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/workplane"
)

// job is the work on one room.
type job struct {
	*planner
	room   *world.Room
	target unit.Lux
	// planes holds the whole work plane, and the EN 12464-1 grid. The target has to hold on both.
	planes [][]survey.Sensor
	// former holds the lamps of its last layout. hasLamps is set if it has others.
	former   []lighting.Light
	hasLamps bool

	fixtures   []place
	ceiling    ceiling
	zones      []zone
	candidates []candidate

	present trial
	// stale is set while present has not been measured in the light that is now round it.
	stale bool
	// refusal says why the room is left as it was.
	refusal  string
	warnings []string
}

// trial is some luminaires, and what they give.
type trial struct {
	places []place
	// candidate is the index among the job's candidates, or −1 for none.
	candidate int
	// level dims them.
	level  float64
	lights []lighting.Light
	reading
}

func (j *job) prepare() {
	// The first guess is the lumen method's.
	const usualUtilance, densestM2 = 0.7, 2
	j.present = trial{candidate: -1, lights: j.former}
	j.target = j.request.Lux
	wanted := sidecar.ForRoom(j.Targets, j.room.Name).Lux
	if j.target == 0 && wanted != nil {
		j.target = *wanted
	}
	if !(j.target > 0) {
		j.refuse("has no target in lux")
		return
	}
	j.layPlanes()
	if len(j.planes) == 0 {
		j.refuse("has no point of the work plane that is clear of walls and furniture")
		return
	}
	j.switches[j.room.Name] = 1
	j.findCandidates()
	switch {
	case len(j.fixtures) > 0:
		j.present = j.trialAt(j.fixtures, 1)
	case len(j.candidates) > 0:
		lumens := float64(j.target) * j.room.AreaM2 / (usualUtilance * j.MaintenanceFactor())
		j.present = j.trialOn(j.candidateWith(min(lumens/float64(j.light.Flux()), j.room.AreaM2/densestM2)))
	}
}

func (j *job) layPlanes() {
	const spacingMetres = 0.5
	height := j.PlaneHeight(j.room.Name)
	whole, _ := workplane.OverRoom(j.World(), j.room, height, spacingMetres)
	j.planes = [][]survey.Sensor{whole, workplane.GridOf(j.World(), j.room, height).Sensors}
	j.planes = slices.DeleteFunc(j.planes, func(plane []survey.Sensor) bool { return len(plane) == 0 })
}

// findCandidates leaves a room that has no ceiling with none.
func (j *job) findCandidates() {
	var found bool
	j.ceiling, found = ceilingOf(j.World(), j.room, j.size, j.request.Height)
	if !found {
		return
	}
	for _, frame := range zonesOf(j.room) {
		j.zones = append(j.zones, zoneOf(frame))
	}
	j.candidates = candidatesOf(j.zones, j.size)
}

// candidateWith returns the first plain candidate that has so many luminaires, or else the last.
func (j *job) candidateWith(count float64) int {
	i := slices.IndexFunc(j.candidates, func(c candidate) bool { return c.plain && float64(c.count) >= count })
	if i < 0 {
		return len(j.candidates) - 1
	}
	return i
}

// trialOn leaves out the luminaires that find no place near their cell's middle.
func (j *job) trialOn(index int) trial {
	const reachShare, farthestMetres = 0.4, 1
	var places []place
	for i, p := range j.candidates[index].patterns {
		z := &j.zones[i]
		middles, sideMetres := z.cells(p)
		// Two that are moved towards each other must not overlap.
		reach := min(reachShare*sideMetres, farthestMetres)
		if len(middles) > 1 {
			reach = min(reach, (sideMetres-j.size.width)/2, (z.Length/float64(p.columns+1)-j.size.length)/2)
		}
		for _, middle := range middles {
			at, found := j.ceiling.near(z, middle, reach)
			if found {
				places = append(places, j.size.placeAlong(at, z.Along))
			}
		}
	}
	t := j.trialAt(places, 1)
	t.candidate = index
	return t
}

func (j *job) trialAt(places []place, level float64) trial {
	t := trial{places: places, candidate: -1, level: level}
	for _, at := range places {
		l := j.light
		l.Group = j.room.Name
		l.Intensity *= unit.Candela(level)
		l.WorldFromLight = sidecar.Aim{Orient: at.orient}.Frame(at.position.Vec())
		t.lights = append(t.lights, l)
	}
	return t
}

// correct measures the room, and changes its luminaires if need be. Without thin it takes none away.
func (j *job) correct(ctx context.Context, thin bool) {
	before := j.present.lights
	j.stale = false
	var settled bool
	if !j.present.measured {
		settled = j.hasLamps && j.keepIfEnough(ctx, new(j.trialAt(nil, 1)))
	} else {
		settled = j.stillDoes(ctx, thin)
	}
	if !settled {
		j.search(ctx, thin)
	}
	if !slices.Equal(before, j.present.lights) {
		j.disturb(slices.Concat(before, j.present.lights))
	}
}

func (j *job) keepIfEnough(ctx context.Context, t *trial) bool {
	j.measure(ctx, t)
	if t.reaches {
		j.present = *t
	}
	return t.reaches
}

// stillDoes measures the present luminaires again.
func (j *job) stillDoes(ctx context.Context, thin bool) bool {
	t := &j.present
	j.measure(ctx, t)
	return t.reaches && (!t.exceeds || !thin || len(t.places) <= 1)
}

func (j *job) search(ctx context.Context, thin bool) {
	if len(j.fixtures) > 0 {
		if j.keepIfEnough(ctx, new(j.trialAt(j.fixtures, 1))) {
			j.dim(ctx, thin)
			return
		}
		j.warnings = append(j.warnings, "the model's fixtures are too few for the level, so a grid takes their place")
		j.fixtures = nil
	}
	if len(j.candidates) == 0 {
		j.refuse("has no ceiling to mount luminaires on; give a height to hang them at")
		return
	}
	j.findSparsest(ctx)
}

// dim turns luminaires whose number is fixed down to a little over the target.
func (j *job) dim(ctx context.Context, thin bool) {
	const aimShare, lowestLevel = 1.05, 0.01
	if !j.present.exceeds || !thin {
		return
	}
	without := j.trialAt(nil, 1)
	j.measure(ctx, &without)
	level := float64((aimShare*j.target - without.least) / (j.present.least - without.least))
	j.keepIfEnough(ctx, new(j.trialAt(j.fixtures, min(max(math.Ceil(100*level)/100, lowestLevel), 1))))
}

func (j *job) refuse(cause string) {
	j.refusal = cause
	j.present = trial{candidate: -1, lights: j.former}
}

// disturb has the rooms that some lights reach measured again.
func (j *job) disturb(lights []lighting.Light) {
	for _, other := range j.jobs {
		if other != j && other.refusal == "" && slices.ContainsFunc(lights, other.isReachedBy) {
			other.stale = true
		}
	}
}
