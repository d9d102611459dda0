// Package prose turns the clauses of errors and warnings into text for a page or a panel.
package prose

import (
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
