package kit

import (
	"bytes"
	"encoding/binary"

	"lumenwalk/internal/base/geom"
)

func (w *writer) primitive(p *primitive) primitiveDef {
	bounds := geom.EmptyBox()
	for _, v := range p.vertices {
		bounds = bounds.Grow(geom.FromFloat32(v.position))
	}
	lo, hi := bounds.Min.Float32(), bounds.Max.Float32()
	attributes := map[string]int{
		"POSITION": accessor(w, column(p.vertices, func(v vertex) [3]float32 { return v.position }),
			accessorDef{ComponentType: float, Type: "VEC3", Min: lo[:], Max: hi[:]}),
		"NORMAL": accessor(w, column(p.vertices, func(v vertex) [4]int8 { return v.normal }),
			accessorDef{ComponentType: signedByte, Type: "VEC3", Normalized: true}),
		"COLOR_0": accessor(w, column(p.vertices, func(v vertex) [4]uint16 { return v.color }),
			accessorDef{ComponentType: unsignedShort, Type: "VEC4", Normalized: true}),
	}
	if p.material.textured() {
		attributes["TEXCOORD_0"] = accessor(w, column(p.vertices, func(v vertex) [2]float32 { return v.uv }),
			accessorDef{ComponentType: float, Type: "VEC2"})
	}
	indices := accessor(w, p.indices, accessorDef{ComponentType: unsignedShort, Type: "SCALAR"})
	return primitiveDef{Attributes: attributes, Indices: indices, Material: w.material(p.material)}
}

func column[Row, Field any](rows []Row, field func(Row) Field) []Field {
	fields := make([]Field, len(rows))
	for i, row := range rows {
		fields[i] = field(row)
	}
	return fields
}

type element interface {
	uint16 | float32 | [2]float32 | [3]float32 | [4]int8 | [4]uint16
}

func accessor[T element](w *writer, values []T, def accessorDef) int {
	data, _ := binary.Append(nil, binary.LittleEndian, values) // every element has a fixed size
	def.BufferView, def.Count = w.view(data), len(values)
	if def.ComponentType == signedByte {
		w.BufferViews[def.BufferView].ByteStride = 4
	}
	return push(&w.Accessors, def)
}

func (w *writer) view(data []byte) int {
	view := viewDef{ByteOffset: len(w.data), ByteLength: len(data)}
	w.data = padded(append(w.data, data...), 0)
	return push(&w.BufferViews, view)
}

func (w *writer) material(m *Material) int {
	if index, known := w.materials[m]; known {
		return index
	}
	def := materialDef{Name: m.Name, DoubleSided: m.DoubleSided, Extras: extrasDef{Group: m.Group}}
	def.PBR.Roughness = m.Roughness
	if m.Image != nil {
		def.PBR.Texture = &textureRef{Index: w.texture(m.Image())}
	}
	if m.GlowImage != nil {
		def.EmissiveTexture = &textureRef{Index: w.texture(m.GlowImage())}
	}
	if m.Cutout {
		def.AlphaMode = "MASK"
	}
	if t := m.Transmittance; t > 0 {
		def.PBR.Color, def.Extensions.Transmission.Factor = [4]float64{t, t, t, 1}, 1
	}
	if m.Glow > 0 {
		color, gain := peaked(m.GlowColor)
		def.Emissive, def.Extensions.Emission.Strength = color, snap(float64(m.Glow)*gain)
	}
	w.materials[m] = push(&w.Materials, def)
	return w.materials[m]
}

func (w *writer) texture(file []byte) int {
	if index, known := w.textures[string(file)]; known {
		return index
	}
	image := imageDef{BufferView: w.view(file), MimeType: "image/jpeg"}
	if bytes.HasPrefix(file, []byte("\x89PNG")) {
		image.MimeType = "image/png"
	}
	w.textures[string(file)] = push(&w.Textures, textureDef{Source: push(&w.Images, image)})
	return w.textures[string(file)]
}
