package tonemap

import (
	"math"

	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/base/unit"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/vision"
)

// chroma is a colour without its luminance: ln(L/M) and ln(S/M). White is zero.
type chroma = [2]float64

func chromaOf(rgb [3]float64) chroma {
	const least = 1e-20
	cones := model.ConesFromRGB.Apply(rgb)
	middle := max(cones[1], least)
	return chroma{math.Log(max(cones[0], least) / middle), math.Log(max(cones[2], least) / middle)}
}

// illuminantLikelihood returns how likely a colour is to be a grey under some lamp or daylight, and not paint.
func illuminantLikelihood(c chroma) float64 {
	s := c[1]
	off := (c[0] - s*model.LocusSlope) / model.LocusWidth
	beyond := max(model.WarmestLight-s, s-model.CoolestLight, 0) / model.LocusFade
	return math.Exp(-off*off - beyond*beyond)
}

// neutrality weights near-neutral colours most, as they are the likeliest to be lit greys.
func neutrality(c chroma) float64 {
	tint := c[1] / model.NeutralWidth
	return model.TintedWeight + (1-model.TintedWeight)*math.Exp(-tint*tint)
}

// estimateIlluminant is a weighted grey-world estimate of the light's colour. The brighter cells count
// for more, as they are the likelier to be white.
func estimateIlluminant(samples []sample) chroma {
	var sum chroma
	total := 0.0
	for _, s := range samples {
		weight, like := s.weight*math.Pow(10, s.meanLog/2), illuminantLikelihood(s.chroma)
		vote := weight * like * neutrality(s.chroma)
		sum[0] += vote * s.chroma[0]
		sum[1] += vote * s.chroma[1]
		total += vote + weight*model.SurfaceColorWeight*(1-like)
	}
	return chroma{sum[0] / total, sum[1] / total}
}

// advanceWhite moves the two halves of colour adaptation. The one that comes at
// once keeps the curve's pace, or a turn of the head would flash.
func advanceWhite(s *vision.State, light chroma, step vision.Step, tone *param.Tone) {
	for k, goal := range light {
		s.FastWhite[k] += (goal - s.FastWhite[k]) * step.Blend(tone.CurveLag)
		s.SlowWhite[k] = relax(s.SlowWhite[k], goal, step.Eye, model.WhiteHalfLife/math.Ln2)
	}
}

// seenColors returns what the lens, von Kries's adaptation and low vision do to a
// colour. A grey under the light that the eye is adapted to keeps its luminance.
func seenColors(s *vision.State, e *param.Eye, mean unit.Nits) model.Matrix {
	traits := model.TraitsOf(e)
	lens := traits.LensRGB
	illuminant := chroma{(s.FastWhite[0] + s.SlowWhite[0]) / 2, (s.FastWhite[1] + s.SlowWhite[1]) / 2}
	degree := 0.0
	if e.ColorAdaptation {
		degree = model.AdaptedShare * (1 - math.Exp(-float64(mean+42)/92)/3.6)
	}
	yellowing := chromaOf(lens)
	gains := model.Diagonal([3]float64{math.Exp(-degree * (illuminant[0] + yellowing[0])), 1, math.Exp(-degree * (illuminant[1] + yellowing[1]))})
	m := model.ConesFromRGB.Mul(model.Diagonal(lens))
	m = gains.Mul(&m)
	m = model.RGBFromCones.Mul(&m)
	m = faded(math.Pow(traits.ContrastLoss, -model.FadedColorPower)).Mul(&m)

	grey := model.RGBFromCones.Apply([3]float64{math.Exp(illuminant[0]), 1, math.Exp(illuminant[1])})
	seen := m.Apply(grey)
	k := srgb.Luminance(grey[0], grey[1], grey[2]) / srgb.Luminance(seen[0], seen[1], seen[2])
	return model.Diagonal([3]float64{k, k, k}).Mul(&m)
}

// faded returns the matrix that leaves a share of a colour's saturation.
func faded(saturation float64) *model.Matrix {
	m := model.Diagonal([3]float64{saturation, saturation, saturation})
	for i := range m {
		for j, weight := range [3]float64{srgb.RedY, srgb.GreenY, srgb.BlueY} {
			m[i][j] += (1 - saturation) * weight
		}
	}
	return m
}
