package workplane

import (
	"cmp"
	"image"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/world"
)

// Frame is the smallest rectangle round a room's floor, in plan.
type Frame struct {
	// Along and Across are level unit vectors: the nearest to +X, and the nearest to +Z.
	Corner, Along, Across geom.Vec3
	// Length and Width are its sides in those directions, in metres.
	Length, Width float64
}

// At returns the point that is some metres along and across from the corner.
func (f *Frame) At(along, across float64) geom.Vec3 {
	return f.Corner.Add(f.Along.Scale(along)).Add(f.Across.Scale(across))
}

// Raster divides the frame into cells of some size.
func (f *Frame) Raster(size image.Point, alongMetres, acrossMetres float64) world.Raster {
	return world.Raster{Corner: f.Corner, Along: f.Along, Across: f.Across, Size: size, AlongMetres: alongMetres, AcrossMetres: acrossMetres}
}

// FrameOf finds the minimum-area rectangle by trying each side of the convex hull. The room must have a floor.
func FrameOf(room *world.Room) Frame {
	// A turn must gain this much, or the steps in a found room's edge would decide it.
	const leastGain = 0.02
	hull := hullOf(room.Floor)
	square := frameAt(hull, 0)
	best := square
	for i, p := range hull {
		side := hull[(i+1)%len(hull)].Sub(p)
		turned := frameAt(hull, math.Remainder(math.Atan2(side.Z, side.X), math.Pi/2))
		if turned.Length*turned.Width < best.Length*best.Width {
			best = turned
		}
	}
	if best.Length*best.Width > (1-leastGain)*square.Length*square.Width {
		return square
	}
	return best
}

func frameAt(points []geom.Vec3, radians float64) Frame {
	sin, cos := math.Sincos(radians)
	f := Frame{Along: geom.V(cos, 0, sin), Across: geom.V(-sin, 0, cos)}
	box := geom.EmptyBox()
	for _, p := range points {
		box = box.Grow(geom.V(p.Dot(f.Along), 0, p.Dot(f.Across)))
	}
	f.Corner = f.At(box.Min.X, box.Min.Z)
	f.Length, f.Width = box.Size().X, box.Size().Z
	return f
}

// hullOf returns a floor's convex hull in plan.
func hullOf(floor [][3]geom.Vec3) []geom.Vec3 {
	var points []geom.Vec3
	for _, t := range floor {
		points = append(points, t[:]...)
	}
	slices.SortFunc(points, func(a, b geom.Vec3) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Z, b.Z)) })
	return geom.AppendHull(nil, points, func(a, b, c geom.Vec3) bool { return world.PlanArea(a, b, c) > 0 })
}

// reach returns how far a room's floor runs on from a point in a level direction, to within 5 cm.
func reach(room *world.Room, from, dir geom.Vec3) (metres float64) {
	const stepMetres, mostMetres = 0.05, 100
	for metres < mostMetres && world.Holds(room.Floor, from.Add(dir.Scale(metres+stepMetres))) {
		metres += stepMetres
	}
	return metres + stepMetres/2
}

// Breadth returns a room's shorter side. For one that winds, it is the usual distance from wall to wall.
func (f *Frame) Breadth(room *world.Room) float64 {
	const samples, fullShare = 15, 0.8
	shorter := min(f.Length, f.Width)
	if room.AreaM2 >= fullShare*f.Length*f.Width {
		return shorter
	}
	var spans []float64
	for _, p := range world.ScatterOver(room.Floor, samples) {
		span := func(dir geom.Vec3) float64 { return reach(room, p, dir) + reach(room, p, dir.Scale(-1)) }
		spans = append(spans, min(span(f.Along), span(f.Across), shorter))
	}
	if len(spans) == 0 {
		return shorter
	}
	slices.Sort(spans)
	return spans[len(spans)/2]
}

// Outline returns the offsets to the corners, the middles of the sides and the centre of a
// rectangle that reaches some metres along and across, both ways.
func (f *Frame) Outline(along, across float64) (offsets []geom.Vec3) {
	for k := range 9 {
		offsets = append(offsets, f.Along.Scale(float64(k%3-1)*along).Add(f.Across.Scale(float64(k/3-1)*across)))
	}
	return offsets
}

// Holds reports whether a room's floor is under all of an outline round a point.
func Holds(room *world.Room, p geom.Vec3, outline []geom.Vec3) bool {
	return !slices.ContainsFunc(outline, func(offset geom.Vec3) bool { return !world.Holds(room.Floor, p.Add(offset)) })
}
