package lightsampler

import (
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

func evenLight(centre geom.Vec3, candela float64) *Bounds {
	b := &Bounds{Centre: centre, Axis: geom.V(0, -1, 0), Candela: candela}
	for band := range b.Beam {
		b.Beam[band] = 1
	}
	return b
}

func all(int) float64 { return 1 }

func TestLightsArePickedAsOftenAsTheirPMF(t *testing.T) {
	const count, samples = 13, 20000
	var lights []*Bounds
	for i := range count {
		lights = append(lights, evenLight(geom.V(float64(i*5%count), 2, float64(i%3)), float64(10+i)))
	}
	tree := NewTree(lights)
	weights := tree.Weigh(all)
	var shares, pmfs [count]float64
	var meanU float64
	for i := range samples {
		s := tree.Sample(weights, geom.V(4, 0, 1), geom.V(0, 1, 0), (float64(i)+0.5)/samples)
		shares[s.Index] += 1.0 / samples
		pmfs[s.Index] = s.PMF
		meanU += s.U / samples
	}
	for i, pmf := range pmfs {
		if pmf == 0 || math.Abs(shares[i]-pmf) > 1.0/samples {
			t.Errorf("light %d has a PMF of %g, and a share of %g", i, pmf, shares[i])
		}
	}
	ts.Near(t, "the mean of what is left of u", meanU, 0.5, 0.002)
}

func TestTwoLightsShareByTheirIlluminance(t *testing.T) {
	// They give 100/2² and 500·0.8/5² lx.
	tree := NewTree([]*Bounds{evenLight(geom.V(0, 2, 0), 100), evenLight(geom.V(3, 4, 0), 500)})
	s := tree.Sample(tree.Weigh(all), geom.Vec3{}, geom.V(0, 1, 0), 0)
	ts.Near(t, "the PMF", s.PMF, [2]float64{25.0 / 41, 16.0 / 41}[s.Index], 1e-6)
	if s := tree.Sample(tree.Weigh(all), geom.Vec3{}, geom.V(0, -1, 0), 0.5); s.PMF != 0 {
		t.Errorf("from behind the surface: %+v", s)
	}
	onlySecond := tree.Weigh(func(light int) float64 { return float64(light) })
	if s := tree.Sample(onlySecond, geom.Vec3{}, geom.V(0, 1, 0), 0.3); s.Index != 1 || s.PMF != 1 {
		t.Errorf("with the first left out: %+v", s)
	}
}
