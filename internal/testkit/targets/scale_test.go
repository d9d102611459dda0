//go:build linux

package targets

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

// rowOfRooms returns a building of like rooms along corridors, from beside the corpus.
func rowOfRooms(b *testing.B, name string) string { return ts.Corpus(b, "../cases/scale/"+name+".glb") }

// BenchmarkManyRooms compares processor times.
func BenchmarkManyRooms(b *testing.B) {
	ratio := func(b *testing.B, large, usual outcome, target float64) {
		report(b, usual.processorSeconds, "usual-s")
		report(b, large.processorSeconds, "s")
		against(b, large.processorSeconds/usual.processorSeconds, target, "×time")
	}
	layout := func(b *testing.B, name string) (lit string, cost outcome) {
		lit = filepath.Join(b.TempDir(), "lit.toml")
		return lit, lumenwalk(b, "layout --lux 300 -o", lit, rowOfRooms(b, name))
	}
	b.Run("bake", func(b *testing.B) {
		b.Setenv("LUMENWALK_CACHE", "")
		render := func(name string) outcome {
			return lumenwalk(b, "render --eye 0.4,1.6,2 --target 5,0.8,2 --size 64x36 -o", filepath.Join(b.TempDir(), "a.pfm"), rowOfRooms(b, name))
		}
		large := render("rooms-500")
		ratio(b, large, render("rooms-50"), 12)
		against(b, large.peakMiB, 2048, "MiB")
	})
	b.Run("layout", func(b *testing.B) {
		_, large := layout(b, "unlit-405")
		_, usual := layout(b, "unlit-41")
		ratio(b, large, usual, 12)
	})
	b.Run("corridor", func(b *testing.B) {
		model := rowOfRooms(b, "unlit-41")
		ratio(b, lumenwalk(b, "measure --room", "Room 1", model), lumenwalk(b, "rooms", model), 1)
	})
	b.Run("switches", func(b *testing.B) {
		b.Setenv("LUMENWALK_CACHE", b.TempDir())
		lit, _ := layout(b, "unlit-41")
		film := func(toggles int) outcome {
			var tour strings.Builder
			for i := range 31 {
				fmt.Fprintf(&tour, "[[key]]\nseconds = %g\neye = [%g, 1.6, 5.2]\ntarget = [90, 1.6, 5.2]\n", float64(i)/10, 1+float64(i)/10)
				if i > 0 && i <= toggles {
					fmt.Fprintf(&tour, "dimmers = { 'Room %d' = 0 }\n", i+1)
				}
			}
			walk := ts.Write(b, b.TempDir(), "a.tour.toml", tour.String())
			return lumenwalk(b, "render --size 320x180 -o", filepath.Join(b.TempDir(), "%d.ppm"), rowOfRooms(b, "unlit-41"), "--settings", lit, "--tour", walk)
		}
		film(0) // fills the cache
		ratio(b, film(30), film(0), 1.3)
	})
}
