// Package prose turns the clauses of errors and warnings into text for a page or a panel.
package prose

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Capital returns text with its first letter in upper case.
func Capital(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// Sentence returns a clause with a capital and one full stop.
func Sentence(clause string) string { return Capital(strings.TrimSuffix(clause, ".")) + "." }

// List quotes the first few names, each cut to some runes, and counts the rest.
func List(names []string, most, runes int) string {
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, fmt.Sprintf("%.*q", runes, name))
	}
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-most)
	}
	return strings.Join(quoted, ", ")
}

// Names counts the uses of each name.
type Names map[string]int

// Unique takes a name, or if that is taken the first free one of "name (2)", "name (3)" and so on.
func (taken Names) Unique(name string) string {
	unique := name
	for taken[unique] > 0 {
		taken[name]++
		unique = fmt.Sprintf("%s (%d)", name, taken[name])
	}
	taken[unique]++
	return unique
}

// Natural compares names as people sort them: in any letter case, and with runs of digits by their value.
func Natural(a, b string) int {
	x, y := runs.FindAllString(strings.ToLower(a), -1), runs.FindAllString(strings.ToLower(b), -1)
	return cmp.Or(slices.CompareFunc(x, y, compareRuns), strings.Compare(a, b))
}

var runs = regexp.MustCompile(`[0-9]+|[^0-9]+`)

func compareRuns(a, b string) int {
	isNumber := func(run string) bool { return run[0] >= '0' && run[0] <= '9' }
	if !isNumber(a) || !isNumber(b) {
		return strings.Compare(a, b)
	}
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(len(a)-len(b), strings.Compare(a, b))
}
