package session

import (
	"maps"

	"lumenwalk/internal/app/pipeline"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/scene/stage"
)

// moment is the part of the light that may change in every frame.
type moment struct {
	// seconds is zero without an animation, and worldFromLamp without the hand lamp.
	seconds       unit.Seconds
	worldFromLamp geom.Mat4
}

// switches is the rest of what readings depend on, apart from edits.
type switches struct {
	lamp    bool
	shading param.Shading
}

// snapshots keeps one stage.Meter for as long as it will do, as its first use builds tables.
type snapshots struct {
	now moment
	// moving is set if now differs from the last frame's.
	moving   bool
	switches switches
	dimmers  map[string]float64

	// meter is nil until one is needed. It was taken at meterAt, age ago.
	meter   *stage.Meter
	meterAt moment
	age     unit.Seconds
}

// follow notes a frame's light, and reports whether a switch or a dimmer has changed.
func (s *snapshots) follow(shot *pipeline.Shot, animation, dt unit.Seconds) (switched bool) {
	st := shot.Stage
	var now moment
	if st.Animated() {
		now.seconds = animation
	}
	if st.HandLamp() {
		now.worldFromLamp = shot.Camera.WorldFromCamera
	}
	s.moving = now != s.now
	s.now = now
	s.age += dt
	if s.outdated() {
		s.forget()
	}

	set := switches{lamp: st.HandLamp(), shading: st.Settings.Shading}
	if set == s.switches && maps.Equal(s.dimmers, st.Scene.Dimmers) {
		return false
	}
	s.switches = set
	s.dimmers = maps.Clone(st.Scene.Dimmers)
	return true
}

func (s *snapshots) outdated() bool {
	// Each pose needs all the surfaces made ready for rays again.
	const poseLasts unit.Seconds = 2
	if s.meterAt == s.now {
		return false
	}
	return !s.moving || s.age > poseLasts || s.meterAt.worldFromLamp != s.now.worldFromLamp
}

func (s *snapshots) forget() { s.meter = nil }

// offered returns the moment of the meter that take would return.
func (s *snapshots) offered() moment {
	if s.meter == nil {
		return s.now
	}
	return s.meterAt
}

func (s *snapshots) take(st *stage.Stage) (stage.Meter, moment) {
	if s.meter == nil {
		s.meter = new(st.Meter())
		s.meterAt = s.now
		s.age = 0
	}
	return *s.meter, s.meterAt
}
