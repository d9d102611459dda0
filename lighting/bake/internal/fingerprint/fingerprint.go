// Package fingerprint hashes a value with all that it leads to, so that a cache
// key needs no list of fields, and none can be left out of it.
package fingerprint

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"hash/crc32"
	"math"
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

// Sum is a fingerprint.
type Sum [sha256.Size]byte

// Of returns the fingerprint of a value: its fields, exported or not, and what
// its pointers, slices, maps and interfaces hold. It is the same in every run of
// one program. It panics on a function or a channel, whose contents it cannot see.
func Of[T any](value *T) Sum { return of(reflect.ValueOf(value)) }

func of(v reflect.Value) Sum {
	w := walker{sum: sha256.New(), seen: map[pointer]int{}}
	w.walk(v)
	return Sum(w.sum.Sum(nil))
}

type pointer struct {
	address unsafe.Pointer
	to      reflect.Type
}

type walker struct {
	sum hash.Hash
	// seen numbers the pointers that have been followed, from 1.
	seen    map[pointer]int
	scratch [8]byte
}

func (w *walker) number(n uint64) {
	binary.LittleEndian.PutUint64(w.scratch[:], n)
	w.sum.Write(w.scratch[:])
}

func (w *walker) flag(set bool) {
	if set {
		w.number(1)
	} else {
		w.number(0)
	}
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func (w *walker) bytes(data []byte) {
	const large = 1 << 16
	w.number(uint64(len(data)))
	if len(data) < large {
		w.sum.Write(data)
		return
	}
	// Two checksums make 64 bits, and are several times faster on many megabytes.
	w.number(uint64(crc32.ChecksumIEEE(data))<<32 | uint64(crc32.Checksum(data, castagnoli)))
}

func (w *walker) walk(v reflect.Value) {
	switch {
	case v.CanInt():
		w.number(uint64(v.Int()))
	case v.CanUint():
		w.number(v.Uint())
	case v.CanFloat():
		w.number(math.Float64bits(v.Float()))
	default:
		w.walkOther(v)
	}
}

func (w *walker) walkOther(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		w.flag(v.Bool())
	case reflect.String:
		w.bytes([]byte(v.String()))
	case reflect.Struct:
		for i := range v.NumField() {
			w.walk(v.Field(i))
		}
	case reflect.Array, reflect.Slice:
		w.list(v)
	case reflect.Map:
		w.entries(v)
	case reflect.Pointer:
		w.follow(v)
	case reflect.Interface:
		w.flag(v.IsNil())
		if !v.IsNil() {
			w.bytes([]byte(v.Elem().Type().String()))
			w.walk(v.Elem())
		}
	default:
		panic("no fingerprint can be taken of " + v.Type().String())
	}
}

func (w *walker) list(v reflect.Value) {
	w.number(uint64(v.Len()))
	if item := v.Type().Elem(); v.Kind() == reflect.Slice && onlyNumbers(item) {
		w.bytes(unsafe.Slice((*byte)(v.UnsafePointer()), v.Len()*int(item.Size())))
		return
	}
	for i := range v.Len() {
		w.walk(v.Index(i))
	}
}

// onlyNumbers reports whether every byte of a type belongs to a number.
func onlyNumbers(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return onlyNumbers(t.Elem())
	case reflect.Struct:
		var size uintptr
		for field := range t.Fields() {
			if !onlyNumbers(field.Type) {
				return false
			}
			size += field.Type.Size()
		}
		return size == t.Size()
	}
	return t.Kind() >= reflect.Int && t.Kind() <= reflect.Float64
}

// entries hashes each apart, as a map has no order.
func (w *walker) entries(v reflect.Value) {
	var sums []string
	for entry := v.MapRange(); entry.Next(); {
		key, value := of(entry.Key()), of(entry.Value())
		sums = append(sums, string(key[:])+string(value[:]))
	}
	slices.Sort(sums)
	w.bytes([]byte(strings.Join(sums, "")))
}

// follow hashes what is shared once, and after that by its number.
func (w *walker) follow(v reflect.Value) {
	w.flag(v.IsNil())
	if v.IsNil() {
		return
	}
	p := pointer{address: v.UnsafePointer(), to: v.Type()}
	w.number(uint64(w.seen[p]))
	if w.seen[p] == 0 {
		w.seen[p] = len(w.seen) + 1
		w.walk(v.Elem())
	}
}
