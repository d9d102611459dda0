package layout

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/files/table"
	"lumenwalk/lighting/internal/roommetrics"
)

// The outcomes of a room's layout.
const (
	// met is from 100% to 130% of the target, and fewest more than that, from the fewest luminaires that reach it.
	met    = "met"
	fewest = "fewest"
	// lit is a room whose own lamps are enough, and refused one that is left as it was.
	lit     = "lit"
	refused = "refused"
)

// Room is what a layout does for one.
type Room struct {
	Name, Storey string
	AreaM2       float64
	Luminaires   int
	// Target and Mean are maintained. Mean is 0 for a room that is refused.
	Target, Mean unit.Lux
	// Outcome is "met", "fewest", "lit" or "refused".
	Outcome string
	// Notes holds why it is refused, or what is doubtful.
	Notes []string

	places []place
	level  float64
}

// Err returns why the room is refused, or nil.
func (r *Room) Err() error {
	if r.Outcome != refused {
		return nil
	}
	return fmt.Errorf("the room %q %s", r.Name, r.Notes[0])
}

func (j *job) result() Room {
	t := &j.present
	r := Room{
		Name:       j.room.Name,
		Storey:     j.room.Storey,
		AreaM2:     j.room.AreaM2,
		Luminaires: len(t.places),
		Target:     j.target,
		Mean:       t.mean,
		Outcome:    met,
		Notes:      j.doubts(),
		places:     t.places,
		level:      t.level,
	}
	switch {
	case j.refusal != "":
		r.Outcome, r.Notes = refused, []string{j.refusal}
	case len(t.places) == 0:
		r.Outcome, r.Notes = lit, []string{"the lamps that are there reach the level, so none is added"}
	case t.exceeds:
		r.Outcome = fewest
	}
	return r
}

func (j *job) doubts() []string {
	if j.refusal != "" {
		return nil
	}
	doubts := slices.Concat(j.warnings, j.Doubts(j.room))
	if j.ceiling.assumed && j.present.candidate >= 0 {
		doubts = append(doubts, "the model has no ceiling here, so the luminaires hang at the top of the space")
	}
	if j.present.level < 1 {
		doubts = append(doubts, fmt.Sprintf("the luminaires at the model's fixtures are dimmed to %.0f%%", 100*j.present.level))
	}
	return doubts
}

func (l *Layout) warnings() []string {
	var noted []roommetrics.Figures
	for _, r := range l.Rooms {
		notes := r.Notes
		if r.Outcome == refused {
			notes = []string{"left as it was, as it " + r.Notes[0]}
		}
		noted = append(noted, roommetrics.Figures{Name: r.Name, Warnings: notes})
	}
	return roommetrics.Warnings(noted)
}

// Summary tells in one line how many luminaires are in how many rooms.
func (l *Layout) Summary() string {
	luminaires, laid := 0, 0
	for _, r := range l.Rooms {
		luminaires += r.Luminaires
		if r.Luminaires > 0 {
			laid++
		}
	}
	count := fmt.Sprintf("%d luminaires", luminaires)
	if luminaires == 1 {
		count = "1 luminaire"
	}
	if len(l.Rooms) == 1 {
		return fmt.Sprintf("%s in %s, which has %.0f lx", count, l.Rooms[0].Name, l.Rooms[0].Mean)
	}
	return fmt.Sprintf("%s in %d of %d rooms", count, laid, len(l.Rooms))
}

// WriteCSV writes a header and a row for each room.
func (l *Layout) WriteCSV(w io.Writer) error {
	var text strings.Builder
	text.WriteString("room,storey,area_m2,luminaires,target_lx,mean_lx,outcome,notes\n")
	for _, r := range l.Rooms {
		mean := fmt.Sprintf("%.1f", r.Mean)
		if r.Outcome == refused {
			mean = ""
		}
		fmt.Fprintf(&text, "%s,%s,%.2f,%d,%g,%s,%s,%s\n",
			table.Text(r.Name), table.Text(r.Storey), r.AreaM2, r.Luminaires, r.Target, mean, r.Outcome, table.Text(strings.Join(r.Notes, "; ")))
	}
	_, err := io.WriteString(w, text.String())
	return err
}
