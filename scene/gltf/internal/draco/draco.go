// Package draco decodes KHR_draco_mesh_compression streams with libdraco.
package draco

// #cgo CXXFLAGS: -std=c++17
// #cgo windows CXXFLAGS: -O2
// #cgo LDFLAGS: -ldraco
// #include "shim.h"
import "C"

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unsafe"
)

// Mesh is a decoded list of triangles.
type Mesh struct {
	Points int
	// Indices holds three valid points a triangle.
	Indices []uint32
	// Attributes holds those that were asked for, by their ID.
	Attributes map[uint32]Attribute
}

// Attribute is one tightly packed element for each point.
type Attribute struct {
	// ComponentType is glTF's code, such as 5126 for float32.
	ComponentType, Components int
	Data                      []byte
}

// decode is Decoder.Decode, in this process and with no limits on time or memory.
func decode(data []byte, ids []uint32, maxPoints, maxTriangles int) (*Mesh, error) {
	if len(data) == 0 {
		return nil, errors.New("the stream is empty")
	}
	result := C.lw_draco_decode(unsafe.Pointer(&data[0]), C.size_t(len(data)), C.uint64_t(maxPoints), C.uint64_t(maxTriangles))
	if result.mesh == nil {
		return nil, errors.New(strings.TrimSuffix(C.GoString(&result.error[0]), "."))
	}
	defer C.lw_draco_free(result.mesh)
	m := &Mesh{Points: int(result.points), Indices: make([]uint32, 3*int(result.triangles)), Attributes: map[uint32]Attribute{}}
	C.lw_draco_indices(result.mesh, (*C.uint32_t)(unsafe.SliceData(m.Indices)))
	if len(m.Indices) > 0 && int(slices.Max(m.Indices)) >= m.Points {
		return nil, errors.New("a triangle uses a point that does not exist")
	}
	for _, id := range ids {
		layout := C.lw_draco_attribute_layout(result.mesh, C.uint32_t(id))
		if layout.component_type == 0 || layout.components > 4 {
			return nil, fmt.Errorf("attribute %d is missing, or of a type that glTF does not have", id)
		}
		a := Attribute{int(layout.component_type), int(layout.components), make([]byte, m.Points*int(layout.element_bytes))}
		if C.lw_draco_attribute(result.mesh, C.uint32_t(id), (*C.uint8_t)(unsafe.SliceData(a.Data))) == 0 {
			return nil, fmt.Errorf("attribute %d is damaged", id)
		}
		m.Attributes[id] = a
	}
	return m, nil
}
