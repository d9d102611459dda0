package stage

import (
	"context"
	"io"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/lighting/measure"
	"lumenwalk/scene/building"
)

// Stand returns a walker on the floor below an eye.
//
// Deprecated: Use Building().Stand.
func (m *model) Stand(eye geom.Vec3) (Walker, bool) { return m.Building().Stand(eye) }

// Walk moves a walker by a level stride that takes dt.
//
// Deprecated: Use Building().Walk.
func (m *model) Walk(walker *Walker, stride geom.Vec3, dt unit.Seconds) {
	m.Building().Walk(walker, stride, dt)
}

// Place returns the eye of someone who stands at a point of a floor.
//
// Deprecated: Use Building().Place.
func (m *model) Place(floor geom.Vec3) (eye geom.Vec3, found bool) { return m.Building().Place(floor) }

// FindWay returns a tour from one place to another.
//
// Deprecated: Use Building().FindWay.
func (m *model) FindWay(ctx context.Context, from, to geom.Vec3, speed float64) (*Tour, error) {
	return m.Building().FindWay(ctx, from, to, speed)
}

// Plan draws a stage's storeys on any goroutine.
//
// Deprecated: Use building.Building.
type Plan struct{ building *building.Building }

// Plan returns the plan of the model as it is now.
//
// Deprecated: Use Building.
func (m *model) Plan() Plan { return Plan{building: m.Building()} }

// Storeys returns those that have rooms, from the lowest up.
func (p Plan) Storeys() []Storey { return p.building.Storeys() }

// WriteRoomFigures writes CSV, with a row for each room.
//
// Deprecated: Use measure.WriteCSV.
func WriteRoomFigures(w io.Writer, figures []RoomFigures) error { return measure.WriteCSV(w, figures) }

// RoomWarnings returns each of the rooms' warnings once.
//
// Deprecated: Use measure.Warnings.
func RoomWarnings(figures []RoomFigures) []string { return measure.Warnings(figures) }

// Measure returns the illuminance on each sensor, from about that many paths each.
//
// Deprecated: Use Meter().Sample, which also tells the error.
func (s *Stage) Measure(sensors []Sensor, rays int) []Reading {
	found, _ := s.Meter().Sample(context.Background(), sensors, rays) // only a context can fail it
	return found.Readings
}
