package furniture

import (
	"math"

	"lumenwalk/assets/internal/finish"
	"lumenwalk/assets/internal/kit"
	"lumenwalk/internal/base/geom"
)

// Pot draws a planter 0.42 m high, filled with soil.
func Pot(p kit.Pen, color kit.Hex) {
	p.With(finish.Matt, color).Lathe(14, []kit.XY{{0.15, 0}, {0.21, 0.2}, {0.22, 0.42}, {0.2, 0.42}, {0.2, 0.38}}...)
	p.With(finish.Matt, 0x3a2e24).Lathe(14, kit.XY{0.2, 0.38}, kit.XY{0, 0.38})
}

// Fig draws a broad-leaved house plant in a pot.
func Fig(p kit.Pen, d kit.Dice, height float64, pot kit.Hex) {
	const leaves = 16
	Pot(p, pot)
	for stem := range 3 {
		foot, tip := geom.V(0, 0.38, 0), kit.Around(float64(stem)/3, 0.22, height*(1-0.17*float64(stem)))
		p.With(finish.Matt, 0x5c4c38).Taper(foot, tip, 0.014, 0.006)
		for i := range leaves {
			share := 0.35 + 0.65*float64(i)/(leaves-1)
			at := foot.Lerp(tip, share)
			leaf := p.With(finish.Thin, 0x4a7040).Shade(d.Between(0.7, 1.4)).At(at.X, at.Y, at.Z)
			blade(leaf.Turn(137*float64(i)+d.Between(0, 40)).Pitch(d.Between(-25, 15)-40*share), d.Between(0.26, 0.38))
		}
	}
}

// blade draws a folded leaf that arches along +Z.
func blade(p kit.Pen, length float64) {
	p.Scale(length).Sheet(2, 4, func(u, v float64) geom.Vec3 {
		x := (0.5 - u) * 0.6 * math.Sqrt(max(0, math.Sin(math.Pi*v*v*(2-v))))
		return geom.V(x, 0.3*math.Abs(x)-0.3*v*v, v)
	})
}

// Foliage draws sprays of leaves over a ball of radius 1 about the origin.
func Foliage(p kit.Pen, d kit.Dice, sprays int, color kit.Hex) {
	size := 5.6 / math.Sqrt(float64(sprays))
	for i := range sprays {
		y := 1 - 1.85*(float64(i)+0.5)/float64(sprays)
		out := kit.Around(0.382*float64(i), math.Sqrt(1-y*y), y).Scale(d.Between(0.55, 0.95))
		spray := p.With(finish.Leaves, color).Shade(d.Between(0.8, 1.25)).At(out.X, out.Y, out.Z)
		spray = spray.Turn(geom.Degrees(math.Atan2(out.X, out.Z)) + d.Between(-30, 30)).Pitch(d.Between(-40, 10) - 50*y)
		spray.Roll(d.Between(0, 360)).Picture(size, size)
	}
}

// Shrub draws a clipped bush.
func Shrub(p kit.Pen, radius float64, color kit.Hex) {
	p.With(finish.Hedge, color).At(0, 0.6*radius, 0).Ball(12, radius)
}

// Tree draws a trunk that forks into boughs, under a cloud of leaves.
func Tree(p kit.Pen, d kit.Dice, height float64, color kit.Hex) {
	const boughs = 5
	p = p.Scale(height).Turn(d.Between(0, 360))
	bark, fork := p.With(finish.Matt, 0x6a5c4c), geom.V(0.01, 0.33, 0)
	bark.Taper(geom.V(0, -0.02, 0), fork, 0.022, 0.016)
	for i := range boughs {
		bark.Taper(fork, kit.Around(float64(i)/boughs, d.Between(0.1, 0.24), d.Between(0.6, 0.8)), 0.012, 0.003)
	}
	Foliage(p.At(0, 0.66, 0).Stretch(0.33, 0.3, 0.33), d, 36, color)
}

// Tuft draws a clump of tall grass.
func Tuft(p kit.Pen, d kit.Dice, height float64, color kit.Hex) {
	for i := range 26 {
		stalk := p.With(finish.Thin, color).Shade(d.Between(0.7, 1.3)).Turn(137 * float64(i)).
			Scale(height * d.Between(0.7, 1.1)).Pitch(d.Between(2, 30))
		left, right := geom.V(-0.014, 0.6, 0.06), geom.V(0.014, 0.6, 0.06)
		stalk.Polygon(geom.V(0, 0, 0.04), right, left)
		stalk.Polygon(left, right, geom.V(0, 1, 0.24))
	}
}
