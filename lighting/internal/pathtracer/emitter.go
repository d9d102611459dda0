package pathtracer

import (
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/lightsampler"
)

// emitters holds a world's area lights.
type emitters struct {
	all []emitter
	// of has an entry for each triangle, or is nil if none is emissive.
	of []emissiveTriangle
}

type emissiveTriangle struct {
	// emitter counts from 1, and is 0 for a triangle that is not emissive.
	emitter int32
	// nits is the triangle's mean luminance.
	nits float32
}

// emitter is an area light: connected emissive triangles of one material.
type emitter struct {
	triangles []int32
	// cumulative is the CDF of the triangles, by luminance times area.
	cumulative []float64
	box        geom.Box
	areaM2     float64
	// facing is the sum of the normals, weighted the same way.
	facing geom.Vec3
}

func (p *emitter) candela() float64 { return p.cumulative[len(p.cumulative)-1] }

func findEmitters(w *world.World) (g emitters) {
	var triangles []int32
	for i := range int32(len(w.Triangles)) {
		if !isBlack(w.Material(i).Emissive) {
			triangles = append(triangles, i)
		}
	}
	if triangles == nil {
		return g
	}
	g.of = make([]emissiveTriangle, len(w.Triangles))
	numbers := map[int32]int32{}
	for k, root := range connectedComponents(w, triangles) {
		if numbers[root] == 0 {
			g.all = append(g.all, emitter{box: geom.EmptyBox()})
			numbers[root] = int32(len(g.all))
		}
		g.add(w, triangles[k], numbers[root])
	}
	return g
}

func (g *emitters) add(w *world.World, triangle, number int32) {
	const samples = 4
	var nits float64
	for k := range uint32(samples) {
		u, v := ray.Sobol(k, uint32(triangle))
		nits += average(w.Emission(ray.OnTriangle(triangle, u, v))) / samples
	}
	g.of[triangle] = emissiveTriangle{emitter: number, nits: float32(nits)}
	p := &g.all[number-1]
	normal, area := w.Plane(&w.Triangles[triangle])
	p.areaM2 += float64(area)
	sum := nits * float64(area)
	if !w.Material(triangle).DoubleSided {
		p.facing = p.facing.Add(normal.Wide().Scale(sum))
	}
	if len(p.triangles) > 0 {
		sum += p.candela()
	}
	p.triangles, p.cumulative = append(p.triangles, triangle), append(p.cumulative, sum)
	for _, corner := range w.Corners(&w.Triangles[triangle]) {
		p.box = p.box.Grow(corner.Wide())
	}
}

// connectedComponents gives the same number to triangles of one look that share a corner.
func connectedComponents(w *world.World, triangles []int32) []int32 {
	type corner struct {
		position ray.Vec
		look     int32
	}
	sets := world.NewDisjointSets(len(triangles))
	first := map[corner]int32{}
	for k, triangle := range triangles {
		for _, position := range w.Corners(&w.Triangles[triangle]) {
			key := corner{position: position, look: w.Triangles[triangle].Look}
			if other, known := first[key]; known {
				sets.Join(int32(k), other)
			}
			first[key] = int32(k)
		}
	}
	return sets.Roots()
}

// emitterState is an emitter in some lighting.
type emitterState struct {
	level float64
	// shadeOf is the lamp whose bulb or shade it is, or nil. It is then seen but lights nothing, as the lamp does
	// that.
	shadeOf *lighting.Light
}

// shades reports whether an emitter is small, and round a lamp or right beside it.
func (p *emitter) shades(l *lighting.Light, origin geom.Vec3) bool {
	const mostGap, mostReach = 0.25, 0.9
	at := l.Position().Sub(origin)
	reach := p.box.Max.Sub(at).Max(at.Sub(p.box.Min)).Len()
	return l.Kind != lighting.Directional && !l.Shadowless && l.Intensity > 0 &&
		p.box.Distance(at) < mostGap && reach < mostReach+world.HalfSizes(&l.Opening).Len()
}

func (t *Transport) addEmitters() {
	t.emitterStates = make([]emitterState, len(t.emitters.all))
	for i := range t.emitterStates {
		p, state := &t.emitters.all[i], &t.emitterStates[i]
		group := t.Material(p.triangles[0]).Group
		state.level = t.lighting.level(group)
		for k := range t.lighting.Lights {
			if p.shades(&t.lighting.Lights[k], t.Origin) {
				state.shadeOf = &t.lighting.Lights[k]
			}
		}
		if state.shadeOf != nil || state.level*p.candela() <= 0 {
			continue
		}
		s := source{emitter: p, group: group}
		s.Centre, s.Axis, s.Radius = p.box.Center(), p.facing.Unit(), p.box.Size().Len()/2
		s.Candela = state.level * p.candela() / 4
		flatness := p.facing.Len() / p.candela()
		for band := range s.Beam {
			s.Beam[band] = 4*flatness*max(1-2*float64(band)/lightsampler.BeamBands, 0) + max(1-flatness, 0.02)
		}
		t.sources = append(t.sources, s)
	}
}

// emitterAt returns the state of a triangle's emitter, or nil if it is not emissive.
func (t *Transport) emitterAt(triangle int32) *emitterState {
	if t.emitters.of == nil || t.emitters.of[triangle].emitter == 0 {
		return nil
	}
	return &t.emitterStates[t.emitters.of[triangle].emitter-1]
}

// emitted returns Le at a hit on an emitter, and sampleEmitter's pdf by solid angle from some distance and cosine.
func (t *Transport) emitted(h ray.Hit, metres, cosine float64) (nits lighting.RGB, pdf float64) {
	own := t.emitters.of[h.Triangle]
	_, cover := t.Cover(h)
	pdf = float64(own.nits) / (t.emitters.all[own.emitter-1].candela() + 1e-300) * metres * metres / max(cosine, 1e-9)
	return t.Emission(h).Scale(cover * t.emitterStates[own.emitter-1].level), pdf
}

// sampleEmitter picks a triangle by its power, and a point on it uniformly.
func (t *Transport) sampleEmitter(p *emitter, at geom.Vec3, u, v float64) lightSample {
	goal := u * p.candela()
	i, below := searchCDF(p.cumulative, goal)
	h := ray.OnTriangle(p.triangles[i], float32((goal-below)/(p.cumulative[i]-below)), float32(v))
	offset := t.Point(h).Wide().Sub(at)
	metres := max(offset.Len(), 1e-9)
	a := lightSample{wi: offset.Scale(1 / metres)}
	side := t.Side(h.Triangle)
	cosine := side.Normal.Wide().Dot(a.wi)
	h.Back = cosine > 0
	nits, pdf := t.emitted(h, metres, math.Abs(cosine))
	if pdf > 0 {
		a.lux, a.pdf = nits.Scale(1/pdf), pdf
		a.metres = metres*(1-1e-4) - 2*float64(side.Lift)/max(math.Abs(cosine), 0.01)
	}
	return a
}

// OutshoneLamps returns the names of the lamps whose shades glow with more than twice their light.
func (t *Transport) OutshoneLamps() (names []string) {
	for i, state := range t.emitterStates {
		l := state.shadeOf
		if l == nil || slices.Contains(names, l.Name) {
			continue
		}
		lampLumens := float64(l.Flux()) * average(l.Color) * t.lighting.level(l.Group)
		if math.Pi*t.emitters.all[i].candela()*state.level > 2*lampLumens {
			names = append(names, l.Name)
		}
	}
	return names
}
