package furniture

import (
	"lumenwalk/assets/internal/finish"
	"lumenwalk/assets/internal/kit"
	"lumenwalk/internal/base/geom"
)

func binding(d kit.Dice) kit.Hex {
	return kit.Pick(d, finish.Chalk, finish.Linen, finish.Linen, finish.Stone, finish.Rust,
		finish.Ochre, finish.Sage, finish.Slate, finish.Charcoal, 0x2f4554, 0x7a3b32)
}

// Bookcase draws shelves 0.32 m deep, in bays, filled with books and pots.
func Bookcase(p kit.Pen, d kit.Dice, bays, shelves int, bayWidth float64, color kit.Hex) {
	const pitch, board, depth = 0.38, 0.03, 0.32
	height, wood := pitch*float64(shelves)+0.08+board, p.With(finish.Wood, color)
	left := -bayWidth * float64(bays) / 2
	for i := range bays + 1 {
		wood.At(left+bayWidth*float64(i), 0, 0).Roll(90).Box(0, -board/2, 0, height+0.004, board/2, depth+0.006)
	}
	for j := range shelves + 1 {
		y := 0.08 + pitch*float64(j)
		wood.Box(left, y, 0, -left, y+board, depth)
		for i := 0; i < bays && j < shelves; i++ {
			fillShelf(p.At(left+bayWidth*float64(i)+board, y+board, 0), d, bayWidth-2*board)
		}
	}
}

func fillShelf(p kit.Pen, d kit.Dice, width float64) {
	run := width * d.Between(0.4, 0.95)
	start, spare := 0.0, (run+width)/2
	if d.Chance(0.5) {
		start, spare = width-run, (width-run)/2
	}
	for x := start; x < start+run-0.05; {
		thickness := d.Between(0.025, 0.05)
		book(p.With(finish.Matt, binding(d)).At(x, 0, 0), thickness, d.Between(0.2, 0.29), d.Between(0.24, 0.28))
		x += thickness + 0.002
	}
	switch ornament := p.At(spare, 0, 0.18); {
	case width-run > 0.3 && d.Chance(0.5):
		BookPile(ornament, d, 3)
	case width-run > 0.2:
		Vase(ornament.Scale(d.Between(0.5, 0.8)), binding(d))
	}
}

// book draws only the spine, the covers and the top.
func book(p kit.Pen, thickness, height, depth float64) {
	p.At(0, 0, depth).Panel(0, 0, thickness, height)
	p.Turn(-90).Panel(0.05, 0, depth, height)
	p.At(thickness, 0, 0).Turn(90).Panel(-depth, 0, -0.05, height)
	p.With(finish.Matt, finish.Linen).
		Polygon(geom.V(0, height, 0.05), geom.V(0, height, depth), geom.V(thickness, height, depth), geom.V(thickness, height, 0.05))
}

// BookPile draws books lying flat, each 3 cm thick.
func BookPile(p kit.Pen, d kit.Dice, count int) {
	for i := range count {
		k := float64(i)
		p.With(finish.Matt, binding(d)).At(0, 0.03*k, 0).Turn(d.Between(-10, 10)).Block(0.27-0.02*k, 0.029, 0.2-0.01*k)
	}
}
