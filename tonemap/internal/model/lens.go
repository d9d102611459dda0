package model

import (
	"math"
	"sync"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
)

// LensTransmittance is CIE 203's, at a wavelength in nanometres.
func LensTransmittance(nm float64, age unit.Years) float64 {
	band := func(width, centre float64) float64 {
		offset := width * (nm - centre)
		return math.Exp(-offset * offset)
	}
	years2 := float64(age * age)
	density := 0.06 + (0.15+3.1e-5*years2)*math.Pow(400/nm, 4) +
		151.5492*band(0.057, 273) +
		2.13*(1.05-6.3e-5*years2)*band(0.029, 370) +
		11.95*(0.059+1.86e-4*years2)*band(0.021, 325) +
		1.43*(0.016+1.32e-4*years2)*band(0.008, 325)
	return math.Pow(10, -density)
}

// Lens is what a lens passes, over a 25-year-old's.
type Lens struct {
	// Photopic and Scotopic are of white light.
	Photopic, Scotopic float64
	// RGB is at the dominant wavelengths of the three primaries.
	RGB [3]float64
}

func integrateLens(age unit.Years) Lens {
	passed := func(efficiency *spectrum) float64 {
		var old, young float64
		for i, v := range efficiency {
			nm := firstNm + nmApart*float64(i)
			old += v * daylight[i] * LensTransmittance(nm, age)
			young += v * daylight[i] * LensTransmittance(nm, ReferenceAge)
		}
		return old / young
	}
	lens := Lens{Photopic: passed(&photopicEfficiency), Scotopic: passed(&scotopicEfficiency)}
	for c, nm := range [3]float64{611, 549, 464} {
		lens.RGB[c] = LensTransmittance(nm, age) / LensTransmittance(nm, ReferenceAge)
	}
	return lens
}

const lensYearsApart = 5

var lenses = sync.OnceValue(func() []Lens {
	table := make([]Lens, 120/lensYearsApart+1)
	for i := range table {
		table[i] = integrateLens(unit.Years(i * lensYearsApart))
	}
	return table
})

// LensAt returns the lens of an age.
func LensAt(age unit.Years) Lens {
	table := lenses()
	place := geom.Clamp(float64(age)/lensYearsApart, 0, float64(len(table)-1))
	i := min(int(place), len(table)-2)
	between := func(a, b float64) float64 { return a + (b-a)*(place-float64(i)) }
	younger, older := &table[i], &table[i+1]
	lens := Lens{Photopic: between(younger.Photopic, older.Photopic), Scotopic: between(younger.Scotopic, older.Scotopic)}
	for c := range lens.RGB {
		lens.RGB[c] = between(younger.RGB[c], older.RGB[c])
	}
	return lens
}
