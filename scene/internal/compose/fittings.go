package compose

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/luminaire"
	"lumenwalk/scene/internal/compose/mount"
)

// fitting is a light, and where it came from.
type fitting struct {
	lighting.Light
	// model is its index in the model, or -1.
	model int
	// follows is set while the model's animation places it.
	follows bool
	// scale is the factor that the settings put on the model's intensity.
	scale float64
	// keepsFlux is set while the output stands as a flux, which a new size then leaves alone.
	keepsFlux bool

	// luminaire is nil for a plain light. size is the opening that the settings give, if any.
	luminaire *luminaire.Luminaire
	size      lighting.Opening
	// file is the luminaire's, as the settings name it. watts is nil unless they give the power.
	file  string
	watts *float64
	// layout is the room whose layout placed it, if any.
	layout string

	// angles are those of the frame, and byAngles is set if the settings aim by them.
	angles   sidecar.Aim
	byAngles bool
	// swing is how far a nearly vertical direction or target has turned the light about its axis.
	swing    unit.Degrees
	mounting mount.Result
}

func (c *Composer) fittings(in Inputs, g *Geometry) ([]fitting, error) {
	var all []fitting
	byName := map[string]int{}
	for i := range c.Model.Lights {
		all = append(all, c.modelFitting(i, g.WorldFromModel, in.LightScale))
		byName[all[i].Name] = i
	}
	removed := map[string]bool{}
	for _, d := range in.Documents {
		for i := range d.Lights {
			entry := &d.Lights[i]
			removed[entry.Name] = entry.Removed
			at, known := byName[entry.Name]
			if !known && entry.Inherited && !entry.Removed {
				c.Note("no longer has the light %q; its entry in %s is kept, and does nothing", entry.Name, d.Path)
			}
			if !known && (entry.Removed || entry.Inherited) {
				continue
			}
			if !known {
				at, byName[entry.Name] = len(all), len(all)
				all = append(all, newFitting(entry.Name))
			}
			if err := c.fit(&all[at], d, entry, !known); err != nil {
				return nil, fmt.Errorf("%s: light %q: %w", d.Path, entry.Name, err)
			}
		}
	}
	return slices.DeleteFunc(all, func(f fitting) bool { return removed[f.Name] }), nil
}

func (c *Composer) modelFitting(i int, worldFromModel geom.Mat4, lightScale float64) fitting {
	l := &c.Model.Lights[i]
	f := fitting{Light: *l, model: i, follows: l.Animated, scale: lightScale, luminaire: c.profiles[i]}
	f.WorldFromLight = worldFromModel.Mul(l.WorldFromLight).Rigid()
	f.angles = sidecar.AimOf(f.WorldFromLight)
	f.Range *= unit.Metres(worldFromModel.Column(0).Len())
	f.Intensity, f.Illuminance = l.Intensity*unit.Candela(f.scale), l.Illuminance*unit.Lux(f.scale)
	return f
}

var kinds = map[string]lighting.Kind{sidecar.Point: lighting.Point, sidecar.Spot: lighting.Spot, sidecar.Sun: lighting.Directional}

// impliedKind returns the kind of a new light whose entry names none.
func impliedKind(e *sidecar.Light) string {
	switch {
	case e.Lux != nil:
		return sidecar.Sun
	case e.InnerCone != nil || e.OuterCone != nil:
		return sidecar.Spot
	}
	return sidecar.Point
}

// fit applies an entry of a settings file to a light.
func (c *Composer) fit(f *fitting, d *sidecar.Document, e *sidecar.Light, isNew bool) error {
	if e.Kind != "" {
		f.Kind = kinds[e.Kind]
	} else if isNew {
		f.Kind = kinds[impliedKind(e)]
	}
	switch sun := f.Kind == lighting.Directional; {
	case sun && (e.Candela != nil || e.Lumens != nil || e.Luminaire != "" || isNew && e.Lux == nil):
		return errors.New("a sun is given in lux")
	case sun && hasSize(e):
		return errors.New("a sun has no length or diameter")
	case sun && e.Headlamp != nil && *e.Headlamp:
		return errors.New("a sun is no headlamp")
	case !sun && e.Lux != nil:
		return errors.New("a lamp is given in candela or lumens, not lux")
	case !sun && isNew && e.Position == nil:
		return errors.New("the model has no light of this name, and a new one needs a position")
	}
	if e.Luminaire != "" {
		l, err := c.luminaire(d, e.Luminaire)
		if err != nil {
			return err
		}
		world.Install(&f.Light, l)
		f.luminaire, f.size, f.keepsFlux = l, lighting.Opening{}, false
		f.file, f.watts = e.Luminaire, nil
	}
	f.watts = cmp.Or(e.Watts, f.watts)
	f.layout = cmp.Or(c.Building.Renamed[e.Layout], e.Layout, f.layout)
	if !isNew && reshapes(e) {
		f.keepsFlux = false
	}
	f.Group = cmp.Or(e.Group, f.Group)
	f.InnerCone, f.OuterCone = *cmp.Or(e.InnerCone, &f.InnerCone), *cmp.Or(e.OuterCone, &f.OuterCone)
	f.InnerCone = min(f.InnerCone, f.OuterCone)
	f.Range = *cmp.Or(e.Range, &f.Range)
	f.Headlamp = *cmp.Or(e.Headlamp, &f.Headlamp)
	f.resize(e)
	f.Color = tint(e.Temperature, e.Color, f.Color)
	f.setOutput(e)
	return f.aim(e)
}

// reshapes reports whether an entry gives a new beam, which keeps the peak intensity and not the flux.
func reshapes(e *sidecar.Light) bool { return e.Kind != "" || e.InnerCone != nil || e.OuterCone != nil }

func (f *fitting) setFlux(flux unit.Lumens) {
	f.Intensity = 1
	f.Intensity = unit.Candela(flux / max(f.Flux(), 1e-30))
}

func (f *fitting) setOutput(e *sidecar.Light) {
	f.Intensity, f.Illuminance = *cmp.Or(e.Candela, &f.Intensity), *cmp.Or(e.Lux, &f.Illuminance)
	if e.Lumens != nil {
		f.setFlux(*e.Lumens)
	}
	if e.Candela != nil || e.Lumens != nil {
		f.keepsFlux = e.Lumens != nil
	}
	if e.Candela != nil || e.Lux != nil || e.Lumens != nil || e.Luminaire != "" {
		// The output is now absolute, whatever the model's colour or animation.
		f.scale, f.Color = 0, f.Color.Scale(1/max(f.Color.Luminance(), 1e-9))
	}
	level := *cmp.Or(e.Level, new(1.0))
	f.Intensity, f.Illuminance, f.scale = f.Intensity*unit.Candela(level), f.Illuminance*unit.Lux(level), f.scale*level
}

// tint returns the colour of luminance 1 that a temperature and a filter give,
// or otherwise if neither is set.
func tint(temperature unit.Kelvin, filter sidecar.Triple, otherwise lighting.RGB) lighting.RGB {
	if temperature == 0 && filter == nil {
		return otherwise
	}
	c := lighting.Grey(1)
	if temperature > 0 {
		c = lighting.Blackbody(temperature)
	}
	if filter != nil {
		c = c.Mul(lighting.RGB{R: filter[0], G: filter[1], B: filter[2]})
	}
	return c.Scale(1 / max(c.Luminance(), 1e-9))
}

// placed returns the light where the user has put it, with the output that its tilt leaves it.
func (f *fitting) placed() lighting.Light {
	l := f.Light
	if f.luminaire != nil {
		l.Intensity *= unit.Candela(f.luminaire.TiltFactor(&l))
	}
	return l
}

// follow takes the place of the model's animated light, and its output unless the settings give that.
func (f *fitting) follow(posed *lighting.Light, worldFromModel geom.Mat4) {
	f.WorldFromLight = worldFromModel.Mul(posed.WorldFromLight).Rigid()
	if f.scale > 0 {
		f.Color = posed.Color
		f.Intensity = posed.Intensity * unit.Candela(f.scale)
		f.Illuminance = posed.Illuminance * unit.Lux(f.scale)
	}
}

func newFitting(name string) fitting {
	return fitting{model: -1, keepsFlux: true, Light: world.NewLight(name)}
}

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
