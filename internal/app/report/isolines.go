package report

import (
	"image"
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/scene/stage"
)

// levelsBelow returns the steps of EN 12464-1's scale of illuminance in the two decades below some lux.
func levelsBelow(highest unit.Lux) (levels []unit.Lux) {
	if !(highest > 0) {
		return nil
	}
	top := math.Floor(math.Log10(float64(highest)))
	for decade := top - 2; decade <= top; decade++ {
		for _, step := range [...]float64{1, 1.5, 2, 3, 5, 7.5} {
			if level := unit.Lux(step * math.Pow(10, decade)); level < highest && level >= highest/100 {
				levels = append(levels, level)
			}
		}
	}
	return levels
}

// isoline returns the segments along which a room's grid has some lux. Each
// square of the grid is read as four flat triangles, which leaves no saddle in doubt.
func isoline(room *stage.RoomFigures, level unit.Lux) (segments [][2]geom.Vec3) {
	type reading struct {
		at  geom.Vec3
		lux unit.Lux
	}
	readings := map[image.Point]reading{}
	for i, lux := range room.Lux {
		readings[room.Grid.Cells[i]] = reading{at: room.Grid.Sensors[i].Position, lux: lux}
	}
	for _, cell := range room.Grid.Cells {
		var corners []reading
		var middle reading
		for _, offset := range [4]image.Point{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}} {
			corner, found := readings[cell.Add(offset)]
			if found {
				corners = append(corners, corner)
				middle = reading{at: middle.at.Add(corner.at.Scale(0.25)), lux: middle.lux + corner.lux/4}
			}
		}
		if len(corners) < 4 {
			continue
		}
		for k := range corners {
			triangle := [3]reading{corners[k], corners[(k+1)%4], middle}
			var ends []geom.Vec3
			for i, a := range triangle {
				b := triangle[(i+1)%3]
				if (a.lux < level) != (b.lux < level) {
					ends = append(ends, a.at.Lerp(b.at, float64((level-a.lux)/(b.lux-a.lux))))
				}
			}
			if len(ends) == 2 {
				segments = append(segments, [2]geom.Vec3(ends))
			}
		}
	}
	return segments
}
