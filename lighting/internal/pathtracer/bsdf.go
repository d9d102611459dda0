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
	// mostSpecular does the same for a room of mirrors.
	mostSpecular = 0.99
	// diffusedThroughGlass is a pane's hemispherical transmittance over that at normal incidence.
	diffusedThroughGlass = 0.9
	// perfectAlpha is the GGX width below which a lobe is a perfect mirror's.
	perfectAlpha = 0.002
)

// surface is a ray's hit and the BSDF there: pbrt's SurfaceInteraction and BSDF in one.
type surface struct {
	// wo points back along the ray. The geometric and the shading normal are on its side.
	point, geoNormal, normal, wo geom.Vec3
	rayOffset                    float64
	triangle                     int32

	// diffuseR and diffuseT are the Lambertian reflectance and transmittance.
	diffuseR, diffuseT lighting.RGB
	// specularT is what goes straight through, glossyT what frosted glass transmits in the GGX lobe, and paneR what a
	// pane reflects.
	specularT, glossyT, paneR lighting.RGB
	// specularWeight scales an opaque surface's GGX lobe, of width alpha. metalColor is a metal's Fresnel F0.
	specularWeight float64
	metalColor     lighting.RGB
	alpha          float64
	// The diffuse lobes lose coatWeight times the GGX lobe's albedo, so that energy is conserved.
	coatWeight float64
	albedo     albedoCurve
	// clampRatio is how many times larger diffuseR would be without MostReflectance.
	clampRatio float64
	// ownShare is the factor that a sensor has put on the diffuse lobes. Path reuse brings the rest.
	ownShare float64
}

// whiteSurface returns a perfect diffuser, whose luminance is its illuminance over π.
func whiteSurface(point, normal geom.Vec3) surface {
	return surface{point: point, geoNormal: normal, normal: normal, wo: normal, diffuseR: lighting.Grey(1), clampRatio: 1, triangle: -1}
}

// makeTransparent keeps the geometry, and lets all light straight through.
func (s *surface) makeTransparent() {
	*s = surface{point: s.point, geoNormal: s.geoNormal, normal: s.normal, wo: s.wo, rayOffset: s.rayOffset, triangle: s.triangle}
	s.specularT, s.clampRatio = lighting.Grey(1), 1
}

// interact fills in the surface at a hit. Only camera rays get shading normals and the tint of blended glass.
func (t *Transport) interact(s *surface, r *ray.Ray, h ray.Hit, cameraRay bool) {
	side := t.Side(h.Triangle)
	*s = surface{geoNormal: side.Normal.Wide(), wo: r.Dir.Wide().Scale(-1), triangle: h.Triangle, clampRatio: 1, ownShare: 1}
	if h.Back {
		s.geoNormal = s.geoNormal.Scale(-1)
	}
	// Project the hit onto the triangle's plane, as the ray's t has the larger rounding error.
	s.point = r.Origin.Wide().Sub(s.wo.Scale(float64(h.T)))
	corner := t.Vertices[t.Triangles[h.Triangle].Corners[0]].Position.Wide()
	s.point = s.point.Sub(s.geoNormal.Scale(s.point.Sub(corner).Dot(s.geoNormal)))
	s.rayOffset = float64(side.Lift) + 3e-7*(math.Abs(s.point.X)+math.Abs(s.point.Y)+math.Abs(s.point.Z))
	// Step back along the surface, so that a hit in a corner stays in front of the next wall.
	s.point = s.point.Add(s.wo.Sub(s.geoNormal.Scale(s.wo.Dot(s.geoNormal))).Scale(s.rayOffset))
	s.normal = s.geoNormal
	if cameraRay {
		smooth := t.Smooth(h).Wide()
		smooth = smooth.Scale(math.Copysign(1, smooth.Dot(s.geoNormal)))
		if smooth.Dot(s.wo) > 0.01 && smooth.Dot(s.geoNormal) > 0.2 {
			s.normal = smooth.Unit()
		}
	}
	t.setBSDF(s, h, cameraRay)
}

// setBSDF turns glTF's material at a hit into lobes.
func (t *Transport) setBSDF(s *surface, h ray.Hit, cameraRay bool) {
	m := t.Material(h.Triangle)
	color, cover := t.Cover(h)
	if !t.Painted() {
		color = color.Scale(world.UnknownReflectance)
	}
	s.diffuseR = color
	if world.IsPane(m) {
		t.setGlass(s, h, m, cameraRay)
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

// addSpecular adds the GGX lobe. It fades out with roughness, so a fully rough surface is Lambertian.
func (s *surface) addSpecular(metallic, roughness float64) {
	s.alpha = roughness * roughness
	s.specularWeight, s.coatWeight = 1-s.alpha, 1-s.alpha
	s.metalColor = atMost(s.diffuseR, mostSpecular)
	s.albedo = newAlbedoCurve(metallic, roughness)
}

// setGlass makes the surface a thin dielectric, clear or frosted.
func (t *Transport) setGlass(s *surface, h ray.Hit, m *scene.Material, cameraRay bool) {
	color := s.diffuseR
	passed, mirrored := t.Pane(h, color, s.cosine())
	s.diffuseR = color.Scale(1 - m.Transmission)
	if m.Transmission == 0 {
		// Alpha-blended glass is coloured only to show on a screen, so it reflects diffusely only if nearly opaque.
		_, alpha := t.Base(h)
		s.diffuseR = color.Scale(alpha)
		if !cameraRay {
			s.diffuseR = s.diffuseR.Scale(geom.Smoothstep(0.6, 0.95, alpha))
		}
	}
	s.diffuseR = s.diffuseR.Scale(1 - max(mirrored.R, mirrored.G, mirrored.B))
	if !world.IsFrosted(m) {
		s.specularT, s.paneR = passed, mirrored
		return
	}
	// The energy that the GGX lobe loses is scattered diffusely.
	s.alpha = m.Roughness * m.Roughness
	s.albedo = newAlbedoCurve(1, m.Roughness)
	lobe := 1 - s.alpha
	diffused := 1 - lobe*s.albedo.at(s.cosine())
	headOn, back := t.Pane(h, color, 1)
	s.glossyT, s.paneR = passed.Scale(lobe), mirrored.Scale(lobe)
	s.diffuseT = headOn.Scale(diffusedThroughGlass * diffused)
	s.diffuseR = s.diffuseR.Add(back.Add(headOn.Scale(1 - diffusedThroughGlass)).Scale(diffused))
}

// spawn returns the origin of a ray that leaves in a direction, offset to avoid self-intersection.
func (s *surface) spawn(dir geom.Vec3) geom.Vec3 {
	if dir.Dot(s.geoNormal) < 0 {
		return s.point.Sub(s.geoNormal.Scale(s.rayOffset))
	}
	return s.point.Add(s.geoNormal.Scale(s.rayOffset))
}

func (s *surface) hasDiffuse() bool  { return !isBlack(s.diffuseR) || !isBlack(s.diffuseT) }
func (s *surface) hasSpecular() bool { return s.specularWeight > 0 || !isBlack(s.paneR) }
func (s *surface) isTwoSided() bool  { return !isBlack(s.diffuseT) || !isBlack(s.glossyT) }

// evalDiffuse returns f·cos θ of the diffuse lobes for light from a direction, and the pdf of that direction.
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
	// The coupled matte-specular model of Kelemen and Szirmay-Kalos (2001), which is reciprocal and conserves energy.
	return color.Scale(pdf * (1 - s.coatWeight*s.albedo.at(cosine)) / max(1-s.coatWeight*s.albedo.mean(), 1e-6)), pdf
}

// fresnel returns the microfacets' reflectance: Schlick's approximation for a metal, and the exact one for a
// dielectric.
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

// evalGlossy is evalDiffuse for the GGX lobe at some width, on either side.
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
