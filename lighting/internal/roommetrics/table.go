package roommetrics

import (
	"fmt"
	"io"
	"strings"

	"lumenwalk/internal/files/table"
)

// WriteCSV writes a header and a row for each room. A figure that is unknown is an empty cell.
func WriteCSV(w io.Writer, all []Figures) error {
	var text strings.Builder
	text.WriteString("room,storey,area_m2,luminaires,mean_lx,min_lx,max_lx,uniformity,ugr,daylight_factor_percent,watts_per_m2,targets,missed\n")
	for i := range all {
		f := &all[i]
		targets, missed := f.Verdict()
		cells := []string{
			table.Text(f.Name),
			table.Text(f.Storey),
			fmt.Sprintf("%.2f", f.AreaM2),
			fmt.Sprint(f.Luminaires),
			f.Mean.cell(1),
			f.Minimum.cell(1),
			f.Maximum.cell(1),
			f.Uniformity.cell(3),
			f.UGR.cell(1),
			f.DaylightFactor.cell(2),
			f.WattsPerM2.cell(2),
			fmt.Sprint(targets),
			strings.Join(missed, " "),
		}
		text.WriteString(strings.Join(cells, ",") + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (f Figure) cell(decimals int) string {
	if !f.Known {
		return ""
	}
	return fmt.Sprintf("%.*f", decimals, f.Value)
}

// Warnings returns each of the rooms' warnings once, with the first room that it is about.
func Warnings(all []Figures) (lines []string) {
	var order []string
	about := map[string][]string{}
	for i := range all {
		for _, warning := range all[i].Warnings {
			if about[warning] == nil {
				order = append(order, warning)
			}
			about[warning] = append(about[warning], all[i].Name)
		}
	}
	for _, warning := range order {
		names := about[warning]
		subject := fmt.Sprintf("room %q", names[0])
		if len(names) > 1 {
			subject += fmt.Sprintf(" and %d more", len(names)-1)
		}
		lines = append(lines, subject+": "+warning)
	}
	return lines
}
