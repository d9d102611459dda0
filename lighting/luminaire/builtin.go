package luminaire

import (
	"fmt"
	"math"
	"strings"
	"sync"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
)

// builtins are the luminaires that need no file. Their figures are the project's
// own, typical of LED products.
var builtins = []struct {
	name string
	make func() *Luminaire
}{
	{name: "builtin:panel", make: sync.OnceValue(panel)},
	{name: "builtin:downlight", make: sync.OnceValue(downlight)},
	{name: "builtin:batten", make: sync.OnceValue(batten)},
	{name: "builtin:pendant", make: sync.OnceValue(pendant)},
	{name: "builtin:street-light", make: func() *Luminaire { return roundLamp("Generic street light", 80, lighting.StreetLight()) }},
	{name: "builtin:low-beam", make: func() *Luminaire { return roundLamp("Generic low beam", 0, lighting.LowBeam()) }},
}

// Builtins returns the names that Load takes in place of a file, such as "builtin:panel".
func Builtins() (names []string) {
	for _, b := range builtins {
		names = append(names, b.name)
	}
	return names
}

func loadBuiltin(name string) (*Luminaire, error) {
	for _, b := range builtins {
		if b.name == name {
			l := *b.make()
			l.Format = "built in"
			return &l, nil
		}
	}
	return nil, fmt.Errorf("%s: the built-in luminaires are %s", name, strings.Join(Builtins(), ", "))
}

func roundLamp(name string, watts float64, d *lighting.Distribution) *Luminaire {
	diameter := unit.Metres(2 * math.Sqrt(d.Area()/math.Pi))
	opening := lighting.Opening{Shape: lighting.Disc, Length: diameter, Width: diameter}
	return &Luminaire{Name: name, Watts: watts, Distribution: d, Opening: opening}
}

// prismatic is Lambert's cosine law, cut back at the high angles that dazzle.
func prismatic(gamma float64) float64 {
	return max(math.Cos(geom.Radians(gamma)), 0) * (1 - 0.7*geom.Smoothstep(35, 70, gamma))
}

func panel() *Luminaire {
	l := &Luminaire{Name: "Generic panel", Watts: 30, ColorTemperature: 4000, Opening: lighting.Opening{Length: 0.56, Width: 0.56}}
	return l.shaped(3600, func(_, gamma float64) float64 { return prismatic(gamma) })
}

func downlight() *Luminaire {
	opening := lighting.Opening{Shape: lighting.Disc, Length: 0.15, Width: 0.15}
	l := &Luminaire{Name: "Generic downlight", Watts: 14, ColorTemperature: 3000, Opening: opening}
	return l.shaped(1500, func(_, gamma float64) float64 {
		return math.Pow(math.Cos(geom.Radians(gamma)), 2) * (1 - geom.Smoothstep(35, 70, gamma))
	})
}

// batten is an opal box of even luminance, which its own housing shades from above.
func batten() *Luminaire {
	box := lighting.Opening{Length: 1.2, Width: 0.07, Height: 0.04}
	l := &Luminaire{Name: "Generic batten", Watts: 32, ColorTemperature: 4000, Opening: box}
	return l.shaped(4000, func(c, gamma float64) float64 {
		sinC, cosC := math.Sincos(geom.Radians(c))
		sinGamma, cosGamma := math.Sincos(geom.Radians(gamma))
		seenM2 := box.ProjectedArea(geom.V(sinGamma*cosC, sinGamma*sinC, max(cosGamma, 0)))
		return seenM2 * (1 - geom.Smoothstep(90, 120, gamma))
	})
}

func pendant() *Luminaire {
	l := &Luminaire{Name: "Generic pendant", Watts: 38, ColorTemperature: 3000, Opening: lighting.Opening{Length: 1.2, Width: 0.15}}
	return l.shaped(4500, func(_, gamma float64) float64 {
		return prismatic(gamma) + 0.4*max(-math.Cos(geom.Radians(gamma)), 0)
	})
}

// shaped gives l a flux, spread in proportion to a function of C and γ in degrees.
func (l *Luminaire) shaped(flux unit.Lumens, shape func(c, gamma float64) float64) *Luminaire {
	const cStep, gammaStep = 15, 2.5
	t := lighting.IntensityTable{Pole: geom.V(0, 0, -1), Meridian: geom.V(1, 0, 0), Area: l.Opening.ProjectedArea(geom.V(0, 0, 1))}
	for c := unit.Degrees(0); c <= 360; c += cStep {
		t.C = append(t.C, c)
	}
	for gamma := unit.Degrees(0); gamma <= 180; gamma += gammaStep {
		t.Gamma = append(t.Gamma, gamma)
	}
	tabulate := func(gain float64) *lighting.Distribution {
		t.Intensity = nil
		for _, c := range t.C {
			for _, gamma := range t.Gamma {
				t.Intensity = append(t.Intensity, unit.Candela(gain*shape(float64(c), float64(gamma))))
			}
		}
		d, err := lighting.NewDistribution(t)
		if err != nil {
			panic(err) // the shape is a typing error
		}
		return d
	}
	l.Distribution = tabulate(float64(flux / tabulate(1).Flux()))
	return l
}
