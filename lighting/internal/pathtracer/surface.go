package pathtracer

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

const (
	// MostReflectance keeps a white closed room from gaining light without end.
	MostReflectance = 0.95
	// mostMirrored does that for a room of mirrors.
	mostMirrored = 0.99
	// diffusedThroughGlass is what a pane passes of light from all sides, over what it passes head on.
	diffusedThroughGlass = 0.9
	// perfectAlpha is the width below which a lobe is a perfect mirror's.
	perfectAlpha = 0.002
)

// surface is a point as a ray meets it, and what it does with light.
type surface struct {
	// plane and normal are the triangle's and the smooth one, on the side that
	// out, the way back along the ray, is on.
	point, plane, normal, out geom.Vec3
	lift                      float64
	triangle                  int32

	// matt and opal are the diffuse reflectance and transmittance.
	matt, opal lighting.RGB
	// clear goes straight on. frost goes on within the lobe, and a pane mirrors in it.
	clear, frost, mirrored lighting.RGB
	// gloss is the share of an opaque surface that is the lobe's, and tint its metal's colour.
	gloss float64
	tint  lighting.RGB
	alpha float64
	// coat is the share that the lobe takes its albedo from, which the diffuse light loses.
	coat   float64
	finish finish
	// held is the factor that MostReflectance has taken from matt.
	held float64
	// unborrowed is the factor that a sensor has put on matt and opal, as it borrows the rest.
	unborrowed float64
}

// meet fills in the surface at a hit. An eye sees smooth normals and the tint of blended glass.
func (t *Transport) meet(s *surface, r *ray.Ray, h ray.Hit, seen bool) {
	side := t.Side(h.Triangle)
	*s = surface{plane: side.Normal.Wide(), out: r.Dir.Wide().Scale(-1), triangle: h.Triangle, held: 1, unborrowed: 1}
	if h.Back {
		s.plane = s.plane.Scale(-1)
	}
	// The ray knows best where along the surface it is, and the triangle how high.
	s.point = r.Origin.Wide().Sub(s.out.Scale(float64(h.T)))
	corner := t.Vertices[t.Triangles[h.Triangle].Corners[0]].Position.Wide()
	s.point = s.point.Sub(s.plane.Scale(s.point.Sub(corner).Dot(s.plane)))
	s.lift = float64(side.Lift) + 3e-7*(math.Abs(s.point.X)+math.Abs(s.point.Y)+math.Abs(s.point.Z))
	// A step back keeps a point in a corner on its own side of the next wall.
	s.point = s.point.Add(s.out.Sub(s.plane.Scale(s.out.Dot(s.plane))).Scale(s.lift))
	s.normal = s.plane
	if seen {
		smooth := t.Smooth(h).Wide()
		smooth = smooth.Scale(math.Copysign(1, smooth.Dot(s.plane)))
		if smooth.Dot(s.out) > 0.01 && smooth.Dot(s.plane) > 0.2 {
			s.normal = smooth.Unit()
		}
	}
	t.paint(s, h, seen)
}

func (t *Transport) paint(s *surface, h ray.Hit, seen bool) {
	m := t.Material(h.Triangle)
	color, cover := t.Cover(h)
	if !t.Painted() {
		color = color.Scale(world.UnknownReflectance)
	}
	s.matt = color
	if world.IsPane(m) {
		t.glaze(s, h, m, seen)
	} else if t.lighting.Gloss && (m.Roughness < 1 || m.MetalRoughMap.Texture != nil) {
		s.polish(t.Finish(h))
	}
	if most := max(s.matt.R, s.matt.G, s.matt.B); most > MostReflectance {
		whole := strength(s.matt)
		s.matt = atMost(s.matt, MostReflectance)
		s.held = whole / strength(s.matt)
	}
	if m.DiffuseTransmission > 0 {
		s.opal = s.opal.Add(s.matt.Mul(m.DiffuseTint).Scale(m.DiffuseTransmission))
		s.matt = s.matt.Scale(1 - m.DiffuseTransmission)
	}
	if s.coat > 0 {
		left := 1 - s.coat*s.coatAlbedo()
		s.matt, s.opal = s.matt.Scale(left), s.opal.Scale(left)
	}
	if cover < 1 {
		s.matt, s.opal, s.gloss = s.matt.Scale(cover), s.opal.Scale(cover), s.gloss*cover
		s.frost, s.mirrored = s.frost.Scale(cover), s.mirrored.Scale(cover)
		s.clear = s.clear.Scale(cover).Add(lighting.Grey(1 - cover))
	}
}

func atMost(c lighting.RGB, most float64) lighting.RGB {
	return lighting.RGB{R: min(c.R, most), G: min(c.G, most), B: min(c.B, most)}
}

func (s *surface) cosine() float64 { return geom.Clamp(s.out.Dot(s.normal), 1e-6, 1) }

func (s *surface) coatAlbedo() float64 {
	if s.coat == 0 {
		return 0
	}
	return s.finish.at(s.cosine())
}

// polish adds the lobe. A fully rough surface is Lambertian, whatever it is made of.
func (s *surface) polish(metallic, roughness float64) {
	s.alpha = roughness * roughness
	s.gloss, s.coat = 1-s.alpha, 1-s.alpha
	s.tint = atMost(s.matt, mostMirrored)
	s.finish = newFinish(metallic, roughness)
}

func (t *Transport) glaze(s *surface, h ray.Hit, m *scene.Material, seen bool) {
	color := s.matt
	passed, mirrored := t.Pane(h, color, s.cosine())
	s.matt = color.Scale(1 - m.Transmission)
	if m.Transmission == 0 {
		// Exporters' glass has a colour so that it shows. Only one that is nearly opaque is a cloth.
		_, alpha := t.Base(h)
		s.matt = color.Scale(alpha)
		if !seen {
			s.matt = s.matt.Scale(geom.Smoothstep(0.6, 0.95, alpha))
		}
	}
	s.matt = s.matt.Scale(1 - max(mirrored.R, mirrored.G, mirrored.B))
	if !world.IsFrosted(m) {
		s.clear, s.mirrored = passed, mirrored
		return
	}
	// What the lobe does not take goes everywhere.
	s.alpha = m.Roughness * m.Roughness
	s.finish = newFinish(1, m.Roughness)
	lobe := 1 - s.alpha
	diffused := 1 - lobe*s.finish.at(s.cosine())
	headOn, back := t.Pane(h, color, 1)
	s.frost, s.mirrored = passed.Scale(lobe), mirrored.Scale(lobe)
	s.opal = headOn.Scale(diffusedThroughGlass * diffused)
	s.matt = s.matt.Add(back.Add(headOn.Scale(1 - diffusedThroughGlass)).Scale(diffused))
}

// off returns where a ray in some direction starts.
func (s *surface) off(dir geom.Vec3) geom.Vec3 {
	if dir.Dot(s.plane) < 0 {
		return s.point.Sub(s.plane.Scale(s.lift))
	}
	return s.point.Add(s.plane.Scale(s.lift))
}

func (s *surface) scatters() bool   { return !isBlack(s.matt) || !isBlack(s.opal) }
func (s *surface) shines() bool     { return s.gloss > 0 || !isBlack(s.mirrored) }
func (s *surface) isTwoSided() bool { return !isBlack(s.opal) || !isBlack(s.frost) }

// diffuse returns the luminance that matt and opal have for each lux from a
// direction, and the density with which that direction is drawn.
func (s *surface) diffuse(in geom.Vec3) (perLux lighting.RGB, density float64) {
	color, cosine := s.matt, in.Dot(s.normal)
	if in.Dot(s.plane) < 0 {
		color, cosine = s.opal, -cosine
	}
	if cosine <= 0 || isBlack(color) {
		return perLux, 0
	}
	density = cosine * (1 / math.Pi)
	if s.coat == 0 {
		return color.Scale(density), density
	}
	// Kelemen and Szirmay-Kalos: this keeps the sum reciprocal, and its energy.
	return color.Scale(density * (1 - s.coat*s.finish.at(cosine)) / max(1-s.coat*s.finish.mean(), 1e-6)), density
}

// fresnel returns the share that facets mirror at a cosine.
func (s *surface) fresnel(cosine float64) lighting.RGB {
	if s.gloss == 0 {
		return s.mirrored
	}
	metallic := s.finish.metallic
	grazing := (1 - cosine) * (1 - cosine)
	grazing *= grazing * (1 - cosine)
	metal := s.tint.Scale(1 - grazing).Add(lighting.Grey(mostMirrored * grazing))
	return metal.Scale(metallic).Add(lighting.Grey((1 - metallic) * optics.Fresnel(cosine))).Scale(s.gloss)
}

// glossy is diffuse for the lobe at some width, on either side.
func (s *surface) glossy(in geom.Vec3, alpha float64) (perLux lighting.RGB, density float64) {
	lobe := ggx{normal: s.normal, out: s.out, alpha: alpha}
	if in.Dot(s.plane) > 0 {
		value, density, facetCosine := lobe.toward(in)
		return s.fresnel(facetCosine).Scale(value), density
	}
	if isBlack(s.frost) {
		return perLux, 0
	}
	value, density, _ := lobe.toward(mirrorOf(in, s.normal))
	return s.frost.Scale(value), density
}
