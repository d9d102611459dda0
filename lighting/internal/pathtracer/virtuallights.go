package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// Virtual lights. No sampled direction hits the sun or a small lamp in a mirror, so next-event estimation also
// samples their mirror images in plane mirrors. Any other mirror is regularised to a GGX width of blurredAlpha for
// their light, which keeps its flux and blurs its edges.
const blurredAlpha = 0.08

// smoothRoughness is that up to which a plane counts as a mirror.
const smoothRoughness = 0.15

// mirrors is a world's smooth surfaces, by their planes.
type mirrors struct {
	planes []mirror
	// of has a number from 1 for each triangle that is part of one. It is nil if none is.
	of []int32
}

type mirror struct {
	plane
	box    geom.Box
	number int32
	metal  bool
}

// plane is the points whose product with normal is level.
type plane struct {
	normal geom.Vec3
	level  float64
}

// planeKey is about the same for triangles of one plane that face the same way.
type planeKey [4]int32

func (p plane) key() planeKey {
	const steps = 256
	round := func(x float64) int32 { return int32(math.Round(x * steps)) }
	return planeKey{round(p.normal.X), round(p.normal.Y), round(p.normal.Z), round(p.level + 0.37/steps)}
}

func findMirrors(w *world.World) (m mirrors) {
	numbers := map[planeKey]int32{}
	for i := range int32(len(w.Triangles)) {
		if !isMirror(w, i) {
			continue
		}
		corners := w.Corners(&w.Triangles[i])
		p := plane{normal: w.Side(i).Normal.Wide().Unit()}
		p.level = p.normal.Dot(corners[0].Wide())
		if m.of == nil {
			m.of = make([]int32, len(w.Triangles))
		}
		if numbers[p.key()] == 0 {
			numbers[p.key()] = int32(len(m.planes) + 1)
			m.planes = append(m.planes, mirror{plane: p, box: geom.EmptyBox(), number: int32(len(m.planes) + 1)})
		}
		m.of[i] = numbers[p.key()]
		own := &m.planes[m.of[i]-1]
		own.metal = own.metal || w.Material(i).Metallic > 0.2 && !world.IsPane(w.Material(i))
		for _, corner := range corners {
			own.box = own.box.Grow(corner.Wide())
		}
	}
	return m
}

func isMirror(w *world.World, triangle int32) bool {
	m := w.Material(triangle)
	if m.Roughness > smoothRoughness && (!world.IsPane(m) || world.IsFrosted(m)) {
		return false
	}
	// Smooth normals mark a facet of a curved surface.
	for _, corner := range w.Triangles[triangle].Corners {
		if math.Abs(float64(w.Vertices[corner].Normal.Dot(w.Side(triangle).Normal))) < 0.999 {
			return false
		}
	}
	return true
}

func (m *mirrors) numberOf(triangle int32) int32 {
	if m.of == nil || triangle < 0 {
		return 0
	}
	return m.of[triangle]
}

// crossing returns how far a ray goes to the mirror's plane, if it meets that within its bounds.
func (m *mirror) crossing(from, dir geom.Vec3) (metres float64, found bool) {
	const slackMetres = 0.01
	metres = (m.level - from.Dot(m.normal)) / dir.Dot(m.normal)
	return metres, metres > 0 && m.box.Distance(from.Add(dir.Scale(metres))) < slackMetres
}

// sampleMirrors returns the light that a surface scatters from the virtual lights in the guide's mirrors.
func (it *integrator) sampleMirrors(s *surface, depth int) (nits lighting.RGB) {
	for _, m := range it.guide.mirrors {
		for i := range it.suns {
			sun := lightSample{wi: it.suns[i].toward, metres: ray.Far, lux: it.suns[i].lux}
			nits = nits.Add(it.virtualLight(s, m, nil, &sun))
		}
		// Russian roulette, as glass and varnish reflect little.
		chance := 1.0
		if !m.metal {
			chance = 0.125
		}
		if it.lamps == 0 || it.sampler.get1D() > chance {
			continue
		}
		at := s.point.Sub(m.normal.Scale(2 * (s.point.Dot(m.normal) - m.level)))
		u, v := it.sampler.get2D(depth, dimMirror)
		if c := it.chooseLight(it.guide.lamps, at, reflect(s.receivingNormal(), m.normal), u); c.source != nil {
			a := it.sampleLight(c.source, at, c.U, v)
			nits = nits.Add(it.virtualLight(s, m, c.source, &a).Scale(1 / (chance * c.PMF)))
		}
	}
	return nits
}

// virtualLight evaluates a light sample that was taken from the surface's own mirror image. from is nil for a sun.
func (it *integrator) virtualLight(s *surface, m *mirror, from *source, a *lightSample) (nits lighting.RGB) {
	dir := reflect(a.wi, m.normal)
	start := s.spawn(dir)
	metres, found := m.crossing(start, dir)
	if !found || metres > a.metres || isBlack(a.lux) || it.mirrors.numberOf(s.triangle) == m.number {
		return nits
	}
	perLux, _ := s.evalDiffuse(dir)
	if isBlack(perLux) {
		return nits
	}
	var glass surface
	passed, found := it.reach(&glass, rayAlong(start, dir, 2*metres), m.number)
	onward := lightSample{wi: a.wi, metres: a.metres - metres}
	if !found || from != nil && glass.isCoverOf(&onward) {
		return nits
	}
	nits = a.lux.Mul(perLux).Mul(passed).Mul(glass.fresnel(glass.cosine()))
	if from == nil {
		return nits.Mul(it.transmittance(glass.spawn(a.wi), a.wi, ray.Far))
	}
	return nits.Mul(it.visibility(from, glass.spawn(a.wi), &onward))
}

// reach goes through glass until it hits a given mirror, and returns the transmittance so far.
func (it *integrator) reach(s *surface, r ray.Ray, mirror int32) (passed lighting.RGB, found bool) {
	passed = lighting.Grey(1)
	for range maxDepth {
		h, found := it.FirstSurface(r)
		if !found {
			break
		}
		it.interact(s, &r, h, false)
		if it.mirrors.numberOf(h.Triangle) == mirror {
			return passed, true
		}
		passed = passed.Mul(s.specularT)
		if isBlack(passed) {
			break
		}
		r.Origin = ray.Narrow(s.spawn(s.wo.Scale(-1)))
	}
	return passed, false
}

// isCoverOf reports whether the surface is clear glass close to a lamp. What
// that mirrors goes back into the fitting, and counts as lost, as it does in Radiance.
func (s *surface) isCoverOf(lamp *lightSample) bool {
	return lamp.metres < optics.FixtureRadius && s.specularWeight == 0 && isBlack(s.glossyT)
}
