package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// No path finds the sun or a small lamp in a mirror by chance. In a plane
// mirror, they are found at their images. Any other is taken as this rough for
// their light, which keeps its amount and blurs its edges.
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
	// The facets of something curved are no mirrors of their own.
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

// images returns the light that a surface scatters from the images of suns and lamps in the guide's mirrors.
func (w *walker) images(s *surface, depth int) (nits lighting.RGB) {
	for _, m := range w.guide.mirrors {
		for i := range w.suns {
			sun := arrival{toward: w.suns[i].toward, metres: ray.Far, lux: w.suns[i].lux}
			nits = nits.Add(w.image(s, m, nil, &sun))
		}
		// Glass and varnish mirror little, and need not be asked every time.
		chance := 1.0
		if !m.metal {
			chance = 0.125
		}
		if w.lamps == 0 || w.random.chance() > chance {
			continue
		}
		at := s.point.Sub(m.normal.Scale(2 * (s.point.Dot(m.normal) - m.level)))
		u, v := w.random.pair(depth, forImage)
		if c := w.choose(w.guide.lamps, at, mirrorOf(s.lit(), m.normal), u); c.source != nil {
			a := w.draw(c.source, at, c.U, v)
			nits = nits.Add(w.image(s, m, c.source, &a).Scale(1 / (chance * c.PMF)))
		}
	}
	return nits
}

// image takes the light that arrives at the surface's own image. from is nil for a sun.
func (w *walker) image(s *surface, m *mirror, from *source, a *arrival) (nits lighting.RGB) {
	dir := mirrorOf(a.toward, m.normal)
	start := s.off(dir)
	metres, found := m.crossing(start, dir)
	if !found || metres > a.metres || isBlack(a.lux) || w.mirrors.numberOf(s.triangle) == m.number {
		return nits
	}
	perLux, _ := s.diffuse(dir)
	if isBlack(perLux) {
		return nits
	}
	var glass surface
	passed, found := w.reach(&glass, rayAlong(start, dir, 2*metres), m.number)
	onward := arrival{toward: a.toward, metres: a.metres - metres}
	if !found || from != nil && glass.isCoverOf(&onward) {
		return nits
	}
	nits = a.lux.Mul(perLux).Mul(passed).Mul(glass.fresnel(glass.cosine()))
	if from == nil {
		return nits.Mul(w.Passed(rayAlong(glass.off(a.toward), a.toward, ray.Far), nil))
	}
	return nits.Mul(w.passed(from, glass.off(a.toward), &onward))
}

// reach goes straight along a ray until it meets a mirror, and returns what is left of the light.
func (w *walker) reach(s *surface, r ray.Ray, mirror int32) (passed lighting.RGB, found bool) {
	passed = lighting.Grey(1)
	for range deepest {
		h, found := w.Present(r)
		if !found {
			break
		}
		w.meet(s, &r, h, false)
		if w.mirrors.numberOf(h.Triangle) == mirror {
			return passed, true
		}
		passed = passed.Mul(s.clear)
		if isBlack(passed) {
			break
		}
		r.Origin = ray.Narrow(s.off(s.out.Scale(-1)))
	}
	return passed, false
}

// isCoverOf reports whether the surface is clear glass close to a lamp. What
// that mirrors goes back into the fitting, and counts as lost, as it does in Radiance.
func (s *surface) isCoverOf(lamp *arrival) bool {
	return lamp.metres < optics.FixtureRadius && s.gloss == 0 && isBlack(s.frost)
}
