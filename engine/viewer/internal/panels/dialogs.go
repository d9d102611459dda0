package panels

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/files/desktop"
	"lumenwalk/internal/format/modelfile"
)

// dialogs ask for a file, and what is to become of unsaved edits.
type dialogs struct {
	*toolkit
	// SystemDialog asks for a file in place of the panels' own dialog, unless it is nil.
	SystemDialog func(folder string)

	s       *session.Session
	browser browser
}

// browser is the dialog that opens a file.
type browser struct {
	open, fresh  bool
	folder, path string
	// entries holds the folder's names, those of folders ending in a slash.
	entries []string
}

// Openable are the extensions that the browser lists. Any file can be typed.
var Openable = append(modelfile.Extensions(), ".gltf", ".glb", ".hdr", ".pic", ".exr", ".pfm", ".hdrv", ".mkv", ".ies", ".ldt", ".gldf", ".zip", ".mp4", ".mov", ".webm", ".toml", ".csv", ".tsv")

// Browse asks for a file to open.
func (p *dialogs) Browse() {
	b := &p.browser
	if b.folder == "" {
		b.folder = p.firstFolder()
	}
	if p.SystemDialog != nil {
		p.SystemDialog(b.folder)
		return
	}
	b.open, b.fresh, b.path = true, true, ""
	b.list(b.folder)
}

// firstFolder is that of the open file, or for a built-in scene of the last one.
func (p *dialogs) firstFolder() string {
	if !strings.HasPrefix(p.s.Name, "builtin:") {
		folder, _ := filepath.Abs(filepath.Dir(p.s.Name)) // left empty, it is the working folder
		return folder
	}
	if len(p.s.Recent.Paths) > 0 {
		return filepath.Dir(p.s.Recent.Paths[0])
	}
	return desktop.OutputFolder()
}

func (b *browser) list(folder string) {
	entries, _ := os.ReadDir(folder) // a folder that cannot be read is shown empty
	var files []string
	b.folder, b.entries = folder, []string{"../"}
	for _, e := range entries {
		if info, err := os.Stat(filepath.Join(folder, e.Name())); err != nil || strings.HasPrefix(e.Name(), ".") {
			continue
		} else if info.IsDir() {
			b.entries = append(b.entries, e.Name()+"/")
		} else if slices.Contains(Openable, strings.ToLower(filepath.Ext(e.Name()))) {
			files = append(files, e.Name())
		}
	}
	b.entries = append(b.entries, files...)
}

// Asking reports whether a dialog is waiting for an answer.
func (p *dialogs) Asking() bool {
	return p.browser.open || p.s.Question != nil || p.s.Dropped != "" || p.offering()
}

func (p *dialogs) offering() bool { return p.s.Walk != nil && p.s.Walk.Recovery.Offer != nil }

func (p *dialogs) cancel() {
	p.browser.open = false
	p.s.Withdraw()
	p.s.Dropped = ""
	if p.offering() {
		p.s.Walk.Recovery.Offer = nil
	}
}

func (p *dialogs) drawModals() {
	p.modal("Open", p.browser.open && p.s.Question == nil, p.browse)
	p.modal("Unsaved changes", p.s.Question != nil, func() {
		text("Save the changes to " + p.s.Question.Path + "?")
		imgui.Spacing()
		save := imgui.Button("Save")
		imgui.SameLine()
		discard := imgui.Button("Discard")
		imgui.SameLine()
		if imgui.Button("Cancel") {
			p.cancel()
		} else if save || discard {
			p.s.Answer(save)
		}
	})
	p.modal("A second model", p.s.Dropped != "" && p.s.Question == nil && !p.browser.open, p.offerLink)
	p.modal("Recovered changes", p.offering() && p.s.Question == nil && p.s.Dropped == "" && !p.browser.open, p.offerRecovery)
}

func (p *dialogs) offerLink() {
	text("Is " + filepath.Base(p.s.Dropped) + " another part of " + filepath.Base(p.s.Name) + "?")
	imgui.Spacing()
	link := p.button("Link it", "Show both as one building. Ctrl+S keeps that, and Ctrl+Z undoes it")
	imgui.SameLine()
	open := p.button("Open it alone", "")
	imgui.SameLine()
	if p.button("Cancel", "") {
		p.cancel()
	} else if link || open {
		p.s.TakeDropped(link)
	}
}

func (p *dialogs) offerRecovery() {
	r := &p.s.Walk.Recovery
	text("Changes to " + filepath.Base(p.s.Name) + " from " + r.Offer.Time.Format("2 January at 15:04") + " were never saved. Restore them?")
	imgui.Spacing()
	restore := p.button("Restore", "")
	imgui.SameLine()
	discard := p.button("Discard", "")
	imgui.SameLine()
	switch later := p.button("Later", ""); {
	case restore:
		r.Restore()
	case discard:
		r.Decline()
	case later:
		p.cancel()
	}
}

func (p *dialogs) browse() {
	b := &p.browser
	coloured(faint, b.folder)
	chosen := ""
	if imgui.BeginChildStrV("entries", imgui.NewVec2(0, min(p.px(300), p.size.Y/2)), imgui.ChildFlagsBorders, 0) {
		for i, name := range b.entries {
			imgui.PushIDInt(int32(i))
			if imgui.SelectableBool(literal(name)) {
				chosen = name
			}
			imgui.PopID()
		}
	}
	imgui.EndChild()
	if b.fresh {
		imgui.SetKeyboardFocusHere()
		b.fresh = false
	}
	imgui.SetNextItemWidth(-p.px(64))
	typed := b.path
	if imgui.InputTextWithHint("##path", "or type a path, or builtin:street, and press Enter", &typed, imgui.InputTextFlagsEnterReturnsTrue, nil) {
		// Explorer copies a path with quotes round it.
		chosen = strings.Trim(strings.TrimSpace(typed), `"`)
	}
	b.path = typed
	imgui.SameLine()
	if imgui.Button("Cancel") {
		b.open = false
	}
	if chosen != "" {
		p.OpenChosen(chosen)
	}
}

// OpenChosen opens a file, or lists a folder. The next dialog starts there.
func (p *dialogs) OpenChosen(path string) {
	b := &p.browser
	if !filepath.IsAbs(path) && !strings.HasPrefix(path, "builtin:") {
		path = filepath.Join(b.folder, path)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		b.path, b.fresh = "", true
		b.list(path)
		return
	}
	if filepath.IsAbs(path) {
		b.folder = filepath.Dir(path)
	}
	b.open = false
	p.s.Open(path)
}
