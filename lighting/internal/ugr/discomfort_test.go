package ugr

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
)

var fisheyeProjections = []hdrimage.Projection{hdrimage.AngularFisheye, hdrimage.HemisphericalFisheye, hdrimage.StereographicFisheye}

// paintFisheye also paints the corners, which must not count.
func paintFisheye(p hdrimage.Projection, size int, luminance func(dir geom.Vec3) float32) *hdrimage.Image {
	m := hdrimage.New(size, size)
	m.Projection, m.FOV = p, 180
	for row := range size {
		for col := range size {
			x, y := float64(2*col+1)/float64(size)-1, 1-float64(2*row+1)/float64(size)
			theta, phi := math.Hypot(x, y)*math.Pi/2, math.Atan2(y, x)
			if p == hdrimage.HemisphericalFisheye {
				theta = math.Asin(min(math.Hypot(x, y), 1))
			}
			if p == hdrimage.StereographicFisheye {
				theta = 2 * math.Atan(math.Hypot(x, y))
			}
			l := luminance(geom.V(math.Sin(theta)*math.Cos(phi), math.Sin(theta)*math.Sin(phi), -math.Cos(theta)))
			*m.At(col, row) = [3]float32{l, l, l}
		}
	}
	return m
}

type brightDisc struct {
	centre  geom.Vec3
	degrees float64
	nits    float32
}

func discsOn(background float32, discs ...brightDisc) func(geom.Vec3) float32 {
	return func(dir geom.Vec3) float32 {
		for _, d := range discs {
			if dir.Dot(d.centre) > cosine(d.degrees) {
				return d.nits
			}
		}
		return background
	}
}

func rate(t *testing.T, m *hdrimage.Image) Rating {
	t.Helper()
	g, err := OfPicture(m, UsualThreshold)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestUniformFieldHasNoSource(t *testing.T) {
	for _, p := range fisheyeProjections {
		g := rate(t, paintFisheye(p, 129, discsOn(1000)))
		expectWithin(t, "E_v", float64(g.Illuminance), 1000*math.Pi, 10)
		expectWithin(t, "DGP", g.DGP, 5.87e-5*1000*math.Pi+0.159, 0.001)
		if g.UGR != 0 || len(g.Sources) != 0 {
			t.Errorf("UGR %g from %d sources", g.UGR, len(g.Sources))
		}
	}
}

func TestOneDiscMatchesClosedForms(t *testing.T) {
	const background, nits = 100.0, 30000.0
	centre := geom.V(0, sine(30), -cosine(30))
	omega, projected := 2*math.Pi*(1-cosine(5)), math.Pi*sine(5)*sine(5)*cosine(30)
	ev := background*(math.Pi-projected) + nits*projected
	position := math.Exp((35.2-1.22)*30/1e3 + 21*900/1e5)
	sum := nits * nits * omega / (position * position)
	for _, p := range fisheyeProjections {
		for _, size := range []int{256, 500} {
			g := rate(t, paintFisheye(p, size, discsOn(background, brightDisc{centre, 5, nits})))
			if len(g.Sources) != 1 {
				t.Fatalf("%d sources", len(g.Sources))
			}
			s := g.Sources[0]
			expectWithin(t, "E_v", float64(g.Illuminance), ev, 0.02*ev)
			expectWithin(t, "ω", s.SolidAngle, omega, 0.03*omega)
			expectWithin(t, "L", float64(s.Luminance), nits, 1)
			expectWithin(t, "P", s.PositionIndex, position, 0.02)
			expectWithin(t, "U", s.U, 0.5, 0.002)
			expectWithin(t, "V", s.V, map[hdrimage.Projection]float64{hdrimage.AngularFisheye: 1. / 3, hdrimage.HemisphericalFisheye: 0.25, hdrimage.StereographicFisheye: 0.366}[p], 0.002)
			expectWithin(t, "UGR", g.UGR, 8*math.Log10(0.25*sum/(background*(1-projected/math.Pi))), 0.15)
			expectWithin(t, "DGP", g.DGP, 5.87e-5*ev+0.092*math.Log10(1+sum/math.Pow(ev, 1.87))+0.159, 0.003)
		}
	}
}

func TestSourcesAreSeparatedAndRanked(t *testing.T) {
	left, right := geom.V(-sine(40), 0, -cosine(40)), geom.V(sine(40), 0, -cosine(40))
	sunInWindow := discsOn(50, brightDisc{right, 2, 1e6}, brightDisc{right, 10, 5000}, brightDisc{left, 3, 3000})
	g := rate(t, paintFisheye(hdrimage.AngularFisheye, 256, sunInWindow))
	if len(g.Sources) != 3 {
		t.Fatalf("%d sources, want the sun, its window and the lamp", len(g.Sources))
	}
	for i, want := range []brightDisc{{centre: right, nits: 1e6}, {centre: right, nits: 5000}, {centre: left, nits: 3000}} {
		expectWithin(t, "L", float64(g.Sources[i].Luminance), float64(want.nits), 1)
		expectWithin(t, "distance from the centre", g.Sources[i].Direction.Sub(want.centre).Len(), 0, 0.01)
	}
}

func TestPositionIndex(t *testing.T) {
	expectWithin(t, "ahead", positionIndex(geom.V(0, 0, -1)), 1, 1e-9)
	expectWithin(t, "high above", positionIndex(geom.V(0, sine(80), -cosine(80))), 16, 0)
	// β = atan(1.15) = 48.99°.
	expectWithin(t, "45° below", positionIndex(geom.V(0, -1, -1).Unit()), 2.275, 0.001)
	expectWithin(t, "just below the horizon", positionIndex(geom.V(1, -1e-6, -1).Unit()), positionIndex(geom.V(1, 1e-6, -1).Unit()), 0.03)
}

func TestADimViewIsNotDiscountedButDoubted(t *testing.T) {
	g := rate(t, paintFisheye(hdrimage.AngularFisheye, 128, discsOn(50)))
	expectWithin(t, "DGP", g.DGP, 5.87e-5*50*math.Pi+0.159, 1e-4)
	if doubts := Doubts(g); len(doubts) != 1 || !strings.Contains(doubts[0], "DGP") {
		t.Errorf("doubts = %q", doubts)
	}
}

func TestAKnownSourceIsRatedAsItsPictureIs(t *testing.T) {
	lamp := brightDisc{geom.V(0, sine(20), -cosine(20)), 3, 5000}
	pictured := rate(t, paintFisheye(hdrimage.AngularFisheye, 512, discsOn(50, lamp))).Sources[0]
	var known Parts
	known.Add(lamp.centre, 5000*unit.Lux(pictured.SolidAngle), pictured.SolidAngle)
	known.Add(geom.V(0, 0, 1), 1000, 1) // behind the eye
	got, _ := known.Source()
	expectWithin(t, "the weight", got.weight()/pictured.weight(), 1, 0.005)
	expectWithin(t, "the place", math.Hypot(got.U-pictured.U, got.V-pictured.V), 0, 0.002)
}

func TestDiscomfortStaysFinite(t *testing.T) {
	lamp := brightDisc{geom.V(0, 0, -1), 10, math.MaxFloat32}
	for _, l := range []float32{0, -5, float32(math.NaN()), float32(math.Inf(1)), math.MaxFloat32} {
		for _, p := range fisheyeProjections {
			for _, m := range []*hdrimage.Image{paintFisheye(p, 1, discsOn(l)), paintFisheye(p, 32, discsOn(l)), paintFisheye(p, 32, discsOn(l, lamp))} {
				if g := rate(t, m); !geom.V(float64(g.Illuminance), g.UGR, float64(g.Background)).Finite() || !(g.DGP >= 0 && g.DGP <= 1) {
					t.Errorf("a background of %g gives %+v", l, g)
				}
			}
		}
	}
}

func TestDiscomfortNeedsAHemisphere(t *testing.T) {
	narrow := paintFisheye(hdrimage.AngularFisheye, 8, discsOn(1))
	narrow.FOV = 120
	for _, m := range []*hdrimage.Image{narrow, hdrimage.New(8, 8)} {
		if _, err := OfPicture(m, UsualThreshold); err == nil {
			t.Errorf("a view of %g° was rated", m.FOV)
		}
	}
}

func TestCorpusFisheyeAgreesWithEvalglare(t *testing.T) {
	root := os.Getenv("LUMENWALK_CORPUS")
	if root == "" {
		t.Skip("LUMENWALK_CORPUS is not set")
	}
	m, err := hdrimage.Read(filepath.Join(root, "hdr", "evalglare-fisheye.hdr"))
	if err != nil {
		t.Fatal(err)
	}
	g := rate(t, m)
	t.Logf("E_v %.0f lx, DGP %.3f, UGR %.2f, %d sources", g.Illuminance, g.DGP, g.UGR, len(g.Sources))
	expectWithin(t, "E_v", float64(g.Illuminance), 6125, 0.03*6125)
	expectWithin(t, "DGP", g.DGP, 0.531, 0.02)
	expectWithin(t, "UGR", g.UGR, 26.3, 1.5)
}

func BenchmarkDiscomfort(b *testing.B) {
	m := paintFisheye(hdrimage.AngularFisheye, 256, discsOn(100, brightDisc{geom.V(0, 0, -1), 40, 5000}))
	for b.Loop() {
		if _, err := OfPicture(m, UsualThreshold); err != nil {
			b.Fatal(err)
		}
	}
}

func sine(degrees float64) float64   { return math.Sin(geom.Radians(degrees)) }
func cosine(degrees float64) float64 { return math.Cos(geom.Radians(degrees)) }

func expectWithin(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %g, want %g ± %g", what, got, want, tolerance)
	}
}
