package solid

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
)

// Plate is a solid seen as a flat thing, such as a window or its pane.
type Plate struct {
	// Normal is the direction in which it is thinnest.
	Normal geom.Vec3
	// Outline is its convex hull in its middle plane, counter-clockwise about Normal.
	Outline Loop
	ThickM  float64
	// AreaM2 is that of Outline. Fill is the share of it that the faces cover: 1 for a pane, and little for a frame.
	AreaM2, Fill float64
}

// PlateOf returns the zero value for a solid with no area.
func PlateOf(s Solid) Plate {
	var points []geom.Vec3
	for _, f := range s {
		points = append(points, f[0]...)
	}
	p := Plate{ThickM: math.Inf(1)}
	var middleM float64
	for _, normal := range s.mainNormals() {
		lo, hi := Loop(points).Extent(normal)
		if hi-lo < p.ThickM {
			p.Normal, p.ThickM, middleM = normal, hi-lo, (lo+hi)/2
		}
	}
	if p.Normal == (geom.Vec3{}) {
		return Plate{}
	}
	for i, point := range points {
		points[i] = point.Add(p.Normal.Scale(middleM - point.Dot(p.Normal)))
	}
	p.Outline = hull(points, p.Normal)
	p.AreaM2 = p.Outline.AreaVector().Len()
	if !(p.AreaM2 > straightM2) {
		return Plate{}
	}
	p.Fill = s.coverM2(p.Normal) / p.AreaM2
	return p
}

// BreadthM is twice the area over the perimeter: the width of a long strip, and half that of a square.
func (l Loop) BreadthM() float64 {
	var perimeterM float64
	for i, p := range l {
		perimeterM += p.Sub(l[(i+1)%len(l)]).Len()
	}
	return 2 * l.AreaVector().Len() / max(perimeterM, sameM)
}

// Extent returns the range of the corners along a unit direction.
func (l Loop) Extent(along geom.Vec3) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for _, p := range l {
		lo, hi = min(lo, p.Dot(along)), max(hi, p.Dot(along))
	}
	return lo, hi
}

// Prism returns the solid of the outline that reaches some way beyond both sides.
func (p Plate) Prism(beyondM float64) Solid {
	half := p.Normal.Scale(p.ThickM/2 + beyondM)
	base := p.Outline.Transformed(geom.Translation(half.Scale(-1)))
	return Extrude(Face{base}, half.Scale(2))
}

// mainNormals returns the few directions that most of the area faces.
func (s Solid) mainNormals() (normals []geom.Vec3) {
	const most, binsPerUnit = 12, 50
	type direction struct {
		normal            geom.Vec3
		areaM2, largestM2 float64
	}
	var all []*direction
	bins := map[geom.Vec3]*direction{}
	round := func(x float64) float64 { return math.Round(x * binsPerUnit) }
	for _, f := range s {
		area := f[0].AreaVector()
		n := area.Unit()
		bin := geom.V(round(n.X), round(n.Y), round(n.Z))
		d := cmp.Or(bins[bin], bins[bin.Scale(-1)])
		if d == nil {
			d = &direction{}
			bins[bin] = d
			all = append(all, d)
		}
		d.areaM2 += area.Len()
		if area.Len() > d.largestM2 {
			d.normal, d.largestM2 = n, area.Len()
		}
	}
	slices.SortStableFunc(all, func(a, b *direction) int { return cmp.Compare(b.areaM2, a.areaM2) })
	for _, d := range all[:min(len(all), most)] {
		if d.largestM2 > 0 {
			normals = append(normals, d.normal)
		}
	}
	return normals
}

// coverM2 is the projected area of one side. A plate with a rim has two, however their faces are wound.
func (s Solid) coverM2(normal geom.Vec3) float64 {
	const rimCosine = 0.05
	var front, back float64
	hasRim := false
	for _, f := range s {
		var area geom.Vec3
		for _, l := range f.wound() {
			area = area.Add(l.AreaVector())
		}
		projectedM2 := area.Dot(normal)
		front += max(projectedM2, 0)
		back += max(-projectedM2, 0)
		hasRim = hasRim || math.Abs(projectedM2) < rimCosine*area.Len()
	}
	if hasRim {
		return (front + back) / 2
	}
	return max(front, back)
}

// hull is Andrew's monotone chain, for points in a plane.
func hull(points []geom.Vec3, normal geom.Vec3) Loop {
	// An odd direction keeps the corners of an upright edge from tying.
	u, v := normal.Perpendiculars()
	along := u.Add(v.Scale(0.3183))
	slices.SortFunc(points, func(a, b geom.Vec3) int { return cmp.Compare(a.Dot(along), b.Dot(along)) })
	turnsLeft := func(a, b, c geom.Vec3) bool { return b.Sub(a).Cross(c.Sub(a)).Dot(normal) > 1e-9 }
	return geom.AppendHull(nil, points, turnsLeft)
}

// Pieces returns the indices of the faces of each part that hangs together by its corners.
// Faces of different groups are never joined. group may be nil.
func (s Solid) Pieces(group []int) (pieces [][]int) {
	// Union-find, with path halving.
	parent := make([]int, len(s))
	root := func(i int) int {
		for parent[i] != i {
			parent[i] = parent[parent[i]]
			i = parent[i]
		}
		return i
	}
	firstAt := map[uint64]int{}
	for i, f := range s {
		parent[i] = i
		for _, p := range slices.Concat(f...) {
			key := hash(p)
			if group != nil {
				key = stir(key + uint64(group[i]))
			}
			if other, known := firstAt[key]; known {
				parent[root(i)] = root(other)
			} else {
				firstAt[key] = i
			}
		}
	}
	places := map[int]int{}
	for i := range s {
		if _, known := places[root(i)]; !known {
			places[root(i)] = len(pieces)
			pieces = append(pieces, nil)
		}
		at := places[root(i)]
		pieces[at] = append(pieces[at], i)
	}
	return pieces
}
