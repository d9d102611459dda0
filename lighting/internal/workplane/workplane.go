// Package workplane lays grids of sensors over rooms' floors, clear of walls and furniture.
package workplane

import (
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
)

// borderMetres is how far a work plane stays from the walls, less a tolerance for rounding.
const borderMetres = 0.249

// headMetres is the height that is clear over a place where people are.
const headMetres = 1.9

// OverRoom lays a grid along X and Z over a room's floor. In a large room the
// sensors are farther apart than spacing.
func OverRoom(w *world.World, room *world.Room, height, spacing unit.Metres) (sensors []survey.Sensor, apart unit.Metres) {
	const mostPoints, bearings = 1600, 8
	if len(room.Floor) == 0 {
		return nil, 0
	}
	size := room.Bounds.Size()
	step := max(float64(spacing), math.Sqrt(room.AreaM2/mostPoints), max(size.X, size.Z)/mostPoints)
	cols, rows := math.Floor((size.X-2*borderMetres)/step), math.Floor((size.Z-2*borderMetres)/step)
	corner := room.Bounds.Center().Sub(geom.V(cols*step/2, 0, rows*step/2))
	var clearance []geom.Vec3
	for k := range bearings {
		clearance = append(clearance, ray.Heading(float64(k)/bearings).Scale(borderMetres))
	}
	raster := world.NewRaster(corner, image.Pt(int(cols)+1, int(rows)+1), step)
	for _, cell := range raster.Cells() {
		p := raster.CornerOf(cell)
		if sensor, open := sensorOver(w, room, p, height); open && Holds(room, p, clearance) {
			sensors = append(sensors, sensor)
		}
	}
	return sensors, unit.Metres(step)
}

// sensorOver returns the sensor above or below a point, and whether that is in the room and clear of furniture.
func sensorOver(w *world.World, room *world.Room, p geom.Vec3, height unit.Metres) (sensor survey.Sensor, open bool) {
	floor, within := Underfoot(w, room, p)
	if !within {
		return sensor, false
	}
	p.Y = floor
	p.Y = finishedFloor(w, p) + float64(height)
	return survey.Sensor{Position: p, Normal: geom.V(0, 1, 0)}, isOpen(w, p, floor)
}

// finishedFloor returns the height of a screed or a carpet that lies on a point of a room's floor.
func finishedFloor(w *world.World, p geom.Vec3) float64 {
	const thickestMetres = 0.12
	h, hit := w.Nearest(ray.Ray{Origin: w.Local(p.Add(geom.V(0, thickestMetres, 0))), Dir: ray.Down, Length: 2 * thickestMetres})
	if !hit {
		return p.Y
	}
	const stepsPerMetre = 1e5 // hides the ray's rounding
	return math.Round((p.Y+thickestMetres-float64(h.T))*stepsPerMetre) / stepsPerMetre
}

// isOpen reports whether a point is neither under furniture, nor inside that or a pillar.
func isOpen(w *world.World, p geom.Vec3, floor float64) bool {
	const liftMetres = 0.002
	lifted := p.Add(geom.V(0, liftMetres, 0))
	covered := w.Blocked(w.RayAlong(lifted, geom.V(0, 1, 0), floor+headMetres-p.Y))
	return !covered && !InsideAThing(w, lifted)
}

// InsideAThing reports whether a point is in a pillar or a cupboard, where only the backs of its sides are seen.
func InsideAThing(w *world.World, p geom.Vec3) bool {
	const bearings, cupboardMetres = 8, 1
	backs := 0
	for k := range bearings {
		h, hit := w.Nearest(w.RayAlong(p, ray.Heading(float64(k)/bearings), cupboardMetres))
		if hit && h.Back {
			backs++
		}
	}
	return backs >= bearings*3/4
}
