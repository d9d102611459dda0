package check

import (
	"fmt"
	"maps"
	"regexp"
	"slices"

	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
)

var (
	// defaultName matches an exporter's material for an element that was given none.
	defaultName = regexp.MustCompile(`(?i)default|d[ée]faut|defecto|standaard|vorgabe|^standard|^colour (7f7f7f|808080)$`)
	elementName = regexp.MustCompile(`(?i)wall|floor|roof|ceiling|wand|boden|dach|decke|mur|sol|toit|suelo`)
	groundName  = regexp.MustCompile(`(?i)grass?|lawn|site|terrain|topo|plant|tree`)
)

// isDefault reports whether a coat is named as a default, and is mid-grey or for a kind of element.
func (c *coat) isDefault() bool {
	const darkest, lightest, mostTint = 0.18, 0.25, 0.01
	mean := c.colour.Mean
	grey := max(mean.R, mean.G, mean.B)-min(mean.R, mean.G, mean.B) < mostTint
	return defaultName.MatchString(c.Name) && (elementName.MatchString(c.Name) || grey && mean.G > darkest && mean.G < lightest)
}

// isDiagram reports whether a colour is purer than any paint, as those that tell layers or classes apart are.
func isDiagram(c lighting.RGB) bool {
	const darkestPaint, leastPeak = 0.004, 0.2
	return min(c.R, c.G, c.B) < darkestPaint && max(c.R, c.G, c.B) > leastPeak
}

// placeholders finds large surfaces whose colours were never chosen as finishes.
func (m *model) placeholders(coats []*coat) (found []Finding) {
	var walls, level, diagram []*coat
	for _, c := range coats {
		switch {
		case !c.isLarge() || c.set.Reflectance != nil || c.BaseColorMap.Texture != nil || c.colour.Metallic > 0.5:
		case c.isDefault() && m.isUpright(c):
			walls = append(walls, c)
		case c.isDefault():
			level = append(level, c)
		case isDiagram(c.colour.Mean) && !groundName.MatchString(c.Name):
			diagram = append(diagram, c)
		}
	}
	const byHand = "give each the reflectance of its real finish"
	if walls != nil {
		f := placeholder("default-colour", "walls", "an exporter's default", walls)
		f.Remedy, f.Repair = fmt.Sprintf("set that to %g, as is usual for walls", unknownPaint), &sidecar.Document{}
		for _, c := range walls {
			f.Repair.Materials = append(f.Repair.Materials, sidecar.Material{Name: c.Name, Reflectance: new(unknownPaint)})
		}
		found = append(found, f)
	}
	if level != nil {
		f := placeholder("default-colour", "floors, ceilings or roofs", "an exporter's default", level)
		f.Remedy = byHand
		found = append(found, f)
	}
	if diagram != nil {
		f := placeholder("diagram-colour", "surfaces", "the pure colour of a diagram", diagram)
		f.Remedy = byHand
		found = append(found, f)
	}
	return found
}

func placeholder(kind, surfaces, colour string, coats []*coat) Finding {
	var names []string
	var reflectedM2, totalM2 float64
	for _, c := range coats {
		names = append(names, c.Name)
		reflectedM2 += c.areaM2 * c.colour.Mean.Luminance()
		totalM2 += c.areaM2
	}
	return Finding{Kind: kind, Problem: fmt.Sprintf("large %s of %s have %s, and reflect %.2f", surfaces, list(names), colour, reflectedM2/totalM2)}
}

// isUpright reports whether most of a coat's area is.
func (m *model) isUpright(c *coat) bool {
	var uprightM2 float64
	for _, o := range c.objects {
		for _, t := range o.triangles {
			normal, area := m.world.Plane(&m.world.Triangles[t])
			if ray.Abs(normal.Y) < 0.5 {
				uprightM2 += float64(area)
			}
		}
	}
	return uprightM2 > c.areaM2/2
}

// clearWalls finds a building that is wholly transparent, as when an exporter writes opacity for transparency.
func (m *model) clearWalls() []Finding {
	const leastShare, leastClear = 0.3, 0.99
	objects, _ := m.built()
	areasM2 := map[string]float64{}
	var totalM2, clearM2 float64
	for _, o := range objects {
		totalM2 += o.areaM2
		look := o.material
		invisible := look.Transmission*look.BaseColor.Luminance() > leastClear && look.BaseColorMap.Texture == nil && !world.IsFrosted(look)
		if invisible && !glassName.MatchString(look.Name) && !windowName.MatchString(o.Name) {
			areasM2[look.Name] += o.areaM2
			clearM2 += o.areaM2
		}
	}
	if clearM2 < leastShare*totalM2 || clearM2 == 0 {
		return nil
	}
	names := slices.Sorted(maps.Keys(areasM2))
	repair := &sidecar.Document{}
	for _, name := range names {
		repair.Materials = append(repair.Materials, sidecar.Material{Name: name, Transmittance: new(0.0), Reflectance: new(unknownPaint)})
	}
	return []Finding{{
		Kind:    "clear-walls",
		Problem: fmt.Sprintf("much of the building, of %s, is wholly transparent", list(names)),
		Remedy:  fmt.Sprintf("make it opaque, with a reflectance of %g", unknownPaint),
		Repair:  repair,
	}}
}
