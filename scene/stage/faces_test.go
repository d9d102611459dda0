package stage

import (
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	ts "lumenwalk/internal/testkit/testscene"
)

// drawnAt counts the faces that the rasteriser would draw at the first depth along a ray, and names one's material.
func drawnAt(s *Stage, origin, dir geom.Vec3) (faces int, material string) {
	w := s.world()
	first, _ := w.Nearest(w.RayFrom(origin, dir))
	point := w.Point(first)
	for t := range int32(len(w.Triangles)) {
		normal := w.Side(t).Normal
		h := w.HitAt(t, point, normal.Dot(ray.Narrow(dir)) > 0)
		if min(h.U, h.V, 1-h.U-h.V) > 0 && w.Point(h).Sub(point).Len() < 1e-4 && !w.SeesInside(h) {
			faces, material = faces+1, w.Material(t).Name
		}
	}
	return faces, material
}

func TestEachPointShowsOneFace(t *testing.T) {
	lo, hi := geom.V(-3, 0, -2), geom.V(3, 2.8, 2)
	lit := func(build func(f *ts.File)) *ts.File {
		f := &ts.File{}
		build(f)
		f.Point("Lamp", 100, geom.V(0, 2, 0))
		return f
	}
	mirrored := lit(func(f *ts.File) {
		f.Room(ts.Named("Under", 0.5), lo, hi)
		f.Floor(ts.Named("Seen", 0.2), 0, 1.5)
	})
	mirrored.Place = new(geom.TRS(geom.Vec3{}, geom.Quat{W: 1}, geom.V(-1, 1, 1)))
	for name, c := range map[string]struct {
		file *ts.File
		// beside is the material away from the middle of the floor.
		kind, beside string
	}{
		"inside out": {kind: "reversed-faces", beside: "Seen", file: lit(func(f *ts.File) { f.Box(ts.Named("Seen", 0.5), lo, hi) })},
		"twice": {kind: "coinciding-faces", beside: "Seen", file: lit(func(f *ts.File) {
			f.Room(ts.Named("Seen", 0.5), lo, hi)
			f.Room(ts.Named("Copy", 0.1), lo, hi)
		})},
		"pairs, cut differently": {kind: "coinciding-faces", beside: "Seen", file: lit(func(f *ts.File) {
			f.Room(ts.TwoSided(ts.Named("Seen", 0.5)), lo, hi)
			f.Cuts = 2
			f.Box(ts.TwoSided(ts.Named("Back", 0.1)), lo, hi)
		})},
		"a rug, mirrored": {kind: "coinciding-faces", beside: "Under", file: mirrored},
		"a rug on a back": {kind: "coinciding-faces", beside: "Under", file: lit(func(f *ts.File) {
			f.Box(ts.TwoSided(ts.Named("Under", 0.5)), lo, hi)
			f.Floor(ts.Named("Seen", 0.2), 0, 1.5)
		})},
	} {
		s := open(t, Source{Path: c.file.Save(t, "")})
		if kindsOf(s.Check()) != c.kind || !s.Check()[0].Mended {
			t.Errorf("%s: %+v", name, s.Check())
		}
		for i := range uint32(64) {
			u, v := ray.Sobol(i, 5)
			from := geom.V(5.8*float64(u)-2.9, 1, 3.8*float64(v)-1.9)
			want := c.beside
			if max(from.X, -from.X, from.Z, -from.Z) < 1.5 {
				want = "Seen"
			}
			faces, material := drawnAt(s, from, geom.V(0, -1, 0))
			if faces != 1 || material != want {
				t.Errorf("%s: under %v are %d faces, of %q", name, from, faces, material)
			}
		}
	}
}

func TestOnlyExposedBacksGetASide(t *testing.T) {
	oneReversed := officeWith(func(f *ts.File) { f.Room(ts.Matt(0.5), geom.V(1, 0, -2), geom.V(1.2, 2.8, 1)) })
	for f, want := range map[*ts.File][2]int{cleanOffice(): {0, 0}, room(0.5): {0, 0}, ground(): {0, 0}, oneReversed: {6, 12}} {
		w := open(t, Source{Path: f.Save(t, "")}).world()
		doubled := 0
		for triangle := range int32(len(w.Triangles)) {
			if w.Material(triangle).DoubleSided {
				doubled++
			}
		}
		if doubled < want[0] || doubled > want[1] {
			t.Errorf("%d of %d triangles have two sides, want %v", doubled, len(w.Triangles), want)
		}
	}
}
