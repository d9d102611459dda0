package house

import (
	"lumenwalk/assets/internal/finish"
	"lumenwalk/assets/internal/furniture"
	"lumenwalk/assets/internal/kit"
	"lumenwalk/internal/base/geom"
)

const studyGroup = "Study"

func study(p kit.Pen) {
	d := kit.NewDice(5)
	glow := finish.Glowing("Study bulb", studyGroup, 1200, 5000)
	furniture.Skirting(p, []kit.XY{{4.46, -4}, {8, -4}, {8, 0}, {6.6, 0}}...)
	furniture.Skirting(p, []kit.XY{{5.6, 0}, {3.2, 0}, {3.2, -4}}...)
	furniture.Door(p.At(3.9, 0, -4.1), 92)
	furniture.Carpet(p.With(finish.Cloth, 0x8c9aa4).At(6.1, 0, -2.1), 2.4, 2.8)
	furniture.Bookcase(p.At(8, 0, -2.3).Turn(-90), d, 4, 6, 0.78, finish.Walnut)
	desk(p.At(6.2, 0, -2.2).Turn(90), d, glow)
	furniture.Armchair(p.At(4.9, 0, -0.75).Turn(150), finish.Ochre)
	furniture.Fig(p.At(7.25, 0, -0.45), d, 1.5, finish.Rust)
	furniture.Painting(p.At(4.7, 1.65, 0).Turn(180), finish.Shapes, 0.7, 0.9)
	furniture.Painting(p.At(6.4, 1.6, -4), finish.Hills, 1.2, 0.8)

	pendant := p.At(6.2, 2.15, -2.2)
	pendant.With(finish.Matt, finish.Charcoal).Tube(0.005, geom.V(0, 0.15, 0), geom.V(0, ceiling-2.15, 0))
	furniture.Bulb(pendant.Scale(4), glow, kit.Lamp{Name: "Study pendant", Group: studyGroup, Intensity: 555, Temperature: 5000, Range: 6})
	furniture.Downlight(p.At(6.3, ceiling, -2.9), kit.Lamp{Name: "Study shelves", Group: studyGroup, Intensity: 400, Temperature: 5000,
		Range: 6, InnerCone: 20, OuterCone: 55}, furniture.Down.Add(east.Scale(1.1)).Add(south.Scale(0.4)))
}

// desk has its chair on the +Z side.
func desk(p kit.Pen, d kit.Dice, glow *kit.Material) {
	furniture.Table(p, 1.7, 0.8, finish.Plain)
	furniture.Chair(p.At(0.05, 0, 0.62).Turn(170), finish.Rust)
	top := p.At(0, furniture.TableHeight, 0)
	furniture.DeskLamp(top.At(-0.68, 0, -0.12).Turn(70), glow,
		kit.Lamp{Name: "Desk lamp", Group: studyGroup, Intensity: 85, Temperature: 4200, Range: 3, InnerCone: 30, OuterCone: 60})
	furniture.BookPile(top.At(0.62, 0, -0.15), d, 4)
	furniture.Mug(top.At(0.36, 0, 0.18), finish.Slate)
	for i, turn := range []float64{8, -14} {
		top.With(finish.Matt, finish.Chalk).At(-0.3+0.27*float64(i), 0.002*float64(i), 0.05).Turn(turn).Block(0.21, 0.003, 0.297)
	}
}
