package session

import (
	"context"
	"encoding/json"
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/format/survey"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting/measure"
	"lumenwalk/scene"
	"lumenwalk/scene/stage"
)

// bench is a walk with its meters, whose frames a test counts out by hand.
type bench struct {
	*Walk
	t        *testing.T
	input    Input
	warnings []string
}

func newBench(t *testing.T, path string) *bench {
	if ts.OnCard() {
		t.Skip("it draws nothing, so a card changes nothing")
	}
	b := &bench{t: t, input: Input{Pointing: true, Cursor: geom.V(50, 50, 0)}}
	messages := &Messages{log: func(line string) { b.warnings = append(b.warnings, line) }}
	b.Walk = newWalk(sceneAt(t, path), messages, &Clock{}, &Pace{})
	b.Steering.setFlying(true)
	t.Cleanup(func() {
		b.Meters.forget()
		b.Stage.Close()
	})
	return b
}

// withAllMeters returns a bench whose three meters have just started.
func withAllMeters(t *testing.T, path string) *bench {
	b := newBench(t, path)
	b.frame()
	b.Meters.LuxOn = true
	b.Meters.GlareOn = true
	b.Meters.LayPlane()
	b.frame()
	return b
}

func (b *bench) frame() (more bool) {
	layout := Layout{Window: image.Pt(100, 100), Area: image.Rect(0, 0, 100, 100), Tiles: 1}
	return b.update(&tick{Layout: layout, Input: b.input, dt: 0.25})
}

// finishWork waits for the goroutines, whose results then wait for a frame.
func (b *bench) finishWork() {
	_ = b.Meters.Lux.work.Wait(context.Background())
	_ = b.Meters.Plane.work.Wait(context.Background())
	_ = b.Meters.Glare.work.Wait(context.Background())
}

// read lets the work start, finish and be shown.
func (b *bench) read() {
	b.frame()
	b.finishWork()
	b.frame()
}

// shown names the meters that have a reading.
func (b *bench) shown() string {
	var names []string
	if b.Meters.Lux.Found != nil {
		names = append(names, "lux")
	}
	if b.Meters.Plane.Found != nil {
		names = append(names, "plane")
	}
	if b.Meters.Glare.Found != nil {
		names = append(names, "glare")
	}
	return strings.Join(names, " ")
}

const allMeters = "lux plane glare"

// agrees compares every meter with a fresh one of the stage.
func (b *bench) agrees() {
	b.t.Helper()
	m := &b.Meters
	if b.shown() != allMeters || m.Lux.Earlier || m.Plane.Earlier || m.Glare.Earlier {
		b.t.Fatalf("it shows %q, or an earlier moment; warnings: %q", b.shown(), b.warnings)
	}
	b.agreesOn(m.Lux.Found, []survey.Sensor{*m.luxSensor})
	b.agreesOn(m.Plane.Found, m.PlaneSensors)
	want, warnings, err := b.Stage.Meter().Glare(context.Background(), b.Camera, measure.UsualGlareThreshold, nil)
	got := m.Glare.Found
	if err != nil || got.UGR != want.UGR || got.Illuminance != want.Illuminance || !slices.Equal(got.Warnings, warnings) {
		b.t.Errorf("the rating is %+v, want %+v with %q, %v", got, want, warnings, err)
	}
}

func (b *bench) agreesOn(got *stage.Survey, sensors []survey.Sensor) {
	b.t.Helper()
	want, err := b.Stage.Meter().Survey(context.Background(), sensors, 0.02, nil)
	if err != nil || len(got.Readings) != len(sensors) || !slices.Equal(got.Warnings, want.Warnings) {
		b.t.Fatalf("%d readings of %d, with %q; %v", len(got.Readings), len(sensors), got.Warnings, err)
	}
	for i, r := range got.Readings {
		offLux := unit.Lux(math.Abs(float64(r.Total() - want.Readings[i].Total())))
		if r.Sensor != sensors[i] || offLux > want.Errors[i] || got.Errors[i] != want.Errors[i] {
			b.t.Fatalf("it reads %v ± %v, want %v ± %v", r, got.Errors[i], want.Readings[i], want.Errors[i])
		}
	}
}

func TestMetersReadWhatTheCommandsDoAndThenRest(t *testing.T) {
	ts.Slow(t)
	f := room("Lamp", 100)
	f.Quad(ts.Glowing(20000), geom.V(1, 2.4, -1), geom.V(0.1, 0, 0), geom.V(0, 0.1, 0))
	b := withAllMeters(t, f.Save(t, ""))
	m := &b.Meters
	meter := m.snapshots.meter
	b.finishWork()
	if b.shown() != "" || !m.hasNews() {
		t.Errorf("before the next frame it shows %q; asks for one: %v", b.shown(), m.hasNews())
	}
	// The end of the bake is no change of the light.
	err := b.Stage.Solve(context.Background(), nil)
	if err != nil {
		t.Fatal(err)
	}
	b.frame()
	b.agrees()
	if m.Lux.Found.Errors[0] == 0 || m.Lux.Found.Readings[0].Indirect == 0 || m.Glare.Found.UGR < 10 {
		t.Errorf("the scene is too plain to tell: %+v, %+v", m.Lux.Found, m.Glare.Found)
	}
	if b.frame() || m.hasNews() || m.Lux.Working() || m.Plane.Working() || m.Glare.Working() {
		t.Error("it does not rest")
	}
	b.input.Cursor.X += 10
	if !b.frame() || m.snapshots.meter != meter {
		t.Error("for another point it does not hurry, or builds its tables again")
	}
}

func TestMetersShowNothingFromBeforeAChange(t *testing.T) {
	ts.Slow(t)
	for _, c := range []struct {
		name   string
		change func(b *bench)
		stays  string
	}{
		{name: "dimmer", change: func(b *bench) { b.Editor.Dim("Lamp", 0.5) }},
		{name: "tour's dimmer", change: func(b *bench) { b.Stage.Scene.Dimmers["Lamp"] = 0.5 }},
		{name: "edit", change: func(b *bench) {
			b.Editor.Selected = "Lamp"
			b.Editor.EditLight("", func(l *sidecar.Light) { l.Level = new(3.0) })
		}},
		{name: "save that merges", change: func(b *bench) {
			path := b.Stage.Document().Path
			ts.Write(b.t, filepath.Dir(path), filepath.Base(path), direct+"[[light]]\nname = 'Lamp'\nlevel = 3")
			b.Editor.Save()
		}},
		{name: "plain save", change: func(b *bench) { b.Editor.Save() }, stays: allMeters},
		{name: "parameter", change: func(b *bench) { b.Stage.Settings.Shading.Ambient = 50 }},
		{name: "hand lamp", change: func(b *bench) { b.Stage.SetHandLamp(true) }},
		{name: "reload", change: func(b *bench) { b.replaceStage(sceneAt(b.t, room("Lamp", 7).Save(b.t, direct)).Stage) }},
		{name: "cursor", change: func(b *bench) { b.input.Cursor.X += 10 }, stays: "plane glare"},
		{name: "cursor on a panel", change: func(b *bench) { b.input.Pointing = false }, stays: allMeters},
		{name: "view", change: func(b *bench) { b.Camera = scene.LookAt(geom.V(1, 1.6, 0), geom.V(3, 1, 1), 60) }, stays: "plane"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := withAllMeters(t, room("Lamp", 100).Save(t, direct))
			b.finishWork()
			// The lux meter's results are shown and the others are still to be collected.
			b.Meters.updateLux(&tick{Layout: Layout{Area: image.Rect(0, 0, 1, 1), Tiles: 1}})
			if b.shown() != "lux" {
				t.Fatalf("before the change it shows %q", b.shown())
			}
			c.change(b)
			b.frame()
			if b.shown() != c.stays {
				t.Errorf("it shows %q, want %q", b.shown(), c.stays)
			}
			b.read()
			b.agrees()
		})
	}
}

func TestMetersFollowADimmerWithTheCursorOnAPanel(t *testing.T) {
	b := newBench(t, room("Lamp", 100).Save(t, direct))
	b.Meters.LuxOn = true
	b.read()
	full := b.Meters.Lux.Found.Readings[0].Total()
	b.input.Pointing = false
	b.Editor.Dim("Lamp", 0.25)
	b.read()
	ts.Near(t, "the dimmed light", b.Meters.Lux.Found.Readings[0].Total()/full, 0.25, 1e-6)
}

func TestMetersReadNoLuxInTheSky(t *testing.T) {
	f := &ts.File{}
	f.Floor(ts.Matt(0.5), 0, 20)
	f.Point("Lamp", 100, geom.V(0, 2, 0))
	b := newBench(t, f.Save(t, direct))
	b.Meters.LuxOn = true
	b.input.Cursor.Y = 90
	b.read()
	onFloor := b.shown()
	b.input.Cursor.Y = 5
	b.read()
	if onFloor != "lux" || b.shown() != "" {
		t.Errorf("it shows %q on the floor, and %q in the sky", onFloor, b.shown())
	}
}

// slidingRoom has a box that moves for 100 s.
func slidingRoom(t *testing.T) (path string) {
	var model map[string]json.RawMessage
	err := json.Unmarshal(room("Lamp", 100).Bytes(), &model)
	if err != nil {
		t.Fatal(err)
	}
	add := func(list, items string) {
		model[list] = []byte(strings.TrimSuffix(string(model[list]), "]") + "," + items + "]")
	}
	// The times 0 and 100, then the places 0,0,0 and 2,0,2.
	add("buffers", `{"byteLength": 32, "uri": "data:application/octet-stream;base64,AAAAAAAAyEIAAAAAAAAAAAAAAAAAAABAAAAAAAAAAEA="}`)
	add("bufferViews", `{"buffer": 1, "byteLength": 32}`)
	add("accessors", `{"bufferView": 2, "componentType": 5126, "count": 2, "type": "SCALAR", "min": [0], "max": [100]},
		{"bufferView": 2, "byteOffset": 8, "componentType": 5126, "count": 2, "type": "VEC3"}`)
	model["animations"] = []byte(`[{"samplers": [{"input": 2, "output": 3}], "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}]`)
	text, err := json.Marshal(model)
	if err != nil {
		t.Fatal(err)
	}
	path = room("Lamp", 100).Save(t, direct)
	return ts.Write(t, filepath.Dir(path), filepath.Base(path), string(text))
}

func TestMetersReadAnEarlierMomentWhileThingsMove(t *testing.T) {
	ts.Slow(t)
	t.Chdir(t.TempDir())
	b := withAllMeters(t, slidingRoom(t))
	m := &b.Meters
	b.read()
	if b.shown() != allMeters || !m.Lux.Earlier || !m.Plane.Earlier || !m.Glare.Earlier {
		t.Fatalf("it shows %q, or calls that current", b.shown())
	}
	lux, plane, glare := m.Lux.Found, m.Plane.Found, m.Glare.Found
	for range 6 {
		b.read()
	}
	if b.shown() != allMeters || m.Lux.Found == lux || m.Glare.Found == glare || m.Plane.Found != plane {
		t.Error("the lux meter and the rating should follow, and the plane stay")
	}
	m.ExportPlane()
	if len(b.warnings) != 1 || !strings.Contains(b.warnings[0], "earlier moment") {
		t.Errorf("exporting says %q", b.warnings)
	}
	b.Frozen = true
	b.read()
	b.agrees()
}

func TestMetersFollowTheHandLamp(t *testing.T) {
	ts.Slow(t)
	b := withAllMeters(t, room("Lamp", 100).Save(t, direct))
	b.Stage.SetHandLamp(true)
	b.input.Move = geom.V(0, 0, 1)
	b.read()
	if b.shown() != "plane" || !b.Meters.Plane.Earlier {
		t.Errorf("on the way it shows %q; as earlier: %v", b.shown(), b.Meters.Plane.Earlier)
	}
	b.input.Move = geom.Vec3{}
	b.read()
	b.agrees()
}

func TestMetersExportOnlyAFinishedPlane(t *testing.T) {
	t.Chdir(t.TempDir())
	b := newBench(t, room("Lamp", 100).Save(t, direct))
	b.Meters.LayPlane()
	b.frame()
	b.Meters.ExportPlane()
	written, _ := filepath.Glob("*")
	if written != nil || !strings.Contains(b.messages.Lines[0].Text, "Nothing is saved") {
		t.Errorf("it wrote %q, and says %v", written, b.messages.Lines)
	}
	b.read()
	b.Meters.ExportPlane()
	table, err := os.ReadFile("scene-001-plane.csv")
	rows := strings.Fields(string(table))
	if err != nil || len(rows) != 1+len(b.Meters.PlaneSensors) || rows[0] != "x,y,z,nx,ny,nz,direct_lx,indirect_lx,total_lx" {
		t.Errorf("%d rows for %d sensors; %v", len(rows), len(b.Meters.PlaneSensors), err)
	}
}

func TestMetersGoOffAfterAFault(t *testing.T) {
	b := newBench(t, room("Lamp", 100).Save(t, direct))
	m := &b.Meters
	b.frame()
	m.snapshots.meter = &stage.Meter{} // any use of it panics
	m.LuxOn = true
	m.GlareOn = true
	m.LayPlane()
	b.frame()
	b.finishWork()
	b.frame()
	faults := strings.Count(strings.Join(b.warnings, "\n"), "internal error")
	if faults != 3 || m.LuxOn || m.GlareOn || m.PlaneSensors != nil || b.shown() != "" || b.frame() {
		t.Errorf("it shows %q, and says %q", b.shown(), b.warnings)
	}
}

func TestMetersStopTheirWorkOnAChangeAndOnClosing(t *testing.T) {
	s := begin(t, openDevice(t), Options{Content: sceneAt(t, room("Lamp", 100).Save(t, direct))})
	m := &s.Walk.Meters
	// startEndless returns once work has begun that only cancelling ends.
	startEndless := func() chan struct{} {
		began, ended := make(chan struct{}), make(chan struct{})
		m.Plane.start("work plane", m.snapshots.now, func(ctx context.Context, progress func(float64)) (stage.Survey, error) {
			progress(0.5)
			close(began)
			<-ctx.Done()
			close(ended)
			return stage.Survey{}, ctx.Err()
		})
		<-began
		return ended
	}
	ended := startEndless()
	asked := s.Poll()
	s.Step(0.01, asked)
	if !asked || m.Plane.Progress().Done != 0.5 || m.hasNews() {
		t.Errorf("progress asks for a frame: %v, which shows %v", asked, m.Plane.Progress())
	}
	s.Walk.Editor.Dim("Lamp", 0.5)
	s.Step(0.01, true)
	<-ended
	s.Step(0.01, true)

	ended = startEndless()
	s.Close()
	<-ended
	if s.warnings != nil {
		t.Errorf("cancelling says %q", s.warnings)
	}
}
