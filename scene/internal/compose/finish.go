package compose

import (
	"cmp"
	"image"
	"slices"

	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// surface is a material of the model under the settings.
type surface struct {
	scene.Material
	// relit is the material before its finish.
	relit scene.Material
	// finish is what all its entries add up to.
	finish sidecar.Material
	// plain is set if the vertices' colours no longer count.
	plain bool
}

func (s *surface) hidden() bool { return s.finish.Hidden != nil && *s.finish.Hidden }

func (s *surface) take(entry *sidecar.Material) {
	f := &s.finish
	f.Reflectance = cmp.Or(entry.Reflectance, f.Reflectance)
	f.Transmittance = cmp.Or(entry.Transmittance, f.Transmittance)
	f.Roughness = cmp.Or(entry.Roughness, f.Roughness)
	f.Metallic = cmp.Or(entry.Metallic, f.Metallic)
	f.Hidden = cmp.Or(entry.Hidden, f.Hidden)
}

// finisher gives the objects that have a finish of their own a copy of their material.
type finisher struct {
	*Composer
	materials map[*scene.Material]*surface
	own       map[ownFinish]*surface
}

// ownFinish has −1 for what is not set.
type ownFinish struct {
	material                   *scene.Material
	reflectance, transmittance float64
}

func (f finisher) surfaceOf(original *scene.Material, set sidecar.Object) *surface {
	common := f.materials[original]
	if set.Reflectance == nil && set.Transmittance == nil {
		return common
	}
	unset := new(-1.0)
	key := ownFinish{material: original, reflectance: *cmp.Or(set.Reflectance, unset), transmittance: *cmp.Or(set.Transmittance, unset)}
	if f.own[key] == nil {
		s := &surface{Material: common.relit, finish: common.finish}
		if set.Transmittance != nil && *set.Transmittance > 0 {
			s.finish.Reflectance = nil
		}
		s.take(&sidecar.Material{Reflectance: set.Reflectance, Transmittance: set.Transmittance})
		f.refinish(s, original)
		f.own[key] = s
	}
	return f.own[key]
}

// finishedMesh is a mesh of the model with the surface that it gets.
type finishedMesh struct {
	mesh    *scene.Mesh
	surface *surface
}

func (f finishedMesh) build() *scene.Mesh {
	own := *f.mesh
	own.Material = &f.surface.Material
	if f.surface.plain {
		own.Colors = nil
	}
	return &own
}

// refinish puts a surface's finish in force.
func (c *Composer) refinish(s *surface, original *scene.Material) {
	f := &s.finish
	s.relit = s.Material
	if f.Transmittance != nil {
		s.setTransmittance(*f.Transmittance)
	}
	if f.Reflectance != nil && world.IsPane(&s.Material) {
		c.Note("the material %q is glass, whose reflectance follows from its transmittance; transmittance = 0 makes it opaque", s.Name)
	} else if f.Reflectance != nil {
		s.setReflectance(*f.Reflectance, c.ColourOf(original))
	}
	if f.Roughness != nil || f.Metallic != nil {
		// The map holds both, so the other keeps its mean.
		if s.MetalRoughMap.Texture != nil {
			mean := c.ColourOf(original)
			s.Metallic, s.Roughness = mean.Metallic, mean.Roughness
		}
		s.MetalRoughMap = scene.Map{}
		s.Roughness = *cmp.Or(f.Roughness, &s.Roughness)
		s.Metallic = *cmp.Or(f.Metallic, &s.Metallic)
	}
}

func (s *surface) setTransmittance(share float64) {
	if share == 0 {
		if world.IsGlazing(&s.Material) || s.BaseColorMap.Texture == nil {
			s.AlphaMode = scene.Opaque
		}
		s.Alpha, s.Transmission, s.DiffuseTransmission = 1, 0, 0
		return
	}
	tint := lighting.Grey(1)
	if s.Transmission > 0 && s.BaseColor.Luminance() > 0 {
		tint = s.BaseColor
	} else {
		s.Roughness, s.MetalRoughMap = 0, scene.Map{}
	}
	// No channel passes more than clear glass.
	s.BaseColor = withLuminance(tint, share, sidecar.MostTransmittance)
	s.BaseColorMap, s.plain = scene.Map{}, true
	s.AlphaMode, s.Alpha = scene.Opaque, 1
	s.Transmission, s.DiffuseTransmission, s.Metallic = 1, 0, 0
}

// setReflectance keeps the hue and the pattern, unless some of it would then reflect more than all.
func (s *surface) setReflectance(share float64, now Colour) {
	mean := now.Mean.Luminance()
	if mean > 0 && now.peak*share <= mean {
		s.BaseColor = s.BaseColor.Scale(share / mean)
		return
	}
	s.BaseColor, s.plain = withLuminance(now.Mean, share, 1), true
	if s.AlphaMode == scene.Opaque {
		s.BaseColorMap = scene.Map{}
	} else if s.BaseColorMap.Texture != nil {
		s.BaseColorMap.Texture = holesOf(s.BaseColorMap.Texture)
	}
}

// withLuminance scales a colour, and pales it where a channel would pass a limit.
func withLuminance(c lighting.RGB, luminance, limit float64) lighting.RGB {
	if c.Luminance() == 0 {
		return lighting.Grey(luminance)
	}
	c = c.Scale(luminance / c.Luminance())
	peak := max(c.R, c.G, c.B)
	if peak <= limit || peak <= luminance {
		return c
	}
	kept := (limit - luminance) / (peak - luminance)
	return c.Scale(kept).Add(lighting.Grey(luminance * (1 - kept)))
}

// holesOf returns a white texture with another's alpha.
func holesOf(t *scene.Texture) *scene.Texture {
	white := *t
	white.Image = &image.NRGBA{Pix: slices.Clone(t.Image.Pix), Stride: t.Image.Stride, Rect: t.Image.Rect}
	for texel := range slices.Chunk(white.Image.Pix, 4) {
		texel[0], texel[1], texel[2] = 255, 255, 255
	}
	return &white
}

// Colour is the mean of a material over its surfaces, with its textures and its vertices' colours.
type Colour struct {
	Mean                lighting.RGB
	Metallic, Roughness float64
	// peak is the highest channel that was met.
	peak float64
}

// ColourOf takes a material of the model.
func (c *Composer) ColourOf(m *scene.Material) Colour {
	colour, known := c.colours[m]
	if known {
		return colour
	}
	users := slices.DeleteFunc(slices.Clone(c.Model.Instances), func(in scene.Instance) bool { return in.Mesh.Material != m })
	soup := world.NewSoupOf(users, (&scene.Scene{Instances: users}).Bounds())
	triangles := make([]int32, len(soup.Triangles))
	for t := range triangles {
		triangles[t] = int32(t)
	}
	const points = 4096
	c.colours[m] = MeanColour(soup, triangles, points)
	return c.colours[m]
}

// MeanColour samples some triangles, but not their holes.
func MeanColour(soup *world.Soup, triangles []int32, points int) (c Colour) {
	var count float64
	soup.Scatter(triangles, points, func(_ uint32, at ray.Hit) {
		colour, alpha := soup.Base(at)
		m := soup.Material(at.Triangle)
		if m.AlphaMode == scene.Mask && alpha < m.AlphaCutoff {
			return
		}
		metallic, roughness := soup.Finish(at)
		count++
		// A running mean stays exact for a plain colour.
		c.Mean = c.Mean.Add(colour.Add(c.Mean.Scale(-1)).Scale(1 / count))
		c.Metallic += (metallic - c.Metallic) / count
		c.Roughness += (roughness - c.Roughness) / count
		c.peak = max(c.peak, colour.R, colour.G, colour.B)
	})
	return c
}
