// Package pingpong builds builtin:ping-pong, after the test scene of Scheel,
// Stamminger and Seidel (2000): a corridor before a dark room and a bright one.
package pingpong

import (
	"fmt"

	"lumenwalk/assets/internal/finish"
	"lumenwalk/assets/internal/furniture"
	"lumenwalk/assets/internal/kit"
	"lumenwalk/internal/base/geom"
)

const ceiling, doorHead = 2.8, 2.3

// Build returns the scene. From the corridor the dark room is on the left.
func Build() *kit.Model {
	m := &kit.Model{}
	shell(m.Part("Shell"))
	darkRoom(m.Part("Dark room furniture"))
	brightRoom(m.Part("Bright room furniture"))
	m.Camera("Middle", geom.V(0, 1.6, 2.3), geom.V(0, 1.05, -3), 50)
	m.Camera("Dark room", geom.V(-1.2, 1.6, 1), geom.V(-3.2, 1.05, -2.6), 50)
	m.Camera("Bright room", geom.V(1.2, 1.6, 1), geom.V(3.2, 1.05, -2.6), 50)
	return m
}

func shell(p kit.Pen) {
	room := func(walls kit.Hex) kit.Lining {
		return kit.Lining{Floor: p.With(finish.Boards, finish.Plain),
			Wall: p.With(finish.Matt, walls), Ceiling: p.With(finish.Matt, finish.Chalk)}
	}
	var s kit.Shell
	s.Fill(kit.Span(-5.2, -0.2, -5.2, 5.2, ceiling+0.2, 3.2), room(finish.Stone))
	s.Carve(kit.Span(-5, 0, 0.1, 5, ceiling, 3), room(0x848a8c))
	s.Carve(kit.Span(-5, 0, -4, -0.1, ceiling, -0.1), room(0xb8bcb8))
	s.Carve(kit.Span(0.1, 0, -5, 5, ceiling, -0.1), room(0xdcdedc))
	for _, x := range []float64{-3, 0.3} {
		s.Carve(kit.Span(x, 0, -0.1, x+2.7, doorHead, 0.1), room(finish.Stone))
		p.With(finish.Wood, finish.Plain).Portal(x-0.05, 0, x+2.75, doorHead+0.05, 0.07, 0.24)
	}
	s.Draw()
}

func darkRoom(p kit.Pen) {
	const group = "Dark room"
	d := kit.NewDice(7)
	furniture.Skirting(p, []kit.XY{{-5, -0.1}, {-5, -4}, {-0.1, -4}, {-0.1, -0.1}}...)
	furniture.Carpet(p.With(finish.Rug, finish.Plain).At(-2.4, 0, -2.3), 3, 2.2)
	sofa := p.At(-2.3, 0, -3.4)
	furniture.Sofa(sofa, 2, finish.Rust)
	furniture.Cushion(sofa.At(-0.55, 0.44, 0.1).Turn(20), finish.Linen)
	furniture.Painting(p.At(-2.3, 1.65, -4), finish.Hills, 1.35, 0.9)
	furniture.Bookcase(p.At(-5, 0, -2.5).Turn(90), d, 3, 5, 0.8, finish.Plain)
	furniture.RoundTable(p.With(finish.Wood, finish.Walnut).At(-2.2, 0, -2.1), 0.45, 0.4)
	furniture.Vase(p.At(-2.2, 0.4, -2.1), finish.Chalk)
	furniture.Armchair(p.At(-3.6, 0, -1.6).Turn(80), finish.Slate)
	furniture.Fig(p.At(-0.7, 0, -3.4), d, 1.6, finish.Linen)
	furniture.FloorLamp(p.At(-3.8, 0, -3.5), finish.Matt)
	furniture.Downlight(p.At(-2, ceiling, -0.6), kit.Lamp{Name: "Night light", Group: group, Intensity: 75,
		Temperature: 4500, Range: 7, InnerCone: 25, OuterCone: 60}, geom.V(-0.5, -0.9, -1))
}

func brightRoom(p kit.Pen) {
	const group = "Bright room"
	furniture.Skirting(p, []kit.XY{{0.1, -0.1}, {0.1, -5}, {5, -5}, {5, -0.1}}...)
	tennisTable(p.At(2.4, 0, -2.4).Turn(90))
	furniture.Bench(p.At(2, 0, -4.7), 1.6)
	furniture.Painting(p.At(2, 1.6, -5), finish.Shapes, 0.85, 1.1)
	furniture.Sideboard(p.At(5, 0, -2.9).Turn(-90), 3)
	furniture.Painting(p.At(5, 1.65, -2.9).Turn(-90), finish.Hills, 1.35, 0.9)
	furniture.Fig(p.At(4.2, 0, -4.4), kit.NewDice(3), 1.8, finish.Rust)
	globe := finish.Glowing("Globe", group, 2500, 5500)
	for i, x := range []float64{1.6, 3.3} {
		lamp := p.At(x, 2.2, -2.4)
		lamp.With(finish.Matt, finish.Charcoal).Tube(0.005, geom.V(0, 0.12, 0), geom.V(0, ceiling-2.2, 0))
		furniture.Bulb(lamp.Scale(3.5), globe,
			kit.Lamp{Name: fmt.Sprint("Globe ", i+1), Group: group, Intensity: 3600, Temperature: 5500, Range: 10})
	}
}
