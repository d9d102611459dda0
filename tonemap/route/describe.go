package route

import (
	"fmt"

	"lumenwalk/internal/base/unit"
)

// Why says in words what hides the stretch's thing.
func (s *Stretch) Why() string {
	switch s.Cause {
	case Adaptation:
		return "the eye has not adapted; standing still, it needs " + duration(s.Wait)
	case Glare:
		return "glare veils it"
	case Darkness:
		return "it has too little light"
	case Contrast:
	}
	return "it is too much like what is round it, in any light"
}

// String returns one line.
func (s *Stretch) String() string {
	return fmt.Sprintf("%s: too faint for %s and %.1f m from %.1f s on, down to visibility level %.2f; %s",
		s.Worst.Thing, duration(s.Lasts), s.Length, s.From, s.Worst.VisibilityLevel, s.Why())
}

func duration(seconds unit.Seconds) string {
	switch {
	case seconds < 9.95:
		return fmt.Sprintf("%.1f s", seconds)
	case seconds < 120:
		return fmt.Sprintf("%.0f s", seconds)
	}
	return fmt.Sprintf("%.0f min", seconds/60)
}

// Verdict sums up one of the route's courses.
func (r *Route) Verdict(c *Course) string {
	switch {
	case r.Things == 0:
		return "there is no step, kerb or marked object on the route to judge"
	case len(c.Stretches) == 0:
		return fmt.Sprintf("at age %g, every step, kerb and marked object keeps visibility level %g", c.Age, r.Level)
	}
	var lasts, counted unit.Seconds
	for _, s := range c.Stretches {
		// A short stretch of a thing may lie within one of the floor.
		lasts += s.Lasts * max(s.To-max(s.From, counted), 0) / max(s.To-s.From, instant)
		counted = max(counted, s.To)
	}
	count := fmt.Sprint(len(c.Stretches), " stretches fall")
	if len(c.Stretches) == 1 {
		count = "1 stretch falls"
	}
	return fmt.Sprintf("at age %g, %s below visibility level %g, for %s in all", c.Age, count, r.Level, duration(lasts))
}
