package scene

import (
	"image"

	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/lighting"
)

// AlphaMode tells what a material's alpha means.
type AlphaMode int

// The alpha modes of glTF.
const (
	Opaque AlphaMode = iota
	Mask
	Blend
)

// Material is glTF's metal-roughness material. Each map multiplies its factor.
type Material struct {
	Name string
	// BaseColor is the reflectance ρ.
	BaseColor           lighting.RGB
	Metallic, Roughness float64
	// Sheen is M of Petit's specular term, which a road shows under a headlamp.
	Sheen float64
	// Emissive is in cd/m², and is dimmed with Group.
	Emissive lighting.RGB
	Group    string

	AlphaMode          AlphaMode
	Alpha, AlphaCutoff float64
	// Transmission is the share of the light that is not mirrored which passes
	// through, tinted by the base colour.
	Transmission float64
	// DiffuseTransmission is the share of the base colour that is scattered
	// through the surface, tinted by DiffuseTint, instead of back from it.
	DiffuseTransmission float64
	DiffuseTint         lighting.RGB
	DoubleSided         bool
	// Unlit marks a base colour that already holds its shading.
	Unlit bool

	// BaseColorMap and EmissiveMap are sRGB-encoded. MetalRoughMap has
	// roughness in green and metalness in blue, OcclusionMap its value in red.
	BaseColorMap, EmissiveMap, MetalRoughMap, NormalMap, OcclusionMap Map
	NormalScale, OcclusionStrength                                    float64
}

// Translucent reports whether some light may come through the surface itself.
func (m *Material) Translucent() bool { return m.AlphaMode == Blend || m.Transmission > 0 }

// SolidFrom returns the alpha from which a point of the surface is opaque.
func (m *Material) SolidFrom() float64 {
	switch m.AlphaMode {
	case Mask:
		return m.AlphaCutoff
	case Blend:
		return optics.SolidAlpha
	}
	return 0
}

// Map lays a texture on a mesh.
type Map struct {
	// Texture is nil where the material has no such map.
	Texture *Texture
	// UVSet is 0 or 1.
	UVSet int
	// Transform maps (u, v) to (t0·u + t1·v + t2, t3·u + t4·v + t5).
	// The zero value stands for the identity.
	Transform [6]float32
}

// Wrap tells how a texture continues outside 0..1.
type Wrap int

// The wrap modes of glTF.
const (
	Repeat Wrap = iota
	ClampToEdge
	MirroredRepeat
)

// Texture is a picture and the way to sample it. The top row is v = 0.
type Texture struct {
	// Image starts at (0, 0) and has no padding between rows. Textures may share it.
	Image *image.NRGBA
	// HDR stands in for Image in an emissive map that holds real luminance.
	HDR          *hdrimage.Image
	WrapU, WrapV Wrap
	// Nearest shows magnified texels as squares.
	Nearest bool
}
