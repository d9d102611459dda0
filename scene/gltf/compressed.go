package gltf

import (
	"cmp"
	"maps"
	"slices"

	"lumenwalk/scene/gltf/internal/meshopt"
)

func (v *bufferView) meshopt() *meshoptStream { return cmp.Or(v.Extensions.KHR, v.Extensions.EXT) }

func (l *loader) decodeMeshopt(s *meshoptStream) ([]byte, error) {
	compressed, err := l.spanBytes(s.span)
	if err != nil {
		return nil, err
	}
	data, err := meshopt.Decode(compressed, int(s.Count), int(s.ByteStride), s.Mode, s.Filter)
	if err != nil {
		return nil, malformed("meshopt: %v", err)
	}
	return data, nil
}

// decodeDraco fills s.decoded and s.corners.
func (s *source) decodeDraco(stream *dracoStream) error {
	compressed, err := s.view(stream.BufferView)
	if err != nil {
		return err
	}
	ids := map[uint32]bool{}
	for _, id := range stream.Attributes {
		ids[uint32(id)] = true
	}
	// Exporters declare the counts from before compression, which changes them a little.
	vertices, triangles := s.doc.primitiveSize(s.primitive)
	const slack = 64
	m, err := s.draco.Decode(compressed, slices.Sorted(maps.Keys(ids)), 2*int(vertices)+slack, 2*int(max(triangles, vertices))+slack)
	if err != nil {
		return malformed("Draco: %v", err)
	}
	s.corners, s.decoded = m.Indices, map[string]*elements{}
	for name, id := range stream.Attributes {
		a := m.Attributes[uint32(id)]
		e := &elements{data: a.Data, count: m.Points, components: a.Components, componentType: integer(a.ComponentType)}
		e.strideBytes = e.elementBytes()
		if index, ok := s.Attributes[name]; ok && int(index) < len(s.doc.Accessors) {
			e.normalized = s.doc.Accessors[index].Normalized
		}
		s.decoded[name] = e
	}
	if s.decoded["POSITION"] == nil {
		return malformed("Draco: the stream has no positions")
	}
	return nil
}
