package session

import (
	"context"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/format/hdrvideo"
	ts "lumenwalk/internal/testkit/testscene"
)

func crossing(t *testing.T, path string) *windowless {
	s := begin(t, openDevice(t), Options{Content: sceneAt(t, path)})
	s.Walk.Routes.Ends = []geom.Vec3{geom.V(2, 0, 3), geom.V(2, 0, 1)}
	return s
}

func TestARouteReadsNoFileAndTakesUnsavedEdits(t *testing.T) {
	ts.Slow(t)
	path := room("Lamp", 100).Save(t, "")
	s := crossing(t, path)
	defer s.Close()
	r := &s.Walk.Routes
	floor := func() float64 {
		r.Found = nil
		r.Follow()
		s.until("it is followed", func() bool { return r.Found != nil })
		return float64(r.Found.Courses[0].Steps[0].Ahead)
	}
	// The model is spoilt behind the window's back.
	info, _ := os.Stat(path)
	ts.Write(t, filepath.Dir(path), filepath.Base(path), strings.Repeat("?", int(info.Size())))
	if err := os.Chtimes(path, time.Time{}, info.ModTime()); err != nil {
		t.Fatal(err)
	}
	full := floor()
	s.Walk.Editor.Dim("Lamp", 0.25)
	ts.Near(t, "the dimmed floor", floor(), full/4, 1e-3)
	if r.Outdated() {
		t.Error("it is out of date at once")
	}
	if s.warned("glTF") {
		t.Error(s.warnings)
	}
}

func TestNeitherANewRouteNorClosingWaitsForOldWork(t *testing.T) {
	s := crossing(t, room("Lamp", 100).Save(t, direct))
	began, stubborn := make(chan bool), make(chan bool)
	defer close(stubborn)
	s.Walk.Routes.following.Start(func(context.Context, func(followedRoute)) (followedRoute, error) {
		close(began)
		<-stubborn
		return followedRoute{}, nil
	})
	<-began
	s.Walk.Routes.Follow()
	if all := s.Activities(); len(all) != 1 {
		t.Errorf("under way: %v", all)
	}
	s.Close()
	if s.warnings != nil {
		t.Error(s.warnings)
	}
}

func TestAReportOutlivesTheRouteThatItWasBegunWith(t *testing.T) {
	ts.Slow(t)
	t.Chdir(t.TempDir())
	s := crossing(t, room("Lamp", 100).Save(t, direct))
	defer s.Close()
	w := s.Walk
	w.WriteReport()
	w.Routes.Follow()
	w.Routes.Clear()
	s.until("the report is written", func() bool { return w.LastReport != "" })
	page, _ := os.ReadFile(w.LastReport)
	if !strings.Contains(string(page), "age 80") || w.Routes.Found != nil {
		t.Errorf("the report has %d bytes, and the route is %v", len(page), w.Routes.Found)
	}
}

func TestAVideoThatIsNotShownIsClosed(t *testing.T) {
	// A collection would close the files too.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	type request struct{ reader chan *hdrvideo.Reader }
	asked := make(chan request)
	opener := func(path string) (Content, error) {
		r := request{make(chan *hdrvideo.Reader)}
		asked <- r
		return Content{Name: path, Video: <-r.reader, Settings: param.Defaults()}, nil
	}
	s := begin(t, openDevice(t), Options{Content: sceneAt(t, room("Lamp", 1).Save(t, direct)), Open: opener})
	deliver := func(r request) (closed func() bool) {
		video, err := hdrvideo.Open("../../../../internal/format/hdrvideo/testdata/version2.hdrv")
		if err != nil {
			t.Fatal(err)
		}
		before := openVideos()
		r.reader <- video
		return func() bool { return openVideos() < before }
	}

	s.Walk.Editor.Dim("Lamp", 0.5)
	s.Open("first.hdrv")
	first := <-asked
	s.Open("second.hdrv")
	second := <-asked
	s.until("the superseded one is closed", deliver(first))

	closed := deliver(second)
	s.until("it asks about the edit", func() bool { return s.Question != nil })
	s.Withdraw()
	s.until("the declined one is closed", closed)

	s.Open("third.hdrv")
	third := <-asked
	if all := s.Activities(); len(all) != 1 || all[0].Part != "reading third.hdrv" {
		t.Fatalf("under way: %v", all)
	}
	s.Activities()[0].Cancel()
	s.until("the cancelled one is closed", deliver(third))
	s.Close()
}

func openVideos() (count int) {
	links, _ := filepath.Glob("/proc/self/fd/*")
	for _, link := range links {
		if target, _ := os.Readlink(link); strings.HasSuffix(target, ".hdrv") {
			count++
		}
	}
	return count
}
