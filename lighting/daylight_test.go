package lighting

import (
	"math"
	"testing"
	"time"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"

	ts "lumenwalk/internal/testkit/testscene"
)

func daylightAt(latitude, longitude unit.Degrees, moment string) Daylight {
	when, err := time.Parse(time.RFC3339, moment)
	if err != nil {
		panic(err)
	}
	return Daylight{Latitude: latitude, Longitude: longitude, Time: when, GroundReflectance: 0.2}
}

func groundLux(d Daylight) float64 {
	lux := horizontalIlluminance(d.Sky().Luminance).Luminance()
	for _, l := range d.Lights() {
		lux += float64(l.Illuminance) * l.Color.Luminance() * -l.Direction().Y
	}
	return lux
}

// The worked example of NREL's Solar Position Algorithm, before refraction.
func TestSunPosition(t *testing.T) {
	d := daylightAt(39.742476, -105.1786, "2003-10-17T12:30:30-07:00")
	for _, d.North = range []unit.Degrees{0, 30} {
		sun := d.Lights()[0].Direction().Scale(-1)
		altitude, azimuth := geom.Degrees(math.Asin(sun.Y)), 180+geom.Degrees(math.Atan2(-sun.X, sun.Z))
		t.Logf("altitude %.4f°, azimuth %.4f°", altitude, azimuth)
		expectWithin(t, "altitude", altitude, 39.872046, 0.004)
		expectWithin(t, "azimuth", azimuth, 194.34024+float64(d.North), 0.004)
	}
}

// Meeus's example for 12 April 1992.
func TestMoonPosition(t *testing.T) {
	moon, parallax := moonInEcliptic(daysSinceJ2000(time.Date(1992, 4, 12, 0, 0, 0, 0, time.UTC)) / 36525)
	expectWithin(t, "longitude", geom.Degrees(math.Atan2(moon.Y, moon.X)), 133.162655, 0.3)
	expectWithin(t, "latitude", geom.Degrees(math.Asin(moon.Z)), -3.229126, 0.2)
	expectWithin(t, "parallax", parallax, 0.99199, 0.003)
}

func TestMoonCoversTheSunInAnEclipse(t *testing.T) {
	bodies := daylightAt(32.78, -96.80, "2024-04-08T18:42:30Z").bodies() // Dallas
	expectWithin(t, "separation", geom.Degrees(bodies[0].toward.Sub(bodies[1].toward).Len()), 0, 0.3)
}

// sunDownTo returns the evening of a new moon, at the moment the sun sinks to an altitude.
func sunDownTo(altitude float64) Daylight {
	d := daylightAt(0, 0, "2023-03-21T12:10:00Z")
	for d.bodies()[0].altitude() > altitude {
		d.Time = d.Time.Add(2 * time.Second)
	}
	return d
}

func TestIlluminanceMatchesPublishedLevels(t *testing.T) {
	overcast := daylightAt(48, 0, "2024-06-21T12:00:00Z")
	overcast.Overcast = true
	for _, c := range []struct {
		name   string
		d      Daylight
		lo, hi float64
	}{
		{"summer noon", daylightAt(48, 0, "2024-06-21T12:00:00Z"), 90e3, 115e3},
		{"overcast noon", overcast, 10e3, 25e3},
		{"sunset", sunDownTo(-0.833), 400, 700},
		{"end of civil twilight", sunDownTo(-6), 3.2, 3.6},
		{"end of nautical twilight", sunDownTo(-12), 0.007, 0.011},
		{"full moon", daylightAt(48, 0, "2024-01-26T00:20:00Z"), 0.1, 0.3},
		{"first quarter", daylightAt(20, 0, "2024-03-17T20:00:00Z"), 0.015, 0.04},
		{"starlight", sunDownTo(-50), 0.001, 0.002},
	} {
		lux := groundLux(c.d)
		t.Logf("%s: %.3g lx", c.name, lux)
		expectWithin(t, c.name, lux, (c.lo+c.hi)/2, (c.hi-c.lo)/2)
		expectWithin(t, "the ground at "+c.name, c.d.Sky().Luminance(geom.V(0, -1, 0)).Luminance(), 0.2*lux/math.Pi, 1e-3*lux)
	}
}

func TestDaylightIsContinuous(t *testing.T) {
	ts.Slow(t)
	for _, overcast := range []bool{false, true} {
		// The moon is gibbous, and sets in the small hours.
		d := daylightAt(48, 11, "2024-03-19T00:00:00Z")
		d.Overcast = overcast
		var before [2]float64
		for minute := range 24 * 60 {
			now := [2]float64{groundLux(d), d.Sky().Luminance(geom.V(0.8, 0.6, 0)).Luminance()}
			for i := range now {
				// Twilight fades by up to 0.09 log units a minute here.
				if step := math.Abs(math.Log10(now[i] / before[i])); minute > 0 && !(step < 0.1) {
					t.Fatalf("the light goes from %g to %g at %v", before[i], now[i], d.Time)
				}
			}
			before, d.Time = now, d.Time.Add(time.Minute)
		}
	}
}

func TestLightsFollowTheSky(t *testing.T) {
	high, low := sunDownTo(80).Lights()[0], sunDownTo(4).Lights()[0]
	if high.Name != "Sun" || low.Color.B/low.Color.R > 0.3*high.Color.B/high.Color.R || low.Direction().X < 0.9 {
		t.Errorf("the high sun is %+v and the setting one %+v", high, low)
	}
	if lights := daylightAt(48, 0, "2024-01-26T00:20:00Z").Lights(); len(lights) != 1 || lights[0].Name != "Moon" {
		t.Errorf("a moonlit night has %+v", lights)
	}
	clouded := sunDownTo(80)
	clouded.Overcast = true
	if lights := append(clouded.Lights(), sunDownTo(-50).Lights()...); len(lights) > 0 {
		t.Errorf("clouds and a moonless night leave %+v", lights)
	}
}

func TestSkiesHaveTheShapesOfTheCIE(t *testing.T) {
	d := daylightAt(48, 0, "2024-03-20T10:00:00Z")
	sun, up := d.bodies()[0].toward, geom.V(0, 1, 0)
	standard := func(dir geom.Vec3) float64 {
		chi := math.Acos(min(dir.Dot(sun), 1))
		return (0.91 + 10*math.Exp(-3*chi) + 0.45*math.Pow(math.Cos(chi), 2)) * (1 - math.Exp(-0.32/dir.Y))
	}
	sky := d.Sky()
	for _, dir := range []geom.Vec3{sun, geom.V(1, 0.05, 0).Unit(), geom.V(-1, 1, -1).Unit()} {
		want := standard(dir) / standard(up)
		expectWithin(t, "L/L_z", sky.Luminance(dir).Luminance()/sky.Luminance(up).Luminance(), want, 1e-3*want)
	}
	lux := overSphere(func(dir geom.Vec3) float64 { return sky.Luminance(dir).Luminance() * max(dir.Y, 0) })
	expectWithin(t, "skylight", lux, float64(d.bodies()[0].skylight()), 0.005*lux)
	if sky != d.Sky() {
		t.Error("one moment has two skies")
	}
	d.Overcast = true
	expectWithin(t, "zenith over horizon", d.Sky().Luminance(up).G/d.Sky().Luminance(geom.V(1, 0, 0)).G, 3, 1e-9)
}

func BenchmarkSkyLuminance(b *testing.B) {
	sky, dir := daylightAt(48, 0, "2024-06-21T12:00:00Z").Sky(), geom.V(0.6, 0.8, 0)
	for b.Loop() {
		sky.Luminance(dir)
	}
}
