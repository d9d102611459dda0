package viewer

import (
	"fmt"
	"image"
	"testing"

	"lumenwalk/internal/app/tuning"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/tour"
	ts "lumenwalk/internal/testkit/testscene"
)

func TestTheErrorAgainstDataFollowsTheSliders(t *testing.T) {
	d := drive(t, Options{Content: hall(t, 20)})
	s := d.session
	d.do("key space") // the error does not wait for the eye's clock
	at := d.find("Pugh", image.Pt(1105, 420), image.Pt(0, 16))
	d.click(at.X, at.Y)
	d.until("Pugh's data are shown", func() bool { return s.Tuning.Data != nil })

	var last float64
	expectNewError := func(after string) {
		t.Helper()
		_, shown := s.Tuning.Result(s.Settings)
		want := s.Tuning.Compare(s.Settings).RMSLog
		if shown.RMSLog != want || want == last {
			t.Errorf("after %s the error is %g, was %g, and should be %g", after, shown.RMSLog, last, want)
		}
		last = want
	}
	expectNewError("opening")
	at = d.find("rod_pigment", image.Pt(1180, 420), image.Pt(0, 16))
	d.do(fmt.Sprint("mousemove 1209 ", at.Y), "mousedown 1", fmt.Sprint("mousemove 1195 ", at.Y))
	expectNewError("a drag that is still held")
	d.do("mouseup 1")
	for _, name := range []string{"From", "Fully adapted to it", "For", "To", "Skip"} {
		x := 860
		if name == "Fully adapted to it" {
			x = 650
		}
		at = d.find(name, image.Pt(x, 450), image.Pt(0, 12))
		d.click(at.X, at.Y)
		expectNewError(name)
	}

	// Dropping a file calls Open.
	dir := t.TempDir()
	s.Open(ts.Write(t, dir, "bad.csv", "minutes,threshold\n1,2\n2,-1\n"))
	d.until("the bad file is refused", func() bool { return d.said("bad.csv: line 3") })
	if s.Tuning.Data.Path != tuning.Pugh {
		t.Errorf("a bad file left %s", s.Tuning.Data.Path)
	}
	s.Open(ts.Write(t, dir, "mine.CSV", "seconds,threshold\n1,2\n20,1\n"))
	d.until("the good one is shown", func() bool { return s.Tuning.Data.Name == "mine.CSV" })
	d.frames(2)
	expectNewError("another file")
	at = d.find("Close", image.Pt(840, 428), image.Pt(0, 6))
	d.click(at.X, at.Y)
	if s.Tuning.Data != nil || s.Walk == nil {
		t.Error("Close did not put the data away, and only them")
	}
}

func TestADemonstrationsCurveStandsBesideTheView(t *testing.T) {
	content := hall(t, 20)
	var err error
	content.Tour, err = tour.Decode([]byte("[[key]]\neye = [0, 1.6, 1]\ntarget = [0, 1.6, 0]\ncaption = 'Stairs'\n[[key]]\nseconds = 600"))
	if err != nil {
		t.Fatal(err)
	}
	d := drive(t, Options{Content: content, Demo: &Demo{Curve: true}})
	s := d.session
	view := s.Area
	edge := float64(view.Max.X)
	for _, corner := range []geom.Vec3{{X: edge - 2, Y: 700}, {X: edge - 2, Y: 360}, {X: 400, Y: 690}} {
		if d.panels.Covers(corner) {
			t.Errorf("the view is covered at %v", corner)
		}
	}
	if view.Dx() < 800 || !d.panels.Covers(geom.V(edge+2, 360, 0)) {
		t.Errorf("the view is %v, with no curve beside it", view)
	}
	d.do("keydown w", "keyup w")
	if s.Area.Size() != s.Window {
		t.Errorf("a walker's view is %v", s.Area)
	}
}
