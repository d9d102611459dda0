package session

import (
	"context"
	"fmt"

	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/survey"
	"lumenwalk/lighting"
	"lumenwalk/lighting/measure"
	"lumenwalk/scene"
	"lumenwalk/scene/stage"
)

// The errors to reach, as shares of a reading. The fine one is the measure command's.
const roughShare, fineShare = 0.2, 0.02

// Meters are the instruments that can be used in a scene. They work in the background.
type Meters struct {
	// LuxOn puts a lux meter on the surface under the cursor.
	LuxOn bool
	Lux   Instrument[stage.Survey]
	// luxSensor is nil while the meter is on no surface.
	luxSensor *survey.Sensor

	// Plane reads PlaneSensors, if there are any.
	PlaneHeight, PlaneSpacing unit.Metres
	PlaneSensors              []survey.Sensor
	Plane                     Instrument[stage.Survey]

	// GlareOn rates the view whenever it stands still.
	GlareOn bool
	Glare   Instrument[Rating]
	// worldFromEye is the last frame's view. A rating does not depend on the zoom.
	worldFromEye geom.Mat4

	// epoch counts the changes to the light.
	epoch     int
	snapshots snapshots
	name      string
	shot      *pipeline.Shot
	messages  *Messages
}

// Rating is the discomfort glare of a view, and the limits that affect it.
type Rating struct {
	lighting.DiscomfortGlare
	Warnings []string
}

// forget has the readings taken again.
func (m *Meters) forget() {
	m.epoch++
	m.snapshots.forget()
	m.Lux.forget()
	m.Plane.forget()
	m.Glare.forget()
}

// reloaded also lifts the lux meter, whose surface may have gone.
func (m *Meters) reloaded() {
	m.forget()
	m.luxSensor = nil
}

// hasNews reports whether the work in the background has something to show.
func (m *Meters) hasNews() bool {
	return m.Lux.work.HasNews() || m.Plane.work.HasNews() || m.Glare.work.HasNews()
}

// update reports whether the next frame should follow at once: to show the lux
// meter's first reading, or to see whether things have come to rest.
func (m *Meters) update(t *tick, animation unit.Seconds) bool {
	if m.snapshots.follow(m.shot, animation, t.dt) {
		m.forget()
	}
	viewMoved := m.worldFromEye != m.shot.Camera.WorldFromCamera
	m.worldFromEye = m.shot.Camera.WorldFromCamera
	m.updateLux(t)
	m.updatePlane()
	m.updateGlare(viewMoved)
	awaitsLux := m.Lux.Working() && m.Lux.Found == nil
	return awaitsLux || m.snapshots.moving || m.GlareOn && viewMoved
}

// failed shows a meter's error, if there is one, and reports whether there was.
func (m *Meters) failed(meter string, err error) bool {
	return err != nil && m.messages.Failed(fmt.Errorf("%s: %w", meter, err))
}

func (m *Meters) updateLux(t *tick) {
	m.placeLux(t)
	if m.failed("the lux meter", m.Lux.collect(m.snapshots.now)) {
		m.LuxOn = false
	}
	if !m.LuxOn || m.luxSensor == nil || !m.Lux.due(&m.snapshots) {
		return
	}
	meter, at := m.snapshots.take(m.shot.Stage)
	sensors := []survey.Sensor{*m.luxSensor}
	fine := surveying(meter, sensors, fineShare)
	if m.Lux.Found != nil {
		// A rough reading between two fine ones would flicker.
		m.Lux.start("lux meter", at, fine)
		return
	}
	m.Lux.start("lux meter", at, surveying(meter, sensors, roughShare), fine)
}

// placeLux follows the cursor. While that is on a panel the meter stays, to show what a dimmer does.
func (m *Meters) placeLux(t *tick) {
	if !m.LuxOn {
		m.moveLux(nil)
		return
	}
	_, inside := t.cursorShare()
	if !inside {
		return
	}
	at, found := t.pointedAt(m.shot)
	switch {
	case !found:
		m.moveLux(nil)
	case m.luxSensor == nil || *m.luxSensor != at:
		m.moveLux(&at)
	}
}

func (m *Meters) moveLux(to *survey.Sensor) {
	m.luxSensor = to
	m.Lux.forget()
}

func surveying(meter stage.Meter, sensors []survey.Sensor, errorShare float64) measurement[stage.Survey] {
	return func(ctx context.Context, progress func(done float64)) (stage.Survey, error) {
		return meter.Survey(ctx, sensors, errorShare, progress)
	}
}

func (m *Meters) updateGlare(viewMoved bool) {
	if !m.GlareOn || viewMoved {
		m.Glare.forget()
		return
	}
	if m.failed("the glare rating", m.Glare.collect(m.snapshots.now)) {
		m.GlareOn = false
		return
	}
	if m.Glare.due(&m.snapshots) {
		meter, at := m.snapshots.take(m.shot.Stage)
		m.Glare.start("glare rating", at, rating(meter, m.shot.Camera))
	}
}

func rating(meter stage.Meter, camera scene.Camera) measurement[Rating] {
	return func(ctx context.Context, progress func(done float64)) (Rating, error) {
		glare, warnings, err := meter.Glare(ctx, camera, measure.UsualGlareThreshold, progress)
		return Rating{DiscomfortGlare: glare, Warnings: warnings}, err
	}
}

// SourcePoint returns a point of the scene in the direction of a glare source.
func (m *Meters) SourcePoint(source *lighting.GlareSource) geom.Vec3 {
	return m.worldFromEye.Point(source.Direction.Scale(1e4))
}
