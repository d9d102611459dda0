package ray

import (
	"math"
	"math/rand/v2"
	"testing"
)

func randomVec(r *rand.Rand) Vec {
	return Vec{float32(r.NormFloat64()), float32(r.NormFloat64()), float32(r.NormFloat64())}
}

func TestTheTreeFindsWhatASearchOfEverythingFinds(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, triangles := range []int{0, 1, 9, 30000} {
		w, corners := scattered(r, triangles)
		for i := range 200 {
			ray := Ray{randomVec(r), randomVec(r), Far}
			if i%4 == 0 {
				ray.Dir = Vec{Y: -1}
			}
			var p probe
			var want Hit
			p.aim(&ray)
			for k := range w.leaves {
				takeNearest(&w.leaves[k], &p, crossFacetsPlain(&w.leaves[k], &p), &want, nil)
			}
			got, found := w.Nearest(ray)
			if found != (want.T > 0) || found && got != want || found != w.Blocked(ray) {
				t.Fatalf("%d triangles: hit %v, want %v", triangles, got, want)
			}
			if found && pointOf(corners, got).Sub(ray.Origin.Add(ray.Dir.Scale(got.T))).Len() > 1e-3 {
				t.Fatalf("the hit %v is off the ray", got)
			}
		}
	}
}

func TestWideTestsMatchThePlainOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	w, _ := scattered(r, 500)
	entered := 0
	for range 200 {
		var fast probe
		fast.aim(&Ray{randomVec(r), randomVec(r), 3})
		plain := fast
		for i := range w.nodes {
			mask := crossBoxes(&w.nodes[i], &fast)
			entered += int(mask & 1)
			if mask != crossBoxesPlain(&w.nodes[i], &plain) || fast.t != plain.t {
				t.Fatalf("node %d: %v, want %v", i, fast.t, plain.t)
			}
		}
	}
	if entered < 20 {
		t.Errorf("only %d boxes were entered", entered)
	}
}

func TestDirectionsAreAsDenseAsTheCosine(t *testing.T) {
	normal := Vec{1, 2, -2}.Unit()
	h := NewHemisphere(normal)
	var mean Vec
	for i := range uint32(1024) {
		mean = mean.Add(h.Direction(Sobol(i, 7)).Scale(1.0 / 1024))
	}
	if off := mean.Sub(normal.Scale(2.0 / 3)).Len(); off > 0.002 || math.IsNaN(float64(off)) {
		t.Errorf("the mean direction is %v", mean)
	}
}

func scattered(r *rand.Rand, count int) (*BVH, [][3]Vec) {
	triangles := make([][3]Vec, count)
	for i := range triangles {
		centre := randomVec(r)
		for k := range 3 {
			triangles[i][k] = centre.Add(randomVec(r).Scale(0.1))
		}
	}
	return new(NewBVH(count, 5*Rounding, func(i int32) ([3]Vec, Kind) { return triangles[i], 0 })), triangles
}

func pointOf(triangles [][3]Vec, h Hit) Vec {
	c := triangles[h.Triangle]
	return c[0].Scale(1 - h.U - h.V).Add(c[1].Scale(h.U)).Add(c[2].Scale(h.V))
}
