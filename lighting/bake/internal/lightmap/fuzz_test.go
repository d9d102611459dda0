package lightmap

import (
	"bytes"
	"testing"

	"lumenwalk/internal/world/baked"
	"lumenwalk/scene"
)

// FuzzCachedSolution goes behind the cache's checksum, which no mutation would pass.
func FuzzCachedSolution(f *testing.F) {
	light := []scene.Bounce{{Group: "Lamp", Lux: [][3]float32{{1, 2, 3}}}}
	layer := &baked.Layer{Group: "Lamp", Direct: true, Points: []baked.Lux{{4, 5, 6}}, Blocks: make([]baked.Block, 1)}
	layer.Blocks[0].Append(baked.TexelGrid{Texels: make([]baked.Lux, 4)})
	seed := Solution{Map: &baked.Map{ChartOf: []int32{0}, Tiles: make([]baked.Tile, 1)}, Layers: []*baked.Layer{layer}, Movers: [][]scene.Bounce{light}}
	var written archive
	seed.transfer(&written)
	f.Add(written.data)
	f.Fuzz(func(t *testing.T, data []byte) {
		var s Solution
		read := archive{reading: true, data: data}
		s.transfer(&read)
		if read.short {
			return
		}
		var again archive
		s.transfer(&again)
		if !bytes.HasPrefix(data, again.data) {
			t.Error("what was read is written differently")
		}
	})
}
