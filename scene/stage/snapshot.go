package stage

import (
	"slices"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/scene"
	"lumenwalk/scene/building"
)

// Snapshot returns the building in its present lights, dimmers, settings and pose.
func (s *Stage) Snapshot() building.Snapshot {
	snapshot := s.Building().Snapshot(&s.Scene, &s.Settings)
	state := world.StateOf(snapshot)
	state.Posed = s.poser.posed(s.geometry(), &s.Scene)
	state.Lamps = s.composition.Lamps()
	state.Targets = s.RoomTargets()
	state.Switches = map[string]float64{}
	for _, group := range s.Groups() {
		state.Switches[group] = s.Scene.Level(group)
	}
	return snapshot
}

// poser holds the animation's time, and the last geometry that was frozen at it.
type poser struct {
	time unit.Seconds
	// frozen is of the geometry source, at the time frozenAt.
	frozen, source *world.Geometry
	frozenAt       unit.Seconds
}

// posed returns a geometry with its moving things where a scene has them.
func (p *poser) posed(g *world.Geometry, s *scene.Scene) *world.Geometry {
	if g.Movers() == 0 {
		return g
	}
	if p.source == g && p.frozenAt == p.time {
		return p.frozen
	}
	instances := slices.Concat(s.Instances[:g.Movers()], g.Instances[g.Movers():])
	for i := range g.Movers() {
		// The animation deforms a mesh in place.
		still := *instances[i].Mesh
		still.Positions, still.Normals = slices.Clone(still.Positions), slices.Clone(still.Normals)
		instances[i].Mesh, instances[i].Animated = &still, false
	}
	p.frozen, p.source, p.frozenAt = world.NewGeometry(instances), g, p.time
	return p.frozen
}
