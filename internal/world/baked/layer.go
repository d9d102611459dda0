package baked

import "slices"

// Layer is a part of the light of one group, when that is fully on. It is sparse: each list
// holds only what is not black, in the order of its indices.
type Layer struct {
	Group string
	// Direct is set for what comes straight from lamps.
	Direct bool
	// Rough is set for direct light that has only Clusters, and stands in until its lamps are baked.
	Rough bool
	// Tiles and Points hold fine light. Where the light is faint, or not yet refined, Clusters take over.
	Tiles            []Block
	Points, Clusters []Run
}

// FewLamps is how many even a slow renderer draws forward while they await their bake. More get a rough layer.
const FewLamps = 8

// BlockSize is how many tiles, points or clusters are stored together.
const BlockSize = 64

// Run is the light of the points or the clusters from Index × BlockSize on.
type Run struct {
	Index int32
	Lux   [BlockSize]Packed
}

// IsBlack reports whether a run need not be kept.
func (r *Run) IsBlack() bool { return r.Lux == [BlockSize]Packed{} }

// Block is the texel grids of the tiles from Index × BlockSize on.
type Block struct {
	Index int32
	// Ends holds where each tile's texels end.
	Ends   [BlockSize]uint32
	Shapes [BlockSize]Shape
	Texels []Packed
}

// Grid returns a tile's shape and its texels, of which a black tile has none.
func (b *Block) Grid(tile int32) (Shape, []Packed) {
	i, start := tile%BlockSize, uint32(0)
	if i > 0 {
		start = b.Ends[i-1]
	}
	return b.Shapes[i], b.Texels[start:b.Ends[i]]
}

// BlockBuilder makes one block after another. The zero value is ready.
type BlockBuilder struct {
	block Block
	// next counts the tiles that have their end.
	next int32
}

// Set takes the tiles of a block in their order. Those left out are black.
func (b *BlockBuilder) Set(tile int32, grid TexelGrid) {
	b.endBefore(tile % BlockSize)
	b.block.Index, b.block.Shapes[tile%BlockSize] = tile/BlockSize, grid.Shape
	for _, lux := range grid.Texels {
		b.block.Texels = append(b.block.Texels, Pack(lux))
	}
}

func (b *BlockBuilder) endBefore(i int32) {
	for ; b.next < i; b.next++ {
		b.block.Ends[b.next] = uint32(len(b.block.Texels))
	}
}

// Finish returns the block, which has no texels if it is black, and begins the next.
func (b *BlockBuilder) Finish() Block {
	b.endBefore(BlockSize)
	block := b.block
	*b = BlockBuilder{block: Block{Texels: block.Texels[:0]}}
	block.Texels = slices.Clone(block.Texels)
	return block
}
