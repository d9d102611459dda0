package geom

import "slices"

// Triangle is three corners.
type Triangle = [3]Vec3

// Area returns a triangle's.
func Area(t Triangle) float64 { return t[1].Sub(t[0]).Cross(t[2].Sub(t[0])).Len() / 2 }

// Centroid returns a triangle's.
func Centroid(t Triangle) Vec3 { return t[0].Add(t[1]).Add(t[2]).Scale(1.0 / 3) }

// SplitPolygon returns the parts of a convex polygon before and behind a plane (Sutherland–Hodgman).
// A corner within a tolerance of the plane is in both.
func SplitPolygon(corners []Vec3, point, normal Vec3, tolerance float64) (before, behind []Vec3) {
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		start, end := from.Sub(point).Dot(normal), to.Sub(point).Dot(normal)
		if start >= -tolerance {
			before = append(before, from)
		}
		if start <= tolerance {
			behind = append(behind, from)
		}
		if min(start, end) < -tolerance && max(start, end) > tolerance {
			crossing := from.Lerp(to, start/(start-end))
			before, behind = append(before, crossing), append(behind, crossing)
		}
	}
	return before, behind
}

// AppendHull appends the convex hull of points that are sorted along an axis (Andrew's monotone chain).
func AppendHull[Point any](hull, sorted []Point, turnsLeft func(a, b, c Point) bool) []Point {
	for range 2 {
		first := len(hull)
		for _, p := range sorted {
			for len(hull) >= first+2 && !turnsLeft(hull[len(hull)-2], hull[len(hull)-1], p) {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:max(len(hull)-1, 0)]
		slices.Reverse(sorted)
	}
	return hull
}
