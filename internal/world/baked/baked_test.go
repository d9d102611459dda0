package baked

import (
	"math"
	"reflect"
	"slices"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/lighting"
)

func TestBilinearLightSurvivesAFinerGrid(t *testing.T) {
	coarse := TexelGrid{Texels: []Lux{{0}, {8}, {16}, {40}}}
	fine := Blank(Shape{2, 1}, make([]Lux, MostTexels))
	fine.Add(coarse, 0.5)
	for _, at := range [][2]float32{{0, 0}, {1, 1}, {0.375, 0.75}} {
		u, v := at[0], at[1]
		if got, want := fine.At(u, v)[0], (8*u+16*v+16*u*v)/2; got != want {
			t.Errorf("%v lx at %v, want %v", got, at, want)
		}
	}
}

func TestALayerReturnsTheTilesThatWereAppended(t *testing.T) {
	first, second := TexelGrid{Texels: make([]Lux, 4)}, TexelGrid{Shape: Shape{1, 0}, Texels: slices.Repeat([]Lux{{1, 2, 3}}, 6)}
	layer := Layer{Blocks: make([]Block, 2)}
	layer.Blocks[0].Append(first)
	layer.Blocks[0].Append(second)
	if !reflect.DeepEqual(layer.Tile(1), second) || layer.Tile(BlockTiles).At(0.5, 0.5) != (Lux{}) {
		t.Errorf("%+v", layer)
	}
}

func TestTheOctahedralMapIsItsOwnInverse(t *testing.T) {
	const side = 16
	for texel := range side * side {
		dir := OctahedralDirection((float64(texel%side)+0.5)/side*2-1, (float64(texel/side)+0.5)/side*2-1).Unit()
		if got := OctahedralTexel(dir, side); got != texel {
			t.Errorf("texel %d comes back as %d", texel, got)
		}
	}
}

func TestAReflectionKeepsItsLuminanceToHalfAPercent(t *testing.T) {
	for _, nits := range []float64{1e-6, 0.999, 255.9, 1.6e9} {
		bits := NewReflection(lighting.Grey(nits), 1)[0]
		ts.Near(t, "luminance", math.Ldexp(float64(bits&0xff), int(bits>>24)-ExponentBias), nits, 0.005)
	}
}

func TestAGroupThatIsLeftOutKeepsItsIndirectLight(t *testing.T) {
	lamp := lighting.Light{Name: "Desk"}
	whole := &Light{Layers: []*Layer{{Group: "a", Direct: true}, {Group: "a"}}, Lamps: map[lighting.Light]string{lamp: "a"}}
	less := whole.Without([]string{"a"})
	if len(less.Layers) != 1 || less.Layers[0].Direct || less.Holds(&lamp) || !whole.Holds(&lamp) || len(whole.Layers) != 2 {
		t.Errorf("%+v is left of %+v", less, whole)
	}
}
