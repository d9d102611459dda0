// Package ugr rates the glare of a view, by UGR and DGP.
package ugr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
)

// Rating is how much a view bothers the one who looks at it.
type Rating struct {
	// Illuminance is E_v, at the eye.
	Illuminance unit.Lux
	// Background is L_b, the uniform luminance that gives E_v without the sources.
	Background unit.Nits
	// UGR is the unified glare rating. It is 0 when there is no source.
	UGR float64
	// DGP is the daylight glare probability, from 0 to 1.
	DGP float64
	// Sources has the most disturbing first.
	Sources []Source
}

// Source is a lamp, an emitter, or a group of neighbouring pixels above the threshold.
type Source struct {
	// Direction is a unit vector in the eye's frame: X right, Y up, looking along −Z.
	Direction geom.Vec3
	// U and V place Direction in the picture, from 0 to 1 from the top left.
	U, V float64
	// SolidAngle is in steradians.
	SolidAngle float64
	// Luminance is the mean.
	Luminance unit.Nits
	// PositionIndex is Guth's P, from 1 on the line of sight to 16.
	PositionIndex float64
}

// minBackground keeps UGR finite for a source on black.
const minBackground unit.Nits = 1e-3

// UsualThreshold is evalglare's: the luminance above which a pixel is a source.
const UsualThreshold unit.Nits = 2000

// OfPicture rates a fisheye picture of at least 180°, as Radiance's evalglare does.
func OfPicture(picture *hdrimage.Image, threshold unit.Nits) (Rating, error) {
	horizontal, vertical := picture.Fields()
	if picture.Projection == hdrimage.Perspective || !(min(horizontal, vertical) >= 179.9) {
		return Rating{}, errors.New("discomfort glare needs a fisheye picture of 180°, with a line such as VIEW= -vta -vh 180 -vv 180")
	}
	lens := newFisheye(picture)
	field := surveyField(picture, lens, threshold)
	g := Rating{Illuminance: field.direct + field.indirect, Background: unit.Nits(field.indirect / math.Pi)}
	for _, p := range field.patches() {
		s := Source{Direction: p.moment.Unit(), SolidAngle: p.solidAngle, Luminance: unit.Nits(p.light / p.solidAngle)}
		s.U, s.V = lens.place(s.Direction)
		s.PositionIndex = positionIndex(s.Direction)
		g.Sources = append(g.Sources, s)
	}
	return Rate(g), nil
}

// Rate sorts a rating's sources, and works out DGP and CIE 117's UGR = 8·log₁₀(0.25/L_b·ΣL²ω/P²).
func Rate(g Rating) Rating {
	var sum float64
	for _, s := range g.Sources {
		sum += s.weight()
	}
	slices.SortStableFunc(g.Sources, func(a, b Source) int { return cmp.Compare(b.weight(), a.weight()) })
	g.UGR = max(8*math.Log10(0.25*sum/float64(max(g.Background, minBackground))), 0)
	g.DGP = glareProbability(float64(g.Illuminance), sum)
	return g
}

// weight returns L²ω/P², which both indices sum.
func (s Source) weight() float64 {
	perPosition := float64(s.Luminance) / s.PositionIndex
	return perPosition * perPosition * s.SolidAngle
}

// glareProbability is Wienold and Christoffersen's. Like evalglare, it has no correction for low light.
func glareProbability(ev, sourceSum float64) float64 {
	dgp := 5.87e-5*ev + 0.159
	if sourceSum > 0 {
		dgp += 0.092 * math.Log10(1+sourceSum/math.Pow(ev, 1.87))
	}
	return min(dgp, 1)
}

// positionIndex is Guth's, with σ from the line of sight and τ from the vertical.
func positionIndex(dir geom.Vec3) float64 {
	sigma := math.Atan2(math.Hypot(dir.X, dir.Y), -dir.Z)
	tau := math.Atan2(math.Abs(dir.X), math.Abs(dir.Y))
	var logP float64
	if dir.Y >= 0 {
		s, t := geom.Degrees(sigma), geom.Degrees(tau)
		logP = (35.2-0.31889*t-1.22*math.Exp(-2*t/9))*s/1e3 + (21+0.26667*t-0.002963*t*t)*s*s/1e5
	} else {
		beta := geom.Degrees(math.Atan(math.Tan(sigma) * math.Sqrt(1+0.3225*math.Pow(math.Cos(tau), 2))))
		logP = 6.49e-3*beta + 21e-5*beta*beta
	}
	return min(math.Exp(logP), 16)
}

// Doubts tells where a rating is outside the range that its index was validated for.
func Doubts(g Rating) (doubts []string) {
	// Wienold (2009) gives DGP's range, and CIE 117 UGR's.
	const leastLux, leastDGP, mostDGP = 380, 0.2, 0.8
	const leastSteradians, mostSteradians = 0.0003, 0.1
	switch {
	case g.Illuminance < leastLux:
		doubts = append(doubts, fmt.Sprintf("DGP is validated only from %d lx at the eye, and this view has %.3g", leastLux, g.Illuminance))
	case g.DGP < leastDGP || g.DGP > mostDGP:
		doubts = append(doubts, fmt.Sprintf("DGP is validated only from %g to %g", leastDGP, mostDGP))
	}
	if len(g.Sources) == 0 {
		return doubts
	}
	if size := g.Sources[0].SolidAngle; size < leastSteradians || size > mostSteradians {
		doubts = append(doubts, fmt.Sprintf("UGR is validated for sources of %g to %g sr, and the worst one has %.2g",
			leastSteradians, mostSteradians, size))
	}
	return doubts
}
