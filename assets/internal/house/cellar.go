package house

import (
	"fmt"
	"math"

	"lumenwalk/assets/internal/finish"
	"lumenwalk/assets/internal/furniture"
	"lumenwalk/assets/internal/kit"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
)

const (
	cellarHeight = cellarTop - cellarFloor
	// The arcade crosses the cellar at arcadeZ. Behind it the floor is a step higher.
	arcadeZ, stepHeight = -3.3, 0.15
	stepZ               = arcadeZ - 0.1
	arcadeDepth         = 0.44
)

func cellar(p kit.Pen) {
	p = p.At(0, cellarFloor, 0)
	d := kit.NewDice(8)
	arcade(p.At(-3.4, 0, arcadeZ))
	p.With(finish.Concrete, finish.Chalk).Box(-3.4, 0, stepZ-0.1, 4.6, stepHeight+0.01, stepZ+0.02)
	backBays(p.At(0, stepHeight, -0.4).Turn(180), d)
	frontBay(p, d)
	cellarLights(p)
}

// arcade draws three arches along +X.
func arcade(p kit.Pen) {
	const bay, pier, spring, rise, facets = 8.0 / 3, 0.22, 1.75, 0.72, 12
	brick := p.With(finish.Brick, 0xd8ccc0)
	for i := range 4 {
		x := bay * float64(i)
		brick.Box(x-pier, 0, -arcadeDepth/2, x+pier, cellarHeight, arcadeDepth/2)
		p.With(finish.Concrete, finish.Chalk).At(x, spring-0.1, 0).Block(2*pier+0.08, 0.1, arcadeDepth+0.08)
	}
	curve := func(facet int) (x, y float64) {
		sin, cos := math.Sincos(math.Pi * float64(facet%(facets+1)) / facets)
		return bay*(float64(facet/(facets+1))+0.5) - (bay/2-pier)*cos, spring + rise*sin
	}
	for i := range 3 * (facets + 1) {
		if i%(facets+1) == facets {
			continue
		}
		const z = arcadeDepth / 2
		x0, y0 := curve(i)
		x1, y1 := curve(i + 1)
		brick.Polygon(geom.V(x0, y0, z), geom.V(x1, y1, z), geom.V(x1, cellarHeight, z), geom.V(x0, cellarHeight, z))
		brick.Polygon(geom.V(x1, y1, -z), geom.V(x0, y0, -z), geom.V(x0, cellarHeight, -z), geom.V(x1, cellarHeight, -z))
		brick.Polygon(geom.V(x0, y0, -z), geom.V(x1, y1, -z), geom.V(x1, y1, z), geom.V(x0, y0, z))
	}
}

// backBays furnishes the south wall, which faces the pen's +Z; its +X is west.
func backBays(p kit.Pen, d kit.Dice) {
	furniture.WineRack(p.At(2.6, 0, 0), d, 4, 6)
	furniture.WineRack(p.At(-2.7, 0, 0), d, 7, 6)
	board := p.At(0.55, 1.15, 0.02)
	board.With(finish.Matt, 0x303234).Block(2.1, 0.95, 0.03)
	board.With(finish.Matt, finish.Chalk).At(0, 0.54, 0.02).Write("MIND", 0.3)
	board.With(finish.Matt, finish.Chalk).At(0, 0.14, 0.02).Write("THE STEP", 0.25)
	for _, at := range []kit.XY{{-0.7, 0.35}, {0.02, 0.35}, {0.74, 0.35}} {
		furniture.Barrel(p.At(at[0], at[1], 0.1).Pitch(90))
	}
	furniture.Barrel(p.At(-3.6, 0, 1.2))
	furniture.Bottle(p.At(-3.6, 0.87, 1.2), 0x24402a)
}

func frontBay(p kit.Pen, d kit.Dice) {
	furniture.Bicycle(p.At(-1.35, 0, -4.1).Turn(-25).Pitch(6), finish.Chalk)
	furniture.Barrel(p.At(2.45, 0, -3.9))
	furniture.Cat(p.At(2.45, 0.87, -3.9).Turn(170).Scale(1.15), 0x2c2a2a)
	// The two cans are equally bright to the cones. To the rods the blue is much the brighter.
	for i, hue := range []lighting.RGB{{R: 1, G: 0.03, B: 0.02}, {R: 0.03, G: 0.2, B: 1}} {
		const reflectance = 0.17
		can := p.With(finish.Matt, finish.Plain).Tint(hue.Scale(reflectance / hue.Luminance()))
		furniture.Can(can.At(0.3+0.52*float64(i), stepHeight, -3.2).Scale(1.15))
	}
	for _, at := range []geom.Vec3{{X: 3.5, Z: -3.9}, {X: 4.15, Z: -4}, {X: 3.8, Y: 0.4, Z: -3.92}, {X: -2.9, Z: -5.2}} {
		furniture.Crate(p.At(at.X, at.Y, at.Z).Turn(d.Between(-12, 12)))
	}
	p.With(finish.Matt, 0x8a6a50).Tube(0.035, geom.V(-3.4, 2.6, -3.7), geom.V(4.6, 2.6, -3.7))
}

// cellarLights hangs the lamp, and the pilot lights, which the piers hide from the door.
func cellarLights(p kit.Pen) {
	const lampGroup, pilotGroup = "Cellar lamp", "Pilot lights"
	glow := finish.Glowing("Cellar bulb", lampGroup, 8000, 5000)
	for i, at := range []kit.XY{{0.2, -5.4}, {1.3, -1.9}} {
		lamp := p.At(at[0], 2.35, at[1])
		furniture.Pendant(lamp.At(0, 0.08, 0), cellarHeight-2.43, finish.Sage)
		furniture.Bulb(lamp, glow, kit.Lamp{Name: fmt.Sprint("Cellar lamp ", i+1), Group: lampGroup, Intensity: 600, Temperature: 5000, Range: 8})
	}
	for i, pilot := range []struct {
		at        geom.Vec3
		intensity unit.Candela
	}{{geom.V(2.05, 1.4, arcadeZ+0.36), 5}, {geom.V(-0.85, 1.4, arcadeZ+0.36), 0.6}, {geom.V(-0.6, 2.3, -7.45), 0.4}} {
		mount := p.At(pilot.at.X, pilot.at.Y, pilot.at.Z)
		mount.With(finish.Matt, finish.Chalk).At(0, 0.1, -0.09).Block(0.1, 0.06, 0.14)
		mount.Light(kit.Lamp{Name: fmt.Sprint("Pilot light ", i+1), Group: pilotGroup,
			Intensity: pilot.intensity, Temperature: 6000, Range: 9}, furniture.Down)
	}
}
