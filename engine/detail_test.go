package engine

import (
	"image"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/hdrimage"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
)

// withAndWithoutGather draws one view twice.
func (s *set) withAndWithoutGather() (with, without *hdrimage.Image) {
	s.Settings.Shading.ContactShadows = false
	without = s.render()
	s.Settings.Shading.ContactShadows = true
	return s.render(), without
}

// Under an even sky, a black plate takes its configuration factor from the light of the floor.
func TestAStillViewHasTheShadeUnderASmallThing(t *testing.T) {
	ts.Slow(t)
	const halfMetres, gapMetres, skyNits, reflectance = 0.06, 0.04, 1000, 0.2
	f := &ts.File{}
	f.Room(ts.Glowing(skyNits), geom.V(-3, -0.1, -3), geom.V(3, 3, 3))
	f.Floor(ts.Matt(reflectance), 0, 3)
	f.Quad(ts.TwoSided(ts.Matt(0)), geom.V(0, gapMetres, 0), geom.V(halfMetres, 0, 0), geom.V(0, 0, -halfMetres))
	s := newSet(t, open(t), f, "specular = false")
	s.camera, s.size = scene.LookAt(geom.V(0, 0.2, 0.9), geom.Vec3{}, 60), image.Pt(320, 320)
	corner := func(a, b float64) float64 {
		return math.Copysign(ts.UnderCorner(math.Abs(a), math.Abs(b), gapMetres), a*b)
	}
	worst := func(m *hdrimage.Image) (off float64) {
		for along := -0.3; along < 0.3; along += 0.02 {
			x, y, p := s.floorAt(geom.V(along, 0, 0))
			left, right, near, far := halfMetres+p.X, halfMetres-p.X, halfMetres-p.Z, halfMetres+p.Z
			hidden := corner(left, near) + corner(left, far) + corner(right, near) + corner(right, far)
			off = max(off, math.Abs(float64(m.Luminance(x, y))/(reflectance*skyNits)-(1-hidden/math.Pi)))
		}
		return off
	}
	with, without := s.withAndWithoutGather()
	t.Logf("the floor is off by up to %.2f of its full light, and by %.2f without the gather", worst(with), worst(without))
	if worst(with) > worst(without)/3 {
		t.Fail()
	}
	s.renderer.Draw(&s.frame, &s.Scene, View{Camera: s.camera, Size: s.size, Filmed: true})
	if filmed := worst(s.frame.Read()); filmed == worst(with) || filmed > worst(without)/3 {
		t.Errorf("with a film's fewer rays, it is off by %.2f", filmed)
	}
	ts.Near(t, "the whole picture's light", meanLuminance(with), meanLuminance(without), 0.005)
}

// Lit by one glowing wall, a low black screen shades the floor behind it and not that before it.
// Short rays alone, which take the light to come from all sides, would darken both alike.
func TestAStillViewShadesOnTheSideAwayFromTheLight(t *testing.T) {
	ts.Slow(t)
	const wallNits, wallMetres, screenMetres, reflectance = 1000, 3, 0.1, 0.05
	f := &ts.File{}
	f.Quad(ts.Glowing(wallNits), geom.V(-wallMetres, wallMetres/2.0, 0), geom.V(0, wallMetres/2.0, 0), geom.V(0, 0, 30))
	f.Floor(ts.Matt(reflectance), 0, wallMetres)
	// It hangs just above the floor, so that no tile is cut along it.
	const gapMetres = 0.02
	f.Quad(ts.TwoSided(ts.Matt(0)), geom.V(0, gapMetres+screenMetres/2, 0), geom.V(0, screenMetres/2, 0), geom.V(0, 0, wallMetres))
	s := newSet(t, open(t), f, "specular = false")
	s.camera, s.size = scene.LookAt(geom.V(0, 1, 0.01), geom.Vec3{}, 50), image.Pt(240, 240)
	// An endless strip between two elevations has a form factor of half the difference of their cosines.
	cosine := func(height, away float64) float64 { return away / math.Hypot(height, away) }
	worst := func(m *hdrimage.Image) (off float64) {
		for along := -0.38; along < 0.4; along += 0.04 {
			x, y, p := s.floorAt(geom.V(along, 0, 0))
			top := cosine(wallMetres, wallMetres+p.X)
			seen := 1 - top
			if p.X > 0 {
				seen -= max(cosine(gapMetres, p.X), top) - max(cosine(gapMetres+screenMetres, p.X), top)
			}
			off = max(off, math.Abs(2*float64(m.Luminance(x, y))/(reflectance*wallNits)-seen)/(1-top))
		}
		return off
	}
	with, without := s.withAndWithoutGather()
	if worst(with) > worst(without)/2 {
		t.Errorf("the floor is off by up to %.2f of its full light, and by %.2f without the gather", worst(with), worst(without))
	}
}

func TestReliefShowsUnderABakedLampAsUnderAForwardOne(t *testing.T) {
	ts.Slow(t)
	d := open(t)
	bricks := func(settings string) *set {
		f := &ts.File{}
		f.Floor(ts.Named("Paving", 0.5), 0, 3)
		f.Point("Lamp", 100, geom.V(-2, 1.2, 0.5))
		s := newSet(t, d, f, settings+"specular = false\n[[material]]\nname = 'Paving'\nfinish = 'brick'")
		s.camera, s.size = scene.LookAt(geom.V(0, 0.5, 0), geom.Vec3{}, 60), image.Pt(240, 240)
		return s
	}
	forward := bricks("bake_lamps = false\n").render()
	off := func(m *hdrimage.Image) (rms float64) {
		for i, x := range m.Pix {
			rms += math.Pow(float64(x-forward.Pix[i]), 2) / float64(len(m.Pix))
		}
		return math.Sqrt(rms) / meanLuminance(forward)
	}
	with, without := bricks("").withAndWithoutGather()
	if off(with) > off(without)/2 {
		t.Errorf("the bricks are off by %.3f rms, and by %.3f without the gather", off(with), off(without))
	}
}
