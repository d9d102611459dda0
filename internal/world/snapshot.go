package world

import (
	"maps"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// State is a building and its light at one moment. It never changes, so goroutines can share it.
type State struct {
	*Geometry
	// Posed is Geometry with its moving things where they are now, and open to rays.
	Posed *Geometry
	// Light holds no instances: only lights, sky, dimmers and baked light.
	Light    scene.Scene
	Settings param.Values
	Rooms    func() []Room
	// Walkable is the world without its doors.
	Walkable func() *World
	Lamps    []Lamp
	// Switches holds the level of every group, and Targets apply in order.
	Switches map[string]float64
	Targets  []sidecar.Room
	// NewProbe returns a probe of the baked light for one goroutine, which moves it from point to point.
	NewProbe func() func(at geom.Vec3) EnvironmentProbe
}

// Snapshot carries a State through a public signature, without exposing its fields.
type Snapshot struct{ state *State }

// SnapshotOf wraps a state.
func SnapshotOf(s *State) Snapshot { return Snapshot{s} }

// StateOf unwraps one.
func StateOf(s Snapshot) *State { return s.state }

// EnvironmentProbe sees all round one point. Rays would miss what is small and
// bright, or overrate it, so that comes as Sources.
type EnvironmentProbe interface {
	// Luminance returns what is seen in a unit direction, apart from the Sources.
	Luminance(dir geom.Vec3) unit.Nits
	// Light is Luminance in colour.
	Light(dir geom.Vec3) lighting.RGB
	// Sources returns the parts of the suns, the lamps and the small emitters that are in sight.
	Sources() []Sighting
}

// Sighting is a small part of a lamp, an emitter or a sun that the eye sees directly.
type Sighting struct {
	Toward geom.Vec3
	// Lux falls from it on a surface that faces it. Steradians is 0 for a lamp with no size.
	Lux        lighting.RGB
	Steradians float64
}

// CopyLight returns a scene with no instances, whose light stays as that of another is now.
func CopyLight(s *scene.Scene) scene.Scene {
	return scene.Scene{
		Baked:    s.Baked,
		Lights:   slices.Clone(s.Lights),
		Sky:      s.Sky,
		SkyGroup: s.SkyGroup,
		Ambient:  s.Ambient,
		Dimmers:  maps.Clone(s.Dimmers),
	}
}
