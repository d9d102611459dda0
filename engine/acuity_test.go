package engine

import (
	"image"
	"testing"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/testkit/testscene"
	"lumenwalk/tonemap"
	"lumenwalk/tonemap/vision"
)

// The field of view sets how many pixels a blur and a cell of the veil span, and so which shaders run.
func TestEveryWidthOfBlurMatchesTheReference(t *testing.T) {
	testscene.Slow(t)
	d := open(t)
	met := map[[3]bool]bool{}
	var frame Frame
	defer frame.Delete()
	for _, words := range []string{"", "glare=none", "low_vision=severe"} {
		for _, fov := range []unit.Degrees{0.5, 2, 5, 8, 11, 12, 17, 22, 28, 60} {
			s := settings(t, words)
			m := testscene.Patchwork(3, 93, 70, 0.001, 2)
			m.FOV = fov
			frame.Load(m, 1)
			eye, reference := NewEye(d, s), tonemap.NewMapper(s)
			eye.Look(&frame, 0, 0)
			reference.Look(m, 0)
			off := testscene.Furthest(picture(eye), reference.Picture())
			if off > 1 {
				t.Errorf("%q over %v°: %d/255 apart", words, fov, off)
			}
			reachPx, taps := vision.BlurReach(eye.Report(true), frame.Grid(), s)
			met[[3]bool{reachPx > 1, reachPx > 2, reachPx > taps}] = true
			eye.Delete()
		}
	}
	if len(met) != 4 {
		t.Errorf("of no blur, a short, a dense and a sparse one, the cases meet only %v", met)
	}
}

func TestShowingAnAreaLeavesTheRestAlone(t *testing.T) {
	testscene.Slow(t)
	d := open(t)
	// Its sides cut through runs of pixels.
	area := image.Rect(13, 6, 42, 31)
	for _, nits := range []float64{0.001, 100} {
		var frame Frame
		var screen Screen
		m := testscene.Patchwork(4, 63, 41, nits, 2)
		m.FOV = 3
		frame.Load(m, 1)
		eye := NewEye(d, settings(t, ""))
		eye.Look(&frame, 0, 0)
		inside := picture(eye)
		d.ShowPlain(&screen, &frame)
		want := screen.Read()
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				want.SetNRGBA(x, y, inside.NRGBAAt(x, y))
			}
		}
		eye.Show(&screen, area)
		off := testscene.Furthest(screen.Read(), want)
		if off > 0 {
			t.Errorf("at %v cd/m²: %d/255 apart", nits, off)
		}
		eye.Delete()
		screen.Delete()
		frame.Delete()
	}
}
