package report

import "fmt"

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

func (r *Report) roomsSummary() string {
	if len(r.Rooms) == 0 {
		return "no rooms were found"
	}
	var areaM2 float64
	var judged, passed int
	for i := range r.Rooms {
		areaM2 += r.Rooms[i].AreaM2
		targets, missed := r.Rooms[i].Verdict()
		if targets > 0 {
			judged++
		}
		if targets > 0 && missed == nil {
			passed++
		}
	}
	line := fmt.Sprintf("%s, with %.0f m² of floor", counted(len(r.Rooms), "room"), areaM2)
	if judged == 0 {
		return line + "; no targets are set"
	}
	return fmt.Sprintf("%s; targets are set for %d, and all are met in %d", line, judged, passed)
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
