package ifc

import (
	"slices"

	"lumenwalk/internal/base/prose"
)

// flaws is what is wrong with one shape, each as the start of a warning.
type flaws []string

func (f *flaws) add(more ...string) {
	const most = 4
	for _, flaw := range more {
		if len(*f) < most && !slices.Contains(*f, flaw) {
			*f = append(*f, flaw)
		}
	}
}

// doubts holds the elements that each warning applies to.
type doubts []doubt

type doubt struct {
	warning  string
	elements []string
}

func (d *doubts) add(warning, element string) {
	const mostKinds = 20
	if len(*d) >= mostKinds && d.index(warning) < 0 {
		warning = "is wrong or left out for other causes"
	}
	i := d.index(warning)
	if i < 0 {
		i = len(*d)
		*d = append(*d, doubt{warning: warning})
	}
	(*d)[i].elements = append((*d)[i].elements, element)
}

func (d doubts) index(warning string) int {
	return slices.IndexFunc(d, func(known doubt) bool { return known.warning == warning })
}

func (d doubts) lines() (lines []string) {
	for _, each := range d {
		mostNamed := 20
		if each.warning == uncoloured {
			mostNamed = 3 // these tend to be all of their kind
		}
		subject := prose.List(each.elements, mostNamed, 80)
		if len(each.elements) > 1 {
			subject = "each of " + subject
		}
		lines = append(lines, subject+" "+each.warning)
	}
	return lines
}
