// Package unit names the physical quantities that several packages exchange.
package unit

type (
	// Nits is luminance in cd/m².
	Nits float64
	// Lux is illuminance in lm/m².
	Lux float64
	// Candela is luminous intensity in lm/sr.
	Candela float64
	// Lumens is luminous flux.
	Lumens float64
	// Metres is a distance.
	Metres float64
	// Seconds is a time span.
	Seconds float64
	// Degrees is an angle.
	Degrees float64
	// Years is an observer's age.
	Years float64
	// Kelvin is a colour temperature.
	Kelvin float64
)

// Arcminutes is the angle that a small thing is seen under.
type Arcminutes float64

// Nanometres is a wavelength.
type Nanometres float64

// Millimetres is the diameter of a pupil.
type Millimetres float64
