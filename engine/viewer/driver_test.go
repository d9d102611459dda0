package viewer

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/viewer/internal/panels"
	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
	"lumenwalk/scene/stage"
)

// TestMain gives the tests a display of their own.
func TestMain(m *testing.M) {
	gpu.Imitation.Card = ts.OnCard()
	display, stop, err := ts.StartDisplay()
	if err != nil || os.Setenv("DISPLAY", display) != nil {
		panic(err)
	}
	code := m.Run()
	stop()
	os.Exit(code)
}

func TestAgainOnAnImitatedCard(t *testing.T) { ts.RunOnCard(t, "^Test") }

// driver runs the real window's loop, and works it with xdotool.
type driver struct {
	*viewer
	t        *testing.T
	warnings []string
}

func sceneContent(t *testing.T, path string, eye, target geom.Vec3) Content {
	t.Helper()
	st, err := stage.Open(stage.Source{Path: path})
	if err != nil {
		t.Fatal(err)
	}
	return Content{Name: path, Stage: st, Settings: st.Settings, Camera: scene.LookAt(eye, target, 60)}
}

func drive(t *testing.T, o Options) *driver {
	ts.Slow(t)
	t.Helper()
	d := &driver{t: t}
	o.Size, o.Warn = image.Pt(1280, 720), func(line string) { d.warnings = append(d.warnings, line) }
	var err error
	d.viewer, err = open(o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		for _, line := range d.warnings {
			if strings.Contains(line, "internal error") || strings.Contains(line, "may be wrong") || strings.Contains(line, "driver warns") {
				t.Error(line)
			}
		}
		d.close()
	})
	d.do("mousemove 400 300")
	return d
}

// until runs the loop until something holds.
func (d *driver) until(what string, holds func() bool) {
	d.t.Helper()
	for began := time.Now(); !holds(); {
		if err := d.step(); err != nil {
			d.t.Fatal(err)
		}
		if time.Since(began) > 2*time.Minute {
			d.t.Fatalf("never: %s; warnings: %q", what, d.warnings)
		}
	}
}

func (d *driver) frames(n int) {
	d.t.Helper()
	last := d.drawn
	d.until("the frames are drawn", func() bool {
		if d.drawn != last {
			last, n = d.drawn, n-1
		}
		d.input.framesOwed = max(d.input.framesOwed, min(n, 1))
		return n <= 0 || d.session.Quit
	})
}

// do sends xdotool commands, with frames after each.
func (d *driver) do(commands ...string) {
	d.t.Helper()
	for _, command := range commands {
		d.send(command)
		d.frames(3)
	}
}

func (d *driver) send(command string) {
	d.t.Helper()
	if out, err := exec.Command("xdotool", strings.Fields(command)...).CombinedOutput(); err != nil {
		d.t.Fatalf("xdotool %s: %v: %s", command, err, out)
	}
}

// click moves and clicks between two frames, as happens on a slow renderer.
func (d *driver) click(x, y int) {
	d.do(fmt.Sprint("mousemove ", x, " ", y, " click 1"))
	d.until("the panels have taken the click", func() bool { return !d.panels.Busy() })
}

// settle runs the loop until it rests. Until then, a card's reports are of earlier frames.
func (d *driver) settle() {
	d.t.Helper()
	d.until("the window rests", func() bool { return d.session.Wait() > 0 })
}

// sweep is a search for a widget.
type sweep struct {
	name         string
	from, stride image.Point
}

// lastFound spares most sweeps, each step of which draws a frame.
var lastFound = map[sweep]image.Point{}

// find sweeps the cursor along a line until it is over a widget.
func (d *driver) find(name string, from, stride image.Point) image.Point {
	d.t.Helper()
	search := sweep{name: name, from: from, stride: stride}
	places := []image.Point{lastFound[search]}
	for at := from; at.In(image.Rect(0, 0, 1280, 720)); at = at.Add(stride) {
		places = append(places, at)
	}
	for _, at := range places {
		d.panels.Point(geom.V(float64(at.X), float64(at.Y), 0))
		d.frames(1)
		if d.panels.Pointed == name {
			d.panels.Point(panels.Nowhere)
			d.frames(1)
			lastFound[search] = at
			return at
		}
	}
	d.t.Fatalf("there is no widget %q", name)
	return image.Point{}
}

func (d *driver) openTab(name string) {
	at := d.find(name, image.Pt(980, 27), image.Pt(25, 0))
	d.click(at.X, at.Y)
}

// press clicks a widget that starts its line.
func (d *driver) press(name string) {
	at := d.find(name, image.Pt(980, 50), image.Pt(0, 16))
	d.click(at.X, at.Y)
}

func (d *driver) eye() geom.Vec3 { return d.session.Walk.Camera.Position() }

func (d *driver) said(text string) bool {
	for _, m := range d.session.Lines {
		if strings.Contains(m.Text, text) {
			return true
		}
	}
	return false
}
