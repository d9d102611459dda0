package lightmap

import (
	"encoding/binary"
	"unsafe"

	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting/bake/internal/tiles"
	"lumenwalk/scene"
)

// archive reads or writes a solution, so that one description serves both
// ways. Arrays are in this machine's byte order: a cache stays where it is made.
type archive struct {
	reading, short bool
	data           []byte
}

// flat lists the types that hold no pointers, whose bytes can be stored as they are.
type flat interface {
	bool | byte | int32 | uint32 | [3]float32 | baked.Lux | baked.Shape | baked.Chart | baked.Node | baked.Tile
}

func bytesOf[T flat](items []T) []byte {
	var item T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), len(items)*int(unsafe.Sizeof(item)))
}

// number writes n, or reads a number in its place.
func (a *archive) number(n int) int {
	if !a.reading {
		a.data = binary.LittleEndian.AppendUint32(a.data, uint32(n))
		return n
	}
	a.short = a.short || len(a.data) < 4
	if a.short {
		return 0
	}
	n, a.data = int(binary.LittleEndian.Uint32(a.data)), a.data[4:]
	return n
}

// resize transfers a list's length, and makes room for it when reading.
func resize[T scene.Bounce | []scene.Bounce | *baked.Layer | baked.Block | flat](a *archive, items *[]T) {
	if n := a.number(len(*items)); a.reading && n > len(a.data) {
		a.short = true
	} else if a.reading && n > 0 {
		*items = make([]T, n)
	}
}

func array[T flat](a *archive, items *[]T) {
	resize(a, items)
	raw := bytesOf(*items)
	if !a.reading {
		a.data = append(a.data, raw...)
		return
	}
	a.short = a.short || len(raw) > len(a.data)
	a.data = a.data[copy(raw, a.data):]
}

func (a *archive) bounces(all *[]scene.Bounce) {
	resize(a, all)
	for i := range *all {
		b := &(*all)[i]
		a.text(&b.Group)
		array(a, &b.Lux)
		array(a, &b.BackLux)
	}
}

func (a *archive) text(s *string) {
	bytes := []byte(*s)
	array(a, &bytes)
	if a.reading {
		*s = string(bytes)
	}
}

func (a *archive) flag(set *bool) {
	number := a.number(int(tiles.Side(*set)))
	a.short = a.short || number > 1
	if a.reading {
		*set = number == 1
	}
}

func (a *archive) layer(l *baked.Layer) {
	a.text(&l.Group)
	a.flag(&l.Direct)
	array(a, &l.Points)
	resize(a, &l.Blocks)
	for i := range l.Blocks {
		array(a, &l.Blocks[i].Shapes)
		array(a, &l.Blocks[i].Ends)
		array(a, &l.Blocks[i].Texels)
	}
}

func (a *archive) chartMap(m *baked.Map) {
	array(a, &m.ChartOf)
	array(a, &m.PointOf)
	if points := a.number(int(m.Points)); a.reading {
		m.Points = int32(points)
	}
	array(a, &m.Charts)
	array(a, &m.Nodes)
	array(a, &m.Tiles)
}

func (s *Solution) transfer(a *archive) {
	if a.reading {
		s.Map = &baked.Map{}
	}
	a.chartMap(s.Map)
	a.flag(&s.HasLamps)
	array(a, &s.Sunless)
	resize(a, &s.Layers)
	for i := range s.Layers {
		if a.reading {
			s.Layers[i] = &baked.Layer{}
		}
		a.layer(s.Layers[i])
	}
	resize(a, &s.Movers)
	for i := range s.Movers {
		a.bounces(&s.Movers[i])
	}
}
