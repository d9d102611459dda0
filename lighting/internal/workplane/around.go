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

// Around lays a grid over the room that is seen from a point at head height.
func Around(w *world.World, from geom.Vec3, height, spacing unit.Metres) (sensors []survey.Sensor, apart unit.Metres) {
	const reach, border, headHeight, mostSteps = 15.0, 0.25, 1.9, 40
	base, found := roomFloor(w, w.Local(from))
	if !found {
		return nil, 0
	}
	head := base.Add(ray.Up.Scale(headHeight))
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
