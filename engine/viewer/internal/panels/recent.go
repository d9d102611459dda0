package panels

import (
	"path/filepath"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/assets"
	"lumenwalk/internal/files/desktop"
)

// recentButton opens a menu of the last files and the built-in scenes.
func (p *dialogs) recentButton() {
	if p.button("Recent", "Open a recent file or a built-in scene, or show the folder of screenshots and recordings") {
		imgui.OpenPopupStr("recent")
	}
	if !imgui.BeginPopup("recent") {
		return
	}
	defer imgui.EndPopup()
	recent := &p.s.Recent
	for i, path := range recent.Paths {
		imgui.PushIDInt(int32(i))
		if imgui.MenuItemBoolV(literal(filepath.Base(path)), ending(filepath.Dir(path)), false, true) {
			p.OpenChosen(path)
		}
		imgui.PopID()
	}
	if imgui.MenuItemBoolV("Clear the list", "", false, len(recent.Paths) > 0) {
		recent.Clear()
	}
	imgui.Separator()
	for _, name := range assets.Scenes() {
		if imgui.MenuItemBoolV(name, "built in", false, true) {
			p.s.Open("builtin:" + name)
		}
	}
	imgui.Separator()
	if imgui.MenuItemBool("Show screenshots and recordings") {
		p.s.Failed(desktop.Open(desktop.OutputFolder()))
	}
}

// ending shortens a folder's path from the front, which says least.
func ending(folder string) string {
	const most = 40
	letters := []rune(folder)
	if len(letters) <= most {
		return folder
	}
	return "..." + string(letters[len(letters)-most:])
}

func (p *dialogs) fileButtons() {
	s := p.s
	if p.button("Open", "Open a scene, picture, video, tour or luminaire (Ctrl+O), or drop one on the window") {
		p.Browse()
	}
	imgui.SameLine()
	p.recentButton()
	imgui.SameLine()
	if p.button("Screenshot", "Save the picture without the panels (F12)") {
		s.Screenshot()
	}
	imgui.SameLine()
	if p.latch("Record video", "Record the light as HDR video (R)", s.Recorder.Active()) {
		s.ToggleRecording()
	}
}
