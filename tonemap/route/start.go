package route

import (
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/ray"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// adaptToStart sets what the observers have seen before their first place.
func (f *follower) adaptToStart(first *place) {
	if f.options.AdaptedTo != nil {
		for _, o := range f.observers {
			o.start = new(o.adaptedTo(*f.options.AdaptedTo, lighting.Grey(1)))
		}
		return
	}
	if !f.options.FromRoom {
		return
	}
	views, probeAt := f.viewsRound(first.camera.Position()), world.StateOf(first.light).NewProbe()
	means := make([]lighting.RGB, len(f.observers))
	for _, camera := range views {
		v := newView(f.World(), probeAt, camera)
		for i, o := range f.observers {
			nits, color := o.straylight.adaptation(v)
			means[i] = means[i].Add(color.Scale(float64(nits) / max(color.Luminance(), 1e-30) / float64(len(views))))
		}
	}
	for i, o := range f.observers {
		o.start = new(o.adaptedTo(unit.Nits(means[i].Luminance()), means[i]))
	}
}

// viewsRound looks four ways from places all over the room that holds an eye, or with no room from that eye.
func (f *follower) viewsRound(eye geom.Vec3) (views []scene.Camera) {
	const places, headings = 12, 4
	w, eyes := f.World(), []geom.Vec3{eye}
	if i := world.RoomHolding(w, f.Rooms(), eye); i >= 0 {
		var open []geom.Vec3
		for _, floor := range world.ScatterOver(f.Rooms()[i].Floor, places) {
			head := floor.Add(up.Scale(world.EyeHeight))
			// An eye in a cupboard or a pillar would see black.
			if h, hit := w.Nearest(w.RayFrom(head, up)); !hit || !w.SeesInside(h) {
				open = append(open, head)
			}
		}
		if open != nil {
			eyes = open
		}
	}
	for _, at := range eyes {
		for k := range headings {
			views = append(views, scene.LookAt(at, at.Add(ray.Heading(float64(k)/headings)), scene.DefaultFOV))
		}
	}
	return views
}
