package compose

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// Lamps returns a copy of the lamps, as PlaceLights last found them.
func (c *Composition) Lamps() (lamps []world.Lamp) {
	for i := range c.fittings {
		f := &c.fittings[i]
		if f.Kind == lighting.Directional {
			continue
		}
		l := world.Lamp{Light: c.unmounted[i], Luminaire: f.luminaire, File: f.file, Layout: f.layout}
		l.WorldFromLight = geom.Translation(f.mounting.Shift).Mul(l.WorldFromLight)
		if f.watts != nil {
			l.Watts, l.Rated = *f.watts, true
		} else if f.luminaire != nil {
			l.Watts, l.Rated = f.luminaire.Watts, f.luminaire.Watts > 0
		}
		lamps = append(lamps, l)
	}
	return lamps
}
