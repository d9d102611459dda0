package session

import (
	"io"

	"lumenwalk/internal/files/atomicfile"
	"lumenwalk/internal/format/media"
	"lumenwalk/internal/format/survey"
)

// LayPlane lays the work plane over the room that the eye is in.
func (m *Meters) LayPlane() {
	m.Plane.forget()
	m.PlaneSensors, m.PlaneSpacing = m.shot.Stage.WorkPlane(m.shot.Camera.Position(), m.PlaneHeight, 0.5)
	if m.PlaneSensors == nil {
		m.messages.Say("There is no floor here to lay a work plane over")
	}
}

// ClearPlane removes the work plane.
func (m *Meters) ClearPlane() {
	m.Plane.forget()
	m.PlaneSensors = nil
}

func (m *Meters) updatePlane() {
	if m.failed("the work plane", m.Plane.collect(m.snapshots.now)) {
		m.ClearPlane()
	}
	// A plane is too much work to take over and over, so it waits for things to rest.
	waits := m.Plane.Found != nil && m.snapshots.moving
	if len(m.PlaneSensors) == 0 || waits || !m.Plane.due(&m.snapshots) {
		return
	}
	meter, at := m.snapshots.take(m.shot.Stage)
	m.Plane.start("work plane", at, surveying(meter, m.PlaneSensors, fineShare))
}

// ExportPlane saves the work plane's readings as CSV and as a plan, once they are finished.
func (m *Meters) ExportPlane() {
	plane := m.Plane.Found
	if plane == nil || m.Plane.Working() {
		m.messages.Say("Nothing is saved: the work plane is not measured yet")
		return
	}
	table := unusedPath(m.name, "-plane.csv")
	err := atomicfile.Write(table, func(w io.Writer) error { return survey.WriteCSV(w, plane.Readings) })
	if m.messages.Failed(err) {
		return
	}
	plan := unusedPath(m.name, "-plane.png")
	err = media.WritePicture(plan, survey.Plan(plane.Readings, m.PlaneSpacing))
	if m.messages.Failed(err) {
		return
	}
	m.messages.Say("Saved %s and %s", table, plan)
	// The files have no place for these.
	if m.Plane.Earlier {
		m.messages.Warn(table + ": is of an earlier moment, as things have moved since it was measured")
	}
	for _, warning := range plane.Warnings {
		m.messages.Warn(table + ": " + warning)
	}
}
