package ugr

import "fmt"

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
