package panels

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/prose"
	"lumenwalk/internal/overlay"
	"lumenwalk/internal/task"
)

// literal keeps a name from a file whole where ImGui reads "##" as the start of an ID.
func literal(name string) string {
	name = strings.NewReplacer("\x00", " ", "\n", " ", "##", "# # ").Replace(name)
	if name == "" {
		return " "
	}
	return name
}

// text never treats its argument as a format.
func text(s string) {
	imgui.PushTextWrapPosV(0)
	imgui.TextUnformatted(s)
	imgui.PopTextWrapPos()
}

func coloured(c imgui.Vec4, s string) {
	imgui.PushStyleColorVec4(imgui.ColText, c)
	text(s)
	imgui.PopStyleColor()
}

// brokenAtSpaces fits a text to the panel. ImGui would also break it inside a number, after the point.
func brokenAtSpaces(s string) string {
	var lines []string
	for word := range strings.FieldsSeq(s) {
		last := len(lines) - 1
		if last >= 0 && imgui.CalcTextSize(lines[last]+" "+word).X < imgui.ContentRegionAvail().X {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}

// amount writes a value with its unit.
func amount[T ~float64](x T, unit string) string {
	if math.IsInf(float64(x), 0) {
		return "saturated"
	}
	if unit == "" || unit == "°" {
		return overlay.Number(float64(x)) + unit
	}
	return overlay.Number(float64(x)) + " " + unit
}

// explain shows help while the last widget is under the cursor.
func (p *toolkit) explain(name, help string) {
	if imgui.IsItemHovered() {
		p.Pointed, p.hint = name, help
	}
}

func (p *toolkit) button(label, help string) bool {
	pressed := imgui.Button(label)
	p.explain(label, help)
	return pressed
}

// latch is a button that stays lit while it is on.
func (p *toolkit) latch(label, help string, on bool) bool {
	if on {
		imgui.PushStyleColorVec4(imgui.ColButton, *imgui.StyleColorVec4(imgui.ColButtonActive))
		defer imgui.PopStyleColor()
	}
	return p.button(label, help)
}

// check passes a copy, as cgo takes no pointer into the session.
func (p *toolkit) check(label, help string, on *bool) bool {
	value := *on
	changed := imgui.Checkbox(label, &value)
	p.explain(label, help)
	*on = value
	return changed
}

// field edits a line of text. It passes a copy, as check does.
func (p *toolkit) field(label, help string, line *string) {
	typed := *line
	imgui.InputTextWithHint(p.row(label), "", &typed, 0, nil)
	p.explain(label, help)
	*line = typed
}

// row writes a label, and readies the rest of the line for a widget.
func (p *toolkit) row(label string) (id string) {
	imgui.AlignTextToFramePadding()
	imgui.TextUnformatted(label)
	imgui.SameLineV(p.px(116), 0)
	imgui.SetNextItemWidth(-1)
	return "##" + label
}

// scale describes a slider.
type scale struct {
	lo, hi float64
	unit   string
	log    bool
}

// slide edits a number, and reports whether it changed.
func slide[T ~float64](id string, value *T, s scale) bool {
	flags := imgui.SliderFlagsNoRoundToFormat
	if s.log {
		flags |= imgui.SliderFlagsLogarithmic
	}
	// A logarithmic slider reaches zero through the precision of its format.
	format := "%.3g"
	if x := math.Abs(float64(*value)); x >= 999.5 && x < 1e6 {
		format = "%.0f"
	}
	if s.log && s.lo == 0 {
		s.lo = s.hi * 1e-5
		defer func() {
			if float64(*value) <= s.lo*1.001 {
				*value = 0
			}
		}()
	}
	x := float32(*value)
	if !imgui.SliderFloatV(id, &x, float32(s.lo), float32(s.hi), format+" "+strings.ReplaceAll(s.unit, "%", "%%"), flags) || math.IsNaN(float64(x)) {
		return false
	}
	// Dragging gives three digits, which read well in a saved file; Ctrl+click types any.
	digits := 6
	if imgui.IsMouseDown(imgui.MouseButtonLeft) {
		digits = 3
	}
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.*g", digits, x), 64)
	*value = T(rounded)
	return true
}

// slider is a labelled slide, held within its scale.
func slider[T ~float64](p *toolkit, label, help string, value *T, s scale) bool {
	changed := slide(p.row(label), value, s)
	p.explain(label, help)
	if changed {
		*value = geom.Clamp(*value, T(s.lo), T(s.hi))
	}
	return changed
}

// choose returns the index of the item that the user picked, or -1.
func choose(id, current string, items []string) (picked int) {
	picked = -1
	if imgui.BeginCombo(id, literal(current)) {
		for i, item := range items {
			imgui.PushIDInt(int32(i))
			if imgui.SelectableBoolV(literal(item), item == current, 0, imgui.Vec2{}) {
				picked = i
			}
			imgui.PopID()
		}
		imgui.EndCombo()
	}
	return picked
}

// progressBar fills the line with a width of -1.
func progressBar(progress task.Progress, widthPx float32) {
	imgui.ProgressBarV(float32(progress.Done), imgui.NewVec2(widthPx, 0), prose.Capital(progress.String()))
}

// tag writes a line on a dark plate below a point. align is 0 to start there, 1 to end there.
func (p *toolkit) tag(line string, at imgui.Vec2, align float32, c imgui.Vec4) {
	pad, list := imgui.NewVec2(p.px(6), p.px(3)), imgui.BackgroundDrawList()
	size := imgui.CalcTextSize(line).Add(pad).Add(pad)
	at = imgui.NewVec2(float32(int(at.X-align*size.X)), float32(int(at.Y)))
	list.AddRectFilledV(at, at.Add(size), packed(ground), p.px(4), 0)
	list.AddTextVec2(at.Add(pad), packed(c), line)
}

func (p *toolkit) reading(label, value string) {
	p.row(label)
	imgui.TextUnformatted(value)
}

// hintAsTooltip is for panels that come after the side panel has shown its hint.
func (p *toolkit) hintAsTooltip() {
	if p.hint == "" || imgui.IsAnyItemActive() || !imgui.BeginTooltip() {
		return
	}
	imgui.PushTextWrapPosV(p.px(300))
	imgui.TextUnformatted(p.hint)
	imgui.PopTextWrapPos()
	imgui.EndTooltip()
}
