package param

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"lumenwalk/internal/base/prose"
)

// Param is one parameter, bound to the value it sets. Exactly one of Number,
// Toggle and Choice is set.
type Param struct {
	Name, Group, Default, Unit, Help string
	// Hidden is set when the parameter has no slider.
	Hidden bool

	Number     *float64
	Min, Max   float64
	Log, Whole bool
	// usual is a narrower range for a slider, if set.
	usual [2]float64
	// Keyword is a word that stands for KeywordValue, outside the range.
	Keyword      string
	KeywordValue float64
	// takesZero accepts the number 0 as well, outside the range.
	takesZero bool

	Toggle *bool

	Choice  *string
	Choices []string
	then    func()
}

// number and choice view a named type as its underlying one, which their
// constraints guarantee but Go cannot convert a pointer to.
func number[T ~float64](p *T, name, def string, lo, hi float64, unit, help string) Param {
	return Param{Name: name, Default: def, Unit: unit, Help: help, Number: (*float64)(unsafe.Pointer(p)), Min: lo, Max: hi}
}

func toggle(p *bool, name, help string) Param {
	return Param{Name: name, Default: "true", Help: help, Toggle: p}
}

func choice[T ~string](p *T, name string, choices []T, help string) Param {
	q := Param{Name: name, Default: string(choices[0]), Help: help, Choice: (*string)(unsafe.Pointer(p))}
	for _, c := range choices {
		q.Choices = append(q.Choices, string(c))
	}
	return q
}

func (p Param) log() Param    { p.Log = true; return p }
func (p Param) whole() Param  { p.Whole = true; return p }
func (p Param) off() Param    { p.Default = "false"; return p }
func (p Param) orZero() Param { p.takesZero = true; return p }
func (p Param) hidden() Param { p.Hidden = true; return p }

func (p Param) usually(lo, hi float64) Param {
	p.usual = [2]float64{lo, hi}
	return p
}

// Usual returns the range that a slider spans.
func (p *Param) Usual() (lo, hi float64) {
	if p.usual != [2]float64{} {
		return p.usual[0], p.usual[1]
	}
	return p.Min, p.Max
}

func (p Param) keyword(word string, value float64) Param {
	p.Keyword, p.KeywordValue = word, value
	return p
}

// Set parses text into the value. After an error the value is unchanged.
func (p *Param) Set(text string) error {
	word := strings.ToLower(strings.TrimSpace(text))
	switch {
	case p.Toggle != nil:
		on := slices.Contains([]string{"true", "on", "yes", "1"}, word)
		if !on && !slices.Contains([]string{"false", "off", "no", "0"}, word) {
			return p.refuse(text)
		}
		*p.Toggle = on
	case p.Choice != nil:
		word = strings.Replace(word, "centre", "center", 1)
		if !slices.Contains(p.Choices, word) {
			return p.refuse(text)
		}
		*p.Choice = word
		if p.then != nil {
			p.then()
		}
	case p.Keyword != "" && word == p.Keyword:
		*p.Number = p.KeywordValue
	default:
		x, err := strconv.ParseFloat(word, 64)
		inRange := x >= p.Min && x <= p.Max || x == 0 && p.takesZero
		if err != nil || !inRange || p.Whole && x != math.Trunc(x) {
			return p.refuse(text)
		}
		*p.Number = x
	}
	return nil
}

func (p *Param) refuse(text string) error {
	return fmt.Errorf("%s takes %s, not %q", p.Name, p.Takes(), text)
}

// Takes describes the values that Set accepts.
func (p *Param) Takes() string {
	switch {
	case p.Toggle != nil:
		return "true or false"
	case p.Choice != nil:
		last := len(p.Choices) - 1
		return strings.Join(p.Choices[:last], ", ") + " or " + p.Choices[last]
	}
	s := strings.TrimSpace(fmt.Sprintf("%g to %g %s", p.Min, p.Max, p.Unit))
	if p.Whole {
		s = "whole numbers " + s
	}
	if p.Keyword != "" {
		s += " or " + p.Keyword
	}
	return s
}

// String returns the value in a form that Set reads back exactly.
func (p *Param) String() string {
	switch {
	case p.Toggle != nil:
		return strconv.FormatBool(*p.Toggle)
	case p.Choice != nil:
		return *p.Choice
	case p.Keyword != "" && *p.Number == p.KeywordValue:
		return p.Keyword
	}
	return strconv.FormatFloat(*p.Number, 'g', -1, 64)
}

// Table is a list of parameters. A preset comes before the values it sets.
type Table []Param

func (t *Table) add(group string, params []Param) {
	for _, p := range params {
		p.Group = group
		*t = append(*t, p)
	}
}

// Find returns the parameter of that name, which may have dashes for underscores.
func (t Table) Find(name string) (*Param, error) {
	key := Canonical(name)
	var names []string
	for i := range t {
		if t[i].Name == key {
			return &t[i], nil
		}
		names = append(names, t[i].Name)
	}
	return nil, fmt.Errorf("unknown setting %q; the nearest is %q", name, prose.Nearest(key, names))
}

// Canonical returns the table's spelling of a name.
func Canonical(name string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "-", "_")
}

// SameName reports whether two spellings name one parameter.
func SameName(a, b string) bool { return Canonical(a) == Canonical(b) }

// Assignment gives a parameter a value.
type Assignment struct{ Name, Value string }

// Apply makes the assignments in the order of the table, so that a value
// overrides its preset wherever it was written. Of two alike, the later wins.
func (v *Values) Apply(assignments []Assignment) error {
	table := v.Table()
	texts := map[*Param][]string{}
	for _, a := range assignments {
		p, err := table.Find(a.Name)
		if err != nil {
			return err
		}
		texts[p] = append(texts[p], a.Value)
	}
	for i := range table {
		for _, text := range texts[&table[i]] {
			if err := table[i].Set(text); err != nil {
				return err
			}
		}
	}
	return nil
}

// Changes returns the assignments that turn base into v.
func (v *Values) Changes(base Values) []Assignment {
	var changes []Assignment
	from := base.Table()
	for i, p := range v.Table() {
		// Setting base as we go lists what differs from a changed preset too.
		if text := p.String(); text != from[i].String() && from[i].Set(text) == nil {
			changes = append(changes, Assignment{Name: p.Name, Value: text})
		}
	}
	return changes
}

// Describe lists v's values of the parameters that some assignments name, as "age 25, glare cie".
func (v *Values) Describe(assignments []Assignment) string {
	var parts []string
	table := v.Table()
	for _, a := range assignments {
		if p, err := table.Find(a.Name); err == nil {
			parts = append(parts, strings.ReplaceAll(p.Name, "_", " ")+" "+p.String())
		}
	}
	return strings.Join(parts, ", ")
}

// Annotation returns the choices that a video keeps for its viewer: those that
// differ from the defaults and concern the eye, not the scene or the display.
func (v *Values) Annotation() []Assignment {
	base := Defaults()
	kept := base
	kept.Eye, kept.Glare, kept.Tone, kept.Night = v.Eye, v.Glare, v.Tone, v.Night
	return kept.Changes(base)
}

// ApplyKnown makes the assignments that this release understands, so that a
// video from a later one still plays.
func (v *Values) ApplyKnown(assignments []Assignment) {
	for _, a := range assignments {
		_ = v.Apply([]Assignment{a})
	}
}
