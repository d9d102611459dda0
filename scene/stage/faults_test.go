package stage

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/hdrimage"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

func TestSwappingTwoTexturesMissesTheCache(t *testing.T) {
	ts.Slow(t)
	f := room(0.5)
	for i, name := range []string{"First", "Second", "Third"} {
		f.Quad(ts.With(ts.Matt(0.5), "name", name), geom.V(float64(i-1), 2.9, 0), geom.V(0.4, 0, 0), geom.V(0, 0, 0.4))
	}
	path := f.Save(t, "")
	for name, nits := range map[string]float64{"bright.pfm": 1000, "dim.pfm": 10} {
		must(t, hdrimage.Write(filepath.Join(filepath.Dir(path), name), ts.Uniform(2, 2, nits)))
	}
	cache := t.TempDir()
	bounced := func(third, cacheDir string) float64 {
		writeSettings(t, path, fmt.Sprintf("material = [{name = 'First', texture = 'bright.pfm'}, {name = 'Second', texture = 'dim.pfm'}, {name = 'Third', texture = %q}]", third))
		s := open(t, Source{Path: path, CacheDir: cacheDir})
		// As in a model, materials that show one picture share one texture.
		shared := map[*hdrimage.Image]*scene.Texture{}
		for _, in := range s.Scene.Instances {
			if layer := &in.Mesh.Material.EmissiveMap; layer.Texture != nil {
				shared[layer.Texture.HDR] = cmp.Or(shared[layer.Texture.HDR], layer.Texture)
				layer.Texture = shared[layer.Texture.HDR]
			}
		}
		must(t, s.Solve(context.Background(), nil))
		return meanBounce(s)
	}
	before, want := bounced("bright.pfm", cache), bounced("dim.pfm", "")
	if got := bounced("dim.pfm", cache); got != want || want > 0.6*before {
		t.Errorf("from %v lx to %v, and with the cache %v", before, want, got)
	}
}

type faultySky struct{}

func (faultySky) Luminance(geom.Vec3) lighting.RGB { panic("a fault") }

func TestAFaultInTheSolverIsAnError(t *testing.T) {
	s := open(t, Source{Path: lamps("Desk").Save(t, "")})
	setCandela(t, s, "Desk", 400)
	s.Scene.Sky = faultySky{}
	err := s.Solve(context.Background(), nil)
	if err == nil || !strings.Contains(err.Error(), "scene.gltf: the indirect light could not be computed: internal error: a fault") || !said(s, "a fault") {
		t.Errorf("error = %v", err)
	}
	setCandela(t, s, "Desk", 800)
	must(t, s.Solve(context.Background(), nil))
	ts.Near(t, "after it", upwards(s, geom.Vec3{}).Total(), 200, 0.003)
}
