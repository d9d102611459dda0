package luminaire

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
)

// symmetry is EULUMDAT's Isym.
type symmetry int

const (
	asymmetric symmetry = iota
	aboutAxis
	aboutC0
	aboutC90
	aboutBoth
)

const (
	maxLampSets  = 100
	directRatios = 10
	// outputTolerance allows for coarse tables and a rounded light output ratio.
	outputTolerance = 0.1
)

// The company, which may be empty, is followed by Ityp, Isym, Mc and Dc.
var eulumdatStart = regexp.MustCompile(`^\s*?(.*)\n\s*[0-4][ \t]*\n\s*\d[ \t]*\n\s*\d+[ \t]*\n\s*[\d.,]+[ \t]*\n`)

func isEulumdat(text string) bool {
	return eulumdatStart.MatchString(text[:min(len(text), sniffBytes)])
}

// eulumdatReader reads a file that has one field a line, and no names for them.
type eulumdatReader struct {
	scanner
	// doubleSpaced is set when an empty line follows every field.
	doubleSpaced bool
	// emptyFields takes an empty line for a number that is left out. Otherwise it is skipped.
	emptyFields bool
}

// skipEmpty moves past the next field, if that is left out.
func (r *eulumdatReader) skipEmpty() bool {
	ahead := *r
	if !r.emptyFields || r.err != nil || r.rest == "" || strings.TrimSpace(r.pending) != "" {
		return false
	}
	if !slices.Contains([]string{"", "-", "n/a"}, strings.ToLower(ahead.text())) {
		return false
	}
	*r = ahead
	return true
}

// optional returns 0 for a number that is left out.
func (r *eulumdatReader) optional(what string) float64 {
	if r.skipEmpty() {
		return 0
	}
	return r.number(what)
}

func (r *eulumdatReader) skipOptional(what string, count int) {
	for range count {
		r.optional(what)
	}
}

// required names an empty line, which would otherwise shift every field after it.
func (r *eulumdatReader) required(what string) string {
	if r.skipEmpty() {
		r.fail("%s is empty", what)
	}
	return what
}

// text returns the next field, which may be empty.
func (r *eulumdatReader) text() string {
	if r.doubleSpaced {
		r.nextLine()
	}
	return label(r.nextLine())
}

// lampSet is one way to equip the luminaire.
type lampSet struct {
	kind, color, rendering string
	flux                   unit.Lumens
	watts                  float64
}

// decodeEulumdat settles what empty lines mean. Only one reading fills the table exactly.
func decodeEulumdat(text string, gain float64) (*Luminaire, error) {
	stray := eulumdatReader{scanner: scanner{rest: text, decimalComma: true}, doubleSpaced: isDoubleSpaced(text)}
	fields := stray
	fields.emptyFields = true
	l, err := fields.luminaire(gain)
	if err == nil {
		return l, nil
	}
	l, strayErr := stray.luminaire(gain)
	if strayErr != nil {
		return nil, err
	}
	return l, nil
}

func (r *eulumdatReader) luminaire(gain float64) (*Luminaire, error) {
	l := &Luminaire{Format: "EULUMDAT", Manufacturer: r.company()}
	r.number("the type")
	sym := symmetry(r.whole("the symmetry", int(asymmetric), int(aboutBoth)))
	planes := r.whole(r.required("the number of C planes"), 1, maxAngles)
	r.optional("the step between C planes")
	angles := r.whole(r.required("the number of γ angles"), 2, maxAngles)
	r.optional("the step between γ angles")
	l.Name = r.name()
	opening := r.opening()
	r.optional("the downward share of the flux")
	outputRatio := r.optional("the light output ratio") / 100
	factor := 1.0
	if !r.skipEmpty() {
		factor = r.positive("the conversion factor")
	}
	tilt := r.optional("the tilt")
	if tilt != 0 {
		l.warn("the luminaire was measured at a tilt of %g°, which is kept", tilt)
	}
	lamps := r.firstLampSet(l)
	l.Watts, l.ColorTemperature = lamps.watts, colorTemperature(lamps.color, lamps.kind+" "+lamps.rendering, l.Name)
	r.skipOptional("a direct ratio", directRatios)
	w := r.web(sym, planes, angles)
	if r.err != nil {
		return nil, r.err
	}
	// The table is in cd per 1000 lm of the lamps, also for absolute photometry.
	if err := l.setDistribution(l.fullCircle(w).typeC(), gain*factor*float64(lamps.flux)/1000, opening); err != nil {
		return nil, err
	}
	declared := gain * outputRatio * float64(lamps.flux)
	if declared > 0 && math.Abs(float64(l.Distribution.Flux())/declared-1) > outputTolerance {
		l.warn("the intensities add up to %.0f lm, but the light output ratio promises %.0f lm", l.Distribution.Flux(), declared)
	}
	return l, nil
}

// isDoubleSpaced spots what converting CRLF twice leaves behind.
func isDoubleSpaced(text string) bool {
	s := scanner{rest: strings.TrimSpace(text)}
	for s.rest != "" {
		s.nextLine()
		if s.nextLine() != "" {
			return false
		}
	}
	return true
}

// company reads the first field, past any empty lines before it.
func (r *eulumdatReader) company() string {
	at := eulumdatStart.FindStringSubmatchIndex(r.rest)
	company := label(r.rest[at[2]:at[3]])
	for range strings.Count(r.rest[:at[3]], "\n") + 1 {
		r.nextLine()
	}
	return company
}

func (r *eulumdatReader) name() string {
	r.text() // the report's number
	name, number := r.text(), r.text()
	r.text() // the file's name
	r.text() // date and author
	return cmp.Or(name, number)
}

func (r *eulumdatReader) firstLampSet(l *Luminaire) lampSet {
	sets := r.whole(r.required("the number of lamp sets"), 1, maxLampSets)
	first := r.lampSet(func(what string) float64 { return r.positive(r.required(what)) })
	for range sets - 1 {
		r.lampSet(r.optional)
	}
	if sets > 1 {
		l.warn("of %d lamp sets the first, %q, is used", sets, first.kind)
	}
	return first
}

func (r *eulumdatReader) lampSet(readFlux func(what string) float64) lampSet {
	var set lampSet
	r.optional("the number of lamps")
	set.kind = r.text()
	set.flux = unit.Lumens(readFlux("the flux of the lamps"))
	set.color = r.text()
	set.rendering = r.text()
	set.watts = max(r.optional("the power"), 0)
	return set
}

// web reads the angles and the planes that sym calls for, and mirrors those.
func (r *eulumdatReader) web(sym symmetry, planes, angles int) web {
	all := r.angles("a C angle", planes, 0, 360)
	w := web{planes: sym.storedPlanes(all)}
	if sym > aboutAxis && (len(w.planes) < 2 || w.last()-w.first() != sym.span()) {
		r.fail("the C angles lack the planes of symmetry %d", sym)
	}
	w.angles = r.angles("a γ angle", angles, 0, 180)
	table := r.scanner
	w.rows = r.intensities(len(w.planes), angles)
	if r.err != nil {
		return w
	}
	if r.hasNumber() {
		// Some programs declare a symmetry and write every plane all the same.
		rows := table.intensities(planes, angles)
		if table.err != nil || table.hasNumber() {
			r.fail("more intensities follow than %d planes of %d angles", len(w.planes), angles)
		}
		return web{planes: all, angles: w.angles, rows: rows}
	}
	switch sym {
	case aboutC0, aboutC90:
		return w.mirrored()
	case aboutBoth:
		return w.mirrored().mirrored()
	}
	return w
}

func (s symmetry) span() unit.Degrees {
	if s == aboutBoth {
		return 90
	}
	return 180
}

// storedPlanes returns the C angles that have intensities in the file, in its order.
func (s symmetry) storedPlanes(all []unit.Degrees) []unit.Degrees {
	within := func(lo, hi unit.Degrees) []unit.Degrees {
		return slices.DeleteFunc(slices.Clone(all), func(c unit.Degrees) bool { return c < lo || c > hi || c == 360 })
	}
	switch s {
	case aboutAxis:
		return []unit.Degrees{0}
	case aboutC0, aboutBoth:
		return within(0, s.span())
	case aboutC90:
		// From C270 through C0 to C90.
		planes := within(270, 360)
		for i := range planes {
			planes[i] -= 360
		}
		return append(planes, within(0, 90)...)
	}
	return all
}

// opening reads the sizes. EULUMDAT's length lies along C90, and a width of 0 makes it a diameter.
func (r *eulumdatReader) opening() statedOpening {
	const millimetre = 0.001
	size := func(what string) unit.Metres { return unit.Metres(math.Abs(r.optional(what)) / 1000) }
	r.skipOptional("a size of the luminaire", 3)
	var o lighting.Opening
	o.Width = size("the luminous length")
	o.Length = size("the luminous width")
	// The sides come in the order C0, C90, C180, C270.
	var meanHeights [2]unit.Metres
	for side := range 4 {
		meanHeights[side%2] += size("a luminous height") / 2
	}
	if o.Length == 0 {
		o.Shape, o.Length = lighting.Disc, o.Width
	}
	if o.Length > 0 {
		// One height for all sides, which keeps their area.
		o.Height = (o.Width*meanHeights[0] + o.Length*meanHeights[1]) / (o.Width + o.Length)
	}
	return statedOpening{Opening: o, areaM2: o.ProjectedArea(aim), unit: millimetre}
}
