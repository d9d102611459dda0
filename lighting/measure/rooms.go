package measure

import (
	"context"
	"io"

	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/internal/roommetrics"
	"lumenwalk/lighting/internal/workplane"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
)

// The types of rooms' figures.
type (
	// RoomFigures is what a room's lighting is judged by.
	RoomFigures = roommetrics.Figures
	// Figure is one of them, with its target.
	Figure = roommetrics.Figure
	// RoomGrid is a room's work plane, as EN 12464-1 divides it.
	RoomGrid = workplane.Grid
	// LuminaireType is a row of the luminaire schedule.
	LuminaireType = roommetrics.LuminaireType
)

// Rooms measures each of some rooms. progress may be nil, and gets the share of the work that is done.
func Rooms(ctx context.Context, s building.Snapshot, rooms []building.Room, progress func(done float64)) ([]RoomFigures, error) {
	return roommetrics.Survey(ctx, &roommetrics.Site{State: world.StateOf(s)}, rooms, progress)
}

// WriteCSV writes a header, and a row for each room.
func WriteCSV(w io.Writer, figures []RoomFigures) error { return roommetrics.WriteCSV(w, figures) }

// Warnings returns each of the rooms' warnings once, as a line that names the rooms.
func Warnings(figures []RoomFigures) []string { return roommetrics.Warnings(figures) }

// Schedule lists the lamps by type, the most numerous first.
func Schedule(s building.Snapshot) []LuminaireType {
	return roommetrics.Schedule(world.StateOf(s).Lamps)
}

// WorkPlane lays a grid over the room that holds a point, at a height above its
// floor, less a border along the walls. Where no room holds the point, the grid
// covers what can be seen from it at head height. In a large room the sensors are farther apart than
// spacing, and where there is no floor there are none.
func WorkPlane(s building.Snapshot, from scene.Vec3, height, spacing lighting.Metres) (sensors []Sensor, apart lighting.Metres) {
	return workplane.Holding(world.StateOf(s), from, height, spacing)
}

// RoomPlane is WorkPlane over the whole floor of a room.
func RoomPlane(s building.Snapshot, room *building.Room, height, spacing lighting.Metres) (sensors []Sensor, apart lighting.Metres) {
	return workplane.OverRoom(world.StateOf(s).World(), room, height, spacing)
}
