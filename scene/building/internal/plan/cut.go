package plan

import (
	"cmp"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
)

type line = [2]geom.Vec3

// cut returns where a level plane meets the surfaces, in and near a box.
func cut(s *world.Soup, height float64, within geom.Box) (opaque, glass []line) {
	y := float32(height - s.Origin.Y)
	for i := range s.Triangles {
		l, crosses := crossing(s.Corners(&s.Triangles[i]), y)
		if !crosses {
			continue
		}
		l = line{l[0].Add(s.Origin), l[1].Add(s.Origin)}
		low, high := l[0].Min(l[1]), l[0].Max(l[1])
		switch {
		case low.X > within.Max.X || low.Z > within.Max.Z || high.X < within.Min.X || high.Z < within.Min.Z:
		case s.Material(int32(i)).Translucent():
			glass = extended(glass, l)
		default:
			opaque = extended(opaque, l)
		}
	}
	return longest(opaque), longest(glass)
}

// crossing runs from where the triangle's edge goes down to where it comes up,
// so that the lines of neighbouring triangles join head to tail.
func crossing(corners [3]ray.Vec, y float32) (l line, crosses bool) {
	for k, a := range corners {
		b := corners[(k+1)%3]
		if (a.Y < y) == (b.Y < y) {
			continue
		}
		end := 0
		if a.Y < y {
			end = 1
		}
		l[end] = a.Lerp(b, (y-a.Y)/(b.Y-a.Y)).Wide()
		crosses = true
	}
	return l, crosses
}

// extended adds a line, to the last one if it goes straight on from that.
func extended(lines []line, l line) []line {
	const nearMetres, straight = 1e-3, 0.9999
	if len(lines) == 0 {
		return append(lines, l)
	}
	last := &lines[len(lines)-1]
	inLine := last[1].Sub(last[0]).Unit().Dot(l[1].Sub(l[0]).Unit()) > straight
	switch {
	case inLine && last[1].Sub(l[0]).Len() < nearMetres:
		last[1] = l[1]
	case inLine && last[0].Sub(l[1]).Len() < nearMetres:
		last[0] = l[0]
	default:
		return append(lines, l)
	}
	return lines
}

// longest keeps as many lines as can be drawn in every frame.
func longest(lines []line) []line {
	const mostLines = 2500
	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(b[1].Sub(b[0]).Len(), a[1].Sub(a[0]).Len()) })
	return slices.Clone(lines[:min(len(lines), mostLines)])
}
