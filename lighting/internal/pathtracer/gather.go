package pathtracer

import (
	"math"
	"math/bits"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// Final gathering for the baker, which stores the light of each diffuse surface, and so traces a path only
// from one such surface to the next.

// bakedAlpha regularises the highlights of lamps and suns in the bake, which has few rays and coarse patches.
const bakedAlpha = 0.15

// Gain takes light from a group of sources.
type Gain func(group string, light lighting.RGB)

// Diffuse returns the reflectance and the transmittance of a hit, for light from all sides.
func (t *Transport) Diffuse(h ray.Hit) (reflected, passed lighting.RGB) {
	// At this angle a lobe's albedo is close to its hemispherical mean.
	const cosine, sine = 0.55, 0.835
	normal := t.Facing(h).Wide()
	across, _ := tangents(normal)
	s := surface{geoNormal: normal, normal: normal, wo: normal.Scale(cosine).Add(across.Scale(sine)).Unit(), clampRatio: 1}
	t.setBSDF(&s, h, false)
	return s.diffuseR, s.diffuseT
}

// IsShade reports whether a triangle is part of a lamp's glowing shade, which lets its light through.
func (t *Transport) IsShade(triangle int32) bool {
	state := t.emitterAt(triangle)
	return state != nil && state.shadeOf != nil
}

// Lamp is what the bake needs to know of a lamp that shines.
type Lamp struct {
	Index  int
	Group  string
	Centre geom.Vec3
	// Radius is that of a ball round its opening, and Candela its peak.
	Radius, Candela float64
	// EvenRadians is about the angle over which its beam is even.
	EvenRadians float64
	light       *lighting.Light
}

// Lamps lists them.
func (t *Transport) Lamps() (lamps []Lamp) {
	const profileRadians = 0.2
	for i := range t.lamps {
		s := &t.sources[i]
		light := &s.lamp.light
		l := Lamp{Index: i, Group: s.group, Centre: s.Centre, Radius: s.Radius, EvenRadians: 1, light: light}
		l.Candela = float64(light.Intensity) * average(s.lamp.color)
		if light.Distribution != nil {
			l.EvenRadians = profileRadians
		}
		if light.Kind == lighting.Spot {
			l.EvenRadians = min(l.EvenRadians, geom.Radians(float64(light.OuterCone))/3)
		}
		lamps = append(lamps, l)
	}
	return lamps
}

// MayLight reports whether a ball is within the lamp's range and its cone.
func (l *Lamp) MayLight(centre geom.Vec3, radius float64) bool {
	offset := centre.Sub(l.Centre)
	metres, radius := offset.Len(), radius+l.Radius
	switch {
	case l.light.Range > 0 && metres-radius > float64(l.light.Range):
		return false
	case l.light.Kind != lighting.Spot || metres <= radius:
		return true
	}
	fromAxis := math.Acos(geom.Clamp(offset.Dot(l.light.Direction())/metres, -1, 1))
	return fromAxis-math.Asin(radius/metres) < geom.Radians(float64(l.light.OuterCone))
}

// Extent returns how far the opening reaches from its centre along a unit direction, at most.
func (l *Lamp) Extent(dir geom.Vec3) float64 {
	m, half := &l.light.WorldFromLight, world.HalfSizes(&l.light.Opening)
	return half.X*math.Abs(dir.Dot(m.Column(0))) + half.Y*math.Abs(dir.Dot(m.Column(1))) + half.Z*math.Abs(dir.Dot(m.Column(2)))
}

// InSight reports whether a surface sees a point of a lamp, wherever that shines.
func (t *Transport) InSight(lamp int, at, normal geom.Vec3, u, v float64) bool {
	s := &t.sources[lamp]
	if s.Centre.Sub(at).Dot(normal) <= -s.Radius {
		return false
	}
	a := t.sampleLight(s, at, u, v)
	return !isBlack(t.visibility(s, at, &a))
}

// Sobol2D returns a point of a scrambled Sobol sequence.
func Sobol2D(sequence, index uint32) (u, v float64) {
	s := sampler{seed: ray.Hash(sequence), reversedIndex: bits.Reverse32(index)}
	return s.get2D(0, 0)
}

// Lamplight is what a point of a lamp gives a surface if nothing is in the way.
type Lamplight struct {
	Lux    lighting.RGB
	Metres float64
	lamp   *source
	from   geom.Vec3
	way    lightSample
}

// Lamplight samples a point of a lamp.
func (t *Transport) Lamplight(lamp int, at, normal geom.Vec3, u, v float64) (l Lamplight) {
	s := &t.sources[lamp]
	offset := s.Centre.Sub(at)
	reach := float64(s.lamp.light.Range) + s.Radius
	if offset.Dot(normal) <= -s.Radius || s.lamp.light.Range > 0 && offset.Dot(offset) > reach*reach {
		return l
	}
	a := t.sampleLight(s, at, u, v)
	return Lamplight{Lux: a.lux.Scale(max(a.wi.Dot(normal), 0)), Metres: a.metres, lamp: s, from: at, way: a}
}

// Arriving returns the share of a lamp's light that no shadow takes.
func (t *Transport) Arriving(l *Lamplight) lighting.RGB { return t.visibility(l.lamp, l.from, &l.way) }

// Sunlight gives the lux of each sun on a surface.
func (t *Transport) Sunlight(at, normal geom.Vec3, gain Gain) {
	for _, sun := range t.suns {
		if cosine := sun.toward.Dot(normal); cosine > 0 {
			gain(sun.group, sun.lux.Mul(t.transmittance(at, sun.toward, ray.Far)).Scale(cosine))
		}
	}
}

// Gatherer gathers light at one point for the bake, on one goroutine.
type Gatherer struct {
	integrator
	at     surface
	across geom.Vec3
	// share is the emitters' samples for each ray.
	share float64
	gain  Gain
}

// NewGatherer returns one that gives gain the luminance of sources, and that
// will call Glow share times for each call of Carry.
func (t *Transport) NewGatherer(share float64, gain Gain) *Gatherer {
	return &Gatherer{integrator: integrator{Transport: t, guide: t.plain}, share: share, gain: gain}
}

// MoveTo sets the point and its normal. across lies well off that, and turns the directions of Toward.
func (g *Gatherer) MoveTo(point, normal, across geom.Vec3) {
	g.at = whiteSurface(point, normal)
	if math.Abs(across.Dot(normal)) > 0.99 {
		across, _ = tangents(normal)
	}
	g.across = across.Sub(normal.Scale(across.Dot(normal))).Unit()
}

// Toward maps the unit square onto the hemisphere above the point, weighted by the cosine.
func (g *Gatherer) Toward(u, v float64) geom.Vec3 {
	x, y := sampleDisc(u, v)
	up := g.at.normal
	return g.across.Scale(x).Add(up.Cross(g.across).Scale(y)).Add(up.Scale(math.Sqrt(max(1-x*x-y*y, 1e-12))))
}

// Glow samples an emitter, and gives its luminance weighted by MIS against the rays of Carry.
func (g *Gatherer) Glow(u, v float64) {
	c := g.chooseLight(g.guide.emitters, g.at.point, g.at.normal, u)
	if c.source == nil {
		return
	}
	a := g.sampleLight(c.source, g.at.point, c.U, v)
	pdf := a.wi.Dot(g.at.normal) / math.Pi
	if pdf > 0 && !isBlack(a.lux) {
		lux := a.lux.Mul(g.visibility(c.source, g.at.point, &a))
		g.gain(c.group, lux.Scale(pdf*a.pdf/((g.share*a.pdf+pdf)*c.PMF)))
	}
}

// Landing is where a ray ends: on a diffuse surface, or in the sky along Dir.
type Landing struct {
	ray.Hit
	OnSurface bool
	Dir       geom.Vec3
	// Metres is the whole way to the surface.
	Metres float64
	// Weight is the factor on the luminance there, and may be black.
	Weight lighting.RGB
}

// Carry follows a ray through glass and mirrors. It gives the light of the
// emitters that it meets, and of the lamps and suns that are mirrored on the way.
func (g *Gatherer) Carry(dir geom.Vec3, seed uint32) Landing {
	const mostSteps = 16
	g.sampler = newSampler(seed, 0)
	r := segment{from: g.at.point, dir: dir, throughput: lighting.Grey(1), depth: sobolDepth, pdf: max(dir.Dot(g.at.normal), 1e-6) / math.Pi}
	for range mostSteps {
		line := rayAlong(r.from, r.dir, ray.Far)
		h, found := g.FirstSurface(line)
		if !found {
			return Landing{Dir: r.dir, Weight: r.throughput}
		}
		r.metres += float64(h.T)
		g.gainGlow(&r, h)
		if g.isPlain(h.Triangle) {
			return Landing{Hit: h, OnSurface: true, Metres: r.metres, Weight: r.throughput}
		}
		var s surface
		g.interact(&s, &line, h, false)
		if g.turn(&r, &s) {
			return Landing{Hit: h, OnSurface: true, Metres: r.metres, Weight: r.throughput}
		}
		if isBlack(r.throughput) {
			break
		}
	}
	return Landing{}
}

// isPlain reports whether a triangle is opaque and has no lobe.
func (t *Transport) isPlain(triangle int32) bool {
	m := t.Material(triangle)
	return !m.Translucent() && (!t.lighting.Specular || m.Roughness == 1 && m.MetalRoughMap.Texture == nil)
}

func (g *Gatherer) gainGlow(r *segment, h ray.Hit) {
	if state := g.emitterAt(h.Triangle); state == nil || state.shadeOf != nil {
		return
	}
	nits, pdf := g.emitted(h, r.metres, math.Abs(g.Side(h.Triangle).Normal.Wide().Dot(r.dir)))
	if r.pdf > 0 {
		nits = nits.Scale(balanceHeuristic(r.pdf, g.share*pdf))
	}
	g.gain(g.Material(h.Triangle).Group, r.throughput.Mul(nits))
}

// turn picks one lobe of a surface, by its albedo. It reports whether that is the diffuse one, which ends the ray.
func (g *Gatherer) turn(r *segment, s *surface) (ends bool) {
	lobe := s.fresnel(s.cosine())
	diffuse, straight, mirrored, frosted := average(s.diffuseR.Add(s.diffuseT)), average(s.specularT), average(lobe), average(s.glossyT)
	// The diffuse light is cached and has no noise, so prefer it to a weak specular lobe.
	if straight == 0 && frosted == 0 {
		diffuse = max(diffuse, 1-mirrored)
	}
	total := diffuse + straight + mirrored + frosted
	if s.hasSpecular() {
		g.gainHighlights(r, s)
	}
	switch number := g.sampler.get1D() * total; {
	case total == 0:
		r.throughput = lighting.RGB{}
	case number < diffuse:
		r.throughput = r.throughput.Scale(total / diffuse)
		return true
	case number < diffuse+straight:
		r.from, r.throughput = s.spawn(r.dir), r.throughput.Mul(s.specularT).Scale(total/straight)
	case number < diffuse+straight+mirrored:
		g.throughLobe(r, s, false, total/mirrored)
	default:
		g.throughLobe(r, s, true, total/frosted)
	}
	return false
}

func (g *Gatherer) throughLobe(r *segment, s *surface, behind bool, factor float64) {
	alpha := max(s.alpha, perfectAlpha)
	lobe := ggx{normal: s.normal, wo: s.wo, alpha: alpha}
	dir := lobe.sample(g.sampler.get2D(r.depth, dimGlossy))
	if dir.Dot(s.geoNormal) <= 0 {
		factor = 0
	}
	if behind {
		dir = reflect(dir, s.normal)
	}
	perLux, pdf := s.evalGlossy(dir, alpha)
	r.from, r.dir, r.pdf = s.spawn(dir), dir, 0
	r.throughput = r.throughput.Mul(perLux).Scale(factor / (pdf + 1e-300))
}

// gainHighlights gives the highlights of the suns and of one lamp.
func (g *Gatherer) gainHighlights(r *segment, s *surface) {
	// Russian roulette, as a dielectric's highlights are faint.
	chance := geom.Clamp(2*average(s.fresnel(s.cosine()).Add(s.glossyT)), 0.25, 1)
	if g.sampler.get1D() > chance {
		return
	}
	alpha, weight := max(s.alpha, bakedAlpha), r.throughput.Scale(1/chance)
	for _, sun := range g.suns {
		if perLux, _ := s.evalGlossy(sun.toward, alpha); !isBlack(perLux) {
			passed := g.transmittance(s.spawn(sun.toward), sun.toward, ray.Far)
			g.gain(sun.group, weight.Mul(perLux).Mul(sun.lux).Mul(passed))
		}
	}
	u, v := g.sampler.get2D(r.depth, dimLight)
	c := g.chooseLight(g.guide.lamps, s.point, s.receivingNormal(), u)
	if c.source == nil {
		return
	}
	a := g.sampleLight(c.source, s.point, c.U, v)
	if perLux, _ := s.evalGlossy(a.wi, alpha); !isBlack(perLux.Mul(a.lux)) && !s.isCoverOf(&a) {
		// Bound 1/r², or a lamp almost on the surface would give a firefly.
		near := min(a.metres/lightTracingMetres, 1)
		g.gain(c.group, weight.Mul(perLux).Mul(a.lux).Mul(g.visibility(c.source, s.spawn(a.wi), &a)).Scale(near*near/c.PMF))
	}
}
