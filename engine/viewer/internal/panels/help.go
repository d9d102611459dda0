package panels

import (
	"os"
	"sync"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/files/desktop"
)

// helpSheet lists the keys.
type helpSheet struct {
	*toolkit
	s *session.Session
}

// keys is the on-screen help. A row with no key is a heading.
var keys = [2][][2]string{{
	{"", "Moving"},
	{"W A S D, arrows", "walk; with Shift, run"},
	{"Drag", "look round"},
	{"M", "look with no button held; Esc ends it"},
	{"F", "fly or walk"},
	{"Q, E", "fly down, up"},
	{"Wheel", "zoom"},
	{"1 to 9", "go to a viewpoint"},
	{"G", "the plan; a click on it goes there"},
	{"L", "hand lamp"},
	{"", "The eye"},
	{"Space", "pause its clock, or a video"},
	{"-, +", "slower, faster"},
	{"N", "adapt now"},
	{"V", "false colour, hidden edges"},
	{"X", "linear window"},
}, {
	{"", "Window"},
	{"Tab", "hide or show the panels"},
	{"F1, H", "this help"},
	{"F11", "full screen"},
	{"Ctrl+Q", "quit"},
	{"", "Files"},
	{"Ctrl+O", "open, or drop a file here"},
	{"F12", "screenshot"},
	{"R", "record HDR video"},
	{"T, P", "record, play a tour"},
	{"Comma, period", "step a video"},
	{"", "Lights"},
	{"Ctrl+click, drag", "select several"},
	{"B", "rooms: layout and figures"},
	{"Ctrl+D, Delete", "copy, remove"},
	{"Ctrl+Z, Ctrl+Y", "undo, redo"},
	{"Ctrl+S", "save the settings file"},
}}

// manual is "" for a program that came in no package.
var manual = sync.OnceValue(func() string {
	program, _ := os.Executable() // without it, none is found
	return desktop.Manual(program)
})

func (p helpSheet) draw() {
	imgui.SetNextWindowBgAlpha(1)
	p.panel("help", p.size.Div(2), imgui.NewVec2(0.5, 0.5), imgui.Vec2{}, func() {
		for i, column := range keys {
			if i > 0 {
				imgui.SameLineV(0, p.px(32))
			}
			imgui.BeginGroup()
			for _, row := range column {
				if row[0] == "" {
					imgui.Spacing()
					imgui.TextColored(accent, row[1])
					continue
				}
				imgui.TextUnformatted(row[0])
				imgui.SameLineV(p.px(120), 0)
				imgui.TextDisabled(row[1])
			}
			imgui.EndGroup()
		}
		imgui.Separator()
		if manual() != "" && imgui.Button("Open the manual") {
			p.s.Failed(desktop.Open(manual()))
		}
		coloured(faint, "Drawn by "+p.s.Renderer())
	})
}
