package geom

// Triangle is three corners.
type Triangle = [3]Vec3

// Area returns a triangle's.
func Area(t Triangle) float64 { return t[1].Sub(t[0]).Cross(t[2].Sub(t[0])).Len() / 2 }

// Centroid returns a triangle's.
func Centroid(t Triangle) Vec3 { return t[0].Add(t[1]).Add(t[2]).Scale(1.0 / 3) }
