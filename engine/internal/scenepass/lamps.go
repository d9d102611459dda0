package scenepass

import (
	"image"
	"slices"

	"lumenwalk/engine/internal/gpu"
	"lumenwalk/engine/internal/pass"
	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world/baked"
	"lumenwalk/lighting"
	"lumenwalk/scene"
)

// listedLamp is what decides the shader of the objects that a lamp lights.
type listedLamp struct {
	beam
	// nearField is the distance within which its size changes its light; 0 for a point.
	nearField unit.Metres
	solid     bool
}

// lamps lights a scene with its point and spot lights.
type lamps struct {
	shadows  lampShadows
	profiles profiles
	clusters clusters
	glazing  glazing

	// listed has an entry for each lamp in the table.
	listed []listedLamp
	// forward counts the first of them, whose light is not in baked.
	forward     int
	baked       *baked.Light
	unbaked     []geom.Box
	objectsSeen int
	// lowQuality is set for a moving view on a slow renderer.
	lowQuality bool

	anyOpening   bool
	texels       [][4]float32
	table, lists gpu.Texture
}

// update lists the lamps that reach the view, and refreshes their shadows.
func (ls *lamps) update(c *caster, s *scene.Scene, eye *lens, seen *sight, view *drawing, replaced bool) {
	d, m, eMin := c.device, c.model, view.shading.EMin
	ls.shadows.lay(d, s.Lights, ls.baked, m, view.quality, replaced)
	ls.shadows.sync(s.Lights, m)
	ls.profiles.sync(d, s.Lights)
	ls.clusters.begin(eye, m.vicinity, m.bounds, len(s.Lights), meanReaching(s.Lights, eMin, m.vicinity))
	ls.texels, ls.listed, ls.anyOpening = ls.texels[:0], ls.listed[:0], false
	ls.glazing.begin()
	ls.objectsSeen = len(seen.objects)
	ls.findUnbaked(seen)
	// Still surfaces stop at the first baked lamp of a list, so those come last.
	for _, isBaked := range [2]bool{false, true} {
		ls.forward = len(ls.listed)
		for i := range s.Lights {
			if l := &s.Lights[i]; l.Kind != lighting.Directional && (!isBaked || len(ls.unbaked) > 0) && ls.baked.Holds(l) == isBaked {
				ls.list(c, s, view, i, isBaked)
			}
		}
	}
	if len(ls.texels) > 0 {
		writeTable(&ls.table, gpu.RGBA32F, &ls.texels)
		ls.clusters.end()
		writeTable(&ls.lists, gpu.R32I, &ls.clusters.lists)
	}
}

// findUnbaked notes the objects in view that need even the baked lamps drawn forward: those that move.
func (ls *lamps) findUnbaked(seen *sight) {
	ls.unbaked = ls.unbaked[:0]
	for i := 0; i < len(seen.objects) && ls.baked != nil; i++ {
		if o := seen.objects[i]; o.mesh.charts == nil {
			ls.unbaked = append(ls.unbaked, o.box)
		}
	}
}

// list adds one of the scene's lights, if it reaches what is in view.
func (ls *lamps) list(c *caster, s *scene.Scene, view *drawing, index int, isBaked bool) {
	l, eye := &s.Lights[index], view.Camera.Position()
	level := s.Level(l.Group)
	candela := l.Color.Scale(float64(l.Intensity) * level)
	if candela.Luminance() <= 0 {
		return
	}
	reach := l.Reach(view.shading.EMin / unit.Lux(level))
	b := newBeam(l.Position(), l.Direction(), ls.profiles.spread(l), reach, openingRadius(l))
	// At low quality, one ray to each moving thing stands in for a baked lamp's shadow maps.
	mapless := isBaked && ls.lowQuality
	lights := func(box geom.Box) bool {
		return b.touches(box, 0) && (!mapless || ls.baked.Tracer.Sees(l, box.Center()))
	}
	if isBaked && !slices.ContainsFunc(ls.unbaked, lights) {
		return
	}
	if !ls.clusters.add(b, int32(len(ls.texels))) {
		return
	}
	shadow := &ls.shadows.lamps[index]
	if view.shading.Shadows && shadow.faces > 0 && !mapless {
		ls.shadows.refresh(c, index, l, &b, ls.lateFrames(b.apex.Sub(eye).Len()))
		ls.glazing.add(&b, c.model, ls.objectsSeen)
	}
	record := newLampRecord(l, candela, eye, &ls.profiles)
	record.setReach(reach)
	record.setShadow(shadow)
	ls.anyOpening = ls.anyOpening || hasOpening(l)
	ls.texels = append(ls.texels, record[:]...)
	ls.listed = append(ls.listed, listedLamp{
		beam:      b,
		nearField: nearFieldOf(l, &ls.profiles, ls.lowQuality),
		solid:     l.Opening.Height > 0,
	})
}

// lateFrames returns how long a lamp at some distance may wait for new shadow maps.
func (ls *lamps) lateFrames(metres float64) int {
	const metresAFrame, most = 8, 10
	if !ls.lowQuality {
		return 0
	}
	return min(int(metres/metresAFrame), most)
}

// lighting returns the listed lamps that a surface is lit by: all, or for one with baked light the others.
func (ls *lamps) lighting(isBaked bool) []listedLamp {
	if isBaked {
		return ls.listed[:ls.forward]
	}
	return ls.listed
}

// meanReaching estimates how many lamps reach a point of the scene.
func meanReaching(lights []lighting.Light, eMin unit.Lux, bounds geom.Box) (lamps float64) {
	across := max(bounds.Size().Len(), 1e-3)
	for i := range lights {
		lamps += square(min(4*float64(lights[i].Reach(eMin))/across, 1))
	}
	return lamps
}

// writeTable pads an array to whole rows, and puts it in a texture that only grows.
func writeTable[T int32 | [4]float32 | [4]uint32](t *gpu.Texture, format gpu.Format, items *[]T) {
	rows := (len(*items) + pass.TableWidth - 1) / pass.TableWidth
	*items = append(*items, make([]T, rows*pass.TableWidth-len(*items))...)
	if rows > t.Size.Y {
		t.Allocate(gpu.Layout{Size: image.Pt(pass.TableWidth, rows+min(rows/2, 64)), Format: format})
	}
	gpu.WriteRows(t, rows, *items)
}

// features returns what an object's shader needs: nothing if no lamp reaches it.
func (ls *lamps) features(box geom.Box, glossy, isBaked bool) pass.Features {
	var f pass.Features
	for i := range ls.lighting(isBaked) {
		l := &ls.listed[i]
		needs := l.features(box, glossy && !ls.lowQuality)
		if needs&^f != 0 && l.touches(box, 6) {
			f |= needs
		}
		if f != 0 && !ls.anyOpening {
			break
		}
	}
	if f == 0 {
		return 0
	}
	f |= pass.LoneLamp.When(len(ls.lighting(isBaked)) == 1)
	return f | pass.Profiles.When(len(ls.profiles.rows) > 0) | pass.LampGlass.When(ls.glazing.mayFilter(box))
}

// features returns what an object's shader needs if the lamp reaches it.
func (l *listedLamp) features(box geom.Box, glossy bool) pass.Features {
	switch {
	case l.radius == 0:
		return pass.Lamps
	case l.isNear(box):
		return pass.Lamps | pass.Openings | pass.NearField | pass.SolidOpenings.When(l.solid)
	}
	// A highlight shows the size from any distance.
	return pass.Lamps | pass.Openings.When(glossy)
}

// isNear reports whether the lamp may light a box from within its near field.
func (l *listedLamp) isNear(box geom.Box) bool {
	near := l.beam
	near.reach = min(l.reach, float64(l.nearField))
	return near.touches(box, 6)
}

func (ls *lamps) bind(draft bool) {
	ls.shadows.atlas.bind(7, draft)
	if len(ls.listed) > 0 {
		ls.table.BindTexels(0)
		ls.lists.BindTexels(1)
	}
	ls.shadows.atlas.glass.Color.Bind(11)
}

// describe sets the uniforms of lamps.glsl.
func (ls *lamps) describe(p *gpu.Program, isBaked bool) {
	c := &ls.clusters
	p.Int("lampsEnd", len(ls.lighting(isBaked))*len(lampRecord{}))
	p.Vec4s("loneLamp", ls.texels[:min(lampTexels, len(ls.texels))])
	ls.shadows.atlas.describe(p, "lampAtlas")
	p.Int2("clusterTiles", c.cols, c.rows)
	p.Vec4("clusterScale", float64(c.cols)/float64(c.lens.size.X), float64(c.rows)/float64(c.lens.size.Y), c.sliceScale, c.sliceOffset)
	ls.profiles.bind(p)
}

func (ls *lamps) delete() {
	ls.shadows.atlas.delete()
	ls.profiles.texture.Delete()
	ls.table.Delete()
	ls.lists.Delete()
}
