package furniture

import (
	"lumenwalk/assets/internal/finish"
	"lumenwalk/assets/internal/kit"
	"lumenwalk/internal/base/geom"
)

// Barrel draws a hooped cask 0.9 m high.
func Barrel(p kit.Pen) {
	p.With(finish.Wood, 0xe0d4c8).Lathe(14, []kit.XY{{0, 0.03}, {0.25, 0.03}, {0.27, 0}, {0.33, 0.22},
		{0.35, 0.45}, {0.33, 0.68}, {0.27, 0.9}, {0.25, 0.87}, {0, 0.87}}...)
	for _, hoop := range [][]kit.XY{{{0.282, 0.02}, {0.298, 0.08}}, {{0.337, 0.22}, {0.343, 0.28}},
		{{0.343, 0.62}, {0.337, 0.68}}, {{0.298, 0.82}, {0.282, 0.88}}} {
		p.With(finish.Matt, finish.Charcoal).Lathe(14, hoop...)
	}
}

// Bottle draws a wine bottle.
func Bottle(p kit.Pen, color kit.Hex) {
	p.With(finish.Gloss, color).Lathe(6, []kit.XY{{0.04, 0}, {0.04, 0.19}, {0.015, 0.24}}...)
	p.With(finish.Satin, finish.Linen).Lathe(4, []kit.XY{{0.017, 0.235}, {0.017, 0.31}, {0, 0.31}}...)
}

// WineRack draws a grid of square bins of 0.3 m, most with a bottle or two.
func WineRack(p kit.Pen, d kit.Dice, columns, rows int) {
	const bin = 0.3
	wood, width := p.With(finish.Wood, finish.Plain), bin*float64(columns)
	for i := range columns + 1 {
		wood.At(bin*float64(i)-width/2, 0, 0.16).Block(0.035, bin*float64(rows)+0.04, 0.31)
	}
	for j := range rows + 1 {
		wood.At(0, bin*float64(j), 0.155).Block(width, 0.035, 0.3)
	}
	for i := range 2 * columns * rows {
		if d.Chance(0.55) {
			x, y := bin/2*(float64(i%(2*columns))+0.5)-width/2, bin*float64(i/(2*columns))+0.075
			Bottle(p.At(x, y, 0.08).Pitch(90), kit.Pick[kit.Hex](d, 0x24402a, 0x3a2a1c, 0x6c7a48))
		}
	}
}

// Crate draws a slatted box 0.4 m high.
func Crate(p kit.Pen) {
	wood := p.With(finish.Wood, finish.Plain)
	wood.Shade(0.35).Block(0.57, 0.385, 0.41)
	for i := range 3 {
		wood.At(0, 0.145*float64(i), 0).Block(0.6, 0.11, 0.44)
	}
}

// Can draws a jerrycan in the pen's material.
func Can(p kit.Pen) {
	p.Bevelled(0.36, 0.46, 0.18, 0.035)
	p.Tube(0.014, geom.V(-0.12, 0.45, 0), geom.V(-0.1, 0.52, 0), geom.V(0.04, 0.52, 0), geom.V(0.06, 0.45, 0))
	p.At(0.12, 0.45, 0).Cylinder(8, 0.03, 0.06)
}

// Bicycle draws a bicycle that points along +X.
func Bicycle(p kit.Pen, color kit.Hex) {
	rear, front, crank := geom.V(-0.53, 0.35, 0), geom.V(0.55, 0.35, 0), geom.V(-0.1, 0.29, 0)
	seat, head, stem := geom.V(-0.26, 0.82, 0), geom.V(0.38, 0.84, 0), geom.V(0.34, 1.02, 0)
	dark := p.With(finish.Matt, 0x222224)
	for _, hub := range []geom.Vec3{rear, front} {
		wheel := dark.At(hub.X, hub.Y, 0).Pitch(90)
		wheel.Ring(20, 0.325, 0.027)
		for i := range 6 {
			wheel.Tube(0.003, kit.Around(float64(i)/12, 0.31, 0), kit.Around(float64(i)/12, -0.31, 0))
		}
	}
	frame := p.With(finish.Satin, color)
	frame.Tube(0.02, seat, rear, crank, seat, head, crank)
	frame.Tube(0.018, front, head, stem)
	dark.Tube(0.014, geom.V(0.22, 1.02, -0.26), stem, geom.V(0.22, 1.02, 0.26))
	dark.Tube(0.014, seat, geom.V(-0.29, 0.94, 0))
	dark.At(-0.3, 0.93, 0).Bevelled(0.26, 0.05, 0.13, 0.022)
	dark.At(crank.X, crank.Y, 0.02).Pitch(90).Cylinder(10, 0.09, 0.01)
}

// Cat draws a sitting cat.
func Cat(p kit.Pen, color kit.Hex) {
	fur := p.With(finish.Matt, color)
	fur.Lathe(10, []kit.XY{{0.09, 0}, {0.125, 0.06}, {0.11, 0.15}, {0.075, 0.25}, {0.045, 0.33}}...)
	head := fur.At(0, 0.35, 0.025)
	head.Stretch(1.15, 0.95, 1).Ball(10, 0.064)
	for _, side := range sides {
		head.Taper(geom.V(side*0.038, 0.03, 0), geom.V(side*0.06, 0.11, 0), 0.032, 0.001)
		head.With(finish.Gloss, 0xc8d060).At(side*0.028, 0.01, 0.053).Ball(5, 0.011)
		fur.Taper(geom.V(side*0.035, 0, 0.125), geom.V(side*0.035, 0.22, 0.06), 0.022, 0.028)
	}
	fur.Tube(0.018, geom.V(0.05, 0.03, -0.08), geom.V(0.19, 0.03, -0.03), geom.V(0.26, 0.09, 0), geom.V(0.27, 0.2, 0), geom.V(0.23, 0.26, 0))
}
