// Package meshopt decodes the buffer views of EXT_meshopt_compression and
// KHR_meshopt_compression. It uses libmeshoptimizer, except for what the KHR
// extension added after the version that distributions ship.
package meshopt

// The decoders neither allocate nor throw.

// #cgo LDFLAGS: -lmeshoptimizer
// #include <meshoptimizer.h>
import "C"

import (
	"errors"
	"fmt"
	"unsafe"
)

var errDamaged = errors.New("the stream is damaged")

// Decode returns count elements of strideBytes each. mode and filter are the
// extension's names. The caller limits count.
func Decode(data []byte, count, strideBytes int, mode, filter string) ([]byte, error) {
	// The library asserts these conditions, which would end the process.
	if !validMode(mode, count, strideBytes) {
		return nil, fmt.Errorf("mode %.20q cannot have %d elements of %d bytes", mode, count, strideBytes)
	}
	if !validFilter(filter, mode, strideBytes) {
		return nil, fmt.Errorf("filter %.20q does not suit mode %s with elements of %d bytes", filter, mode, strideBytes)
	}
	// The densest coding spends 2 bits on 256 bytes.
	const maxRatio = 1024
	if count*strideBytes > maxRatio*len(data) {
		return nil, fmt.Errorf("%d bytes cannot hold %d elements", len(data), count)
	}
	out := make([]byte, count*strideBytes)
	if !decodeStream(out, data, strideBytes, mode) {
		return nil, errDamaged
	}
	applyFilter(out, strideBytes, filter)
	return out, nil
}

func validMode(mode string, count, strideBytes int) bool {
	switch mode {
	case "ATTRIBUTES":
		return count > 0 && strideBytes > 0 && strideBytes <= 256 && strideBytes%4 == 0
	case "TRIANGLES", "INDICES":
		return count > 0 && (strideBytes == 2 || strideBytes == 4) && (mode == "INDICES" || count%3 == 0)
	}
	return false
}

func validFilter(filter, mode string, strideBytes int) bool {
	switch filter {
	case "", "NONE":
		return true
	case "OCTAHEDRAL", "COLOR":
		return mode == "ATTRIBUTES" && strideBytes <= 8
	case "QUATERNION":
		return mode == "ATTRIBUTES" && strideBytes == 8
	case "EXPONENTIAL":
		return mode == "ATTRIBUTES"
	}
	return false
}

func decodeStream(out, data []byte, strideBytes int, mode string) bool {
	into, count, stride := unsafe.Pointer(&out[0]), C.size_t(len(out)/strideBytes), C.size_t(strideBytes)
	from, size := (*C.uchar)(&data[0]), C.size_t(len(data))
	switch {
	case mode == "TRIANGLES":
		return C.meshopt_decodeIndexBuffer(into, count, stride, from, size) == 0
	case mode == "INDICES":
		return C.meshopt_decodeIndexSequence(into, count, stride, from, size) == 0
	case data[0] == version1Header:
		return decodeVersion1(out, data, strideBytes)
	}
	return C.meshopt_decodeVertexBuffer(into, count, stride, from, size) == 0
}

func applyFilter(out []byte, strideBytes int, filter string) {
	data, count, stride := unsafe.Pointer(&out[0]), C.size_t(len(out)/strideBytes), C.size_t(strideBytes)
	switch filter {
	case "OCTAHEDRAL":
		C.meshopt_decodeFilterOct(data, count, stride)
	case "QUATERNION":
		C.meshopt_decodeFilterQuat(data, count, stride)
	case "EXPONENTIAL":
		C.meshopt_decodeFilterExp(data, count, stride)
	case "COLOR":
		decodeColors(out, strideBytes/4)
	}
}
