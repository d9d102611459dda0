package report

import (
	"fmt"
	"image/color"
	"strings"
)

// point is a place in a drawing, with Y down.
type point struct{ X, Y float64 }

// path is the data of an SVG path. It holds only numbers.
type path struct{ strings.Builder }

func (p *path) move(to point) { fmt.Fprintf(p, "M%.1f %.1f", to.X, to.Y) }
func (p *path) line(to point) { fmt.Fprintf(p, "L%.1f %.1f", to.X, to.Y) }

func (p *path) through(points ...point) {
	for i, to := range points {
		if i == 0 {
			p.move(to)
		} else {
			p.line(to)
		}
	}
}

func (p *path) box(from, to point) {
	p.through(from, point{X: to.X, Y: from.Y}, to, point{X: from.X, Y: to.Y}, from)
}

// drawing is an SVG picture. The page's styles give each class its look.
type drawing struct {
	Title string
	Size  point
	// Shapes are drawn in order, and Labels over them.
	Shapes []*shape
	Labels []label
}

type shape struct {
	path
	// Colour, if set, is in place of the class's.
	Class, Colour string
}

type label struct {
	point
	Class, Colour, Text string
}

func (d *drawing) shape(class, colour string) *shape {
	s := &shape{Class: class, Colour: colour}
	d.Shapes = append(d.Shapes, s)
	return s
}

func (d *drawing) label(class string, at point, text string) {
	d.Labels = append(d.Labels, label{point: at, Class: class, Text: text})
}

// key draws a short line with its meaning, and returns where the next may begin.
func (d *drawing) key(class, colour string, at point, text string) point {
	const length, perLetter = 22, 6.8
	d.shape(class, colour).through(at, point{X: at.X + length, Y: at.Y})
	d.label("start", point{X: at.X + length + 6, Y: at.Y}, text)
	return point{X: at.X + length + 22 + perLetter*float64(len([]rune(text))), Y: at.Y}
}

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
