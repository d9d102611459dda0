package house

import (
	"fmt"

	"lumenwalk/assets/internal/finish"
	"lumenwalk/assets/internal/furniture"
	"lumenwalk/assets/internal/kit"
	"lumenwalk/internal/base/geom"
)

const corridorGroup = "Corridor"

func corridor(p kit.Pen) {
	furniture.Skirting(p, []kit.XY{{4.6, -4.2}, {4.6, -7.6}, {-2.14, -7.6}}...)
	furniture.Skirting(p, []kit.XY{{-3.4, -7.6}, {-3.4, -6.2}, {3.2, -6.2}, {3.2, -5.66}}...)
	furniture.Carpet(p.With(finish.Rug, 0xd0b8a0).At(0, 0, -6.9), 5, 0.75)
	p.With(finish.Wood, finish.Plain).At(-2.7, 0, -7.7).Portal(-0.56, 0, 0.56, 2.26, 0.08, 0.24)
	furniture.Painting(p.At(-3.4, 1.6, -6.9).Turn(90), finish.Shapes, 0.7, 0.9)
	furniture.Vase(p.At(-3.15, 0, -6.45).Scale(2), finish.Linen)
	furniture.Painting(p.At(-0.9, 1.55, -7.6), finish.Hills, 1.05, 0.7)
	furniture.Painting(p.At(4.6, 1.55, -5.1).Turn(-90), finish.Shapes, 0.6, 0.8)
	furniture.Painting(p.At(-1.5, 1.55, -6.2).Turn(180), finish.Hills, 0.9, 0.6)
	furniture.Bench(p.At(-1.6, 0, -6.4), 1.2)
	furniture.BookPile(p.At(-1.4, 0.445, -6.4), kit.NewDice(1), 3)
	for i, spot := range []struct {
		x   float64
		aim geom.Vec3
	}{{-2.5, geom.V(-1, -1.05, 0)}, {-0.9, geom.V(0, -1, -0.68)}} {
		lamp := kit.Lamp{Name: fmt.Sprint("Corridor ", i+1), Group: corridorGroup, Intensity: 330,
			Temperature: 4000, Range: 4.5, InnerCone: 10, OuterCone: 30}
		furniture.Downlight(p.At(spot.x, windowHead, -6.9), lamp, spot.aim)
	}
}

// stairs go down eastwards from the landing at X = −2.2.
func stairs(p kit.Pen) {
	const risers, going = 17, 0.275
	const rise = -cellarFloor / risers
	for i := 1; i < risers; i++ {
		x, y := -2.2+going*float64(i), -rise*float64(i)
		p.With(finish.Concrete, finish.Stone).Box(x-going, y-2*rise, -9, x, y-0.04, -7.8)
		p.With(finish.Wood, finish.Plain).At(x-going/2+0.012, y-0.04, -8.4).Turn(90).Block(1.2, 0.04, going+0.024)
		p.With(finish.Matt, finish.Charcoal).At(0, y+0.002, 0).Floor(x-0.04, -8.95, x+0.01, -7.85)
	}
	top, bottom := geom.V(-2.2, 0.92, -8.93), geom.V(2.3, cellarFloor+1.03, -8.93)
	toWall := south.Scale(-0.08)
	p.With(finish.Satin, finish.Charcoal).Tube(0.02, top.Add(toWall), top, bottom, bottom.Add(toWall))
	furniture.Downlight(p.At(0.2, windowHead, -8.4), kit.Lamp{Name: "Stairs", Group: corridorGroup, Intensity: 45,
		Temperature: 4000, Range: 7, InnerCone: 10, OuterCone: 35}, geom.V(-0.1, -1, 0))
}
