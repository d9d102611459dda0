package pathtracer

import (
	"fmt"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

// integrate sums a function over the sphere, by the midpoint rule.
func integrate(f func(dir geom.Vec3) float64) (sum float64) {
	const side = 200
	for i := range side * side {
		sum += f(sampleSphere((float64(i%side)+0.5)/side, (float64(i/side)+0.5)/side))
	}
	return sum * 4 * math.Pi / (side * side)
}

var zAxis = geom.V(0, 0, 1)

func atCosine(cosine float64) geom.Vec3 { return geom.V(math.Sqrt(1-cosine*cosine), 0, cosine) }

func TestGGXIsSampledAsItsPDFSays(t *testing.T) {
	const samples = 4096
	for _, lobe := range []ggx{{zAxis, atCosine(0.9), 0.3}, {zAxis, atCosine(0.3), 0.6}} {
		var sampled float64
		for i := range uint32(samples) {
			if value, pdf, _ := lobe.eval(lobe.sample(Sobol2D(1, i))); value > 0 {
				sampled += value / pdf / samples
			}
		}
		want := integrate(func(dir geom.Vec3) float64 {
			value, _, _ := lobe.eval(dir)
			return value
		})
		ts.Near(t, fmt.Sprint("the albedo at alpha ", lobe.alpha), sampled, want, 0.005)
	}
}

func TestGGXIsReciprocal(t *testing.T) {
	a, b := atCosine(0.8), geom.V(-0.3, 0.6, 0.2).Unit()
	there, _, _ := (&ggx{normal: zAxis, wo: a, alpha: 0.25}).eval(b)
	back, _, _ := (&ggx{normal: zAxis, wo: b, alpha: 0.25}).eval(a)
	ts.Near(t, "f", there/b.Z, back/a.Z, 1e-12)
}

// The white furnace test: what the coat reflects, the diffuse lobe loses.
func TestAWhiteCoatedSurfaceReflectsAllLight(t *testing.T) {
	for _, cosine := range []float64{0.25, 0.6, 1} {
		s := whiteSurface(geom.Vec3{}, zAxis)
		s.wo = atCosine(cosine)
		s.addSpecular(0, 0.5)
		s.diffuseR = s.diffuseR.Scale(1 - s.coatWeight*s.coatAlbedo())
		albedo := integrate(func(dir geom.Vec3) float64 {
			diffuse, _ := s.evalDiffuse(dir)
			glossy, _ := s.evalGlossy(dir, s.alpha)
			return diffuse.G + glossy.G
		})
		ts.Near(t, fmt.Sprint("the albedo at a cosine of ", cosine), albedo, 1, 0.005)
	}
}

func TestAPortalsPDFIntegratesToOne(t *testing.T) {
	q := portal{centre: geom.V(0.2, 0, 1), normal: zAxis.Scale(-1), u: geom.V(1, 0, 0), v: geom.V(0, 1, 0), halfU: 1, halfV: 0.6}
	ts.Near(t, "the integral", integrate(func(dir geom.Vec3) float64 { return q.pdf(geom.Vec3{}, dir) }), 1, 0.01)
}

func TestSobolSamplesFillEveryStratum(t *testing.T) {
	for _, cols := range []int{1, 4, 16, 64} {
		strata := map[[2]int]bool{}
		for i := range uint32(64) {
			u, v := Sobol2D(7, i)
			strata[[2]int{int(u * float64(cols)), int(v * float64(64/cols))}] = true
		}
		if len(strata) != 64 {
			t.Errorf("64 samples fill %d strata in %d columns", len(strata), cols)
		}
	}
}
