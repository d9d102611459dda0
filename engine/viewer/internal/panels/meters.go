package panels

import (
	"fmt"
	"math"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/scene/stage"
)

// withError writes an illuminance and its error, as "412 lx ± 7". The error is
// rounded up to the reading's last digit, so that it never looks smaller than it is.
func withError(lux, errorLux unit.Lux) string {
	if lux <= 0 || errorLux <= 0 {
		return amount(lux, "lx") + " ± " + amount(errorLux, "")
	}
	shown, _ := strconv.ParseFloat(fmt.Sprintf("%.3g", lux), 64)
	lastDigit := math.Pow(10, math.Floor(math.Log10(shown))-2)
	return amount(lux, "lx") + " ± " + amount(math.Ceil(float64(errorLux)/lastDigit)*lastDigit, "")
}

func luxAt(s *stage.Survey, i int) string { return withError(s.Readings[i].Total(), s.Errors[i]) }

// caveats writes what limits a reading.
func caveats(earlier bool, warnings []string) {
	if earlier {
		coloured(accent, "Of an earlier moment: things have moved since")
	}
	for _, warning := range warnings {
		coloured(accent, brokenAtSpaces("Warning: "+warning))
	}
}

func (p measureTab) luxMeter(m *session.Meters) {
	p.check("Lux meter", "Measure the light on the surface under the cursor. ± is the error at 95% confidence", &m.LuxOn)
	found := m.Lux.Found
	switch {
	case !m.LuxOn:
	case found != nil:
		r := found.Readings[0]
		text(luxAt(found, 0) + " (" + amount(r.Direct, "") + " direct, " + amount(r.Indirect, "") + " indirect)")
		caveats(m.Lux.Earlier, found.Warnings)
	case m.Lux.Working():
		coloured(faint, "Measuring...")
	default:
		coloured(faint, "Point at a surface")
	}
}

func (p measureTab) planeMeter(m *session.Meters) {
	slider(p.toolkit, "Plane height", "The height of the work plane above the floor", &m.PlaneHeight, scale{lo: 0, hi: 1.5, unit: "m", log: false})
	if p.button("Lay work plane", "Measure a grid over the room that you are in") {
		m.LayPlane()
	}
	if len(m.PlaneSensors) == 0 {
		return
	}
	imgui.BeginDisabledV(m.Plane.Found == nil || m.Plane.Working())
	imgui.SameLine()
	if p.button("Export", "Save the grid as CSV and as a picture") {
		m.ExportPlane()
	}
	imgui.EndDisabled()
	imgui.SameLine()
	if p.button("Clear", "Remove the work plane") {
		m.ClearPlane()
	}
	if m.Plane.Found != nil {
		p.planeFigures(m.Plane.Found)
		caveats(m.Plane.Earlier, m.Plane.Found.Warnings)
	}
	if m.Plane.Working() {
		progressBar(m.Plane.Progress(), -1)
	}
}

func (p measureTab) planeFigures(plane *stage.Survey) {
	summary := survey.Summarise(plane.Readings)
	// Neighbours share paths, so their errors need not cancel in the mean.
	var meanError, minError unit.Lux
	for i, r := range plane.Readings {
		meanError += plane.Errors[i] / unit.Lux(len(plane.Readings))
		if r.Total() == summary.Min {
			minError = plane.Errors[i]
		}
	}
	p.reading("Mean", withError(summary.Mean, meanError))
	p.reading("Minimum", withError(summary.Min, minError))
	p.reading("Uniformity", fmt.Sprintf("%.2f", summary.Uniformity))
}

func (p measureTab) glareMeter(m *session.Meters) {
	p.check("Rate the view", "Rate the 180° in front of the eye, and ring the lamps and whatever is above 2000 cd/m²", &m.GlareOn)
	if !m.GlareOn {
		return
	}
	rating := m.Glare.Found
	if rating != nil {
		p.reading("At the eye", amount(rating.Illuminance, "lx"))
		p.reading("UGR", fmt.Sprintf("%.1f", rating.UGR))
		p.reading("DGP", fmt.Sprintf("%.2f", rating.DGP))
		p.reading("Sources", fmt.Sprint(len(rating.Sources)))
		caveats(m.Glare.Earlier, rating.Warnings)
	}
	switch {
	case m.Glare.Working():
		progressBar(m.Glare.Progress(), -1)
	case rating == nil:
		coloured(faint, "Waiting for the view to stand still")
	}
}
