package tonemap

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/tonemap/internal/model"
	"lumenwalk/tonemap/vision"
)

// coneShare is how much of colour vision is left at a local log luminance.
func coneShare(logL float64) float64 {
	return geom.Smoothstep(model.ScotopicLog, model.PhotopicLog, logL)
}

// scotopic is the rods' luminance (Ward 1997), scaled so that greys keep theirs.
func scotopic(c texel) float64 { return c.luminance() * c.rodGain() }

// mesopic fades a colour towards the rods' luminance in the night's tint.
func mesopic(c texel, cones float64) texel {
	tint := texel{model.NightTint[0], model.NightTint[1], model.NightTint[2]}
	return c.times(cones).plus((1-cones)*scotopic(c)/tint.luminance(), tint)
}

// mesopicCIE is mesopic with CIE 191's share m of the cones. They see the
// adapted colour, which fades sooner than their share of the luminance does.
func mesopicCIE(c, adapted texel, m float64) texel {
	tint := texel{model.NightTint[0], model.NightTint[1], model.NightTint[2]}
	cones := max(adapted.luminance(), 1e-20)
	luminance, color := m*cones+(1-m)*scotopic(c), geom.Smoothstep(model.ColorlessShare, model.ColorfulShare, m)
	return adapted.times(color*luminance/cones).plus((1-color)*luminance/tint.luminance(), tint)
}

// blur is the loss of acuity: in the dark, and from low vision.
type blur struct {
	night              bool
	dimLog, ownDegrees float64
}

func blurOf(s *Settings, r *vision.Report) blur {
	return blur{night: s.Night.On, dimLog: r.DimLog, ownDegrees: model.TraitsOf(&s.Eye).BlurDegrees}
}

// degrees returns σ at a local log luminance.
func (b blur) degrees(logL float64) float64 {
	if !b.night {
		return b.ownDegrees
	}
	return math.Hypot(b.ownDegrees, float64(model.AcuityBlur(model.Dimmed(logL, b.dimLog))))
}

// blurred returns the frame at the acuity of each tile's local luminance.
// As in Thompson 2002, a difference of Gaussians keeps the edges crisp.
func (r *retina) blurred(b blur) *plane {
	withLuminance := newPlane(r.frame.cols, r.frame.rows, func(x, y int) texel {
		t := r.frame.at(x, y)
		t[3] = t.luminance()
		return t
	})
	both := r.blurAlong(r.blurAlong(withLuminance, b, 0, 1), b, 1, 0)
	return newPlane(both.cols, both.rows, func(x, y int) texel {
		t := both.at(x, y)
		narrow, wide := max(t.luminance(), 1e-20), max(t[3], 1e-20)
		edge := narrow/wide - 1
		return t.times(wide * (1 + math.Copysign(math.Pow(math.Abs(edge), model.EdgeExponent), edge)) / narrow)
	})
}

// tileMiddle returns the middle of a pixel's tile, along one axis.
func tileMiddle(px int) float64 { return float64(px-px%model.BlurTilePx) + model.BlurTilePx/2.0 }

// blurAlong blurs the colour by σ, and the fourth value by the wider Gaussian.
func (r *retina) blurAlong(p *plane, b blur, dx, dy int) *plane {
	return newPlane(p.cols, p.rows, func(x, y int) texel {
		logL := r.veilBetween(tileMiddle(x), tileMiddle(y))[3]
		sigmaPx := model.BeyondPixel(b.degrees(logL) * r.grid.PxPerDegree)
		sum, narrowSum, wideSum := p.at(x, y), 1.0, 1.0
		reach := model.BlurReach * model.WideBlur * sigmaPx
		stride := math.Ceil(reach / model.TapsFor(b.ownDegrees))
		for d := stride; d < reach; d += stride {
			// Lowering the Gaussians to zero at the reach keeps σ continuous.
			bell := func(sigma float64) float64 {
				floor := math.Exp(-reach * reach / (2 * sigma * sigma))
				return (math.Exp(-d*d/(2*sigma*sigma)) - floor) / (1 - floor)
			}
			narrow, wide := bell(sigmaPx), bell(model.WideBlur*sigmaPx)
			pair := p.at(x-int(d)*dx, y-int(d)*dy).plus(1, p.at(x+int(d)*dx, y+int(d)*dy))
			pair[3] *= wide / narrow
			sum, narrowSum, wideSum = sum.plus(narrow, pair), narrowSum+2*narrow, wideSum+2*wide
		}
		sum[3] *= narrowSum / wideSum
		return sum.times(1 / narrowSum)
	})
}
