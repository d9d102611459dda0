package stage

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
)

// lamps returns a floor with a lamp of 100 cd for each name, at x = 0, 1, 2...
func lamps(names ...string) *ts.File {
	f := ground()
	for i, name := range names {
		if name != "" {
			f.Point(name, 100, geom.V(float64(i), 2, 0))
		}
	}
	return f
}

func export(t *testing.T, path string, f *ts.File) {
	ts.Write(t, filepath.Dir(path), filepath.Base(path), string(f.Bytes()))
}

func writeSettings(t *testing.T, model, text string) {
	ts.Write(t, filepath.Dir(model), filepath.Base(sidecar.PathFor(model)), text)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func reload(t *testing.T, old *Stage) *Stage {
	t.Helper()
	next, err := old.Reopener()()
	must(t, err)
	must(t, next.Inherit(old))
	return next
}

func setCandela(t *testing.T, s *Stage, name string, candela unit.Candela) {
	t.Helper()
	must(t, s.Edit("", func(d *Document) { d.Light(name).Candela = &candela }))
}

func said(s *Stage, words string) bool { return strings.Contains(strings.Join(s.Notes(), "\n"), words) }

func TestEditsFollowARenamedLight(t *testing.T) {
	path := lamps("Desk", "Hall").Save(t, "[[light]]\nname = 'Desk'\ntemperature = 3000")
	s := open(t, Source{Path: path})
	setCandela(t, s, "Desk", 300)
	setCandela(t, s, "Hall", 40)
	s.Scene.Dimmers["Desk"] = 0.5
	export(t, path, lamps("Table", "Hall"))
	s = reload(t, s)
	table := s.Lights()[0]
	if table.Intensity != 300 || table.Color.B > 0.5 || s.Scene.Level(table.Group) != 0.5 || s.Lights()[1].Intensity != 40 {
		t.Errorf("the lights are %v, dimmed by %v", s.Lights(), s.Scene.Dimmers)
	}
	if notes := s.Notes(); len(notes) != 1 || !strings.Contains(notes[0], `"Desk" "Table"`) {
		t.Errorf("notes: %q", notes)
	}
	steps := 0
	for s.Undo() {
		steps++
	}
	if steps != 3 || s.Lights()[0].Intensity != 100 {
		t.Errorf("undoing all leaves %v", s.Lights())
	}
}

func TestEditsWaitForALightThatHasGone(t *testing.T) {
	path := lamps("Desk", "Hall").Save(t, "")
	s := open(t, Source{Path: path})
	must(t, s.Edit("", func(d *Document) { d.Light("Desk").Position = Triple{5, 2, 5} }))
	setCandela(t, s, "Hall", 40)
	export(t, path, lamps("", "Hall"))
	s = reload(t, s)
	if len(s.Lights()) != 1 || s.Lights()[0].Intensity != 40 || !said(s, `no longer has the light "Desk"`) {
		t.Errorf("the lights are %v", s.Lights())
	}
	must(t, s.Save())
	if fresh := open(t, Source{Path: path}); len(fresh.Lights()) != 1 || !said(fresh, "no longer has") {
		t.Errorf("the next run has %v", fresh.Lights())
	}
	export(t, path, lamps("Desk", "Hall"))
	if back := reload(t, s); back.Lights()[0].Position().X != 5 || back.Unsaved() {
		t.Errorf("it comes back as %v", back.Lights()[0])
	}
}

func TestAReloadThatCannotTakeTheEditsLeavesThemWhereTheyAre(t *testing.T) {
	path := lamps("Desk").Save(t, "")
	ies := ts.Write(t, filepath.Dir(path), "a.ies", "IESNA91\nTILT=NONE\n1 -1 1 2 1 1 2 0 0 0\n1 1 0\n0 90\n0\n800 0\n")
	s := open(t, Source{Path: path})
	must(t, s.Edit("", func(d *Document) { d.Light("Desk").Luminaire = "a.ies" }))
	must(t, os.Remove(ies))
	next, err := s.Reopener()()
	must(t, err)
	if next.Inherit(s) == nil || next.Unsaved() || !s.Unsaved() || s.Lights()[0].Intensity != 800 {
		t.Errorf("the old stage has %v", s.Lights())
	}
}

func TestDimmersAndParametersAreEdits(t *testing.T) {
	s := open(t, Source{Path: lamps("Desk").Save(t, "age = 40.0")})
	for name, set := range map[string]func(x float64){
		"a dimmer":    func(x float64) { s.Scene.Dimmers["Desk"] = x },
		"a parameter": func(x float64) { s.Settings.Shading.LightScale = x },
		"a saved one": func(x float64) { s.Settings.Eye.Age = unit.Years(40 * x) },
	} {
		before := s.Settings
		for _, dragged := range []float64{0.9, 0.7, 0.5} {
			set(dragged)
			if !s.Unsaved() {
				t.Errorf("%s does not count as unsaved", name)
			}
		}
		if !s.Undo() || s.Undo() || s.Unsaved() || s.Settings != before || s.Scene.Level("Desk") != 1 {
			t.Errorf("%s is not undone in one step", name)
		}
		if !s.Redo() || !s.Unsaved() {
			t.Errorf("%s is not redone", name)
		}
		set(1)
		if s.Unsaved() {
			t.Errorf("%s, set back, is still unsaved", name)
		}
		for s.Undo() {
		}
	}
	s.Settings.Meter.CursorX = 0.9
	if s.Unsaved() || s.Undo() {
		t.Error("moving the cursor is an edit")
	}
}

func TestFlagsAreNotSavedButWhatTheUserSetsOverThemIs(t *testing.T) {
	path := lamps("Desk").Save(t, "display_black = 0.7")
	flags := []param.Assignment{{Name: "age", Value: "70"}, {Name: "display", Value: "projector"}, {Name: "night", Value: "false"}}
	s := open(t, Source{Path: path, Overrides: flags})
	must(t, s.Override([]param.Assignment{{Name: "glare", Value: "cie"}}))
	opened := s.Settings
	if s.Unsaved() || s.Undo() {
		t.Error("a flag is an edit")
	}
	s.Settings.Eye.Age, s.Settings.Display.Peak = 50, 333
	edited := s.Settings
	if !s.Undo() || s.Settings != opened || !s.Redo() || s.Settings != edited || reload(t, s).Settings != edited {
		t.Errorf("undo, redo and reload give %+v", s.Settings)
	}
	must(t, s.Save())
	want := param.Defaults()
	want.Eye.Age, want.Display.Peak, want.Display.Black = 50, 333, 0.7
	if got := open(t, Source{Path: path}).Settings; got != want {
		t.Errorf("saved %v", got.Changes(param.Defaults()))
	}
}

func TestANewPresetIsSavedWhole(t *testing.T) {
	path := lamps("Desk").Save(t, "display_peak = 333")
	s := open(t, Source{Path: path})
	must(t, s.Settings.Apply([]param.Assignment{{Name: "display", Value: "projector"}}))
	must(t, s.Save())
	if got := open(t, Source{Path: path}).Settings; got != s.Settings {
		t.Errorf("saved %+v, not %+v", got.Display, s.Settings.Display)
	}
}

func TestAmbientLightDoesNotCostAnUnlitModelItsDaylight(t *testing.T) {
	path := ground().Save(t, "")
	s := open(t, Source{Path: path})
	s.Settings.Shading.Ambient = 10
	must(t, s.Save())
	if again := open(t, Source{Path: path}); again.Scene.Sky != s.Scene.Sky || again.Scene.Sky == nil {
		t.Errorf("it reopens under the sky %v", again.Scene.Sky)
	}
}

func TestATourIsNotSaved(t *testing.T) {
	path := lamps("Desk", "Hall").Save(t, "")
	s := open(t, Source{Path: path})
	s.Scene.Dimmers["Desk"] = 0.3
	s.Follow(&TourMoment{Forward: geom.V(0, 0, 1), Dimmers: map[string]float64{"Desk": 0, "Hall": 0}})
	must(t, s.Save())
	want := map[string]float64{"Desk": 0.3}
	if got := open(t, Source{Path: path}).Scene.Dimmers; !maps.Equal(got, want) || s.Unsaved() || s.Scene.Level("Desk") != 0 {
		t.Errorf("saved %v while showing %v", got, s.Scene.Dimmers)
	}
	s.EndTour()
	if !maps.Equal(s.Scene.Dimmers, want) {
		t.Errorf("after the tour: %v", s.Scene.Dimmers)
	}
}

func TestSaveKeepsWhatAnEditorWroteMeanwhile(t *testing.T) {
	path := lamps("Desk").Save(t, "")
	s := open(t, Source{Path: path})
	setCandela(t, s, "Desk", 300)
	writeSettings(t, path, "age = 60\n[[light]]\nname = 'Desk'\ntemperature = 3000")
	must(t, s.Save())
	again := open(t, Source{Path: path})
	if desk := again.Lights()[0]; desk.Intensity != 300 || desk.Color.B > 0.5 || again.Settings.Eye.Age != 60 || s.Settings.Eye.Age != 60 {
		t.Errorf("saved %v for the age of %v", desk, again.Settings.Eye.Age)
	}

	const halfTyped = "age = \n# an hour's work"
	writeSettings(t, path, halfTyped)
	must(t, s.Save())
	if kept, _ := os.ReadFile(sidecar.PathFor(path) + ".1.bak"); string(kept) != halfTyped || !said(s, ".1.bak") {
		t.Errorf("the file that could not be read is kept as %q", kept)
	}
}

func TestWhereBothChangeAValueUndoShowsTheFile(t *testing.T) {
	path := lamps("Desk").Save(t, "")
	s := open(t, Source{Path: path})
	setCandela(t, s, "Desk", 300)
	writeSettings(t, path, "[[light]]\nname = 'Desk'\nlumens = 125.66370614359172")
	s = reload(t, s)
	if s.Lights()[0].Intensity != 300 || !said(s, "changed on disk") || !s.Undo() || s.Unsaved() {
		t.Fatalf("the light is %v", s.Lights()[0])
	}
	ts.Near(t, "the file's version", s.Lights()[0].Intensity, 10, 1e-6)
}

// work is all that a user would miss, whatever the lights are called.
type work struct {
	candela [3]unit.Candela
	levels  [3]float64
	added   int
	age     unit.Years
	// key is only ever changed in the file, by another program.
	key float64
}

func workOf(s *Stage) (w work) {
	for i := range w.candela {
		w.candela[i] = s.Lights()[i].Intensity
		w.levels[i] = s.Scene.Level(s.Lights()[i].Group)
	}
	w.added, w.age, w.key = len(s.Lights())-len(w.candela), s.Settings.Eye.Age, s.Settings.Tone.Key
	return w
}

func TestNoSequenceLosesAnEdit(t *testing.T) {
	ts.Slow(t)
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 11))
		names := []string{"A", "B", "C"}
		path := lamps(names...).Save(t, "indirect = false")
		s := open(t, Source{Path: path})
		now := workOf(s)
		saved, touring := now, false
		var undo, redo []work
		var story []int
		step := func(change func(w *work)) {
			undo, redo = append(undo, now), nil
			change(&now)
			s.EndGesture()
		}
		for turn := range 80 {
			action, i, fresh := r.IntN(12), r.IntN(3), 0.001*float64(turn+1)
			story = append(story, action)
			switch {
			case action == 0:
				setCandela(t, s, names[i], unit.Candela(fresh))
				step(func(w *work) { w.candela[i] = unit.Candela(fresh) })
			case action == 1:
				must(t, s.Edit("", func(d *Document) { d.Light(s.UnusedName("New")).Position = Triple{0, 1, 1} }))
				step(func(w *work) { w.added++ })
			case action == 2 && !touring:
				s.Scene.Dimmers[names[i]] = fresh
				step(func(w *work) { w.levels[i] = fresh })
			case action == 3:
				s.Settings.Eye.Age = unit.Years(30 + fresh)
				step(func(w *work) { w.age = unit.Years(30 + fresh) })
			case action == 4 || action == 5:
				if s.Undo() != (len(undo) > 0) {
					t.Fatalf("seed %d, after %v: %d steps to undo", seed, story, len(undo))
				}
				if len(undo) > 0 {
					now, undo, redo = undo[len(undo)-1], undo[:len(undo)-1], append(redo, now)
				}
			case action == 6 && s.Redo():
				now, redo, undo = redo[len(redo)-1], redo[:len(redo)-1], append(undo, now)
			case action == 7:
				must(t, s.Save())
				saved = now
				if got := workOf(open(t, Source{Path: path})); got != now || s.Unsaved() {
					t.Fatalf("seed %d, after %v: saved %v, want %v", seed, story, got, now)
				}
			case action == 8:
				names[i] = fmt.Sprint("Renamed ", turn)
				export(t, path, lamps(names...))
				s = reload(t, s)
			case action == 9:
				s.Follow(&TourMoment{Forward: geom.V(0, 0, 1), Dimmers: map[string]float64{names[i]: 7}})
				touring = true
			case action == 10:
				s.EndTour()
				touring = false
			case action == 11 && now.key == saved.key && fileHasNames(t, path, names):
				d, err := sidecar.Load(sidecar.PathFor(path))
				must(t, err)
				d.Params = append(slices.DeleteFunc(d.Params, func(a param.Assignment) bool { return a.Name == "key" }), param.Assignment{Name: "key", Value: fmt.Sprint(0.2 + fresh)})
				must(t, d.Save())
				s = reload(t, s)
				undo = append(undo, now)
				for k := range redo {
					if redo[k].key == saved.key {
						redo[k].key = 0.2 + fresh
					}
				}
				now.key, saved.key = 0.2+fresh, 0.2+fresh
				if s.Unsaved() {
					undo = append(undo, saved)
				}
			}
			got := workOf(s)
			if touring {
				got.levels = now.levels
			}
			if got != now || now != saved && !s.Unsaved() {
				t.Fatalf("seed %d, after %v: %v, want %v; unsaved: %v", seed, story, got, now, s.Unsaved())
			}
		}
	}
}

// fileHasNames reports whether the settings file knows the lights by their present names.
func fileHasNames(t *testing.T, model string, names []string) bool {
	d, err := sidecar.Load(sidecar.PathFor(model))
	must(t, err)
	for group := range d.Dimmers {
		if !slices.Contains(names, group) {
			return false
		}
	}
	return !slices.ContainsFunc(d.Lights, func(l LightEntry) bool { return l.Inherited && !slices.Contains(names, l.Name) })
}

func TestACopyIsLikeItsLightHoweverThatIsStored(t *testing.T) {
	lower := []string{"", "lumens = 900\ntemperature = 2700", "level = 0.5\nspin = 20", "target = [1, 0, 1]\nkind = 'spot'\nlumens = 400", "luminaire = 'builtin:low-beam'\nlevel = 2\nheadlamp = true"}
	upper := []string{"", "level = 0.3\nspin = 15", "position = [2, 2, 2]", "outer_cone = 50", "candela = 77\ncolor = [1, 0.5, 0.5]", "luminaire = 'builtin:street-light'", "direction = [1, -1, 0]"}
	var f ts.File
	f.Light(ts.Object{"name": "Model", "type": "spot", "intensity": 50, "color": []float64{1, 0.8, 0.6}, "spot": ts.Object{}}, geom.V(0, 3, 0), geom.V(0, -3, 4))
	for name, start := range map[string]string{"Model": "", "Added": "position = [0, 3, 0]\n"} {
		for k := range len(lower) * len(upper) {
			entry, below, above := "[[light]]\nname = '"+name+"'\n", lower[k%len(lower)], upper[k/len(lower)]
			path := f.Save(t, "light_scale = 2\n"+entry+start+below)
			s := open(t, Source{Path: path, SettingsPath: ts.Write(t, t.TempDir(), "over.toml", entry+above)})
			original, twin := s.Lights()[len(s.Lights())-1], s.EntryFor(name)
			twin.Name = "Twin"
			must(t, s.Edit("", func(d *Document) { d.Lights = append(d.Lights, twin) }))
			if s.Lights()[len(s.Lights())-1].Headlamp != strings.Contains(below, "headlamp") {
				t.Errorf("%s with %q, then %q: the copy differs in being a headlamp", name, below, above)
			}
			for _, at := range []geom.Vec3{{}, {X: 1, Z: 1.2}, {X: 3, Z: 2}, {X: -0.5, Z: 4}} {
				_, _, want := original.Incident(at, 0)
				_, _, got := s.Lights()[len(s.Lights())-1].Incident(at, 0)
				if math.Abs(got.R-want.R)+math.Abs(got.B-want.B) > 0.005*want.R+1e-6 {
					t.Errorf("%s with %q, then %q: the copy gives %v at %v, not %v", name, below, above, got, at, want)
				}
			}
		}
	}
}
