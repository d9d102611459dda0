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
	// mostSpecular does that for a room of mirrors.
	mostSpecular = 0.99
	// diffusedThroughGlass is what a pane passes of light from all sides, over what it passes head on.
	diffusedThroughGlass = 0.9
	// perfectAlpha is the width below which a lobe is a perfect mirror's.
	perfectAlpha = 0.002
)

// surface is a point as a ray meets it, and what it does with light.
type surface struct {
	// geoNormal and normal are the triangle's and the smooth one, on the side that
	// out, the way back along the ray, is on.
	point, geoNormal, normal, wo geom.Vec3
	rayOffset                    float64
	triangle                     int32

	// diffuseR and opal are the diffuse reflectance and transmittance.
	diffuseR, diffuseT lighting.RGB
	// specularT goes straight on. frost goes on within the lobe, and a pane mirrors in it.
	specularT, glossyT, paneR lighting.RGB
	// specularWeight is the share of an opaque surface that is the lobe's, and tint its metal's colour.
	specularWeight float64
	metalColor     lighting.RGB
	alpha          float64
	// coatWeight is the share that the lobe takes its albedo from, which the diffuse light loses.
	coatWeight float64
	albedo     albedoCurve
	// clampRatio is the factor that MostReflectance has taken from matt.
	clampRatio float64
	// ownShare is the factor that a sensor has put on matt and opal, as it borrows the rest.
	ownShare float64
}

// interact fills in the surface at a hit. An eye sees smooth normals and the tint of blended glass.
func (t *Transport) interact(s *surface, r *ray.Ray, h ray.Hit, seen bool) {
	side := t.Side(h.Triangle)
	*s = surface{geoNormal: side.Normal.Wide(), wo: r.Dir.Wide().Scale(-1), triangle: h.Triangle, clampRatio: 1, ownShare: 1}
	if h.Back {
		s.geoNormal = s.geoNormal.Scale(-1)
	}
	// The ray knows best where along the surface it is, and the triangle how high.
	s.point = r.Origin.Wide().Sub(s.wo.Scale(float64(h.T)))
	corner := t.Vertices[t.Triangles[h.Triangle].Corners[0]].Position.Wide()
	s.point = s.point.Sub(s.geoNormal.Scale(s.point.Sub(corner).Dot(s.geoNormal)))
	s.rayOffset = float64(side.Lift) + 3e-7*(math.Abs(s.point.X)+math.Abs(s.point.Y)+math.Abs(s.point.Z))
	// A step back keeps a point in a corner on its own side of the next wall.
	s.point = s.point.Add(s.wo.Sub(s.geoNormal.Scale(s.wo.Dot(s.geoNormal))).Scale(s.rayOffset))
	s.normal = s.geoNormal
	if seen {
		smooth := t.Smooth(h).Wide()
		smooth = smooth.Scale(math.Copysign(1, smooth.Dot(s.geoNormal)))
		if smooth.Dot(s.wo) > 0.01 && smooth.Dot(s.geoNormal) > 0.2 {
			s.normal = smooth.Unit()
		}
	}
	t.setBSDF(s, h, seen)
}

func (t *Transport) setBSDF(s *surface, h ray.Hit, seen bool) {
	m := t.Material(h.Triangle)
	color, cover := t.Cover(h)
	if !t.Painted() {
		color = color.Scale(world.UnknownReflectance)
	}
	s.diffuseR = color
	if world.IsPane(m) {
		t.setGlass(s, h, m, seen)
	} else if t.lighting.Specular && (m.Roughness < 1 || m.MetalRoughMap.Texture != nil) {
		s.addSpecular(t.Finish(h))
	}
	if most := max(s.diffuseR.R, s.diffuseR.G, s.diffuseR.B); most > MostReflectance {
		whole := average(s.diffuseR)
		s.diffuseR = atMost(s.diffuseR, MostReflectance)
		s.clampRatio = whole / average(s.diffuseR)
	}
	if m.DiffuseTransmission > 0 {
		s.diffuseT = s.diffuseT.Add(s.diffuseR.Mul(m.DiffuseTint).Scale(m.DiffuseTransmission))
		s.diffuseR = s.diffuseR.Scale(1 - m.DiffuseTransmission)
	}
	if s.coatWeight > 0 {
		left := 1 - s.coatWeight*s.coatAlbedo()
		s.diffuseR, s.diffuseT = s.diffuseR.Scale(left), s.diffuseT.Scale(left)
	}
	if cover < 1 {
		s.diffuseR, s.diffuseT, s.specularWeight = s.diffuseR.Scale(cover), s.diffuseT.Scale(cover), s.specularWeight*cover
		s.glossyT, s.paneR = s.glossyT.Scale(cover), s.paneR.Scale(cover)
		s.specularT = s.specularT.Scale(cover).Add(lighting.Grey(1 - cover))
	}
}

func atMost(c lighting.RGB, most float64) lighting.RGB {
	return lighting.RGB{R: min(c.R, most), G: min(c.G, most), B: min(c.B, most)}
}

func (s *surface) cosine() float64 { return geom.Clamp(s.wo.Dot(s.normal), 1e-6, 1) }

func (s *surface) coatAlbedo() float64 {
	if s.coatWeight == 0 {
		return 0
	}
	return s.albedo.at(s.cosine())
}

// addSpecular adds the lobe. A fully rough surface is Lambertian, whatever it is made of.
func (s *surface) addSpecular(metallic, roughness float64) {
	s.alpha = roughness * roughness
	s.specularWeight, s.coatWeight = 1-s.alpha, 1-s.alpha
	s.metalColor = atMost(s.diffuseR, mostSpecular)
	s.albedo = newAlbedoCurve(metallic, roughness)
}

func (t *Transport) setGlass(s *surface, h ray.Hit, m *scene.Material, seen bool) {
	color := s.diffuseR
	passed, mirrored := t.Pane(h, color, s.cosine())
	s.diffuseR = color.Scale(1 - m.Transmission)
	if m.Transmission == 0 {
		// Exporters' glass has a colour so that it shows. Only one that is nearly opaque is a cloth.
		_, alpha := t.Base(h)
		s.diffuseR = color.Scale(alpha)
		if !seen {
			s.diffuseR = s.diffuseR.Scale(geom.Smoothstep(0.6, 0.95, alpha))
		}
	}
	s.diffuseR = s.diffuseR.Scale(1 - max(mirrored.R, mirrored.G, mirrored.B))
	if !world.IsFrosted(m) {
		s.specularT, s.paneR = passed, mirrored
		return
	}
	// What the lobe does not take goes everywhere.
	s.alpha = m.Roughness * m.Roughness
	s.albedo = newAlbedoCurve(1, m.Roughness)
	lobe := 1 - s.alpha
	diffused := 1 - lobe*s.albedo.at(s.cosine())
	headOn, back := t.Pane(h, color, 1)
	s.glossyT, s.paneR = passed.Scale(lobe), mirrored.Scale(lobe)
	s.diffuseT = headOn.Scale(diffusedThroughGlass * diffused)
	s.diffuseR = s.diffuseR.Add(back.Add(headOn.Scale(1 - diffusedThroughGlass)).Scale(diffused))
}

// spawn returns where a ray in some direction starts.
func (s *surface) spawn(dir geom.Vec3) geom.Vec3 {
	if dir.Dot(s.geoNormal) < 0 {
		return s.point.Sub(s.geoNormal.Scale(s.rayOffset))
	}
	return s.point.Add(s.geoNormal.Scale(s.rayOffset))
}

func (s *surface) hasDiffuse() bool  { return !isBlack(s.diffuseR) || !isBlack(s.diffuseT) }
func (s *surface) hasSpecular() bool { return s.specularWeight > 0 || !isBlack(s.paneR) }
func (s *surface) isTwoSided() bool  { return !isBlack(s.diffuseT) || !isBlack(s.glossyT) }

// evalDiffuse returns the luminance that matt and opal have for each lux from a
// direction, and the density with which that direction is drawn.
func (s *surface) evalDiffuse(in geom.Vec3) (perLux lighting.RGB, pdf float64) {
	color, cosine := s.diffuseR, in.Dot(s.normal)
	if in.Dot(s.geoNormal) < 0 {
		color, cosine = s.diffuseT, -cosine
	}
	if cosine <= 0 || isBlack(color) {
		return perLux, 0
	}
	pdf = cosine * (1 / math.Pi)
	if s.coatWeight == 0 {
		return color.Scale(pdf), pdf
	}
	// Kelemen and Szirmay-Kalos: this keeps the sum reciprocal, and its energy.
	return color.Scale(pdf * (1 - s.coatWeight*s.albedo.at(cosine)) / max(1-s.coatWeight*s.albedo.mean(), 1e-6)), pdf
}

// fresnel returns the share that facets mirror at a cosine.
func (s *surface) fresnel(cosine float64) lighting.RGB {
	if s.specularWeight == 0 {
		return s.paneR
	}
	metallic := s.albedo.metallic
	grazing := (1 - cosine) * (1 - cosine)
	grazing *= grazing * (1 - cosine)
	metal := s.metalColor.Scale(1 - grazing).Add(lighting.Grey(mostSpecular * grazing))
	return metal.Scale(metallic).Add(lighting.Grey((1 - metallic) * optics.Fresnel(cosine))).Scale(s.specularWeight)
}

// evalGlossy is diffuse for the lobe at some width, on either side.
func (s *surface) evalGlossy(in geom.Vec3, alpha float64) (perLux lighting.RGB, pdf float64) {
	lobe := ggx{normal: s.normal, wo: s.wo, alpha: alpha}
	if in.Dot(s.geoNormal) > 0 {
		value, pdf, facetCosine := lobe.eval(in)
		return s.fresnel(facetCosine).Scale(value), pdf
	}
	if isBlack(s.glossyT) {
		return perLux, 0
	}
	value, pdf, _ := lobe.eval(reflect(in, s.normal))
	return s.glossyT.Scale(value), pdf
}
