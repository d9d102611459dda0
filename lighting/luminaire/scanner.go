package luminaire

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"lumenwalk/internal/base/unit"
)

// scanner reads lines and numbers. After a failure it returns zeros and keeps
// the first error, so a run of fields needs one check.
type scanner struct {
	// rest is the lines still to read, and pending what is left of the current one.
	rest, pending string
	line          int
	// decimalComma is unset where commas separate numbers.
	decimalComma bool
	err          error
}

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("line %d: %s", s.line, fmt.Sprintf(format, args...))
	}
}

func (s *scanner) nextLine() string {
	line, rest, _ := strings.Cut(s.rest, "\n")
	if s.rest != "" {
		s.line++
	}
	s.rest, s.pending = rest, ""
	return strings.TrimSpace(line)
}

func (s *scanner) separates(r rune) bool {
	return unicode.IsSpace(r) || r == ';' || r == ',' && !s.decimalComma
}

// word returns "" at the end of the text.
func (s *scanner) word() string {
	for s.pending = strings.TrimLeftFunc(s.pending, s.separates); s.pending == "" && s.rest != ""; {
		s.pending = strings.TrimLeftFunc(s.nextLine(), s.separates)
	}
	end := strings.IndexFunc(s.pending, s.separates)
	if end < 0 {
		end = len(s.pending)
	}
	word := s.pending[:end]
	s.pending = s.pending[end:]
	return word
}

func parseNumber(word string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

func (s *scanner) number(what string) float64 {
	if s.err != nil {
		return 0
	}
	word := s.word()
	x, ok := parseNumber(word)
	switch {
	case ok:
		return x
	case word == "":
		s.fail("the file ends where %s should be", what)
	default:
		s.fail("%s is %.30q, not a number", what, word)
	}
	return 0
}

func (s *scanner) positive(what string) float64 {
	x := s.number(what)
	if x <= 0 {
		s.fail("%s is %g, not above 0", what, x)
	}
	return x
}

func (s *scanner) whole(what string, lowest, highest int) int {
	x := s.number(what)
	if x != math.Trunc(x) || x < float64(lowest) || x > float64(highest) {
		s.fail("%s is %g, not a whole number from %d to %d", what, x, lowest, highest)
		return 0
	}
	return int(x)
}

// hasNumber reports whether a number comes next.
func (s scanner) hasNumber() bool {
	_, ok := parseNumber(s.word())
	return ok
}

// angles reads a rising list within the given range.
func (s *scanner) angles(what string, count int, lowest, highest unit.Degrees) []unit.Degrees {
	angles := make([]unit.Degrees, count)
	for i := range angles {
		angles[i] = unit.Degrees(s.number(what))
		if angles[i] < lowest || angles[i] > highest {
			s.fail("%s is %g°, outside %g° to %g°", what, angles[i], lowest, highest)
		}
		if i > 0 && angles[i] <= angles[i-1] {
			s.fail("%s of %g° follows %g°, but they must rise", what, angles[i], angles[i-1])
		}
	}
	return angles
}

// intensities reads a row for each plane.
func (s *scanner) intensities(planes, perPlane int) [][]unit.Candela {
	if planes*perPlane > maxIntensities {
		s.fail("%d×%d intensities are more than the limit of %d", planes, perPlane, maxIntensities)
	}
	var rows [][]unit.Candela
	for len(rows) < planes && s.err == nil {
		row := make([]unit.Candela, perPlane)
		for i := range row {
			row[i] = unit.Candela(s.number("an intensity"))
		}
		rows = append(rows, row)
	}
	return rows
}

const maxLabelBytes = 256

// label makes text from a file short and printable, and drops the quotes round it.
func label(text string) string {
	text = strings.ToValidUTF8(text[:min(len(text), maxLabelBytes)], "")
	text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }), " ")
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}
