package panels

import (
	"cmp"
	"fmt"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/format/sidecar"
)

// sceneTab holds the files, the tours and the daylight.
type sceneTab struct {
	*toolkit
	s     *session.Session
	files *dialogs
}

func (p sceneTab) draw() {
	s, w := p.s, p.s.Walk
	p.files.fileButtons()
	p.modelButtons()
	imgui.SeparatorText("Moving")
	var names []string
	for i, c := range w.Stage.Scene.Cameras[:min(len(w.Stage.Scene.Cameras), 200)] {
		names = append(names, fmt.Sprintf("%d  %s", i+1, c.Name))
	}
	if i := choose(p.row("Go to"), "viewpoint", names); i >= 0 {
		w.GoTo(i)
	}
	if flying := w.Steering.Flying; p.check("Fly", "Leave the floor and pass through walls (F); Q and E go down and up", &flying) {
		w.SetFlying(flying)
	}
	imgui.SameLine()
	if p.button("Keep view", "Add this view to the settings file's viewpoints") {
		w.Editor.AddViewpoint()
	}
	if w.Stage.Animated() {
		imgui.SameLine()
		p.check("Freeze", "Stop the scene's animation", &w.Frozen)
	}
	if p.latch("Record tour", "Record the camera and the switches (T)", w.Tours.Recording()) {
		w.Tours.ToggleRecording()
	}
	imgui.BeginDisabledV(w.Tours.Last == nil || w.Tours.Recording())
	imgui.SameLine()
	if p.button("Play tour", "Play the last tour (P)") {
		w.Tours.Play()
	}
	imgui.EndDisabled()

	imgui.SeparatorText("Daylight")
	p.daylight()

	imgui.SeparatorText("Shading")
	p.params("e_min", "ambient", "light_scale", "emissive_scale", "indirect")
	imgui.SameLine()
	p.params("shadows")
	imgui.SameLine()
	p.params("specular", "antialias", "bake_lamps")
	imgui.SameLine()
	p.check("Lower quality when slow", "Draw a draft with fewer pixels while the view moves, and in full when it stops", &s.Pace.Adaptive)
}

func (p sceneTab) daylight() {
	d := p.s.Walk.Stage.Daylight()
	changed := false
	skies := []string{sidecar.Clear, sidecar.Overcast, sidecar.NoSky}
	sky := cmp.Or(d.Sky, sidecar.Clear)
	if d.Panorama != "" && sky != sidecar.NoSky {
		sky = "panorama"
	}
	if i := choose(p.row("Sky"), sky, skies); i >= 0 {
		d.Sky, d.Panorama, changed = skies[i], "", true
	}
	if moment, err := d.Moment(); err == nil && sky != sidecar.NoSky && d.Panorama == "" {
		hours := float32(moment.Hour()) + float32(moment.Minute())/60
		if imgui.SliderFloatV(p.row("Time of day"), &hours, 0, 24, moment.Format("15:04  UTC-07:00"), imgui.SliderFlagsNoInput|imgui.SliderFlagsNoRoundToFormat) {
			d.Time, changed = sidecar.ClockAt(float64(hours)), true
		}
		p.explain("Time of day", "The local clock, from sunlight through twilight to the moon and the stars. Its zone goes by the longitude, unless the settings give a timezone")
		day := float32(moment.YearDay())
		if imgui.SliderFloatV(p.row("Date"), &day, 1, 365, moment.Format("2 January 2006"), imgui.SliderFlagsNoInput|imgui.SliderFlagsNoRoundToFormat) {
			d.Date, changed = sidecar.Date(moment.AddDate(0, 0, int(day)-moment.YearDay()).Format(time.DateOnly)), true
		}
		if latitude := *cmp.Or(d.Latitude, new(sidecar.DefaultLatitude)); slider(p.toolkit, "Latitude", "North is positive", &latitude, scale{lo: -90, hi: 90, unit: "°", log: false}) {
			d.Latitude, changed = &latitude, true
		}
		changed = slider(p.toolkit, "Longitude", "East is positive", &d.Longitude, scale{lo: -180, hi: 180, unit: "°", log: false}) || changed
	}
	if sky != sidecar.NoSky {
		changed = slider(p.toolkit, "North", "The turn of north from the model's own, or else from -Z, clockwise", &d.North, scale{lo: -180, hi: 180, unit: "°", log: false}) || changed
	}
	if changed {
		p.s.Walk.Editor.Edit("daylight", func(document *sidecar.Document) { document.Daylight = &d })
	}
}

// modelButtons are the Scene tab's.
func (p sceneTab) modelButtons() {
	w := p.s.Walk
	if p.latch("Check model", "List what is wrong with the model. A click on a surface edits its material", w.Repairs.Shown) {
		w.Repairs.Shown = !w.Repairs.Shown
		w.Design.Shown = false
	}
	imgui.BeginDisabledV(!w.Surfaces.AnyHidden())
	imgui.SameLine()
	if p.button("Show hidden", "Bring back all the objects and materials that were hidden") {
		w.Surfaces.ShowAll()
	}
	imgui.EndDisabled()
}
