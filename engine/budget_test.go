package engine

import (
	"fmt"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/sidecar"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world/baked"
)

// underLamps is a floor with some like lamps over its middle.
func underLamps(t *testing.T, lamps int, settings string) *set {
	f := floor(0.5)
	for i := range lamps {
		f.Point(fmt.Sprint("Lamp ", i), 100, geom.V(0, 1, 0))
	}
	return newSet(t, open(t), f, settings)
}

func (s *set) liveLuminance() float64 {
	s.live()
	return meanLuminance(s.frame.Read())
}

func TestALiveViewKeepsItsLightUntilACrowdOfNewLampsHasSome(t *testing.T) {
	ts.Slow(t)
	s := underLamps(t, 1, "version = 1")
	before := s.liveLuminance()
	err := s.Edit("", func(d *sidecar.Document) {
		for i := range 2 * baked.FewLamps {
			d.Light(fmt.Sprint("New ", i)).Position = sidecar.Triple{0, 1, 0}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	ts.Near(t, "the live view", s.liveLuminance(), before, 1e-6)
	if file := meanLuminance(s.render()); file < 2*before {
		t.Errorf("a file has %g cd/m² with the new lamps, and had %g without", file, before)
	}
}

func TestWithNoEarlierLightOnlyACrowdIsLeftOut(t *testing.T) {
	ts.Slow(t)
	for lamps, share := range map[int]float64{baked.FewLamps: 1, baked.FewLamps + 1: 0} {
		s := underLamps(t, lamps, "indirect = false\nshadows = false")
		whole := s.liveLuminance()
		s.Scene.Baking = true
		ts.Near(t, fmt.Sprint("the share of the light of ", lamps), s.liveLuminance()/whole, share, 0.01)
	}
}

func TestRoughLightIsOnlyForSlowRenderers(t *testing.T) {
	ts.Slow(t)
	s := underLamps(t, 1, "version = 1")
	whole := s.liveLuminance()
	// A rough layer that is black shows which way the lamp is drawn.
	rough := &baked.Light{Content: s.Scene.Baked.(*baked.Light).Content}
	rough.Layers = []*baked.Layer{{Group: s.Scene.Lights[0].Group, Direct: true, Rough: true}}
	s.Scene.Baked, s.Scene.Baking = rough, true
	if got := s.liveLuminance(); got > 0.01*whole {
		t.Errorf("a slow renderer has drawn the lamp forward, to %g cd/m²", got)
	}
	ts.Near(t, "a file", meanLuminance(s.render()), whole, 0.02)
	if ts.OnCard() {
		s.renderer.Draw(&s.frame, &s.Scene, View{Camera: s.camera, Size: s.size, Live: true})
		ts.Near(t, "on a card", meanLuminance(s.frame.Read()), whole, 0.02)
	}
}
