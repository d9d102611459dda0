package route

import (
	"math"
	"sort"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
)

// What counts as a step, and how closely the floor is read, in metres.
const (
	leastRise, mostRise = 0.04, 0.45
	readEvery           = 0.03
	// deepestFloor is how far below an eye its floor may be.
	deepestFloor = 3
)

var up = geom.V(0, 1, 0)

// edge is a step or a length of kerb.
type edge struct {
	name string
	// metres is how far along its leg it lies.
	metres float64
	// top is a point of its upper edge, and outward the level normal of its riser.
	top, outward geom.Vec3
	// rise is negative for a step down, and length is how much of it is looked at.
	rise, length float64
}

// floorUnder returns the point below an eye.
func floorUnder(w *world.World, eye geom.Vec3) (floor geom.Vec3, found bool) {
	h, found := w.FirstSurface(ray.Ray{Origin: w.Local(eye), Dir: ray.Up.Scale(-1), Length: deepestFloor})
	return eye.Sub(up.Scale(float64(h.T))), found
}

// line gives the eye some metres along a way, and the way's level direction.
type line func(metres float64) (eye, heading geom.Vec3)

func straight(from, heading geom.Vec3) line {
	return func(metres float64) (geom.Vec3, geom.Vec3) { return from.Add(heading.Scale(metres)), heading }
}

// edgesAlong returns where the floor under a line jumps from one tread to another.
func edgesAlong(w *world.World, way line, length float64) (edges []*edge) {
	// A tread is some readings in a row with a slope below 1 in 3. A nosing or a joint may lie between two.
	const mostSlope, treadReadings, mostGapMetres = 0.33, 3, 0.2
	var before, treadEnd geom.Vec3
	run, treadEndsAt := 0, math.Inf(-1)
	for metres := 0.0; metres <= length; metres += readEvery {
		eye, _ := way(metres)
		floor, found := floorUnder(w, eye)
		run++
		if !found || math.Abs(floor.Y-before.Y) > mostSlope*readEvery {
			run = 1
		}
		before = floor
		if run < treadReadings {
			continue
		}
		rise := floor.Y - treadEnd.Y
		near := metres-treadEndsAt < mostGapMetres+treadReadings*readEvery
		if run == treadReadings && near && math.Abs(rise) >= leastRise && math.Abs(rise) <= mostRise {
			edges = append(edges, edgeBetween(w, way, [2]float64{treadEndsAt, metres}, treadEnd.Y, rise))
		}
		treadEnd, treadEndsAt = floor, metres
	}
	return edges
}

// edgeBetween bisects for where the floor passes half of a rise.
func edgeBetween(w *world.World, way line, span [2]float64, height, rise float64) *edge {
	const bisections, stepLength, backMetres = 10, 0.6, 0.1
	for range bisections {
		middle := (span[0] + span[1]) / 2
		eye, _ := way(middle)
		floor, _ := floorUnder(w, eye)
		if (floor.Y-height)/rise < 0.5 {
			span[0] = middle
		} else {
			span[1] = middle
		}
	}
	eye, heading := way(span[0])
	e := &edge{metres: span[0], rise: rise, length: stepLength}
	e.top = geom.V(eye.X, height+max(rise, 0), eye.Z)
	e.outward = heading.Scale(-math.Copysign(1, rise))
	// The way may cross it at a slant. An open stair has no riser to take the normal from.
	from := e.top.Add(e.outward.Scale(backMetres)).Sub(up.Scale(math.Abs(rise) / 2))
	h, hasRiser := w.FirstSurface(ray.Ray{Origin: w.Local(from), Dir: ray.Narrow(e.outward.Scale(-1)), Length: 2 * backMetres})
	if hasRiser && horizontal(w.Facing(h).Wide()).Len() > 0.5 {
		e.outward = horizontal(w.Facing(h).Wide()).Unit()
	}
	return e
}

// findEdges reads the floor along a leg, and if that ends at a standstill, in front of its end.
func (l *leg) findEdges(w *world.World, ahead float64) {
	const standingMetres, standingSeconds = 0.5, 1
	last := &l.keys[len(l.keys)-1]
	stands := l.length() <= standingMetres
	if !stands {
		l.steps = edgesAlong(w, l.eyeAt, l.length())
		l.kerbs = l.kerbsBeside(w)
		arrived := &l.keys[sort.SearchFloat64s(l.metres, l.length()-standingMetres/4)]
		stands = last.Seconds-arrived.Seconds >= standingSeconds
	}
	if stands {
		eye := last.Eye.Vec()
		heading := horizontal(last.Target.Vec().Sub(eye)).Unit()
		for _, e := range edgesAlong(w, straight(eye, heading), clearDistance(w, eye, heading, ahead)) {
			e.metres += l.length()
			l.steps = append(l.steps, e)
		}
	}
	nameSteps(l.steps)
}

// clearDistance returns how far one can go straight on at the height of the eye, up to a limit.
func clearDistance(w *world.World, eye, heading geom.Vec3, limit float64) float64 {
	h, blocked := w.FirstSurface(ray.Ray{Origin: w.Local(eye), Dir: ray.Narrow(heading), Length: float32(limit)})
	if blocked {
		return float64(h.T) - readEvery
	}
	return limit
}

// kerbsBeside returns the nearest kerb, every few metres of what is driven.
func (l *leg) kerbsBeside(w *world.World) (kerbs []*edge) {
	const everyMetres, reachMetres = 4.0, 6.0
	for metres := everyMetres; metres < l.length(); metres += everyMetres {
		if l.speedAlong(metres) < world.LeastDrivingSpeed {
			continue
		}
		eye, heading := l.eyeAt(metres)
		var nearest *edge
		for _, aside := range [2]geom.Vec3{heading.Cross(up), up.Cross(heading)} {
			found := edgesAlong(w, straight(eye, aside), clearDistance(w, eye, aside, reachMetres))
			if len(found) > 0 && (nearest == nil || found[0].metres < nearest.metres) {
				nearest = found[0]
			}
		}
		if nearest != nil {
			nearest.name, nearest.metres, nearest.length = "kerb", metres, everyMetres
			kerbs = append(kerbs, nearest)
		}
	}
	return kerbs
}

func nameSteps(steps []*edge) {
	const longestGoing = 0.9
	for i, e := range steps {
		kind, way := "step", "up"
		for _, other := range steps[max(i-1, 0):min(i+2, len(steps))] {
			if other != e && other.rise*e.rise > 0 && math.Abs(other.metres-e.metres) < longestGoing {
				kind = "stairs"
			}
		}
		if e.rise < 0 {
			way = "down"
		}
		e.name = kind + " " + way
	}
}

// cues returns the steps in luminance that reveal an edge. Its two sides are
// read in bands of three widths, so that a strip on the nosing counts as well as a riser.
func (e *edge) cues(v *view) (cues []cue) {
	const widestRadians, liftMetres = 0.05, 0.02
	if !v.sees(e.top.Add(up.Add(e.outward).Scale(liftMetres))) {
		return nil
	}
	offset := e.top.Sub(v.eye)
	toward, along := offset.Unit(), e.outward.Cross(up)
	across := toward.Cross(along).Unit()
	lengthRadians := e.length * toward.Cross(along).Len() / offset.Len()
	riseRadians := math.Abs(e.rise*across.Y) / offset.Len()
	lines := []geom.Vec3{e.top}
	if offset.Dot(e.outward) < 0 {
		lines = append(lines, e.top.Sub(up.Scale(math.Abs(e.rise))))
	}
	for _, middle := range lines {
		for _, share := range [3]float64{1, 1.0 / 3, 1.0 / 9} {
			width := min(riseRadians, widestRadians) * share
			cues = append(cues, cue{
				sides: [2]float64{v.band(middle, along.Scale(e.length), across.Scale(width)), v.band(middle, along.Scale(e.length), across.Scale(-width))},
				size:  equivalentDisc(width, lengthRadians),
			})
		}
	}
	return cues
}
