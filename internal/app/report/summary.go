package report

import (
	"fmt"
	"strings"

	"lumenwalk/scene/stage"
)

func counted(count int, thing string) string {
	if count != 1 {
		thing += "s"
	}
	return fmt.Sprint(count, " ", thing)
}

// summary returns what the reader should know first.
func (r *Report) summary() (lines []string) {
	lines = append(lines, r.roomsSummary(), r.lampsSummary())
	if r.Route != nil {
		for i := range r.Route.Courses {
			lines = append(lines, "on the route, "+r.Route.Verdict(&r.Route.Courses[i]))
			if r.Route.Things == 0 {
				break
			}
		}
	}
	if r.Warnings != nil {
		lines = append(lines, "the figures come with "+counted(len(r.Warnings), "warning")+", listed at the end")
	}
	return lines
}

// isUnlit reports whether a room has no electric light that is of use, or could not be measured.
func isUnlit(f *stage.RoomFigures) bool {
	const leastLux = 1
	return !f.Mean.Known || f.Mean.Value < leastLux
}

func (r *Report) roomsSummary() string {
	if len(r.Rooms) == 0 {
		return "no rooms were found"
	}
	var areaM2 float64
	var judged, passed int
	var failed []string
	for i := range r.Rooms {
		f := &r.Rooms[i]
		areaM2 += f.AreaM2
		targets, missed := f.Verdict()
		if targets > 0 {
			judged++
		}
		switch {
		case r.Lamps != nil && isUnlit(f):
			failed = append(failed, f.Name+" (unlit)")
		case missed != nil:
			failed = append(failed, f.Name)
		case targets > 0:
			passed++
		}
	}
	line := fmt.Sprintf("%s, with %.0f m² of floor", counted(len(r.Rooms), "room"), areaM2)
	if judged == 0 {
		line += "; no targets are set"
	} else {
		line += fmt.Sprintf("; targets are set for %d, and all are met in %d", judged, passed)
	}
	if failed != nil {
		line += fmt.Sprintf("; failing in %d: %s", len(failed), firstOf(failed))
	}
	return line
}

func firstOf(names []string) string {
	const mostNamed = 6
	if len(names) <= mostNamed {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:mostNamed], ", "), len(names)-mostNamed)
}

func (r *Report) lampsSummary() string {
	var lamps, unrated int
	var watts float64
	for _, t := range r.Schedule {
		lamps += t.Count
		watts += t.Watts * float64(t.Count)
		if t.Watts == 0 {
			unrated += t.Count
		}
	}
	line := fmt.Sprintf("%s of %s", counted(lamps, "luminaire"), counted(len(r.Schedule), "type"))
	switch {
	case lamps == 0:
		return "there are no luminaires"
	case unrated == lamps:
		return line + ", whose power is unknown"
	case unrated > 0:
		return fmt.Sprintf("%s, taking %.0f W without the %d whose power is unknown", line, watts, unrated)
	}
	return fmt.Sprintf("%s, taking %.0f W", line, watts)
}
