package viewer

import (
	"slices"

	"github.com/go-gl/glfw/v3.3/glfw"

	"lumenwalk/engine/viewer/internal/panels"
	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/base/param"
)

// editingKeys are those that the panels' text fields need.
var editingKeys = map[glfw.Key]panels.Key{
	glfw.KeyLeft: panels.KeyLeft, glfw.KeyRight: panels.KeyRight, glfw.KeyHome: panels.KeyHome, glfw.KeyEnd: panels.KeyEnd,
	glfw.KeyBackspace: panels.KeyBackspace, glfw.KeyDelete: panels.KeyDelete, glfw.KeyEnter: panels.KeyEnter, glfw.KeyKPEnter: panels.KeyEnter,
	glfw.KeyEscape: panels.KeyEscape, glfw.KeyA: panels.KeyA,
	glfw.KeyLeftControl: panels.KeyCtrl, glfw.KeyRightControl: panels.KeyCtrl, glfw.KeyLeftShift: panels.KeyShift, glfw.KeyRightShift: panels.KeyShift,
}

func (v *viewer) key(key glfw.Key, action glfw.Action, mods glfw.ModifierKey) {
	if key == glfw.KeyUnknown {
		return
	}
	if k, edits := editingKeys[key]; edits {
		v.panels.Key(k, action != glfw.Release)
	}
	switch {
	case action == glfw.Release:
		v.input.held[key] = false
	case v.panels.Typing():
		if key == glfw.KeyV && mods&glfw.ModControl != 0 {
			for _, char := range v.window.GetClipboardString() {
				v.panels.Type(char)
			}
		}
	case action == glfw.Repeat && key != glfw.KeyComma && key != glfw.KeyPeriod:
	case key == glfw.KeyEscape:
		v.escape()
	case v.panels.Asking() || mods&glfw.ModAlt != 0:
	case mods&glfw.ModControl != 0:
		v.shortcut(v.letter(key), mods&glfw.ModShift != 0)
	default:
		v.input.held[key], v.input.tapped[key] = true, true
		v.windowKey(signPrinted(key, glfw.GetKeyName(key, 0)))
		if v.session.Walk != nil {
			v.sceneKey(key)
		} else if v.session.Video != nil {
			v.videoKey(key)
		}
	}
}

// letter returns the key by what is printed on it. GLFW names keys by their
// place, which suits WASD but would swap Ctrl+Z and Ctrl+Y in Germany.
func (v *viewer) letter(key glfw.Key) glfw.Key {
	if name := glfw.GetKeyName(key, 0); len(name) == 1 && name[0] >= 'a' && name[0] <= 'z' {
		return glfw.KeyA + glfw.Key(name[0]-'a')
	}
	return key
}

// signPrinted finds + and - wherever a keyboard has them. Digits keep their job.
func signPrinted(key glfw.Key, printed string) glfw.Key {
	switch {
	case key >= glfw.Key0 && key <= glfw.Key9:
		return key
	case printed == "+":
		return glfw.KeyKPAdd
	case printed == "-":
		return glfw.KeyKPSubtract
	}
	return key
}

func (v *viewer) escape() {
	s := v.session
	v.capture(false)
	v.panels.Cancel()
	s.Dismiss()
	s.Edge.Choosing = false
	if s.Walk != nil {
		s.Walk.Editor.Tool = session.NoTool
		s.Walk.Surfaces.Picked = ""
		s.Walk.Routes.Choosing = false
	}
}

func (v *viewer) shortcut(key glfw.Key, shift bool) {
	s := v.session
	switch {
	case key == glfw.KeyQ:
		s.AskToQuit()
	case key == glfw.KeyO:
		v.panels.Browse()
	case s.Walk == nil:
	case key == glfw.KeyS:
		s.Walk.Editor.Save()
	case key == glfw.KeyY || key == glfw.KeyZ && shift:
		s.Walk.Editor.Redo()
	case key == glfw.KeyZ:
		s.Walk.Editor.Undo()
	case key == glfw.KeyD:
		s.Walk.Editor.CopyLight()
	}
}

func (v *viewer) windowKey(key glfw.Key) {
	s := v.session
	switch key {
	case glfw.KeyTab:
		v.panels.Visible = !v.panels.Visible
	case glfw.KeyF1, glfw.KeyH:
		v.panels.Help = !v.panels.Help
	case glfw.KeyF11:
		v.window.toggleFullscreen()
	case glfw.KeyF12:
		s.Screenshot()
	case glfw.KeyM:
		v.capture(!v.input.captured)
	case glfw.KeyR:
		s.ToggleRecording()
	case glfw.KeyN:
		s.Clock.AdaptNow()
	case glfw.KeyLeftBracket, glfw.KeyMinus, glfw.KeyKPSubtract:
		s.Clock.Shift(-1)
	case glfw.KeyRightBracket, glfw.KeyEqual, glfw.KeyKPAdd:
		s.Clock.Shift(1)
	case glfw.KeySpace:
		s.Clock.Paused = s.Video == nil && !s.Clock.Paused
	case glfw.KeyX:
		s.Explorer.On = !s.Explorer.On
	case glfw.KeyV:
		modes := []param.ViewMode{param.Seen, param.Luminance, param.Illuminance, param.Visibility}
		if s.Walk == nil {
			modes = slices.Delete(modes, 2, 3)
		}
		s.Settings.View.Mode = modes[(slices.Index(modes, s.Settings.View.Mode)+1)%len(modes)]
	}
}

func (v *viewer) sceneKey(key glfw.Key) {
	w := v.session.Walk
	switch {
	case key >= glfw.Key1 && key <= glfw.Key9:
		w.GoTo(int(key - glfw.Key1))
	case key == glfw.KeyF:
		w.SetFlying(!w.Steering.Flying)
	case key == glfw.KeyG:
		v.panels.Plan.Hidden = !v.panels.Plan.Hidden
	case key == glfw.KeyB:
		w.Design.Shown = !w.Design.Shown
	case key == glfw.KeyL:
		w.Stage.SetHandLamp(!w.Stage.HandLamp())
	case key == glfw.KeyT:
		w.Tours.ToggleRecording()
	case key == glfw.KeyP:
		w.Tours.Play()
	case key == glfw.KeyDelete:
		w.Editor.RemoveLight()
	}
}

func (v *viewer) videoKey(key glfw.Key) {
	switch video := v.session.Video; key {
	case glfw.KeySpace:
		video.Toggle()
	case glfw.KeyComma:
		video.Step(-1)
	case glfw.KeyPeriod:
		video.Step(1)
	case glfw.KeyHome:
		video.Seek(0)
	}
}
