// Package step reads the text form of ISO 10303-21, in which IFC is written.
// It knows no schema. An attribute stays text until it is asked for, as most
// of a building's file is never needed.
package step

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"lumenwalk/internal/files/textfile"
)

const (
	opening = "ISO-10303-21"
	closing = "END-ISO-10303-21"
)

// File is the entities of a file.
type File struct {
	// Header holds those that have no ID, such as FILE_SCHEMA.
	Header []Entity
	// Entities are in the file's order.
	Entities []Entity
	places   map[int]int
}

// Entity is a record such as #12=IFCDIRECTION((0.,1.)). The zero value has no attributes.
type Entity struct {
	ID int
	// Type is in upper case.
	Type       string
	Attributes Value
}

// At returns an attribute, counted from 0.
func (e Entity) At(index int) Value { return e.Attributes.At(index) }

// Is reports whether a file that starts with head is in this form.
func Is(head []byte) bool {
	return strings.HasPrefix(skipBlank(textfile.Decode(head)), opening)
}

// Find returns the entity that a value refers to.
func (f *File) Find(reference Value) (e Entity, found bool) {
	place, found := f.places[reference.ID()]
	if !found {
		return Entity{}, false
	}
	return f.Entities[place], true
}

var errCut = errors.New("the file is cut short: it does not end with " + closing)

// CheckEnds refuses a file that does not start and end as it must. Its middle may be left out.
func CheckEnds(data []byte) error {
	const endBytes = 1 << 16
	if !Is(data[:min(len(data), endBytes)]) {
		return errors.New("the file does not start with " + opening)
	}
	// Without its zero bytes, UTF-16 spells the same word.
	tail := bytes.ReplaceAll(data[max(len(data)-endBytes, 0):], []byte{0}, nil)
	if !bytes.Contains(tail, []byte(closing)) {
		return errCut
	}
	return nil
}

// Parse finds the entities in data, which may have any text encoding.
func Parse(data []byte) (*File, error) {
	err := CheckEnds(data)
	if err != nil {
		return nil, err
	}
	text := textfile.Decode(data)
	f := &File{places: map[int]int{}}
	for rest := skipBlank(text); !strings.HasPrefix(rest, closing); {
		length, err := statementLength(rest)
		if err == nil {
			err = f.add(rest[:length])
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", 1+strings.Count(text[:len(text)-len(rest)], "\n"), err)
		}
		rest = skipBlank(rest[length+1:])
	}
	return f, nil
}

// statementLength returns where the next semicolon is.
func statementLength(text string) (int, error) {
	const deepest = 32
	depth, assigned := 0, false
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '=':
			if assigned {
				return 0, errors.New("a record does not end before the next starts")
			}
			assigned = true
		case '\'', '/':
			i = endOfQuoted(text, i)
		case '(':
			depth++
			if depth > deepest {
				return 0, fmt.Errorf("lists are nested more than %d deep", deepest)
			}
		case ')':
			depth--
		case ';':
			if depth != 0 {
				return 0, errors.New("the brackets do not match")
			}
			return i, nil
		}
	}
	return 0, errors.New("a record, a string or a comment never ends")
}

func (f *File) add(statement string) error {
	const mostInHeader, mostEntities = 100, 20_000_000
	open := strings.IndexByte(statement, '(')
	if open < 0 {
		return nil // a section's start or end
	}
	name, attributes := statement[:open], Value(statement[open:])
	if statement[0] != '#' {
		if len(f.Header) < mostInHeader {
			f.Header = append(f.Header, Entity{Type: typeName(name), Attributes: attributes})
		}
		return nil
	}
	number, name, assigned := strings.Cut(name[1:], "=")
	id, err := strconv.Atoi(strings.TrimSpace(number))
	name = typeName(name)
	if err != nil || !assigned || id < 0 || strings.ContainsFunc(name, outsideNames) {
		return errors.New("a record does not start as #12=NAME(")
	}
	if len(f.Entities) == mostEntities {
		return fmt.Errorf("more than the limit of %d records", mostEntities)
	}
	e := Entity{ID: id, Type: name, Attributes: attributes}
	if place, repeated := f.places[id]; repeated {
		if f.Entities[place] != e {
			return fmt.Errorf("#%d is defined twice", id)
		}
		return nil
	}
	f.places[id] = len(f.Entities)
	f.Entities = append(f.Entities, e)
	return nil
}

func outsideNames(c rune) bool { return (c < 'A' || c > 'Z') && (c < '0' || c > '9') && c != '_' }

func typeName(text string) string { return strings.ToUpper(strings.TrimSpace(skipBlank(text))) }

// endOfQuoted returns the last byte of the string or comment that starts at i,
// or i if none does. A doubled quote reads as two strings in a row.
func endOfQuoted(text string, i int) int {
	start, end := "'", "'"
	if text[i] == '/' {
		start, end = "/*", "*/"
	}
	if !strings.HasPrefix(text[i:], start) {
		return i
	}
	length := strings.Index(text[i+len(start):], end)
	if length < 0 {
		return len(text) - 1
	}
	last := i + len(start) + length + len(end) - 1
	for start == "'" && strings.HasSuffix(text[i:last], `\S\`) {
		// The escape may take an apostrophe that is not doubled. The string goes on, unless its list does.
		after := len(text) - len(strings.TrimLeft(text[last:], "'"))
		if after == len(text) || text[after] == ',' || text[after] == ')' {
			return after - 1
		}
		next := strings.IndexByte(text[after:], '\'')
		if next < 0 {
			return len(text) - 1
		}
		last = after + next
	}
	return last
}

// skipBlank drops leading spaces and comments.
func skipBlank(text string) string {
	for len(text) > 0 {
		switch {
		case text[0] <= ' ':
			text = text[1:]
		case strings.HasPrefix(text, "/*"):
			text = text[endOfQuoted(text, 0)+1:]
		default:
			return text
		}
	}
	return text
}
