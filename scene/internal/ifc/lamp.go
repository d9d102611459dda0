package ifc

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/luminaire"
	"lumenwalk/scene/internal/ifc/step"
)

// source is an IfcLightSource, placed in its product's frame.
type source struct {
	step.Entity
	place geom.Mat4
}

// sourcesIn returns the light sources of a representation, and of those that it maps.
func (r *builder) sourcesIn(reference step.Value, place geom.Mat4) (sources []source) {
	e := r.need(reference)
	if !r.enter(e) {
		return nil
	}
	defer r.leave(e)
	for reference := range e.At(3).Items() {
		// A body's items were paid for when it was built.
		item, _ := r.file.Find(reference)
		switch {
		case !r.spend(stepsPerRecord):
			return nil
		case item.Type == "IFCMAPPEDITEM":
			mapped := r.need(item.At(0))
			sources = append(sources, r.sourcesIn(mapped.At(1), place.Mul(r.operator(item.At(1))).Mul(r.axes(mapped.At(0))))...)
		case strings.HasPrefix(item.Type, "IFCLIGHTSOURCE") && r.afford(cornersPerSide):
			sources = append(sources, source{Entity: item, place: place})
		}
	}
	return sources
}

// addLamps gives the scene a light for each of a fixture's sources that has its photometry.
func (r *builder) addLamps(p *product, housing geom.Box) {
	const mostLamps = 10000
	var sources []source
	for reference := range r.find(p.At(6)).At(2).Items() {
		sources = append(sources, r.sourcesIn(reference, geom.Identity())...)
		r.takeFault()
	}
	s := r.model.Scene
	for _, from := range sources {
		photometry := r.photometry(from.Entity)
		l := world.NewLight(p.name)
		l.Group = cmp.Or(p.At(2).Text(), "Fixtures")
		l.WorldFromLight = sceneFromIFC.Mul(p.place).Mul(from.place).Mul(r.axes(from.At(4))).Rigid()
		if len(s.Lights) == mostLamps || slices.ContainsFunc(l.WorldFromLight[:], immoderate) {
			r.fail("it is out of range, or one too many")
		}
		if fault := r.takeFault(); fault != "" {
			r.flaws.add("has a light source that is left dark: " + fault)
			continue
		}
		world.Install(&l, photometry)
		leaveHousing(&l, housing)
		s.Lights = append(s.Lights, l)
		r.model.Building.Lamps++
	}
}

// leaveHousing moves a light along its aim, out of a shape whose effect its photometry already has.
func leaveHousing(l *lighting.Light, housing geom.Box) {
	const stepM, clearM, mostSteps = 0.002, 0.005, 500
	if housing.Empty() {
		return
	}
	for i := range mostSteps {
		shift := l.Direction().Scale(stepM * float64(i))
		if housing.Distance(l.Position().Add(shift)) >= clearM {
			l.WorldFromLight = geom.Translation(shift).Mul(l.WorldFromLight)
			return
		}
	}
}

// photometry reads an IfcLightSourceGoniometric as the IES file that says the same, so that one reader
// completes the symmetries of both. The table gives the shape, and the source its flux.
func (r *builder) photometry(e step.Entity) *luminaire.Luminaire {
	if l := r.photometries[e.ID]; l != nil {
		return l
	}
	table := r.find(e.At(9))
	if e.Type != "IFCLIGHTSOURCEGONIOMETRIC" || table.Type != "IFCLIGHTINTENSITYDISTRIBUTION" {
		r.fail("its photometry is not in the file")
		return nil
	}
	web := r.readWeb(table)
	l := r.decodeWeb(web, 1)
	if lumens := r.numberOr(e.At(7), 0); l != nil && lumens > 0 {
		l = r.decodeWeb(web, lumens/float64(l.Distribution.Flux()))
	}
	if l == nil {
		return nil
	}
	if kelvin := r.numberOr(e.At(6), 0); kelvin >= 1000 && kelvin <= 25000 {
		l.ColorTemperature = unit.Kelvin(kelvin)
	}
	r.photometries[e.ID] = l
	return l
}

// web is an IfcLightIntensityDistribution, in degrees.
type web struct {
	// iesType is 1 for type C, 2 for B and 3 for A.
	iesType                     int
	planes, angles, intensities []float64
}

func (r *builder) readWeb(table step.Entity) web {
	w := web{iesType: max(slices.Index([]string{"", "TYPE_C", "TYPE_B", "TYPE_A"}, table.At(0).Choice()), 1)}
	numbers := func(list step.Value) (all []float64) {
		for item := range list.Items() {
			all = append(all, r.number(item))
		}
		return all
	}
	for reference := range table.At(1).Items() {
		plane := r.need(reference)
		angles, intensities := numbers(plane.At(1)), numbers(plane.At(2))
		if w.planes != nil && !slices.Equal(angles, w.angles) || len(angles) != len(intensities) {
			r.fail("its planes have different angles")
		}
		if !r.afford(len(angles)) {
			return w
		}
		w.planes, w.angles, w.intensities = append(w.planes, r.number(plane.At(0))), angles, append(w.intensities, intensities...)
	}
	// Some write degrees whatever the file's unit is.
	perUnit := geom.Degrees(r.radiansPerUnit)
	if slices.ContainsFunc(w.angles, func(a float64) bool { return math.Abs(a) > fullTurn }) {
		perUnit = 1
	}
	for _, list := range [][]float64{w.planes, w.angles} {
		for i, a := range list {
			list[i] = math.Round(100*a*perUnit) / 100
		}
	}
	return w
}

func (r *builder) decodeWeb(w web, gain float64) *luminaire.Luminaire {
	if r.failed() {
		return nil
	}
	text := fmt.Appendf(nil, "IESNA:LM-63-2002\nTILT=NONE\n1 -1 %g %d %d %d 2 0 0 0\n1 1 0\n", gain, len(w.angles), len(w.planes), w.iesType)
	for _, x := range slices.Concat(w.angles, w.planes, w.intensities) {
		text = fmt.Appendf(text, "%g\n", x)
	}
	l, err := luminaire.Decode(text)
	if err != nil {
		r.fail("its table of intensities cannot be used")
	}
	return l
}
