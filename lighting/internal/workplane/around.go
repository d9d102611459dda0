package workplane

import (
	"image"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
)

// Holding lays a grid over the room that holds a point, the same wherever in it that is.
// Where the point is in none, as in a yard, it lays one Around it.
func Holding(s *world.State, p geom.Vec3, height, spacing unit.Metres) (sensors []survey.Sensor, apart unit.Metres) {
	w, all := s.World(), s.Rooms()
	i := world.RoomHolding(w, all, p)
	if i < 0 {
		return Around(w, p, height, spacing)
	}
	room := &all[i]
	sensors, apart = OverRoom(w, room, height, spacing)
	if len(s.Declared.Rooms) > 0 || len(room.Floor) == 0 {
		return sensors, apart
	}
	// A room that was found ends with its roof, but a light well within its walls belongs to it.
	wider, widerApart := Around(w, room.Bounds.Center().Add(geom.V(0, world.EyeHeight, 0)), height, spacing)
	if addsALightWell(w, room, wider, len(sensors)) {
		return wider, widerApart
	}
	return sensors, apart
}

// addsALightWell reports whether a grid has more than a room's sensors, and
// whether all those outside the room are under the sky and have walls all round.
func addsALightWell(w *world.World, room *world.Room, sensors []survey.Sensor, own int) bool {
	const bearings = 8
	reach := 2 * room.Bounds.Size().Len()
	beyond := slices.DeleteFunc(slices.Clone(sensors), func(s survey.Sensor) bool { return world.Holds(room.Floor, s.Position) })
	for _, s := range beyond {
		head := geom.V(s.Position.X, room.Bounds.Min.Y+headMetres, s.Position.Z)
		if w.Blocked(w.RayFrom(head, geom.V(0, 1, 0))) {
			return false
		}
		for k := range bearings {
			if !w.Blocked(w.RayAlong(head, ray.Heading((float64(k)+0.3)/bearings), reach)) {
				return false
			}
		}
	}
	return len(beyond) > 0 && len(sensors) > own
}

// Around lays a grid over the room that is seen from a point at head height.
func Around(w *world.World, from geom.Vec3, height, spacing unit.Metres) (sensors []survey.Sensor, apart unit.Metres) {
	const reach, border, mostSteps = 15.0, 0.25, 40
	base, found := roomFloor(w, w.Local(from))
	if !found {
		return nil, 0
	}
	head := base.Add(ray.Up.Scale(headMetres))
	// The walls that are met along the axes bound the grid, and keep it from running out through doors.
	var extent [4]float64
	for k := range extent {
		var distances []float64
		for _, aside := range []float64{-0.05, -0.025, 0, 0.025, 0.05} {
			dir := ray.Heading(float64(k)/4 + aside)
			h, _ := w.Nearest(ray.Ray{Origin: head, Dir: ray.Narrow(dir), Length: reach})
			distances = append(distances, float64(h.T)*dir.Dot(ray.Heading(float64(k)/4)))
		}
		slices.Sort(distances)
		extent[k] = max(distances[2]-border, 0)
	}
	depth, width := extent[0]+extent[2], extent[1]+extent[3]
	step := max(float64(spacing), max(width, depth)/mostSteps)
	cols, rows := math.Floor(width/step+0.01), math.Floor(depth/step+0.01)
	corner := base.Wide().Add(geom.V((extent[1]-extent[3]-cols*step)/2, float64(height), (extent[0]-extent[2]-rows*step)/2))

	raster := world.NewRaster(corner, image.Pt(int(cols)+1, int(rows)+1), step)
	for _, cell := range raster.Cells() {
		p := ray.Narrow(raster.CornerOf(cell))
		above := ray.Vec{X: p.X, Y: head.Y, Z: p.Z}
		if !w.Blocked(ray.Between(head, above)) && !w.Blocked(ray.Between(above, p.Add(ray.Up.Scale(0.002)))) {
			sensors = append(sensors, survey.Sensor{Position: p.Wide().Add(w.Origin), Normal: geom.V(0, 1, 0)})
		}
	}
	return sensors, unit.Metres(step)
}

// roomFloor returns the point of the floor under p. It looks round as well as
// down, so that a table is not taken for the floor.
func roomFloor(w *world.World, p ray.Vec) (ray.Vec, bool) {
	const bearings, tallestTable = 12, 1.2
	h, found := w.Nearest(ray.Ray{Origin: p, Dir: ray.Down, Length: ray.Far})
	if !found {
		return p, false
	}
	drops := []float32{h.T}
	for k := range bearings {
		aside := p.Add(ray.Narrow(ray.Heading(float64(k) / bearings).Scale(1.3)))
		below, found := w.Nearest(ray.Ray{Origin: aside, Dir: ray.Down, Length: h.T + tallestTable})
		if found && !w.Blocked(ray.Between(p, aside)) {
			drops = append(drops, below.T)
		}
	}
	slices.Sort(drops)
	return p.Sub(ray.Up.Scale(max(drops[len(drops)/2], h.T))), true
}
