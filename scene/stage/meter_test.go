package stage

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"math/rand"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/scene"
)

var up = geom.V(0, 1, 0)

func surveyed(t *testing.T, s *Stage, within float64, sensors ...Sensor) Survey {
	t.Helper()
	found, err := s.Meter().Survey(context.Background(), sensors, within, nil)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func blendedGlass(transmittance float64) ts.Object {
	return ts.Object{"alphaMode": "BLEND", "pbrMetallicRoughness": ts.Object{"baseColorFactor": []float64{0.6, 0.8, 0.9, 1 - transmittance}, "metallicFactor": 0, "roughnessFactor": 0}}
}

// A pane fills the window of daylitRoom.
type pane func(f *ts.File)

func onePane(material ts.Object, facing float64) pane {
	return func(f *ts.File) { f.Quad(material, geom.V(0, 1.5, 2), geom.V(facing, 0, 0), geom.V(0, 0.5, 0)) }
}

func boxPane(material ts.Object, metres float64) pane {
	return func(f *ts.File) { f.Box(material, geom.V(-1, 1, 2), geom.V(1, 2, 2+metres)) }
}

// daylitRoom adds a room with a window, a polished table, a lamp, a glowing screen and the sun.
func daylitRoom(f *ts.File, glaze pane) *ts.File {
	x, y, z := geom.V(2, 0, 0), geom.V(0, 1.5, 0), geom.V(0, 0, 2)
	f.Quad(ts.Matt(0.2), geom.V(0, 0, 0), z, x)
	f.Quad(ts.Matt(0.8), geom.V(0, 3, 0), x, z)
	f.Quad(ts.Matt(0.5), geom.V(-2, 1.5, 0), y, z)
	f.Quad(ts.Matt(0.5), geom.V(2, 1.5, 0), z, y)
	f.Quad(ts.Matt(0.5), geom.V(0, 1.5, -2), x, y)
	for _, side := range []float64{-1, 1} {
		f.Quad(ts.Matt(0.5), geom.V(0, 1.5+side, 2), geom.V(0, 0.5, 0), x)
		f.Quad(ts.Matt(0.5), geom.V(1.5*side, 1.5, 2), geom.V(0, 0.5, 0), geom.V(0.5, 0, 0))
	}
	glaze(f)
	f.Box(ts.Finished(0.4, 0, 0.3), geom.V(-1.5, 0.7, -1), geom.V(0, 0.75, 0))
	f.Quad(ts.Glowing(300), geom.V(1.9, 1.5, -1), geom.V(0, 0, 0.3), geom.V(0, 0.2, 0))
	f.Point("In", 30, geom.V(1, 2.5, 0))
	f.Point("Out", 3000, geom.V(-2, 2, 4))
	f.Sun(20000, geom.V(1, -1.2, -1.5))
	return f
}

func roomSensors() []Sensor {
	return []Sensor{
		{Position: geom.V(0.7, 0, 0.8), Normal: up}, {Position: geom.V(-0.7, 0, -0.5), Normal: up},
		{Position: geom.V(-0.7, 0.75, -0.5), Normal: up}, {Position: geom.V(0, 3, 0), Normal: up.Scale(-1)},
		{Position: geom.V(2, 1, -1.6), Normal: geom.V(-1, 0, 0)}, {Position: geom.V(1.2, 1.2, -1), Normal: geom.V(1, 0, 0)},
	}
}

// expectSame allows for both errors, and for the one time in twenty that an error is passed.
func expectSame(t *testing.T, what string, got, want Survey) {
	t.Helper()
	for i, r := range got.Readings {
		allowed := 1.5 * math.Hypot(float64(got.Errors[i]), float64(want.Errors[i]))
		if off := r.Total() - want.Readings[i].Total(); !(math.Abs(float64(off)) <= allowed) || r.Total() == 0 {
			t.Errorf("%s: point %d has %.5g ± %.2g lx, want %.5g ± %.2g", what, i, r.Total(), got.Errors[i], want.Readings[i].Total(), want.Errors[i])
		}
	}
}

func TestCuttingTurningOrMovingARoomChangesNoReading(t *testing.T) {
	ts.Slow(t)
	read := func(f *ts.File) Survey {
		sensors := roomSensors()
		for i := 0; f.Place != nil && i < len(sensors); i++ {
			sensors[i] = Sensor{Position: f.Place.Point(sensors[i].Position), Normal: f.Place.Direction(sensors[i].Normal)}
		}
		return surveyed(t, open(t, Source{Path: daylitRoom(f, onePane(ts.Glass(0.7, 0), 1)).Save(t, "")}), 0.03, sensors...)
	}
	want, random := read(&ts.File{}), rand.New(rand.NewSource(1))
	for i := range 8 {
		anywhere := func() geom.Vec3 { return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()) }
		place := geom.TRS(anywhere().Scale(math.Pow(9, float64(i))), geom.AxisAngle(anywhere().Unit(), 6*random.Float64()), geom.V(1, 1, 1))
		expectSame(t, fmt.Sprint("placing ", i), read(&ts.File{Cuts: i % 4, Place: &place}), want)
	}
}

func TestAPaneActsOnceHoweverItIsModelled(t *testing.T) {
	ts.Slow(t)
	read := func(glaze pane) Survey {
		return surveyed(t, open(t, Source{Path: daylitRoom(&ts.File{}, glaze).Save(t, "[daylight]\nsky = 'overcast'")}), 0.04, roomSensors()...)
	}
	for kind, material := range map[string]func() ts.Object{
		"clear": func() ts.Object { return ts.Glass(0.6, 0) }, "frosted": func() ts.Object { return ts.Glass(0.6, 0.5) },
		"opal": func() ts.Object { return ts.Diffuser(0.8, 0.5) },
	} {
		want := read(onePane(material(), 1))
		ways := map[string]pane{
			"facing in":          onePane(material(), -1),
			"double-sided":       onePane(ts.TwoSided(material()), 1),
			"back to back":       func(f *ts.File) { onePane(material(), 1)(f); onePane(material(), -1)(f) },
			"a box":              boxPane(material(), 0.004),
			"a double-sided box": boxPane(ts.TwoSided(material()), 0.004),
			"a reversed box":     func(f *ts.File) { f.Room(material(), geom.V(-1, 1, 2), geom.V(1, 2, 2.004)) },
		}
		if kind == "clear" {
			ways["blended"], ways["a blended box"] = onePane(blendedGlass(0.6), 1), boxPane(ts.TwoSided(blendedGlass(0.6)), 0.004)
		}
		for name, glaze := range ways {
			expectSame(t, kind+", "+name, read(glaze), want)
		}
	}
}

func TestThePrintedErrorIsHonest(t *testing.T) {
	ts.Slow(t)
	const within, surveys, together = 0.05, 24, 6
	s := open(t, Source{Path: daylitRoom(&ts.File{}, onePane(ts.Glass(0.7, 0), 1)).Save(t, "[daylight]\nsky = 'overcast'")})
	truth := surveyed(t, s, 0.005, roomSensors()...)
	// Sensors that are close share paths, and many get fewer each. A micrometre gives one paths of its own.
	for _, copies := range []int{1, together} {
		var inside, all, squares float64
		for round := range surveys {
			var sensors []Sensor
			for i, sensor := range slices.Repeat(roomSensors(), copies) {
				sensor.Position.Z += 1e-6 * float64(1+round*100+i)
				sensors = append(sensors, sensor)
			}
			found := surveyed(t, s, within, sensors...)
			for i, r := range found.Readings {
				off := float64((r.Total() - truth.Readings[i%len(truth.Readings)].Total()) / found.Errors[i])
				if math.Abs(off) <= 1 {
					inside++
				}
				all, squares = all+1, squares+off*off
				if found.Errors[i] > within*r.Total() {
					t.Errorf("%v ± %v lx is not within %v", r.Total(), found.Errors[i], within)
				}
			}
		}
		// At 95% confidence the RMS deviation is about half the error.
		rms := math.Sqrt(squares / all)
		t.Logf("%d together: %.1f%% inside, RMS %.2f", copies, 100*inside/all, rms)
		if inside < 0.9*all || rms < 0.25 || rms > 0.6 {
			t.Errorf("%d together: %.1f%% are within their error, and deviate by %.2f of it", copies, 100*inside/all, rms)
		}
	}
}

func TestAClosedRoomAbsorbsItsLampsFlux(t *testing.T) {
	ts.Slow(t)
	const reflectance, lumens, side = 0.6, 1000, 6
	var walls []Sensor
	// Gauss's points on each face of a cube of 4 m.
	nodes, weights := []float64{-0.93247, -0.66121, -0.23862, 0.23862, 0.66121, 0.93247}, []float64{0.17132, 0.36076, 0.46791, 0.46791, 0.36076, 0.17132}
	for _, normal := range []geom.Vec3{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}} {
		u, v := geom.V(normal.Y, normal.Z, normal.X), geom.V(normal.Z, normal.X, normal.Y)
		for i := range side * side {
			walls = append(walls, Sensor{Position: u.Scale(nodes[i%side]).Add(v.Scale(nodes[i/side])).Sub(normal).Scale(2), Normal: normal})
		}
	}
	lamp := func(keys string) string {
		return "[[light]]\nname = 'a'\nlumens = 1000\n" + strings.ReplaceAll(keys, "; ", "\n")
	}
	divide := func(material ts.Object) func(*ts.File) {
		return func(f *ts.File) { f.Floor(material, 0, 2) }
	}
	for name, c := range map[string]struct {
		settings string
		add      func(*ts.File)
	}{
		"a bulb":            {settings: lamp("position = [0.3, 0.2, -0.4]")},
		"a tilted panel":    {settings: lamp("position = [0, 0.3, 0]; length = 1.2; width = 0.3; tilt = 40; orient = 20")},
		"a recessed disc":   {settings: lamp("position = [0.2, 2.03, 0]; diameter = 0.4")},
		"through a pane":    {settings: lamp("position = [0, 0.8, 0]"), add: divide(ts.Glass(1, 0))},
		"through frosting":  {settings: lamp("position = [0, 0.8, 0]"), add: divide(ts.Glass(1, 0.6))},
		"in a glowing bulb": {settings: lamp("position = [0, 0, 0]"), add: func(f *ts.File) { f.Box(ts.Glowing(3000), geom.V(-0.05, -0.05, -0.05), geom.V(0.05, 0.05, 0.05)) }},
		"an emitter":        {add: func(f *ts.File) { f.Floor(ts.Glowing(lumens/math.Pi/0.01), 0, 0.05) }},
	} {
		f := &ts.File{}
		f.Room(ts.Matt(reflectance), geom.V(-2, -2, -2), geom.V(2, 2, 2))
		if c.add != nil {
			c.add(f)
		}
		var absorbed float64
		for i, r := range surveyed(t, open(t, Source{Path: f.Save(t, c.settings)}), 0.03, walls...).Readings {
			absorbed += (1 - reflectance) * float64(r.Total()) * 4 * weights[i%side] * weights[i/side%side]
		}
		ts.Near(t, name, absorbed, lumens, 0.015)
	}
}

func TestResultsAreTheSameOnAnyNumberOfCores(t *testing.T) {
	ts.Slow(t)
	path := daylitRoom(&ts.File{}, onePane(ts.Glass(0.7, 0), 1)).Save(t, "[daylight]")
	sensors := roomSensors()
	for i := range 12 {
		sensors = append(sensors, Sensor{Position: geom.V(0.05*float64(i), 0.8, 1), Normal: up})
	}
	results := func(cores int) []any {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		s := open(t, Source{Path: path})
		picture, err := s.Meter().Trace(context.Background(), scene.LookAt(geom.V(1, 1.5, -1.5), up, 70), image.Pt(24, 16), 0.3, nil)
		return []any{surveyed(t, s, 0.05, sensors...), picture, err}
	}
	if !reflect.DeepEqual(results(1), results(7)) {
		t.Error("one core and seven differ")
	}
}

func TestAMeterShowsProgressAndCanBeStopped(t *testing.T) {
	ts.Slow(t)
	m := open(t, Source{Path: daylitRoom(&ts.File{}, onePane(ts.Glass(0.7, 0), 1)).Save(t, "")}).Meter()
	camera := scene.LookAt(geom.V(1, 1.5, -1.5), up, 70)
	for name, work := range map[string]func(context.Context, func(float64)) error{
		"survey": func(ctx context.Context, progress func(float64)) error {
			_, err := m.Survey(ctx, roomSensors(), 0.1, progress)
			return err
		},
		"trace": func(ctx context.Context, progress func(float64)) error {
			_, err := m.Trace(ctx, camera, image.Pt(32, 16), 0.5, progress)
			return err
		},
	} {
		var shares []float64
		err := work(context.Background(), func(done float64) { shares = append(shares, done) })
		if err != nil || len(shares) < 4 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			t.Errorf("%s: progress %v, %v", name, shares, err)
		}
		ctx, cancel := context.WithCancel(context.Background())
		err = work(ctx, func(float64) { cancel() })
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s, stopped: %v", name, err)
		}
	}
}

// Without a limit on their paths, the points in the shelf's board take hours.
func TestAPlaneThatCutsAShelfIsMeasured(t *testing.T) {
	ts.Slow(t)
	var sensors []Sensor
	for i := range 1000 {
		x, z := 0.25+5.5*float64(i%40)/39, 0.25+3.5*float64(i/40)/24
		sensors = append(sensors, Sensor{Position: geom.V(math.Round(x*1000)/1000, 0.8, math.Round(z*1000)/1000), Normal: geom.V(0, 1, 0)})
	}
	found, err := open(t, Source{Path: "testdata/radiance/office/scene.gltf"}).Meter().Survey(t.Context(), sensors, 0.02, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range found.Readings {
		inBoard := r.Position.X > 5.65 && r.Position.Z > 0.5 && r.Position.Z < 2
		if inBoard && r.Total() > 0.05 || !inBoard && r.Total() < 100 {
			t.Errorf("%g lx at %v", r.Total(), r.Position)
		}
	}
}
