package step

import (
	"iter"
	"math"
	"strconv"
	"strings"
)

// Value is an attribute as it is written: a number, a string, a reference, a
// list, or one of those inside a type's name, as in IFCLENGTHMEASURE(2.).
type Value string

// Given reports whether there is a value: not $, *, or nothing.
func (v Value) Given() bool { return v != "" && v[0] != '$' && v[0] != '*' }

// word returns the value without what follows a number, a reference or a choice.
func (v Value) word() string {
	for i := range len(v) {
		if v[i] <= ' ' || v[i] == '/' {
			return string(v[:i])
		}
	}
	return string(v)
}

// ID returns the entity that v refers to, or −1.
func (v Value) ID() int {
	if len(v) < 2 || v[0] != '#' {
		return -1
	}
	id, err := strconv.Atoi(v[1:].word())
	if err != nil {
		return -1
	}
	return id
}

// Type returns the name round a typed value, in upper case, or "".
func (v Value) Type() string {
	if v == "" || v[0] < 'A' {
		return ""
	}
	name, _, _ := strings.Cut(string(v), "(")
	return typeName(name)
}

// Plain returns the value inside a type's name, or v if it has none.
func (v Value) Plain() Value {
	if v == "" || v[0] < 'A' {
		return v
	}
	return v[max(strings.IndexByte(string(v), '('), 0):].At(0)
}

// Number reports false for anything but a finite number.
func (v Value) Number() (x float64, ok bool) {
	if !v.Given() {
		return 0, false
	}
	x, err := strconv.ParseFloat(v.Plain().word(), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, false
	}
	return x, true
}

// Choice returns a value such as .METRE. or .T. in upper case, without its dots.
func (v Value) Choice() string {
	if !v.Given() {
		return ""
	}
	return strings.ToUpper(strings.Trim(v.Plain().word(), "."))
}

// Items yields the members of a list. Anything else has none.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if v == "" || v[0] != '(' {
			return
		}
		for rest := skipBlank(string(v[1:])); rest != "" && rest[0] != ')'; {
			length := itemLength(rest)
			if !yield(Value(rest[:length])) {
				return
			}
			rest = skipBlank(strings.TrimPrefix(rest[length:], ","))
		}
	}
}

// At returns a member of a list, counted from 0, or nothing.
func (v Value) At(index int) Value {
	for item := range v.Items() {
		if index == 0 {
			return item
		}
		index--
	}
	return ""
}

func itemLength(text string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\'', '/':
			i = endOfQuoted(text, i)
		case '(':
			depth++
		case ')':
			if depth == 0 {
				return i
			}
			depth--
		case ',':
			if depth == 0 {
				return i
			}
		}
	}
	return len(text)
}
