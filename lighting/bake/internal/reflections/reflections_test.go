package reflections

import (
	"fmt"
	"image"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

func tracerOf(t *testing.T, f *ts.File) (*Tracer, *scene.Scene) {
	t.Helper()
	s, w := worldtest.Scene(t, f), worldtest.World(t, f)
	s.Baked = &baked.Light{}
	return New(func() *world.World { return w }), s
}

func TestTheSurroundingsInAGlowingRoomGivePiTimesItsLuminance(t *testing.T) {
	var f ts.File
	f.Room(ts.Glowing(50), geom.V(-2, -1, -3), geom.V(2, 2, 1))
	tracer, s := tracerOf(t, &f)
	for _, sides := range tracer.Surround(t.Context(), s, geom.Vec3{}).Lux {
		for axis, lux := range sides {
			ts.Near(t, fmt.Sprint("along axis ", axis), lux, 50*math.Pi, 0.005)
		}
	}
}

// A reflection is the mean luminance in the lobe, whatever its width and its albedo.
func TestAFloorReflectsTheLuminanceOfAGlowingRoom(t *testing.T) {
	for _, roughness := range []float64{0, 0.3} {
		var f ts.File
		f.Room(ts.Glowing(50), geom.V(-3, -1, -3), geom.V(3, 3, 3))
		f.Floor(ts.Finished(0.8, 1, roughness), 0, 2)
		tracer, s := tracerOf(t, &f)
		found := tracer.Reflect(t.Context(), s, scene.LookAt(geom.V(0, 1, 1), geom.Vec3{}, 10), image.Pt(9, 9))
		middle := found.Pixels[40]
		if want := baked.NewReflection(lighting.Grey(50), 0); middle[0] != want[0] {
			t.Errorf("at a roughness of %g the bytes are %x, want %x", roughness, middle[0], want[0])
		}
		ts.Near(t, "the depth", float64(math.Float32frombits(middle[1])), math.Sqrt2, 1e-4)
	}
}
