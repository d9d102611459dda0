package house

import (
	"lumenwalk/assets/internal/finish"
	"lumenwalk/assets/internal/furniture"
	"lumenwalk/assets/internal/kit"
)

func livingRoom(p kit.Pen) {
	d := kit.NewDice(11)
	joinery(p)
	fireplace(p.At(-6, 0, -3.15).Turn(90), d)
	furniture.Bookcase(p.At(-6, 0, -5.07).Turn(90), d, 2, 7, 0.89, finish.Plain)
	lounge(p.At(-3.5, 0, -3.05), d)
	dining(p.At(0.9, 0, -1.7).Turn(90))
	northWall(p.At(-1.2, 0, -6), d)
	furniture.Fig(p.At(-5.3, 0, -0.7), d, 1.95, finish.Linen)
	furniture.Painting(p.At(3, 1.55, -2.4).Turn(-90), finish.Hills, 1.8, 1.2)
}

func joinery(p kit.Pen) {
	for i := range 10 {
		p.With(finish.Wood, finish.Plain).At(-5.6+0.9*float64(i), ceiling-0.16, -3).Turn(90).Block(6, 0.17, 0.08)
	}
	furniture.Skirting(p, []kit.XY{{-5.68, -6}, {3, -6}, {3, -5.66}}...)
	furniture.Skirting(p, []kit.XY{{3, -4.54}, {3, 0}, {2.8, 0}}...)
	furniture.Door(p.At(3.1, 0, -5.1).Turn(-90), 100)
	furniture.Curtain(p.At(-5.95, 0, -0.14), 0.6, 2.8)
}

func fireplace(p kit.Pen, d kit.Dice) {
	const half, depth = 1.0, 0.42
	stone, soot := p.With(finish.Brick, 0xe8e2d8), p.With(finish.Matt, 0x2c2a28)
	stone.Box(-half, 0.95, 0, half, ceiling, depth)
	stone.Box(-half, 0, 0, -0.6, 0.95, depth)
	stone.Box(0.6, 0, 0, half, 0.95, depth)
	soot.Box(-0.6, 0, 0, 0.6, 0.95, 0.05)
	soot.At(0, 0, 0.235).Portal(-0.6, 0.3, 0.6, 0.95, 0.025, 0.39)
	p.With(finish.Concrete, 0xb4b0a8).At(0, 0, 0.34).Bevelled(2.04, 0.3, 0.66, 0.012)
	for i := range 5 {
		log := p.With(finish.Wood, finish.Plain).Shade(d.Between(0.5, 1)).
			At(0.28, 0.35+0.085*float64(i/3), 0.13+0.1*float64(i%3)+0.05*float64(i/3))
		log.Turn(d.Between(-6, 6)).Roll(90).Cylinder(7, 0.05, 0.56)
	}
	furniture.Painting(p.At(0, 1.8, depth), finish.Hills, 1.44, 0.96)
	furniture.Vase(p.At(-0.8, 0.3, 0.55), finish.Rust)
}

// lounge is the seating round the coffee table, which is at the origin.
func lounge(p kit.Pen, d kit.Dice) {
	furniture.Carpet(p.With(finish.Rug, finish.Plain), 3.4, 3.3)
	sofa := p.At(-0.1, 0, -1.5)
	furniture.Sofa(sofa, 3, 0xdcd6ca)
	furniture.Cushion(sofa.At(-1.02, 0.47, 0.1).Turn(28), finish.Ochre)
	furniture.Cushion(sofa.At(-0.62, 0.47, 0.05).Turn(8), finish.Slate)
	furniture.Cushion(sofa.At(1.02, 0.47, 0.1).Turn(-25), finish.Sage)
	furniture.Armchair(p.At(-0.75, 0, 1.45).Turn(160), 0x94603f)
	furniture.Armchair(p.At(0.6, 0, 1.5).Turn(195), 0x94603f)

	furniture.RoundTable(p.With(finish.Wood, 0xd8c4b0), 0.55, 0.38)
	furniture.BookPile(p.At(0.15, 0.38, -0.2).Turn(30), d, 2)
	furniture.Mug(p.At(0.32, 0.38, 0.15), finish.Chalk)
	vase := p.At(-0.18, 0.38, 0.12)
	furniture.Vase(vase.Scale(0.75), finish.Chalk)
	furniture.Foliage(vase.At(0, 0.38, 0).Scale(0.17), d, 9, 0x6c8c58)
	furniture.RoundTable(p.With(finish.Satin, finish.Charcoal).At(-0.08, 0, 1.75), 0.2, 0.48)
	furniture.FloorLamp(p.At(-1.45, 0, -2.35), finish.Matt)
}

func dining(p kit.Pen) {
	furniture.DiningSet(p, finish.Charcoal)
	furniture.FruitBowl(p.At(0.2, furniture.TableHeight, 0))
	for _, x := range []float64{-0.45, 0.45} {
		furniture.Pendant(p.At(x, 1.75, 0), ceiling-1.75, finish.Charcoal)
	}
}

func northWall(p kit.Pen, d kit.Dice) {
	furniture.Sideboard(p, 4)
	furniture.Painting(p.At(-0.3, 1.6, 0), finish.Shapes, 0.85, 1.1)
	top := p.At(0, furniture.SideboardHeight, 0.24)
	furniture.Vase(top.At(0.6, 0, 0).Scale(1.3), finish.Linen)
	furniture.Vase(top.At(0.86, 0, 0.04).Scale(0.8), finish.Slate)
	furniture.BookPile(top.At(-0.7, 0, 0), d, 3)
}
