package world

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/ray"
)

// FloorAt returns the height of a floor above or below a point, if it reaches there.
func FloorAt(floor [][3]geom.Vec3, p geom.Vec3) (height float64, within bool) {
	// The slack keeps a point on the edge between two triangles.
	const slack = 1e-9
	for _, t := range floor {
		whole := PlanArea(t[0], t[1], t[2])
		u, v := PlanArea(t[0], p, t[2])/whole, PlanArea(t[0], t[1], p)/whole
		if u >= -slack && v >= -slack && u+v <= 1+slack {
			return t[0].Y + u*(t[1].Y-t[0].Y) + v*(t[2].Y-t[0].Y), true
		}
	}
	return 0, false
}

// Holds reports whether a floor reaches above or below a point.
func Holds(floor [][3]geom.Vec3, p geom.Vec3) bool {
	_, within := FloorAt(floor, p)
	return within
}

// PlanArea returns the signed area of a triangle, seen from above.
func PlanArea(a, b, c geom.Vec3) float64 { return b.Sub(a).Cross(c.Sub(a)).Y / 2 }

// ScatterOver returns points that are spread evenly over a floor.
func ScatterOver(floor [][3]geom.Vec3, count int) (points []geom.Vec3) {
	var totalM2, passedM2 float64
	for _, t := range floor {
		totalM2 += math.Abs(PlanArea(t[0], t[1], t[2]))
	}
	for _, t := range floor {
		passedM2 += math.Abs(PlanArea(t[0], t[1], t[2]))
		for float64(len(points))+0.5 < passedM2/totalM2*float64(count) {
			u, v := ray.Sobol(uint32(len(points)), 1)
			points = append(points, t[0].Lerp(t[1].Lerp(t[2], float64(v)), math.Sqrt(float64(u))))
		}
	}
	return points
}

// Floorless reports whether most of a room has no surface to stand on.
func Floorless(w *World, room *Room) bool {
	const samples, aboveMetres, belowMetres = 16, 0.3, 0.4
	bare := 0
	for _, p := range ScatterOver(room.Floor, samples) {
		if !w.Blocked(ray.Ray{Origin: w.Local(p.Add(geom.V(0, aboveMetres, 0))), Dir: ray.Down, Length: aboveMetres + belowMetres}) {
			bare++
		}
	}
	return bare > samples/2
}
