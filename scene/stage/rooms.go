package stage

import (
	"fmt"
	"strings"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting/measure"
)

// Room is a space that the model names, or a floor with walls round it.
type Room struct {
	Name, Storey string
	// AreaM2 is that of its floor, in plan. It is 0 if the model gives the room no shape.
	AreaM2 float64
}

// Rooms returns the spaces of an IFC model, in the natural order of their names. In a model
// that has none, it finds rooms from the floors and walls. No two have one name.
func (s *Stage) Rooms() []Room {
	var listed []Room
	for _, room := range s.Building().Rooms() {
		listed = append(listed, Room{Name: room.Name, Storey: room.Storey, AreaM2: room.AreaM2})
	}
	return listed
}

// RoomPlane is WorkPlane over the whole floor of one of Rooms. The first or last
// words of its name will do, if they fit no other room.
func (s *Stage) RoomPlane(name string, height, spacing unit.Metres) (sensors []Sensor, apart unit.Metres, err error) {
	room, err := s.Building().Room(name)
	if err != nil {
		return nil, 0, err
	}
	sensors, apart = measure.RoomPlane(s.Snapshot(), room, height, spacing)
	if sensors == nil {
		return nil, 0, fmt.Errorf("%s: the room %q, of %.1f m², has no point of the grid that is clear of walls and furniture", s.source.Path, room.Name, room.AreaM2)
	}
	return sensors, apart, nil
}

// WorkPlane is measure.WorkPlane in the model as it is now.
func (s *Stage) WorkPlane(from geom.Vec3, height, spacing unit.Metres) (sensors []Sensor, apart unit.Metres) {
	return measure.WorkPlane(s.Snapshot(), from, height, spacing)
}

// Locate returns a place to find a way to: a viewpoint's eye, or else the middle of a room, named as for RoomPlane.
func (s *Stage) Locate(name string) (geom.Vec3, error) {
	for _, c := range s.Scene.Cameras {
		if strings.EqualFold(c.Name, name) {
			return c.Position(), nil
		}
	}
	room, err := s.Building().Room(name)
	if err != nil {
		return geom.Vec3{}, err
	}
	return s.Building().Middle(room)
}
