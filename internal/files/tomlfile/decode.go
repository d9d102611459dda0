// Package tomlfile reads and writes the product's versioned TOML files, with
// messages that name the line, and keeps the user's comments when saving.
package tomlfile

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"lumenwalk/internal/base/prose"
	"lumenwalk/internal/files/textfile"
)

// MaxBytes is the largest file that is read.
const MaxBytes = 32 << 20

// Loose is a top-level key that the document's type has no field for.
type Loose struct {
	Name, Value string
	Line        int
}

// Decode fills a struct from text. A file with no version is version 1. Keys
// that the struct lacks are errors, except for top-level ones named in allowed.
func Decode[T any](text string, newestVersion int, into *T, allowed []string) ([]Loose, error) {
	if err := checkShape(text); err != nil {
		return nil, err
	}
	var top map[string]any
	if err := toml.Unmarshal([]byte(text), &top); err != nil {
		return nil, explain(err, text)
	}
	if version, ok := top["version"].(int64); ok && (version < 1 || version > int64(newestVersion)) {
		return nil, fmt.Errorf("format version %d is not one that this release reads (the newest is %d)", version, newestVersion)
	}
	if err := checkKeys(text, reflect.TypeFor[T](), allowed); err != nil {
		return nil, err
	}
	if err := toml.Unmarshal([]byte(text), into); err != nil {
		return nil, explain(err, text)
	}
	var loose []Loose
	for _, e := range entries(text) {
		if e.table == "" && len(e.key) == 1 && isAllowed(e.key[0], allowed) {
			loose = append(loose, Loose{Name: e.key[0], Value: fmt.Sprint(top[e.key[0]]), Line: e.line})
		}
	}
	return loose, nil
}

func isAllowed(name string, allowed []string) bool {
	for _, a := range allowed {
		if strings.EqualFold(strings.ReplaceAll(name, "-", "_"), a) {
			return true
		}
	}
	return false
}

// checkShape refuses what would exhaust the parser's stack or its time.
func checkShape(text string) error {
	const deepest, mostDots = 64, 4096
	depth, number := 0, 0
	for line := range strings.Lines(text) {
		number++
		code, _, _ := strings.Cut(line, "#")
		depth = max(depth+strings.Count(code, "[")+strings.Count(code, "{"), 0)
		if depth > deepest || strings.Count(line, "[")+strings.Count(line, "{") > deepest || strings.Count(code, ".") > mostDots {
			return fmt.Errorf("line %d: values are nested too deeply", number)
		}
		depth -= strings.Count(code, "]") + strings.Count(code, "}")
	}
	return nil
}

// checkKeys finds the first key that has no field, and suggests the nearest.
func checkKeys(text string, document reflect.Type, allowed []string) error {
	for _, e := range entries(text) {
		t, others := document, allowed
		for _, name := range e.path {
			for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
				t = t.Elem()
			}
			if t.Kind() != reflect.Struct || isAllowed(name, others) {
				break
			}
			names := others[:len(others):len(others)]
			var next reflect.Type
			for field := range t.Fields() {
				tag, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
				if tag != "" && tag != "-" {
					names = append(names, tag)
				}
				if tag != "-" && strings.EqualFold(tag, name) {
					next = field.Type
				}
			}
			if next == nil && isAllowed(name, allowed) {
				return fmt.Errorf("line %d: %q belongs at the top of the file, before any [table]", e.line, name)
			}
			if next == nil {
				return fmt.Errorf("line %d: unknown setting %q; the nearest is %q", e.line, name, prose.Nearest(name, names))
			}
			t, others = next, nil
		}
	}
	return nil
}

var (
	decimalComma = regexp.MustCompile(`=\s*[-+]?\d+,\d`)
	bareWord     = regexp.MustCompile(`=\s*[^\s"'\[{\d+-]`)
	quotedNumber = regexp.MustCompile(`=\s*\[?\s*["']([-+]?[\d.]+|true|false)["']`)
	wrongType    = regexp.MustCompile(`cannot (?:decode|store) TOML (\w+(?: \w+)?) into .*`)
)

func explain(err error, text string) error {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	var at *toml.DecodeError
	if !errors.As(err, &at) {
		return errors.New(message)
	}
	row, _ := at.Position()
	lines := strings.SplitN(text, "\n", row+1)
	line := lines[min(max(row, 1), len(lines))-1]
	switch {
	case wrongType.MatchString(message) && quotedNumber.MatchString(line):
		message = "write a number, true or false without quotes"
	case wrongType.MatchString(message):
		message = wrongType.ReplaceAllString(message, "a value of type $1 does not fit here")
	case lookalike(line) != "":
		message = lookalike(line)
	case strings.HasPrefix(line, "```"):
		message = "``` is a code fence, not TOML; delete the line"
	case decimalComma.MatchString(line):
		message = "write decimals with a point, not a comma"
	case strings.Contains(line, `\`) && textfile.Garbled(line):
		message = textfile.CodePageDoubt
	case strings.Contains(line, `\`):
		message += "; write paths with / or in 'single quotes'"
	case bareWord.MatchString(line):
		message += `; put text in plain "double quotes"`
	}
	return fmt.Errorf("line %d: %s", row, strings.Join(strings.Fields(message), " "))
}
