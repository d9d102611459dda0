package tour

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/sidecar"
)

// ThereAndBack returns a tour that turns round at the end of another, and retraces it.
// On the way back it looks at the floor ahead, and the switches stay as they were left.
func ThereAndBack(t *Tour) (*Tour, error) {
	const turnSeconds = 1
	keys, last := slices.Clone(t.Keys), &t.Keys[len(t.Keys)-1]
	way := slices.Clone(t.Keys)
	slices.Reverse(way)
	// Without a way to go it faces about.
	gaze := last.Eye.Vec().Sub(last.Target.Vec()).Unit()
	for i := range way {
		eye, seconds := way[i].Eye.Vec(), 2*last.Seconds+turnSeconds-way[i].Seconds
		gaze = cmp.Or(gazeAlong(way[i:]), gaze)
		if i == 0 {
			// Half way round, the line of sight must not pass through the eye.
			aside := eye.Add(geom.V(gaze.Z, gaze.Y, -gaze.X).Scale(2))
			keys = append(keys, Key{Seconds: seconds - turnSeconds/2.0, Eye: way[i].Eye, Target: sidecar.TripleOf(aside)})
		}
		keys = append(keys, Key{Seconds: seconds, Eye: way[i].Eye, Target: sidecar.TripleOf(eye.Add(gaze.Scale(2)))})
	}
	return Of(keys)
}

// gazeAlong returns the line of sight at the first of some keys, which run back in
// time. It is zero if they lead nowhere before a cut.
func gazeAlong(way []Key) geom.Vec3 {
	const aheadMetres, leastMetres, dipRadians = 1.6, 0.3, 0.14
	var ahead geom.Vec3
	for i := 1; i < len(way) && ahead.Len() < aheadMetres && !Cuts(&way[i], &way[i-1]); i++ {
		ahead = way[i].Eye.Vec().Sub(way[0].Eye.Vec())
	}
	if math.Hypot(ahead.X, ahead.Z) < leastMetres {
		return geom.Vec3{}
	}
	return ahead.Unit().Sub(geom.V(0, dipRadians, 0))
}
