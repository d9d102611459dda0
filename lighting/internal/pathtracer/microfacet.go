package pathtracer

import (
	"math"
	"sync"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/optics"
	"lumenwalk/internal/ray"
)

// tangents completes an orthonormal basis (Duff et al., "Building an Orthonormal Basis, Revisited", 2017).
func tangents(n geom.Vec3) (u, v geom.Vec3) {
	sign := math.Copysign(1, n.Z)
	a := -1 / (sign + n.Z)
	b := n.X * n.Y * a
	return geom.V(1+sign*n.X*n.X*a, sign*b, -sign*n.X), geom.V(b, sign+n.Y*n.Y*a, -n.Y)
}

// sampleDisc is the concentric map from the unit square to the unit disc (Shirley and Chiu, 1997).
func sampleDisc(u, v float64) (x, y float64) {
	a, b := 2*u-1, 2*v-1
	if math.Abs(a) > math.Abs(b) {
		sin, cos := smallSincos(math.Pi / 4 * b / a)
		return a * cos, a * sin
	}
	sin, cos := smallSincos(math.Pi / 4 * a / (b + 1e-300))
	return b * sin, b * cos
}

// smallSincos is a Taylor series, accurate to 10⁻⁸ up to 45°.
func smallSincos(radians float64) (sin, cos float64) {
	q := radians * radians
	sin = radians * (1 + q*(-1.0/6+q*(1.0/120+q*(-1.0/5040+q*(1.0/362880)))))
	return sin, math.Sqrt(1 - sin*sin)
}

// sampleCosine samples the hemisphere round a normal with pdf cos θ/π, by Malley's method.
func sampleCosine(normal geom.Vec3, u, v float64) geom.Vec3 {
	x, y := sampleDisc(u, v)
	tangent, bitangent := tangents(normal)
	return tangent.Scale(x).Add(bitangent.Scale(y)).Add(normal.Scale(math.Sqrt(max(1-x*x-y*y, 1e-12))))
}

func sampleSphere(u, v float64) geom.Vec3 {
	sin, cos := math.Sincos(2 * math.Pi * v)
	across := 2 * math.Sqrt(u*(1-u))
	return geom.V(across*cos, across*sin, 1-2*u)
}

// reflect mirrors a vector in the plane with a unit normal, as GLSL's does.
func reflect(v, normal geom.Vec3) geom.Vec3 { return v.Sub(normal.Scale(2 * v.Dot(normal))) }

// ggx is the GGX (Trowbridge–Reitz) microfacet lobe, as seen from wo. alpha is the square of glTF's roughness.
type ggx struct {
	normal, wo geom.Vec3
	alpha      float64
}

// smith returns cos θ·(1 + 2Λ), with Smith's Λ.
func (g *ggx) smith(cosine float64) float64 {
	return math.Sqrt(g.alpha*g.alpha + (1-g.alpha*g.alpha)*cosine*cosine)
}

// eval returns, for light from a direction: f·cos θ with height-correlated masking and no Fresnel factor, the pdf
// of sample, and the cosine at the microfacet.
func (g *ggx) eval(in geom.Vec3) (value, pdf, facetCosine float64) {
	cosIn, cosOut := in.Dot(g.normal), g.wo.Dot(g.normal)
	if cosIn <= 0 || cosOut <= 0 {
		return 0, 0, 1
	}
	half := in.Add(g.wo).Unit()
	cosHalf := half.Dot(g.normal)
	spread := cosHalf*cosHalf*(g.alpha*g.alpha-1) + 1
	facets := g.alpha * g.alpha / (math.Pi * spread * spread)
	smithOut := g.smith(cosOut)
	value = facets * cosIn / (2 * (cosIn*smithOut + cosOut*g.smith(cosIn)))
	return value, facets / (2 * (cosOut + smithOut)), min(half.Dot(in), 1)
}

// sample reflects wo in a visible normal (Dupuy and Benyoub, "Sampling Visible GGX Normals with Spherical Caps",
// 2023).
func (g *ggx) sample(u, v float64) geom.Vec3 {
	tangent, bitangent := tangents(g.normal)
	stretched := geom.V(g.alpha*g.wo.Dot(tangent), g.alpha*g.wo.Dot(bitangent), g.wo.Dot(g.normal)).Unit()
	z := (1-u)*(1+stretched.Z) - stretched.Z
	sin, cos := math.Sincos(2 * math.Pi * v)
	across := math.Sqrt(max(1-z*z, 0))
	h := stretched.Add(geom.V(across*cos, across*sin, z))
	half := tangent.Scale(g.alpha * h.X).Add(bitangent.Scale(g.alpha * h.Y)).Add(g.normal.Scale(h.Z)).Unit()
	return reflect(g.wo, half).Scale(-1)
}

// albedo is the GGX lobe's directional albedo E(μ), on white metal and on a dielectric.
type albedo struct{ metal, dielectric float64 }

func (a albedo) of(metallic float64) float64 { return a.dielectric + metallic*(a.metal-a.dielectric) }

const albedoRoughnesses, albedoCosines = 16, 32

// albedoRow holds albedos by cosine, and last their mean over the hemisphere.
type albedoRow [albedoCosines + 2]albedo

var albedos = sync.OnceValue(func() *[albedoRoughnesses + 1]albedoRow {
	var table [albedoRoughnesses + 1]albedoRow
	for i := range table {
		roughness := float64(i) / albedoRoughnesses
		mean := &table[i][albedoCosines+1]
		var weights float64
		for k := range albedoCosines + 1 {
			cosine := max(float64(k)/albedoCosines, 1e-3)
			a := measureAlbedo(max(roughness*roughness, 1e-3), cosine)
			table[i][k] = a
			if k == albedoCosines {
				cosine /= 2 // the trapezoid's end
			}
			mean.metal += a.metal * cosine
			mean.dielectric += a.dielectric * cosine
			weights += cosine
		}
		mean.metal /= weights
		mean.dielectric /= weights
	}
	return &table
})

func measureAlbedo(alpha, cosine float64) (a albedo) {
	const samples = 256
	lobe := ggx{normal: geom.V(0, 0, 1), wo: geom.V(math.Sqrt(1-cosine*cosine), 0, cosine), alpha: alpha}
	for i := range uint32(samples) {
		u, v := ray.Sobol(i, 0)
		value, pdf, facetCosine := lobe.eval(lobe.sample(float64(u), float64(v)))
		if value > 0 {
			a.metal += value / pdf / samples
			a.dielectric += value / pdf / samples * optics.Fresnel(facetCosine)
		}
	}
	return a
}

// albedoCurve interpolates the table of albedos for one material.
type albedoCurve struct {
	below, above     *albedoRow
	weight, metallic float64
}

func newAlbedoCurve(metallic, roughness float64) albedoCurve {
	table, at := albedos(), min(roughness, 0.999999)*albedoRoughnesses
	return albedoCurve{below: &table[int(at)], above: &table[int(at)+1], weight: at - math.Floor(at), metallic: metallic}
}

func (f *albedoCurve) column(k int) float64 {
	return (1-f.weight)*f.below[k].of(f.metallic) + f.weight*f.above[k].of(f.metallic)
}

func (f *albedoCurve) at(cosine float64) float64 {
	at := min(cosine, 0.999999) * albedoCosines
	k := int(at)
	return f.column(k) + (at-float64(k))*(f.column(k+1)-f.column(k))
}

func (f *albedoCurve) mean() float64 { return f.column(albedoCosines + 1) }
