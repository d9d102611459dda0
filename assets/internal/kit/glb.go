package kit

import (
	"encoding/binary"
	"encoding/json"

	"lumenwalk/internal/base/geom"
	"lumenwalk/lighting"
)

type writer struct {
	document
	data      []byte
	materials map[*Material]int
	// textures is keyed by the contents of the image file.
	textures map[string]int
}

// GLB returns the model as a binary glTF file.
func (m *Model) GLB() ([]byte, error) {
	const quantization = "KHR_mesh_quantization"
	w := &writer{materials: map[*Material]int{}, textures: map[string]int{}}
	w.Asset.Version, w.Asset.Generator = "2.0", "Lumenwalk"
	w.ExtensionsUsed = []string{"KHR_lights_punctual", "KHR_materials_emissive_strength", "KHR_materials_transmission", quantization}
	w.ExtensionsRequired = []string{quantization}
	for _, p := range m.parts {
		w.Scenes[0].Nodes = append(w.Scenes[0].Nodes, w.part(p))
	}
	for _, c := range m.cameras {
		w.Scenes[0].Nodes = append(w.Scenes[0].Nodes, w.camera(c))
	}
	w.Buffers[0].ByteLength = len(w.data)
	text, err := json.Marshal(w.document)
	if err != nil {
		return nil, err
	}
	chunks := append(chunk("JSON", padded(text, ' ')), chunk("BIN\x00", w.data)...)
	header := binary.LittleEndian.AppendUint32([]byte("glTF\x02\x00\x00\x00"), uint32(12+len(chunks)))
	return append(header, chunks...), nil
}

func chunk(kind string, data []byte) []byte {
	return append(append(binary.LittleEndian.AppendUint32(nil, uint32(len(data))), kind...), data...)
}

func padded(data []byte, filler byte) []byte {
	for len(data)%4 != 0 {
		data = append(data, filler)
	}
	return data
}

// push appends to a list and returns the index.
func push[T any](list *[]T, item T) int {
	*list = append(*list, item)
	return len(*list) - 1
}

func (w *writer) part(p *part) int {
	node := nodeDef{Name: p.name}
	var mesh meshDef
	for _, prim := range p.primitives {
		mesh.Primitives = append(mesh.Primitives, w.primitive(prim))
	}
	if mesh.Primitives != nil {
		node.Mesh = new(push(&w.Meshes, mesh))
	}
	for _, l := range p.lamps {
		node.Children = append(node.Children, w.lamp(l))
	}
	if p.path != nil {
		node.Translation = snapped(p.path[0].Position)
		w.animate(len(w.Nodes), p.path)
	}
	return push(&w.Nodes, node)
}

func (w *writer) camera(c camera) int {
	def := cameraDef{Type: "perspective"}
	def.Perspective.YFOV, def.Perspective.ZNear = float32(geom.Radians(float64(c.fov))), 0.05
	return push(&w.Nodes, nodeDef{Name: c.name, Matrix: c.worldFromCamera.Float32(), Camera: new(push(&w.Cameras, def))})
}

func (w *writer) lamp(l placedLamp) int {
	color, gain := peaked(lighting.Blackbody(l.Temperature))
	def := lightDef{Name: l.Name, Type: "point", Color: color, Range: float32(l.Range), Extras: extrasDef{Group: l.Group}}
	def.Intensity = snap(float64(l.Intensity) * gain)
	if l.OuterCone > 0 {
		def.Type, def.Spot.Inner, def.Spot.Outer = "spot", snap(geom.Radians(float64(l.InnerCone))), snap(geom.Radians(float64(l.OuterCone)))
	}
	node := nodeDef{Name: l.Name, Matrix: l.partFromLamp.Float32()}
	node.Extensions.Punctual.Light = new(push(&w.Extensions.Punctual.Lights, def))
	return push(&w.Nodes, node)
}

// peaked scales a colour to glTF's limit of 1, and returns the gain that gives it a luminance of 1.
func peaked(c lighting.RGB) (color [3]float32, gain float64) {
	c = c.Scale(1 / max(c.R, c.G, c.B))
	return snapped(geom.V(c.R, c.G, c.B)), 1 / c.Luminance()
}

func (w *writer) animate(node int, path []Waypoint) {
	times := column(path, func(p Waypoint) float32 { return float32(p.Seconds) })
	places := column(path, func(p Waypoint) [3]float32 { return snapped(p.Position) })
	animation := &w.Animations[0]
	channel := channelDef{Sampler: push(&animation.Samplers, samplerDef{
		Input:  accessor(w, times, accessorDef{ComponentType: float, Type: "SCALAR", Min: times[:1], Max: times[len(times)-1:]}),
		Output: accessor(w, places, accessorDef{ComponentType: float, Type: "VEC3"}),
	})}
	channel.Target.Node, channel.Target.Path = node, "translation"
	animation.Channels = append(animation.Channels, channel)
}
