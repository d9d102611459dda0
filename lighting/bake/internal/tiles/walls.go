package tiles

import (
	"math"

	"lumenwalk/internal/ray"
	"lumenwalk/internal/world/baked"
	"lumenwalk/scene"
)

// mostCuts is how many walls may bound one tile.
const mostCuts = 12

// foot is where a triangle stands on a chart, or all but does.
type foot struct {
	line
	from, to point
	// metres is its length before it was clipped to a region.
	metres float64
	// gap is how far from it a spot must stay, so that it is not lifted through a wall that leans.
	gap float64
}

// findFeet returns the feet on an extent of the present chart.
func (d *divider) findFeet(e *extent) (feet []foot) {
	if e.longest() < float64(d.Unit/5) {
		return nil
	}
	p, gap := d.plane, d.Unit/12
	middle := p.position(e.middle().narrow()).Add(p.normal.Scale((gap + p.lift) / 2))
	axes := [3]ray.Vec{p.normal, p.u, p.v}
	halves := [3]float32{(gap - p.lift) / 2, float32(e.size().x/2) + gap, float32(e.size().y/2) + gap}
	// No wall is made of triangles that are shorter, and a table of glasses has thousands.
	leastMetres := d.Unit / 16
	touches := func(centre, half ray.Vec) bool {
		if half.Dot(half) < 4*leastMetres*leastMetres {
			return false
		}
		for k, axis := range &axes {
			if ray.Abs(centre.Sub(middle).Dot(axis)) > halves[k]+half.Dot(axis.Abs()) {
				return false
			}
		}
		return true
	}
	d.Overlapping(touches, func(triangle int32, corners [3]ray.Vec) bool {
		f, stands := d.footOf(triangle, &corners, gap)
		if stands && f.metres > float64(leastMetres) && f.clipTo(e, float64(p.lift)) {
			feet = append(feet, f)
		}
		return true
	})
	return feet
}

// footOf slices a triangle at most a gap above the chart, so that a door counts as a wall too.
func (d *divider) footOf(triangle int32, corners *[3]ray.Vec, gap float32) (f foot, stands bool) {
	const cosOfFlat = 0.97
	p := d.plane
	var heights [3]float32
	for k := range heights {
		heights[k] = corners[k].Dot(p.normal) - p.level
	}
	lowest, highest := min(heights[0], heights[1], heights[2]), max(heights[0], heights[1], heights[2])
	if lowest >= gap || highest <= p.lift {
		return f, false
	}
	normal := d.Side(triangle).Normal
	rise := normal.Dot(p.normal)
	if ray.Abs(rise) > cosOfFlat || d.Material(triangle).AlphaMode == scene.Mask {
		return f, false
	}
	// The line is where the two planes meet.
	across := p.place(normal)
	f.normal = point{x: across.x / across.length(), y: across.y / across.length()}
	f.level = (normal.Wide().Dot(corners[0].Wide()) - float64(rise)*float64(p.level)) / across.length()
	f.gap = float64(p.lift) * (0.5 + math.Abs(float64(rise))/across.length())
	slice := min(gap, (max(lowest, 0)+highest)/2)
	for k, a := range heights {
		b := heights[(k+1)%3]
		if a < slice != (b < slice) {
			end := p.place(corners[k].Lerp(corners[(k+1)%3], (slice-a)/(b-a)))
			off := f.distance(end)
			f.from, f.to = f.to, point{x: end.x - off*f.normal.x, y: end.y - off*f.normal.y}
		}
	}
	f.metres = f.to.minus(f.from).length()
	return f, lowest < slice
}

// keep clips a foot to one side of a line, and reports whether more than a tolerance of it reaches there.
func (f *foot) keep(l line, sign, tolerance float64) bool {
	a, b := sign*l.distance(f.from), sign*l.distance(f.to)
	switch {
	case a <= tolerance && b <= tolerance:
		return false
	case a < 0 && b > 0:
		f.from = f.from.toward(f.to, a/(a-b))
	case b < 0 && a > 0:
		f.to = f.to.toward(f.from, b/(b-a))
	}
	return true
}

func (f *foot) clipTo(e *extent, tolerance float64) bool {
	x, y := point{x: 1}, point{y: 1}
	return f.keep(line{normal: x, level: e.low.x}, 1, tolerance/2) && f.keep(line{normal: x, level: e.high.x}, -1, tolerance/2) &&
		f.keep(line{normal: y, level: e.low.y}, 1, tolerance/2) && f.keep(line{normal: y, level: e.high.y}, -1, tolerance/2)
}

// splitFeet drops those that lie along the line, or with a negative tolerance gives them to both sides.
func splitFeet(feet []foot, l line, tolerance float64) (sides [2][]foot) {
	for _, whole := range feet {
		for k, sign := range [2]float64{-1, 1} {
			f := whole
			if f.keep(l, sign, tolerance) {
				sides[k] = append(sides[k], f)
			}
		}
	}
	return sides
}

// cut splits a region along the walls that stand on it, and makes tiles of the parts.
func (d *divider) cut(r region, span float32, cutsLeft int) baked.Node {
	wall, metres := d.longestWall(r.feet)
	// What is narrower, such as a chair's leg, keeps no light apart.
	if metres < float64(d.Unit/5) || cutsLeft == 0 {
		return d.leaf(r.pieces, span)
	}
	tolerance := float64(d.plane.lift) / 2
	var sides [2]region
	for k, sign := range [2]float64{-1, 1} {
		edge := line{normal: wall.normal, level: wall.level + sign*wall.gap}
		sides[k] = region{pieces: splitPieces(r.pieces, edge, 0)[k], feet: splitFeet(r.feet, edge, tolerance)[k]}
	}
	if len(sides[0].pieces) == 0 && len(sides[1].pieces) == 0 {
		return d.leaf(r.pieces, span)
	}
	return d.fork(wall.line, sides, func(side region) baked.Node { return d.cut(side, span, cutsLeft-1) })
}

// longestWall returns the foot whose line has the most length of feet along it.
func (d *divider) longestWall(feet []foot) (wall foot, metres float64) {
	const mostCompared = 24
	tolerance := float64(d.plane.lift) / 2
	for i := range feet {
		along := feet[i].metres
		// The triangles of one wall are found one after another.
		for j := i + 1; j < min(i+mostCompared, len(feet)); j++ {
			if math.Abs(feet[i].distance(feet[j].from)) < tolerance && math.Abs(feet[i].distance(feet[j].to)) < tolerance {
				along += feet[j].metres
			}
		}
		if along > metres {
			wall, metres = feet[i], along
		}
	}
	return wall, metres
}
