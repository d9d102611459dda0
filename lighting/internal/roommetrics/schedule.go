package roommetrics

import (
	"cmp"
	"math"
	"path"
	"slices"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

// LuminaireType is a row of a schedule: lamps that are alike but for their place.
type LuminaireType struct {
	Name, Manufacturer string
	// File is the luminaire as the settings name it, or "" for a light that has none there.
	File  string
	Count int
	// Lumens and Watts are those of one, fully on. Watts is 0 where it is unknown.
	Lumens unit.Lumens
	Watts  float64
	// Light is the first of them. Its IntensityToward gives the polar curve: it
	// aims along Direction, and the first two columns of its frame are C0 and C90.
	Light lighting.Light
}

// Schedule sorts lamps into types, the most numerous first.
func Schedule(lamps []world.Lamp) (types []LuminaireType) {
	for i := range lamps {
		own := typeOf(&lamps[i])
		at := slices.IndexFunc(types, own.isLike)
		if at < 0 {
			at = len(types)
			types = append(types, own)
		}
		types[at].Count++
	}
	slices.SortStableFunc(types, func(a, b LuminaireType) int { return b.Count - a.Count })
	return types
}

func typeOf(l *world.Lamp) LuminaireType {
	t := LuminaireType{File: l.File, Lumens: l.Flux() * unit.Lumens(l.Color.Luminance()), Watts: l.Watts, Light: l.Light}
	switch {
	case l.Luminaire != nil:
		t.Name = cmp.Or(l.Luminaire.Name, path.Base(cmp.Or(l.File, l.Name)))
		t.Manufacturer = l.Luminaire.Manufacturer
	case l.Kind == lighting.Spot:
		t.Name = "Spot light"
	case l.Distribution != nil:
		t.Name = "Matt panel"
	default:
		t.Name = "Point light"
	}
	return t
}

func (t *LuminaireType) isLike(other LuminaireType) bool {
	const rounding = 1e-3
	a, b := &t.Light, &other.Light
	sameBeam := a.Distribution == b.Distribution && a.Kind == b.Kind &&
		(a.Kind != lighting.Spot || a.InnerCone == b.InnerCone && a.OuterCone == b.OuterCone)
	sameFlux := math.Abs(float64(t.Lumens-other.Lumens)) <= rounding*float64(t.Lumens)
	return sameBeam && sameFlux && t.Name == other.Name && t.Watts == other.Watts && a.Opening == b.Opening
}
