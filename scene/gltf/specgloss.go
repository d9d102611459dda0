package gltf

import (
	"image"
	"math"

	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/task"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// dielectricF0 is what a non-metal mirrors at normal incidence.
const dielectricF0 = 0.04

// toMetal returns the base colour and metalness that reflect like a diffuse
// and a specular colour. It solves, by luminance and for metalness m,
//
//	diffuse·(1 − max specular) = base·(1 − F0)·(1 − m)
//	specular = F0·(1 − m) + base·m
func toMetal(diffuse, specular lighting.RGB) (base lighting.RGB, metallic float64) {
	scattered := diffuse.Scale((1 - max(specular.R, specular.G, specular.B)) / (1 - dielectricF0))
	if s := specular.Luminance(); s > dielectricF0 {
		b, c := scattered.Luminance()+s-2*dielectricF0, dielectricF0-s
		metallic = fraction((math.Sqrt(b*b-4*dielectricF0*c) - b) / (2 * dielectricF0))
	}
	// The sum of both equations gives base with no division by m or 1 − m.
	base = scattered
	if metallic > 0 {
		base = base.Add(specular).Add(lighting.Grey(-dielectricF0 * (1 - metallic)))
	}
	return lighting.RGB{R: fraction(base.R), G: fraction(base.G), B: fraction(base.B)}, metallic
}

// glossFactors are the factors of KHR_materials_pbrSpecularGlossiness.
type glossFactors struct {
	diffuse, specular lighting.RGB
	glossiness        float64
}

// applySpecGloss converts the factors or, where there is a specular map, keeps
// them for bakeSpecGloss and meanwhile makes s a non-metal.
func (s *surface) applySpecGloss(g *specGloss) {
	f := glossFactors{diffuse: rgb(g.DiffuseFactor, 1, fraction), specular: rgb(g.SpecularFactor, 1, fraction)}
	f.glossiness = fraction(valueOr(g.GlossinessFactor, 1))
	s.Alpha, s.Roughness = alpha(g.DiffuseFactor), 1-f.glossiness
	if g.SpecularGlossinessTexture == nil {
		s.BaseColor, s.Metallic = toMetal(f.diffuse, f.specular)
	} else {
		s.BaseColor, s.Metallic, s.gloss = f.diffuse, 0, &f
	}
}

// glossRecipe is everything that a pair of converted maps depends on.
type glossRecipe struct {
	glossFactors
	// diffuseMap may be nil.
	diffuseMap, specularMap *image.NRGBA
}

// bakeSpecGloss converts the specular maps, which wait in MetalRoughMap, texel by texel.
func (l *loader) bakeSpecGloss() error {
	var recipes []glossRecipe
	users := map[glossRecipe][]*surface{}
	for _, s := range l.surfaces {
		if s.gloss == nil || s.MetalRoughMap.Texture == nil {
			continue
		}
		r := glossRecipe{glossFactors: *s.gloss, specularMap: s.MetalRoughMap.Texture.Image}
		if c := s.BaseColorMap; c.Texture != nil && c.UVSet == s.MetalRoughMap.UVSet && c.Transform == s.MetalRoughMap.Transform {
			r.diffuseMap = c.Texture.Image
		}
		users[r] = append(users[r], s)
		if len(users[r]) > 1 {
			continue
		}
		recipes = append(recipes, r)
		size := r.size()
		if err := l.spendPixels(size.X*size.Y, 2); err != nil {
			return err
		}
	}
	task.Parallel(len(recipes), 1, func(i, _ int) {
		color, finish := recipes[i].bake()
		for _, s := range users[recipes[i]] {
			s.useBaked(color, finish, recipes[i].diffuseMap != nil)
		}
	})
	return nil
}

func (s *surface) useBaked(color, finish *image.NRGBA, holdsDiffuseMap bool) {
	withImage := func(m scene.Map, img *image.NRGBA) scene.Map {
		t := *m.Texture
		t.Image, m.Texture = img, &t
		return m
	}
	s.MetalRoughMap, s.Metallic, s.Roughness = withImage(s.MetalRoughMap, finish), 1, 1
	switch {
	case holdsDiffuseMap:
		s.BaseColorMap, s.BaseColor = withImage(s.BaseColorMap, color), lighting.Grey(1)
	case s.BaseColorMap.Texture == nil:
		s.BaseColorMap, s.BaseColor = withImage(s.MetalRoughMap, color), lighting.Grey(1)
	}
}

// size is that of the map with more texels.
func (r *glossRecipe) size() image.Point {
	if r.diffuseMap != nil && len(r.diffuseMap.Pix) > len(r.specularMap.Pix) {
		return r.diffuseMap.Rect.Size()
	}
	return r.specularMap.Rect.Size()
}

func (r *glossRecipe) bake() (color, finish *image.NRGBA) {
	bounds := image.Rectangle{Max: r.size()}
	color, finish = image.NewNRGBA(bounds), image.NewNRGBA(bounds)
	var linear [256]float64
	for i := range linear {
		linear[i] = srgb.Decode(float64(i) / 255)
	}
	var encoded [1 << 13]uint8
	for i := range encoded {
		encoded[i] = toByte(srgb.Encode(float64(i) / float64(len(encoded)-1)))
	}
	encode := func(v float64) uint8 { return encoded[int(v*float64(len(encoded)-1)+0.5)] }
	texel := func(img *image.NRGBA, x, y int) (lighting.RGB, uint8) {
		if img == nil {
			return lighting.Grey(1), 255
		}
		c := img.NRGBAAt(x*img.Rect.Dx()/bounds.Dx(), y*img.Rect.Dy()/bounds.Dy())
		return lighting.RGB{R: linear[c.R], G: linear[c.G], B: linear[c.B]}, c.A
	}
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			diffuse, opacity := texel(r.diffuseMap, x, y)
			specular, gloss := texel(r.specularMap, x, y)
			base, metallic := toMetal(diffuse.Mul(r.diffuse), specular.Mul(r.specular))
			offset := color.PixOffset(x, y)
			copy(color.Pix[offset:], []uint8{encode(base.R), encode(base.G), encode(base.B), opacity})
			copy(finish.Pix[offset:], []uint8{255, toByte(1 - r.glossiness*float64(gloss)/255), toByte(metallic), 255})
		}
	}
	return color, finish
}

func toByte(v float64) uint8 { return uint8(v*255 + 0.5) }
