//go:build linux

package targets

import (
	"image"
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"lumenwalk/assets"
	"lumenwalk/engine"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
	"lumenwalk/scene/stage"
)

const (
	// slowBaker is the last release that baked every switch and every edit from nothing.
	slowBaker = "a8fc670"

	office      = "buildings/office.ifc"
	duplex      = "large/duplex.ifc"
	largeSponza = "large/sponza.glb"
	restaurant  = "large/restaurant.ifczip"
)

// glimpse is a stage's light after some processor time.
type glimpse struct {
	seconds float64
	scene   scene.Scene
}

// watch updates a stage as the window does, and keeps each light that is shown on the way to the last.
func watch(s *stage.Stage, camera scene.Camera, began float64) (glimpses []glimpse) {
	var before scene.Baked
	for done := false; !done; time.Sleep(20 * time.Millisecond) {
		s.Update(camera)
		done = s.Progress() == 1
		if s.Scene.Baked != before {
			before = s.Scene.Baked
			glimpses = append(glimpses, glimpse{seconds: processorSeconds() - began, scene: s.Scene})
		}
	}
	return glimpses
}

// firstWithin returns when a view's median pixel was first within 10% of its final light.
func firstWithin(b *testing.B, s *stage.Stage, camera scene.Camera, glimpses []glimpse) (seconds float64) {
	device, err := engine.Open()
	check(b, err)
	defer device.Close()
	var frame engine.Frame
	defer frame.Delete()
	picture := func(g *glimpse) *hdrimage.Image {
		// A used renderer would reflect the surroundings of another glimpse.
		renderer := engine.NewRenderer(device, &s.Settings)
		defer renderer.Delete()
		renderer.Draw(&frame, &g.scene, engine.View{Camera: camera, Size: image.Pt(160, 90), Live: true})
		return frame.Read()
	}
	final := picture(&glimpses[len(glimpses)-1])
	for i := range glimpses {
		off := percentsOff(picture(&glimpses[i]), final)
		b.Logf("after %.2f s the median is %.1f%% off, and the 95th percentile %.0f%%", glimpses[i].seconds, off[len(off)/2], off[len(off)*95/100])
		if off[len(off)/2] <= 10 {
			return glimpses[i].seconds
		}
	}
	return math.Inf(1)
}

// cost is that of a render from an empty cache.
type cost struct {
	outcome
	cacheMiB float64
}

func coldRender(b *testing.B, program string, model ...string) (c cost) {
	cache := b.TempDir()
	b.Setenv("LUMENWALK_CACHE", cache)
	c.outcome = run(b, program, append([]string{"render", "--size", "64x36", "-o", filepath.Join(b.TempDir(), "a.pfm")}, model...)...)
	files, err := os.ReadDir(cache)
	check(b, err)
	for _, file := range files {
		info, err := file.Info()
		check(b, err)
		c.cacheMiB += float64(info.Size()) / (1 << 20)
	}
	return c
}

// BenchmarkColdBake lights five buildings from an empty cache, in processor time, beside an earlier release.
func BenchmarkColdBake(b *testing.B) {
	earlier := built(b, slowBaker)
	compare := func(b *testing.B, source stage.Source, timeShare, memoryShare float64, model ...string) (s *stage.Stage, then, now cost) {
		then, now = coldRender(b, earlier, model...), coldRender(b, os.Getenv("LUMENWALK"), model...)
		report(b, then.processorSeconds, "release-s")
		report(b, now.processorSeconds, "s")
		report(b, now.peakMiB, "MiB")
		report(b, now.cacheMiB, "cache-MiB")
		against(b, now.processorSeconds/then.processorSeconds, timeShare, "×time")
		against(b, now.peakMiB/then.peakMiB, memoryShare, "×memory")
		s, err := stage.Open(source)
		check(b, err)
		camera := s.Start()
		seconds := firstWithin(b, s, camera, watch(s, camera, processorSeconds()))
		report(b, seconds, "first-view-s")
		against(b, seconds/then.processorSeconds, 1.0/20, "first-view/release")
		return s, then, now
	}
	b.Run("house", func(b *testing.B) {
		model, settings, _ := assets.Scene("house")
		compare(b, stage.Source{Path: "house", Model: model, ModelSettings: settings}, 1.0/3, 1, "builtin:house")
	})
	b.Run("duplex", func(b *testing.B) {
		s, then, _ := compare(b, stage.Source{Path: ts.Corpus(b, duplex)}, 1.0/3, 1, ts.Corpus(b, duplex))
		editDuplex(b, s, then.processorSeconds)
	})
	for name, path := range map[string]string{"sponza": largeSponza, "restaurant": restaurant} {
		b.Run(name, func(b *testing.B) { compare(b, stage.Source{Path: ts.Corpus(b, path)}, 1.0/3, 1, ts.Corpus(b, path)) })
	}
	b.Run("office", func(b *testing.B) {
		model, lit := ts.Corpus(b, office), filepath.Join(b.TempDir(), "lit.toml")
		lumenwalk(b, "layout --lux 500 -o", lit, model)
		_, then, now := compare(b, stage.Source{Path: model, SettingsPath: lit}, 1.0/10, 1.0/3, model, "--settings", lit)
		against(b, now.cacheMiB/then.cacheMiB, 1.0/4, "×cache")
	})
}

// editDuplex times each edit until the view is within 10%.
func editDuplex(b *testing.B, s *stage.Stage, wholeSeconds float64) {
	camera := s.Start()
	lampAt := func(metresAhead float64) sidecar.Triple {
		p := camera.Position().Add(camera.Forward().Scale(metresAhead))
		return sidecar.Triple{p.X, p.Y + 0.5, p.Z}
	}
	daylight := func(d *sidecar.Document, time sidecar.Clock) {
		d.Daylight = &sidecar.Daylight{Sky: sidecar.Clear, Time: time}
	}
	for _, edit := range []struct {
		name   string
		change func(d *sidecar.Document)
	}{
		{"", func(d *sidecar.Document) { daylight(d, "09:00") }},
		{"hour", func(d *sidecar.Document) { daylight(d, "17:00") }},
		{"paint", func(d *sidecar.Document) {
			d.Materials = append(d.Materials, sidecar.Material{Name: "*all*", Reflectance: new(0.8)})
		}},
		{"", func(d *sidecar.Document) { daylight(d, "23:00"); d.Light("Lamp").Position = lampAt(1) }},
		{"lamp", func(d *sidecar.Document) { d.Light("Lamp").Position = lampAt(2.5) }},
	} {
		began := processorSeconds()
		check(b, s.Edit("", edit.change))
		if glimpses := watch(s, camera, began); edit.name != "" {
			seconds := firstWithin(b, s, camera, glimpses)
			report(b, seconds, edit.name+"-s")
			against(b, seconds/wholeSeconds, 1.0/30, edit.name+"/release")
		}
	}
}
