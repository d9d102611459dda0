package ifc

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/scene/internal/solid"
)

// paneRule says how the panes of an element are told from its other plates.
type paneRule int

const (
	noPanes paneRule = iota
	// largestPlate is for a window.
	largestPlate
	// thinnestPlate is for a door, whose leaf is a plate too.
	thinnestPlate
)

var paneRules = map[string]paneRule{"Window": largestPlate, "Plate": largestPlate, "Curtainwall": largestPlate, "Door": thinnestPlate}

// faceID is a face of one of a shape's bodies.
type faceID struct{ body, face int }

// plate is a piece of a body that could be a pane.
type plate struct {
	solid.Plate
	body  int
	faces []int
}

// panesAmong returns the faces of the pieces that are shaped as panes: broad, thin, and with no hole.
func panesAmong(bodies []body, rule paneRule) map[faceID]bool {
	const thickerBy, slackM, leastCosine = 1.5, 0.001, 0.5
	plates := platesAmong(bodies)
	if plates == nil {
		return nil
	}
	largest := slices.MaxFunc(plates, func(a, b plate) int { return cmp.Compare(a.AreaM2, b.AreaM2) })
	// A sill or a lining lies across the glass.
	plates = slices.DeleteFunc(plates, func(p plate) bool { return math.Abs(p.Normal.Dot(largest.Normal)) < leastCosine })
	model := largest
	if rule == thinnestPlate {
		model = slices.MinFunc(plates, func(a, b plate) int { return cmp.Compare(a.ThickM, b.ThickM) })
	}
	panes := map[faceID]bool{}
	for _, p := range plates {
		if p.ThickM <= thickerBy*model.ThickM+slackM {
			for _, face := range p.faces {
				panes[faceID{body: p.body, face: face}] = true
			}
		}
	}
	return panes
}

func platesAmong(bodies []body) (plates []plate) {
	const thickestM, leastBreadthM, leastFill = 0.12, 0.09, 0.85
	for i, b := range bodies {
		for _, faces := range b.solid.Pieces(b.shells) {
			piece := make(solid.Solid, len(faces))
			for k, face := range faces {
				piece[k] = b.solid[face]
			}
			p := solid.PlateOf(piece)
			breadthM := p.Outline.BreadthM()
			if p.ThickM <= min(thickestM, breadthM/2) && breadthM >= leastBreadthM && p.Fill >= leastFill {
				plates = append(plates, plate{Plate: p, body: i, faces: faces})
			}
		}
	}
	return plates
}
