package layout

import (
	"fmt"
	"slices"

	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/world"
	"lumenwalk/scene/building"
)

// Store puts a layout into a document, in place of its rooms' earlier ones.
// Each room gets a switch of its name, which is on, and the level as its target.
// The document applies over a snapshot, and inherits tells whether a light of some name comes from beneath it.
func Store(d *sidecar.Document, l *Layout, over building.Snapshot, inherits func(light string) bool) {
	beneath := world.StateOf(over)
	laid := map[string]bool{}
	for _, r := range l.Rooms {
		laid[r.Name] = r.Outcome != refused
	}
	for _, lamp := range beneath.Lamps {
		if lamp.Layout != "" && laid[lamp.Layout] {
			d.RemoveLight(lamp.Name, inherits(lamp.Name))
		}
	}
	taken := map[string]bool{}
	for _, entry := range d.Lights {
		taken[entry.Name] = true
	}
	isTaken := func(name string) bool { return taken[name] || inherits(name) }
	for _, r := range l.Rooms {
		if laid[r.Name] {
			d.Lights = slices.Concat(d.Lights, r.entries(d.Refer(l.luminaire), isTaken))
			r.switchOn(d, beneath)
		}
		r.storeTarget(d, beneath)
	}
}

func (r *Room) entries(luminaire string, isTaken func(name string) bool) (entries []sidecar.Light) {
	number := 0
	for _, at := range r.places {
		entry := sidecar.Light{Group: r.Name, Layout: r.Name, Luminaire: luminaire, Position: at.position}
		for entry.Name == "" || isTaken(entry.Name) {
			number++
			entry.Name = fmt.Sprintf("%s #%d", r.Name, number)
		}
		entry.Orient, entry.Tilt = &at.orient, new(unit.Degrees)
		if r.level < 1 {
			entry.Level = &r.level
		}
		entries = append(entries, entry)
	}
	return entries
}

// storeTarget does so for a refused room too, so that its figures show it as failing.
func (r *Room) storeTarget(d *sidecar.Document, beneath *world.State) {
	target := sidecar.ForRoom(beneath.Targets, r.Name).Lux
	if r.Target > 0 && (target == nil || *target != r.Target) {
		sidecar.RoomIn(d, r.Name).Lux = &r.Target
	}
}

func (r *Room) switchOn(d *sidecar.Document, beneath *world.State) {
	level, exists := beneath.Switches[r.Name]
	if !exists || level == 1 {
		return
	}
	if d.Dimmers == nil {
		d.Dimmers = map[string]float64{}
	}
	d.Dimmers[r.Name] = 1
}
