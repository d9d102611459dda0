package compose

import (
	"math"
	"sync"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// lambertian is the beam of a Lambertian panel. All such lights share it.
var lambertian = sync.OnceValue(func() *lighting.Distribution {
	t := lighting.IntensityTable{Pole: geom.V(0, 0, -1), Meridian: geom.V(1, 0, 0), C: []unit.Degrees{0, 360}}
	var plane []unit.Candela
	for gamma := range 91 {
		t.Gamma = append(t.Gamma, unit.Degrees(gamma))
		plane = append(plane, unit.Candela(math.Sin(geom.Radians(float64(90-gamma)))))
	}
	t.Intensity = append(append(t.Intensity, plane...), plane...)
	d, err := lighting.NewDistribution(t)
	if err != nil {
		panic(err) // the table is a typing error
	}
	return d
})

func hasSize(e *sidecar.Light) bool { return e.Length != nil || e.Diameter != nil }

func hasGlobe(e *sidecar.Light) bool { return e.Radius != nil && *e.Radius > 0 }

func disc(diameter unit.Metres) lighting.Opening {
	return lighting.Opening{Shape: lighting.Disc, Length: diameter, Width: diameter}
}

// resize applies an entry's size or radius.
func (f *fitting) resize(e *sidecar.Light) {
	switch {
	case e.Diameter != nil:
		f.size = disc(*e.Diameter)
	case e.Length != nil:
		f.size = lighting.Opening{Length: *e.Length, Width: *e.Width}
	case hasGlobe(e) && f.luminaire != nil:
		diameter := 2 * *e.Radius
		f.size = lighting.Opening{Shape: lighting.Sphere, Length: diameter, Width: diameter, Height: diameter}
	case hasGlobe(e), f.Kind == lighting.Directional, e.Radius != nil && f.size.Shape == lighting.Sphere:
		f.size = lighting.Opening{}
	}
	if hasSize(e) {
		f.Radius = world.SeenRadius(f.size.ProjectedArea(geom.V(0, 0, 1)))
	}
	if e.Radius != nil {
		f.Radius = *e.Radius
	}
	f.Opening = f.size
	sized := f.size != lighting.Opening{}
	switch {
	case f.luminaire == nil:
		f.setPanel(sized && f.Kind == lighting.Point)
	case !sized && f.Kind != lighting.Directional:
		f.Opening = f.luminaire.Opening
	}
}

// setPanel makes a plain light shine as a Lambertian panel, or not.
func (f *fitting) setPanel(panel bool) {
	if panel == (f.Distribution != nil) {
		return
	}
	flux := f.Flux()
	f.Distribution = nil
	if panel {
		f.Distribution = lambertian()
	}
	if f.keepsFlux {
		f.setFlux(flux)
	}
}
