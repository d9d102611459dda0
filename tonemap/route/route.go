// Package route follows observers along a tour, and finds where they cannot see
// the floor, or the steps, kerbs and marked objects on their way.
package route

import (
	"slices"
	"sort"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap/vision"
)

// DefaultLevel is the visibility level that is asked for: twice the threshold, as
// someone who walks is not looking for the thing.
const DefaultLevel = 2

// Options say who follows a route, and what they need to see. The zero value will do.
type Options struct {
	// Ages has one for each observer. With none, the settings give the age.
	Ages []unit.Years
	// StepsPerSecond is the rate of the steps that are returned, 10 if it is 0. It changes no figure.
	StepsPerSecond float64
	// Level is the visibility level that a thing must have, 2 if it is 0.
	Level float64
	// Ahead is how far off the floor and things must be seen. At 0 it is the distance to stop in.
	Ahead unit.Metres
	// AdaptedTo is a field that the observers come from. If it is nil, they are adapted to the first view.
	AdaptedTo *unit.Nits
	// FromRoom, without AdaptedTo, has them adapted to the whole room that they start in, wherever in it that is.
	FromRoom bool
}

// Route is what some observers see along a tour.
type Route struct {
	Level   float64
	Courses []Course
	// Things counts the steps, the lengths of kerb and the marked objects that were judged,
	// and the floor if that cannot be seen somewhere.
	Things int
	// Warnings name the limits that affect the figures.
	Warnings []string
}

// Course is a route for one observer.
type Course struct {
	Age       unit.Years
	Steps     []Step
	Stretches []Stretch
}

// At returns the step that is nearest to a time.
func (c *Course) At(seconds unit.Seconds) *Step {
	i := sort.Search(len(c.Steps)-1, func(i int) bool { return (c.Steps[i].Seconds+c.Steps[i+1].Seconds)/2 >= seconds })
	return &c.Steps[i]
}

// Lapses reports whether a time lies in a stretch.
func (c *Course) Lapses(seconds unit.Seconds) bool {
	return slices.ContainsFunc(c.Stretches, func(s Stretch) bool { return s.From <= seconds && seconds < s.To })
}

// Step is one moment of a course.
type Step struct {
	Seconds unit.Seconds
	Eye     geom.Vec3
	// AfterCut is set if the tour has jumped since the step before.
	AfterCut bool
	// Adaptation is the log mean of the visual field, with its glare.
	Adaptation unit.Nits
	// Ahead is the floor's luminance, and Veil what glare adds to it.
	Ahead, Veil unit.Nits
	// ThresholdContrast is what a target of the settings' size needs on that floor. It may be infinite.
	ThresholdContrast float64
	// Thresholds are the cones' and the rods' own there, in cd/m².
	Thresholds vision.Thresholds
	// Thing is the least visible of what must be seen now, or "" if there is nothing.
	Thing           string
	ThingAt         geom.Vec3
	VisibilityLevel float64
	// State is the eye's adaptation to the visual field.
	State vision.State
}

// Stretch is a part of a course where something is below the level.
type Stretch struct {
	// From and To are times of the tour, and Lasts is the time between them for the eye.
	From, To, Lasts unit.Seconds
	Length          unit.Metres
	// Worst is the step with the lowest visibility level.
	Worst Step
	// Cause is that of most of it.
	Cause Cause
	// Wait is set if that is adaptation: how long someone who stops at its worst needs to see the thing.
	Wait unit.Seconds
}

// Cause is why a thing is not seen.
type Cause string

// The causes. The one reported is the first whose removal would make the thing visible.
const (
	// Adaptation says that a fully adapted eye would see it.
	Adaptation Cause = "adaptation"
	// Glare says that it would do so without the veil.
	Glare Cause = "glare"
	// Darkness says that it would do so in more light.
	Darkness Cause = "darkness"
	// Contrast says that the thing is too much like what is round it, in any light.
	Contrast Cause = "contrast"
)
