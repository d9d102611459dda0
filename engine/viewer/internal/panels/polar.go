package panels

import (
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/internal/app/chart"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
)

// polarCurve draws the intensity in the two main planes, with the light's axis downwards.
func (p *toolkit) polarCurve(light *lighting.Light) {
	planes, peak := chart.PolarCurves(light)

	radius, list := p.px(66), imgui.WindowDrawList()
	centre := imgui.CursorScreenPos().Add(imgui.NewVec2(radius+p.px(4), radius+p.px(4)))
	toward := func(turns, share float64) imgui.Vec2 {
		sin, cos := math.Sincos(2 * math.Pi * turns)
		return centre.Add(imgui.NewVec2(float32(sin*share)*radius, float32(cos*share)*radius))
	}
	rule := packed(imgui.NewVec4(1, 1, 1, 0.12))
	for i := range 6 {
		list.AddLine(toward(float64(i)/12, 1), toward(float64(i)/12, -1), rule)
	}
	for ring := range 4 {
		list.AddCircle(centre, radius*float32(ring+1)/4, rule)
	}
	colours := [2]imgui.Vec4{vec4(chart.ConeColor), vec4(chart.RodColor)}
	for k, plane := range slices.Backward(planes[:]) {
		at := func(i int) imgui.Vec2 {
			return toward(float64(i)/float64(len(plane)), float64(plane[i%len(plane)]/peak))
		}
		for i := range plane {
			list.AddLineV(at(i), at(i+1), packed(colours[k]), p.px(1.5))
		}
	}
	imgui.Dummy(imgui.NewVec2(2*radius+p.px(12), 2*radius+p.px(8)))
	imgui.SameLine()
	imgui.BeginGroup()
	coloured(colours[0], "C0 – C180")
	coloured(colours[1], "C90 – C270")
	text("Outer ring " + amount(peak, "cd"))
	text("Flux " + amount(light.Flux()*unit.Lumens(light.Color.Luminance()), "lm"))
	imgui.EndGroup()
}
