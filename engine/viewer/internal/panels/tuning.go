package panels

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/internal/app/tuning"
)

// dataButtons choose the thresholds that the eye is compared with.
func (p *Panels) dataButtons() {
	t := &p.s.Tuning
	p.row("Compare with")
	pugh := t.Data != nil && t.Data.Path == tuning.Pugh
	if p.latch("Pugh", "Plot the eye's dark adaptation with Pugh's of 1975, and show the error", pugh) {
		if pugh {
			t.Data = nil
		} else {
			p.s.Open(tuning.Pugh)
		}
	}
	imgui.SameLine()
	if p.latch("A file", "Open a CSV of minutes and thresholds, or drop one on the window", t.Data != nil && !pugh) {
		p.Browse()
	}
}

// tuningPanel takes the plots' place while there are data.
func (p *Panels) tuningPanel(free *area) {
	t := &p.s.Tuning
	if t.Data == nil {
		return
	}
	margin, height := p.px(8), min(p.px(290), p.size.Y/2)
	free.max.Y -= height + margin
	width := max(min(free.width()-2*margin, p.px(1200)), 1)
	p.panel("tuning", imgui.NewVec2(margin, free.max.Y), imgui.Vec2{}, imgui.NewVec2(width, height), func() {
		course, comparison := t.Result(p.s.Settings)
		room := imgui.ContentRegionAvail()
		p.thresholds(course, 0, course.Fit(), imgui.NewVec2(max(room.X-p.px(310), room.X/2), room.Y))
		imgui.SameLine()
		if imgui.BeginChildStrV("trial", imgui.Vec2{}, 0, imgui.WindowFlagsNoNav) {
			p.trialControls(comparison)
		}
		imgui.EndChild()
	})
}

func (p *Panels) trialControls(comparison tuning.Comparison) {
	t := &p.s.Tuning
	imgui.PushFont(imgui.CurrentFont(), fontPx+4)
	coloured(accent, comparison.Verdict())
	imgui.PopFont()
	slider(p, "From", "The luminance of the first exposure", &t.From, scale{lo: 0, hi: 1e7, unit: "cd/m²", log: true})
	p.exposureLength()
	slider(p, "To", "The luminance that the thresholds are measured on", &t.To, scale{lo: 1e-6, hi: 1e5, unit: "cd/m²", log: true})
	slider(p, "Skip", "Leave the points before this time out of the error", &t.Skip, scale{lo: 0, hi: float64(t.Data.LatestSkip()), unit: "s"})
	coloured(faint, strings.Join(comparison.Coverage(), " "))
	if p.button("Close", "Put the data away, and show the other plots again") {
		t.Data = nil
	}
}

func (p *Panels) exposureLength() {
	const usualSeconds = 60
	t := &p.s.Tuning
	full := t.For == tuning.Forever
	if p.check("Fully adapted to it", "Otherwise a dark-adapted eye sees the first exposure for a time", &full) {
		t.For = usualSeconds
		if full {
			t.For = tuning.Forever
		}
	}
	if !full {
		slider(p, "For", "The length of the first exposure", &t.For, scale{lo: 1e-3, hi: 3600, unit: "s", log: true})
	}
}
