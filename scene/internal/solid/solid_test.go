package solid

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

func plenty() *Budget { return &Budget{Steps: 1e9} }

func block(x0, y0, z0, x1, y1, z1 float64) Solid {
	return Block(geom.Box{Min: geom.V(x0, y0, z0), Max: geom.V(x1, y1, z1)})
}

// triangles returns a solid's triangles as another, and their area.
func triangles(t *testing.T, s Solid) (all Solid, areaM2 float64) {
	t.Helper()
	for _, f := range s {
		points := slices.Concat(f...)
		indices, exact := f.Triangulate(plenty())
		if !exact {
			t.Errorf("the triangles do not cover %v", f)
		}
		for c := range slices.Chunk(indices, 3) {
			l := Loop{points[c[0]], points[c[1]], points[c[2]]}
			all = append(all, Face{l})
			areaM2 += l.AreaVector().Len()
		}
	}
	return all, areaM2
}

func TestOpeningsInAWall(t *testing.T) {
	const wallM2 = 2 * (5*3 + 5*0.2 + 3*0.2)
	window := block(1, 0, 1, 2, 0.2, 2)
	for name, c := range map[string]struct {
		cutters          []Solid
		volumeM3, areaM2 float64
	}{
		"flush":       {cutters: []Solid{window}, volumeM3: 2.8, areaM2: wallM2 - 2 + 0.8},
		"a hair thin": {cutters: []Solid{block(1, 1e-5, 1, 2, 0.19999, 2)}, volumeM3: 2.8, areaM2: wallM2 - 2 + 0.8},
		"twice":       {cutters: []Solid{window, window}, volumeM3: 2.8, areaM2: wallM2 - 2 + 0.8},
		"door":        {cutters: []Solid{block(1, -1, 0, 2, 1, 2)}, volumeM3: 2.6, areaM2: wallM2 - 4 + 0.8},
		"niche":       {cutters: []Solid{block(1, -1, 1, 2, 0.1, 2)}, volumeM3: 2.9, areaM2: wallM2 + 0.4},
		"adjoining":   {cutters: []Solid{window, block(2, 0, 1, 3, 0.2, 2)}, volumeM3: 2.6, areaM2: wallM2 - 4 + 1.2},
		"touching":    {cutters: []Solid{block(1, 0.2, 1, 2, 1, 2)}, volumeM3: 3, areaM2: wallM2},
	} {
		rest, areaM2 := triangles(t, block(0, 0, 0, 5, 0.2, 3).Subtract(c.cutters, plenty()))
		ts.Near(t, name+": volume", rest.Volume(), c.volumeM3, 1e-4)
		ts.Near(t, name+": area", areaM2, c.areaM2, 1e-4)
	}
}

func TestAWallWithAFaceMissingIsStillCut(t *testing.T) {
	wall := block(0, 0, 0, 5, 0.2, 3)
	topless := wall[:len(wall)-1]
	_, before := triangles(t, topless)
	_, after := triangles(t, topless.Subtract([]Solid{block(1, -1, 1, 2, 1, 2)}, plenty()))
	ts.Near(t, "the area lost", before-after, 2-0.8, 1e-9)
}

func TestACutWallHasNoPinholes(t *testing.T) {
	cutters := []Solid{block(1, -1, 1, 2, 1, 2), block(3, -1, 0, 4, 1, 2.1)}
	rest, _ := triangles(t, block(0, 0, 0, 5, 0.2, 3).Subtract(cutters, plenty()))
	if !rest.Closed() || rest[1:].Closed() {
		t.Errorf("closed: %v; with a triangle less: %v", rest.Closed(), rest[1:].Closed())
	}
}

// Boxes on a grid share many planes, and their volume can be counted in cells.
func TestRandomCutsLeaveTheRightVolume(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	const side = 6
	for range 200 {
		turned := geom.TRS(geom.V(30, -7, 2), geom.AxisAngle(geom.V(1, 2, 3).Unit(), random.Float64()), geom.V(1, 1, -1))
		gone := map[[3]int]bool{}
		var cutters []Solid
		for range 4 {
			x, y, z, n := random.IntN(side), random.IntN(side), random.IntN(side), 1+random.IntN(3)
			cutters = append(cutters, block(float64(x), float64(y), float64(z), float64(x+n), float64(y+n), float64(z+n)).Transformed(turned))
			for i := range n * n * n {
				cell := [3]int{x + i%n, y + i/n%n, z + i/n/n}
				if slices.Max(cell[:]) < side {
					gone[cell] = true
				}
			}
		}
		rest, _ := triangles(t, block(0, 0, 0, side, side, side).Transformed(turned).Subtract(cutters, plenty()))
		want := float64(side*side*side - len(gone))
		if math.Abs(rest.Volume()-want) > 1e-6 {
			t.Fatalf("volume = %v, want %v", rest.Volume(), want)
		}
	}
}

func square(x, y, side float64) Loop {
	return Loop{{X: x, Y: y}, {X: x + side, Y: y}, {X: x + side, Y: y + side}, {X: x, Y: y + side}}
}

func TestFacesWithRowsOfHoles(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for holes := range 260 {
		f := Face{square(0, 0, 11)}
		for _, i := range random.Perm(25)[:holes%26] {
			f = append(f, square(float64(1+i%5*2), float64(1+i/5*2), 1))
		}
		turned := geom.TRS(geom.Vec3{}, geom.AxisAngle(geom.V(0, 0, 1), float64(holes%5)*math.Pi/4), geom.V(1, 1, 1))
		prism, _ := triangles(t, Extrude(f.Transformed(turned), geom.V(0, 1, -2)))
		if math.Abs(prism.Volume()-2*float64(121-holes%26)) > 1e-9 {
			t.Fatalf("with %d holes the volume is %v", holes%26, prism.Volume())
		}
	}
}

func TestAHoleOutsideItsFaceIsNotExact(t *testing.T) {
	_, exact := Face{square(0, 0, 2), square(5, 0, 1)}.Triangulate(plenty())
	if exact {
		t.Error("it passed as exact")
	}
}

func TestASweepIsMitred(t *testing.T) {
	s := Sweep(Face{square(-0.5, -0.5, 1)}, []geom.Vec3{{}, {X: 4}, {X: 4, Y: 3}}, geom.V(0, 0, 1))
	ts.Near(t, "volume", s.Volume(), 7, 1e-9)
	if !s.Closed() {
		t.Error("it is open")
	}
}
