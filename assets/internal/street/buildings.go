package street

import (
	"fmt"

	"lumenwalk/assets/internal/finish"
	"lumenwalk/assets/internal/furniture"
	"lumenwalk/assets/internal/kit"
	"lumenwalk/assets/internal/texture"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting"
)

const (
	shopGroup, flatGroup = "Shops", "Flats"

	frontage, bays           = 12.0, 4
	bayWidth                 = frontage / bays
	shopHeight, storeyHeight = 4.2, 3.1
)

var (
	darkBay  = &kit.Material{Name: "Facade", Roughness: 1, Image: texture.Bay}
	warmBay  = lit(finish.Glowing("Warm flat", flatGroup, 22, 3400), texture.Bay, texture.BayGlow)
	coolBay  = lit(finish.Glowing("Cool flat", flatGroup, 6, 5000), texture.Bay, texture.BayGlow)
	warmShop = lit(finish.Glowing("Warm shop", shopGroup, 50, 4200), nil, texture.Shop)
	coolShop = lit(finish.Glowing("Cool shop", shopGroup, 60, 5400), nil, texture.Shop)
	signs    = []*kit.Material{sign("White sign", lighting.Grey(1), 90), sign("Red sign", lighting.RGB{R: 1, G: 0.12, B: 0.08}, 40),
		sign("Blue sign", lighting.RGB{R: 0.15, G: 0.7, B: 1}, 60)}
)

func lit(m *kit.Material, image, glow func() []byte) *kit.Material {
	m.Image, m.GlowImage = image, glow
	return m
}

func sign(name string, color lighting.RGB, luminance unit.Nits) *kit.Material {
	return &kit.Material{Name: name, Group: shopGroup, Roughness: 1, Glow: luminance, GlowColor: color}
}

// buildings lines both sides and closes both ends. Each block is a part, so that lights can skip the far ones.
func buildings(m *kit.Model) {
	const perBlock = 5
	d := kit.NewDice(6)
	var block kit.Pen
	for i := range int((nearEnd - farEnd) / frontage) {
		if i%perBlock == 0 {
			block = m.Part(fmt.Sprint("Block ", i/perBlock+1))
		}
		z := nearEnd - frontage*(float64(i)+0.5)
		for side, turn := range sides {
			building(block.At(0, 0, z).Turn(turn).At(facadeX, 0, 0).Turn(-90), d, 2*i+side+1, !isDark(z))
		}
	}
	ends := m.Part("Ends")
	for i, x := range []float64{-frontage / 2, frontage / 2} {
		building(ends.At(x, 0, farEnd), d, 101+i, false)
		building(ends.At(x, 0, nearEnd).Turn(180), d, 103+i, true)
	}
}

// building draws a house of flats over a shop, with its front on Z = 0.
func building(p kit.Pen, d kit.Dice, number int, open bool) {
	const half, depth = frontage / 2, 9
	color := kit.Pick[kit.Hex](d, 0xe0d4bc, 0xd8b898, 0xc4c8c4, 0xc08c74, 0xe4dcd0, 0xb0b8a4)
	storeys := kit.Pick(d, 3, 3, 4, 4, 5)
	top, wall := shopHeight+storeyHeight*float64(storeys), p.With(finish.Matt, color).Shade(0.65)
	for i := range storeys * bays {
		bay := darkBay
		if d.Chance(0.3) && (open || d.Chance(0.3)) {
			bay = kit.Pick(d, warmBay, warmBay, coolBay)
		}
		p.With(bay, color).At(bayWidth*(float64(i%bays)+0.5)-half, shopHeight+storeyHeight*(float64(i/bays)+0.5), 0).
			Picture(bayWidth, storeyHeight)
	}
	wall.Box(-half, top, -depth, half, top+0.45, 0.4)
	// Party walls show only above lower neighbours.
	for _, turn := range []float64{-90, 90} {
		wall.At(0, 0, -depth/2.0).Turn(turn).At(0, 0, half).
			Panel(-depth/2.0, shopHeight+3*storeyHeight+0.45, depth/2.0, max(top, shopHeight+3*storeyHeight+0.45))
	}
	shopfront(p, wall, d, number, open)
}

func shopfront(p, wall kit.Pen, d kit.Dice, number int, open bool) {
	const half, pier, sill, head = frontage / 2, 0.7, 0.6, 3.2
	paint := p.With(finish.Satin, kit.Pick[kit.Hex](d, 0x2c4a40, 0x6a2c2c, 0x2c3c58, finish.Charcoal))
	wall.Panel(-half, 0, pier-half, head)
	wall.Panel(half-pier, 0, half, head)
	wall.Panel(-half, head, half, shopHeight)
	paint.Panel(pier-half, 0, half-pier, sill)
	// A closed shop shows grey blinds.
	glass := p.With(finish.Matt, 0x585856)
	if open {
		glass = p.With(kit.Pick(d, warmShop, warmShop, coolShop), 0x202020)
		shopSign(p, paint, d, number)
	}
	const width, post = 2 * (half - pier) / 3, 0.12
	for i := range 3 {
		x := width * float64(i-1)
		glass.At(x, (sill+head)/2, 0).Picture(width-2*post, head-sill)
		paint.Panel(x-width/2, sill, x-width/2+post, head)
		paint.Panel(x+width/2-post, sill, x+width/2, head)
	}
}

// shopSign draws the fascia with its lamp, and on some shops an awning.
func shopSign(p, paint kit.Pen, d kit.Dice, number int) {
	trades := []string{"CAFE", "BOOKS", "HOTEL", "BAKERY", "WINE", "FLOWERS", "BISTRO", "PHARMACY", "RECORDS", "DELI", "CINEMA"}
	paint.At(0, 0, 0.02).Panel(-5.3, 3.25, 5.3, 4.05)
	p.With(kit.Pick(d, signs[0], signs[0], signs[1], signs[2]), finish.Charcoal).At(0, 3.42, 0.03).Write(trades[number%len(trades)], 0.48)
	if d.Chance(0.45) {
		for i := range 8 {
			x := 1.3*float64(i) - 5.2
			cloth := p.With(finish.Thin, []kit.Hex{finish.Rust, finish.Linen}[i%2])
			cloth.Polygon(geom.V(x, 2.75, 1.3), geom.V(x+1.3, 2.75, 1.3), geom.V(x+1.3, 3.22, 0.02), geom.V(x, 3.22, 0.02))
			cloth.At(0, 0, 1.3).Panel(x, 2.55, x+1.3, 2.75)
		}
	}
	lamp := kit.Lamp{Name: fmt.Sprint("Shop lamp ", number), Group: shopGroup, Intensity: 350,
		Temperature: 3200, Range: 7, InnerCone: 15, OuterCone: 50}
	p.With(finish.Satin, finish.Charcoal).At(5.7, 3.5, 0.2).Block(0.14, 0.12, 0.4)
	p.At(5.7, 3.44, 0.32).Light(lamp, furniture.Down)
}
