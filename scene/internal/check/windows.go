package check

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/world"
	"lumenwalk/scene/internal/solid"
)

// usualGlass is the transmittance of double glazing.
const usualGlass = 0.8

// window is something that is meant to let light through.
type window struct {
	name  string
	parts []*object
	// unnamed is set for glass that nothing calls a window. It may be a picture's, and lie against a wall.
	unnamed bool
}

// fault is a way in which a window fails.
type fault int

const (
	opaque fault = iota
	blocked
	buried
	unglazed
	faults
	sound = faults
)

// windowFindings have problems that take the windows' names.
var windowFindings = [faults]Finding{
	opaque: {Kind: "opaque-window", Problem: "no light passes %s, for lack of a transparent part",
		Remedy: fmt.Sprintf("turn what fills the frame into glass that passes %g", usualGlass)},
	blocked: {Kind: "blocked-window", Problem: "no light passes %s, as a wall or a lining lies across the glass",
		Remedy: "clear an opening the size of the glass"},
	buried: {Kind: "blocked-window", Problem: "no light passes %s, as something deep or solid lies across the glass",
		Remedy: "hide that, or correct the model"},
	unglazed: {Kind: "unglazed-window", Problem: "all light passes %s, an empty frame that is unglazed",
		Remedy: fmt.Sprintf("add a pane that passes %g", usualGlass)},
}

// windows sends rays through each window, skylight and glazed door.
func (m *model) windows() (found []Finding) {
	var names [faults][]string
	var entries [faults][]sidecar.Object
	for _, w := range m.findWindows() {
		f, repair := m.examine(w)
		if f != sound {
			names[f] = append(names[f], w.name)
			entries[f] = append(entries[f], repair...)
		}
	}
	for f, finding := range windowFindings {
		if names[f] == nil {
			continue
		}
		finding.Problem = fmt.Sprintf(finding.Problem, list(distinct(names[f])))
		if entries[f] != nil {
			finding.Repair = &sidecar.Document{Objects: entries[f]}
		}
		found = append(found, finding)
	}
	return found
}

var (
	wholeWindowName = regexp.MustCompile(`(?i)window|fenster|fen[eê]tre|ventana|finestra|skylight|rooflight|oberlicht`)
	// windowPartName matches what belongs to a window and is not meant to be seen through.
	windowPartName = regexp.MustCompile(`(?i)handle|griff|trim|casing|sash|lintel|header|bank|seat|box|grill|bar|screen`)
)

func isGlass(o *object) bool { return world.IsGlazing(o.material) }

// findWindows believes a model that declares its windows. In another they are known by their names or their glass.
func (m *model) findWindows() (all []window) {
	declared := &m.Geometry.Declared
	taken := map[*object]bool{}
	for i, e := range slices.Concat(declared.Windows, declared.Doors) {
		w := window{name: e.Name}
		for _, source := range e.Instances {
			if o := m.bySource[source]; o != nil && !o.condemned {
				w.parts = append(w.parts, o)
				taken[o] = true
			}
		}
		glazed := i < len(declared.Windows) || slices.ContainsFunc(w.parts, isGlass) || world.IsNamedAsGlazed(e.Name)
		if glazed && w.parts != nil {
			all = append(all, w)
		}
	}
	if len(declared.Windows) > 0 {
		return all
	}
	for _, o := range m.kept() {
		named := wholeWindowName.MatchString(o.Name) && !coverName.MatchString(o.Name) &&
			!notGlassName.MatchString(o.Name) && !windowPartName.MatchString(o.Name)
		last := len(all) - 1
		switch {
		case taken[o] || !named && !isGlass(o):
		case named && last >= 0 && all[last].parts[0].Name == o.Name && touches(all[last].parts[0], o):
			all[last].parts = append(all[last].parts, o)
		default:
			all = append(all, window{name: o.Label, parts: []*object{o}, unnamed: !named})
		}
	}
	return all
}

func touches(a, b *object) bool {
	const reachMetres = 0.1
	gap := a.bounds.Min.Max(b.bounds.Min).Sub(a.bounds.Max.Min(b.bounds.Max))
	return max(gap.X, gap.Y, gap.Z) < reachMetres
}

// plateOf is measured from the world's origin.
func (m *model) plateOf(objects ...*object) solid.Plate {
	var faces solid.Solid
	for _, o := range objects {
		for _, t := range o.triangles {
			c := m.world.Corners(&m.world.Triangles[t])
			faces = append(faces, solid.Face{{c[0].Wide(), c[1].Wide(), c[2].Wide()}})
		}
	}
	return solid.PlateOf(faces)
}

// isWindowSized tells a window from a strip, and from a whole building's windows in one object.
func isWindowSized(p solid.Plate) bool {
	const leastM2, leastBreadthM, thickestM = 0.05, 0.08, 0.8
	return p.AreaM2 >= leastM2 && p.Outline.BreadthM() >= leastBreadthM && p.ThickM <= thickestM
}

// examine returns what is wrong with a window, and the entries that repair it.
func (m *model) examine(w window) (fault, []sidecar.Object) {
	glass := slices.DeleteFunc(slices.Clone(w.parts), func(o *object) bool { return !isGlass(o) })
	if len(glass) > 0 {
		return m.examineGlass(w, glass)
	}
	meant := func(o *object) bool {
		return o.Set.Transmittance != nil || o.Set.Pane != nil || m.Geometry.Finishes[o.material.Name].Transmittance != nil
	}
	plate := m.plateOf(w.parts...)
	if !isWindowSized(plate) || slices.ContainsFunc(w.parts, meant) {
		return sound, nil
	}
	const leastGlazed, leastEmpty = 0.1, 0.3
	s := m.survey(w, plate)
	switch {
	case s.share(s.glazed) >= leastGlazed:
		// Its glass is an object of another name.
		return sound, nil
	case s.share(s.empty) >= leastEmpty:
		frame := slices.MaxFunc(w.parts, func(a, b *object) int { return cmp.Compare(m.plateOf(a).AreaM2, m.plateOf(b).AreaM2) })
		return unglazed, []sidecar.Object{{Name: frame.Label, Pane: new(usualGlass)}}
	}
	return opaque, m.glaze(w, plate, s)
}

// glaze returns the entries that make glass of the parts that are panes, or failing that of the part that stops most rays.
func (m *model) glaze(w window, plate solid.Plate, s survey) (entries []sidecar.Object) {
	const leastFill, leastShare = 0.7, 0.04
	panes := slices.DeleteFunc(slices.Clone(w.parts), func(o *object) bool {
		own := m.plateOf(o)
		return s.share(s.stoppedBy[o]) < leastShare || own.Fill < leastFill || !isWindowSized(own)
	})
	// Beside a full plate, one with a hole is a wide frame.
	const full = 0.95
	hasHole := func(o *object) bool { return m.plateOf(o).Fill < full }
	if plates := slices.DeleteFunc(slices.Clone(panes), hasHole); len(plates) > 0 {
		panes = plates
	}
	if len(panes) == 0 {
		panes = append(panes, slices.MaxFunc(w.parts, func(a, b *object) int { return s.stoppedBy[a] - s.stoppedBy[b] }))
	}
	// The two sides of a thick block each act as a sheet.
	each := math.Pow(usualGlass, 1/float64(m.sheets(panes, plate)))
	each = min(math.Round(1000*each)/1000, sidecar.MostTransmittance)
	for _, o := range panes {
		entries = append(entries, sidecar.Object{Name: o.Label, Transmittance: &each})
	}
	return entries
}

// examineGlass looks for what lies across a window's glass.
func (m *model) examineGlass(w window, glass []*object) (fault, []sidecar.Object) {
	const mostClear, spareMetres = 0.05, 0.01
	plate := m.plateOf(glass...)
	if !isWindowSized(plate) {
		return sound, nil
	}
	s := m.survey(w, plate)
	if s.glazed == 0 || float64(s.clear) > mostClear*float64(s.glazed) || w.unnamed && s.walledIn < s.glazed {
		return sound, nil
	}
	if 2*s.endless > s.glazed || slices.ContainsFunc(glass, func(o *object) bool { return o.Set.Opening != nil }) {
		return buried, nil
	}
	depth := unit.Metres(hundredths(quantile(s.depthsM, 0.75) + spareMetres))
	var entries []sidecar.Object
	for _, o := range glass {
		entries = append(entries, sidecar.Object{Name: o.Label, Opening: &depth})
	}
	return blocked, entries
}
