package meter

import (
	"image"
	"math"
	"testing"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/format/survey"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/testkit/worldtest"
	"lumenwalk/internal/world"
	"lumenwalk/lighting/internal/pathtracer"
	"lumenwalk/scene"
)

var up = geom.V(0, 1, 0)

func meterOf(t *testing.T, f *ts.File) *Meter {
	t.Helper()
	s := worldtest.Scene(t, f)
	return New(world.NewGeometry(s.Instances), pathtracer.Lighting{Lights: s.Lights, Specular: true, Indirect: true}, 0)
}

func surveyed(t *testing.T, m *Meter, within float64, sensors ...survey.Sensor) Survey {
	t.Helper()
	found, err := m.Measure(t.Context(), sensors, Within(within, len(sensors)), nil)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// furnace emits 10 cd/m² and reflects half, so its luminance is 20 cd/m² all over.
func furnace() *ts.File {
	f := &ts.File{}
	f.Room(ts.With(ts.Glowing(10), "pbrMetallicRoughness", ts.Matt(0.5)["pbrMetallicRoughness"]), geom.V(-2, -1, -3), geom.V(2, 2, 1))
	return f
}

func TestSensorsThatSharePathsReadAFurnace(t *testing.T) {
	var sensors []survey.Sensor
	for i := range 5 {
		sensors = append(sensors, survey.Sensor{Position: geom.V(0.2*float64(i), 0, 0), Normal: up})
	}
	m := meterOf(t, furnace())
	found := surveyed(t, m, 0.05, sensors...)
	for i, r := range found.Readings {
		ts.Near(t, "direct", r.Direct, 10*math.Pi, 0.02)
		if off := math.Abs(float64(r.Total()) - 20*math.Pi); off > 2*float64(found.Errors[i]) || found.Errors[i] > 0.05*r.Total() {
			t.Errorf("%v ± %v lx, want 20π", r.Total(), found.Errors[i])
		}
	}
	mean, _ := m.Average(t.Context(), sensors).Within(t.Context(), 0.01)
	ts.Near(t, "the mean", mean, 20*math.Pi, 0.015)
}

func TestASunlitFloorHasTheLuminanceOfLambertsLaw(t *testing.T) {
	var f ts.File
	f.Floor(ts.Matt(0.4), 0, 50)
	f.Sun(1000, geom.V(0.6, -0.8, 0))
	view := View{Camera: scene.LookAt(geom.V(0, 2, 1), geom.Vec3{}, 30), Size: image.Pt(4, 4), Error: 0.1}
	picture, err := meterOf(t, &f).Trace(t.Context(), view, nil)
	if err != nil {
		t.Fatal(err)
	}
	ts.Near(t, "luminance", picture.Luminance(1, 2), 0.4*800/math.Pi, 1e-4)
}

func TestTheWorstViewFacesTheLampAndFollowsCIE117(t *testing.T) {
	const nits, side, metres = 20000, 0.1, 1.5
	f := furnace()
	f.Quad(ts.Glowing(nits), geom.V(metres, 0, 0), geom.V(0, 0, side/2), geom.V(0, side/2, 0))
	worst, err := meterOf(t, f).WorstGlare(t.Context(), []geom.Vec3{{}}, []geom.Vec3{{X: -1}, {Z: 1}, {X: 1}})
	if err != nil || worst.View.Normal != geom.V(1, 0, 0) || len(worst.Rating.Sources) != 1 {
		t.Fatalf("%+v, %v", worst, err)
	}
	// Straight ahead the position index is 1.
	want := 8 * math.Log10(0.25/float64(worst.Rating.Background)*nits*nits*side*side/(metres*metres))
	ts.Near(t, "UGR", worst.Rating.UGR, want, 0.01)
}

func TestPixelOfInvertsToward(t *testing.T) {
	for _, fisheye := range []bool{false, true} {
		v := View{Camera: scene.LookAt(geom.V(1, 2, 3), geom.Vec3{}, 90), Size: image.Pt(64, 64), Fisheye: fisheye}
		var total float64
		for i := range 64 * 64 {
			want := image.Pt(i%64, i/64)
			if dir := v.toward(float64(want.X)+0.5, float64(want.Y)+0.5); dir != (geom.Vec3{}) {
				got, steradians, inside := v.pixelOf(dir)
				if got != want || !inside {
					t.Fatalf("%v comes back as %v", want, got)
				}
				total += steradians
			}
		}
		// A hemisphere, or a face of a cube.
		ts.Near(t, "the solid angle", total, map[bool]float64{true: 2 * math.Pi, false: 4 * math.Pi / 6}[fisheye], 0.005)
	}
}

func TestAMirrorCarriesTheLightOfAnImage(t *testing.T) {
	ts.Slow(t)
	for name, light := range map[string]func(*ts.File){
		"sun":  func(f *ts.File) { f.Sun(100, geom.V(0.1, -1, 0)) },
		"lamp": func(f *ts.File) { f.Point("", 100*25.25, geom.V(-0.2, 2, 0)) },
		"emitter": func(f *ts.File) {
			f.Quad(ts.Glowing(100*25.25/0.01*1.005), geom.V(-0.2, 2, 0), geom.V(0.05, 0, 0), geom.V(0, 0, 0.05))
		},
	} {
		f := &ts.File{}
		f.Floor(ts.Finished(0.8, 1, 0), 0, 0.3)
		light(f)
		found := surveyed(t, meterOf(t, f), 0.005,
			survey.Sensor{Position: geom.V(0.3, 3, 0), Normal: up.Scale(-1)}, survey.Sensor{Position: geom.V(0.3, 3, 1), Normal: up.Scale(-1)})
		ts.Near(t, name, found.Readings[0].Indirect, 80/1.005, 0.01)
		if beside := found.Readings[1].Indirect; beside > 0.01 {
			t.Errorf("%s: %v lx beside the patch", name, beside)
		}
	}
}
